import type { Reporter } from '../diagnostics';
import * as t from './tokens';
import { is, type Token } from './tokens';

/** The tokens up to a line break, a semicolon or a brace. A mistake in one statement never spoils the next. */
export interface Statement {
  tokens: Token[];
  /** The brace that ends it, if one does. */
  brace?: Token;
}

/** Decides which line breaks and semicolons end a statement, and drops the rest, with the comments. */
export function splitStatements(all: Token[], report: Reporter): Statement[] {
  const tokens = all.filter((token) => !is(token, t.Comment));
  const words = tokens.filter((token, i) => !(is(token, t.LineBreak) && is(tokens[i - 1], t.LineBreak)));
  const bracketed = insideBrackets(words);
  const statements: Statement[] = [];
  let current: Token[] = [];
  const finish = (brace?: Token): void => {
    if (current.length > 0 || brace) statements.push({ tokens: current, brace });
    current = [];
  };

  for (const [i, token] of words.entries()) {
    if (is(token, t.OpenBrace, t.CloseBrace)) finish(token);
    else if (is(token, t.LineBreak)) {
      if (!bracketed[i] && !runsOn(current, words[i + 1], words[i + 2])) finish();
    } else if (is(token, t.Semicolon) && !bracketed[i]) finish();
    else {
      if (is(token, t.Name) && is(words[i + 1], t.Colon) && is(current[1], t.Colon)) {
        if (current.length > 2) reportRunTogether(current, token, report);
        finish();
      }
      current.push(token);
    }
  }
  finish();
  return statements;
}

/** Marks what lies between brackets that close before the next setting or brace. An unclosed one marks nothing. */
function insideBrackets(tokens: Token[]): boolean[] {
  const inside = tokens.map(() => false);
  let [depth, start] = [0, 0];
  for (const [i, token] of tokens.entries()) {
    if (is(token, t.Colon, t.OpenBrace, t.CloseBrace)) depth = 0;
    else if (is(token, t.OpenRound, t.OpenSquare) && depth++ === 0) start = i;
    else if (is(token, t.CloseRound, t.CloseSquare) && depth > 0 && --depth === 0) inside.fill(true, start, i);
  }
  return inside;
}

/** Whether a statement carries on over a line break: to its brace or its table, or across an operator. */
function runsOn(current: Token[], next: Token | undefined, afterNext: Token | undefined): boolean {
  const last = current.at(-1);
  if (!last || !next) return false;
  if (is(next, t.OpenBrace)) return !is(current[1], t.Colon);
  if (is(last, t.Colon, t.Equals)) return is(next, t.Table, t.OpenSquare);
  const joins = (token: Token): boolean => is(token, t.Plus) || /^(and|or)$/i.test(token.image);
  const startsSetting = is(afterNext, t.Colon) || /^let$/i.test(next.image);
  return !startsSetting && (joins(last) || joins(next) || is(last, t.Minus, t.Times));
}

function reportRunTogether(current: Token[], name: Token, report: Reporter): void {
  const comma = is(current.at(-1), t.Comma) ? current.pop() : undefined;
  report.add((comma ?? name).span, 'missing_separator', {
    message: `${current[0].image} and ${name.image} are on one line with no semicolon between them.`,
    fix: 'End each setting with a semicolon or a line break.',
    replacement: comma ? ';' : `; ${name.image}`,
  });
}
