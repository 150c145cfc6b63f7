import { Reporter } from '../diagnostics';
import type { Diagnostic } from '../scenario';
import { textOf } from '../source';
import { markKeywords, triggerOf } from '../syntax/keywords';
import { splitStatements } from '../syntax/layout';
import { tokenise } from '../syntax/lexer';
import { parse } from '../syntax/parser';
import * as t from '../syntax/tokens';
import { is, type Token } from '../syntax/tokens';

const INDENT = '  ';

interface Line {
  /** With its indent. A table is one token, so this may hold line breaks. */
  code: string;
  comment?: { text: string; column: number };
}

/**
 * The scenario with standard indents and spaces, and with comments aligned. Its words, comments, tables and line breaks
 * stay as they are, but for spare blank lines. There is no text where there is a mistake of syntax.
 */
export function formatScenario(text: string): { text?: string; diagnostics: Diagnostic[] } {
  const source = { text };
  const report = new Reporter();
  parse(source, report);
  if (report.failed) return { diagnostics: report.diagnostics().filter(({ severity }) => severity === 'error') };

  const lines = linesOf(tokenise(source, report) as Token[]);
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return {
    text: withComments(lines)
      .map((line) => line + lineEnd)
      .join(''),
    diagnostics: [],
  };
}

function linesOf(tokens: Token[]): Line[] {
  const statements = splitStatements(tokens, new Reporter()).map((statement) => statement.tokens);
  const continuations = new Set(statements.flatMap((statement) => statement.slice(1)));
  const operators = operatorsOf(statements);
  const lines: Line[] = [];
  let [depth, code, lineStart] = [0, 0, 0];

  for (const [i, token] of tokens.entries()) {
    const [previous, next] = [tokens[i - 1] as Token | undefined, tokens[i + 1] as Token | undefined];
    if (is(token, t.LineBreak)) continue;
    if (is(token, t.CloseBrace)) depth--;
    if (!previous || is(previous, t.LineBreak)) {
      lineStart = previous?.span.to ?? 0;
      if (followsBlankLine(tokens, i)) lines.push({ code: '' });
      // A comment is indented as the code after it.
      while (code < i || is(tokens[code], t.Comment, t.LineBreak)) code++;
      const runsOn = continuations.has(tokens[code]) && !is(token, t.CloseRound, t.CloseSquare);
      lines.push({ code: INDENT.repeat(depth + (runsOn ? 1 : 0)) + textOf(token.span).trimEnd() });
    } else {
      const line = lines[lines.length - 1];
      const joined =
        isJoined(previous, token, operators) ||
        isTight(tokens[i - 2], previous, token) ||
        isTight(previous, token, next);
      if (is(token, t.Comment))
        line.comment = { text: textOf(token.span).trimEnd(), column: columnOf(token, lineStart) };
      else line.code += (joined ? '' : ' ') + textOf(token.span);
    }
    if (is(token, t.OpenBrace)) depth++;
  }
  return lines;
}

/** Counted from 0, and from the last line of any table that comes before it. */
function columnOf({ span }: Token, lineStart: number): number {
  return lastLineWidth(textOf({ ...span, from: lineStart, to: span.from }));
}

const lastLineWidth = (text: string): number =>
  text.length - Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) - 1;

/** A blank line is kept, unless it is at the start or the end of the text or of a block. */
function followsBlankLine(tokens: Token[], at: number): boolean {
  let start = at;
  while (is(tokens[start - 1], t.LineBreak)) start--;
  const breaks = tokens.slice(start, at).map(({ image }) => image.replaceAll('\r\n', '\n'));
  return (
    start > 0 && breaks.join('').length > 1 && !is(tokens[start - 1], t.OpenBrace) && !is(tokens[at], t.CloseBrace)
  );
}

/** The signs that stand before one operand, and the words that are operators. */
function operatorsOf(statements: Token[][]): Set<Token> {
  const operators = new Set<Token>();
  for (const statement of statements) {
    const [head, ...rest] = statement;
    const marked = markKeywords(rest);
    if (triggerOf(head)) operators.add(head);
    for (const [i, token] of rest.entries()) {
      const afterValue = is(marked[i - 1], t.Name, t.Numeral, t.Text, t.IsoDate, t.CloseRound, t.CloseSquare);
      if (marked[i] !== token || (is(token, t.Plus, t.Minus) && !afterValue)) operators.add(token);
    }
  }
  return operators;
}

function isJoined(left: Token, right: Token, operators: ReadonlySet<Token>): boolean {
  if (is(left, t.OpenRound, t.OpenSquare)) return true;
  if (is(right, t.CloseRound, t.CloseSquare, t.Comma, t.Colon, t.Semicolon)) return true;
  if (is(left, t.Name)) return is(right, t.OpenRound) && !operators.has(left);
  return operators.has(left);
}

/** A fraction or a product that was written with no spaces, such as 1/60, stays so. */
const isTight = (left: Token | undefined, sign: Token, right: Token | undefined): boolean =>
  is(sign, t.Times) && left?.span.to === sign.span.from && right?.span.from === sign.span.to;

/** The comments at the ends of neighbouring lines start in one column: the leftmost of their own, if there is room. */
function withComments(lines: Line[]): string[] {
  const runs: Line[][] = [];
  for (const [i, line] of lines.entries()) {
    if (line.comment && lines[i - 1]?.comment) runs[runs.length - 1].push(line);
    else runs.push([line]);
  }
  return runs.flatMap((run) => {
    const written = Math.min(...run.map(({ comment }) => comment?.column ?? 0));
    const column = Math.max(written, ...run.map(({ code }) => lastLineWidth(code) + 1));
    return run.map(({ code, comment }) =>
      comment ? code + ' '.repeat(column - lastLineWidth(code)) + comment.text : code,
    );
  });
}
