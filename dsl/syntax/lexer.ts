import { Lexer } from 'chevrotain';
import type { Reporter } from '../diagnostics';
import { limits } from '../limits';
import { positionOf, type Source, type Span } from '../source';
import { countLines, findLostCells, tableEnd, tidyBody } from './table-body';
import { makeToken, Table, type Token, Unknown, vocabulary } from './tokens';

const lexer = new Lexer(vocabulary, { positionTracking: 'onlyOffset' });

/** Undoes what word processors do to text, one character for one, so that offsets still hold. */
export function plainText(text: string): string {
  return text
    .replace(/[\f\v\u00a0\u2000-\u200f\u202a-\u202f\u205f\u2060\u3000\ufeff]/g, ' ')
    .replace(/[\u0085\u2028\u2029]/g, '↵')
    .replace(/[“”„‟]/g, '"')
    .replace(/[‘’‚‛]/g, "'")
    .replace(/[\u2010-\u2014\u2212]/g, '-');
}

/** Every token, comments included, with each table as one. Undefined where the text is over a limit. */
export function tokenise(source: Source, report: Reporter): Token[] | undefined {
  const spanOf = (from: number, to: number): Span => ({ source, from, to });
  const toFiles = 'Keep large tables in files, or in ranges of their own.';
  if (source.text.length > limits.characters) {
    return report.overLimit(spanOf(0, 0), 'The text', limits.characters, 'characters', toFiles);
  }
  const text = plainText(source.text);
  const tokens: Token[] = [];
  let room: number = limits.charactersOutsideTables;

  for (let from = 0; from < text.length;) {
    const opening = nextTable(text.slice(from, from + room + 1));
    const to = opening ? from + opening.index : text.length;
    room -= to - from + (opening?.[0].length ?? 0);
    if (room < 0) {
      const things = 'characters outside its tables';
      const fix = 'Check that this is a scenario, and that its data is inside table { }.';
      return report.overLimit(spanOf(0, 0), 'The text', limits.charactersOutsideTables, things, fix);
    }
    for (const token of wordsOf(text, spanOf(from, to))) tokens.push(token);
    if (!opening) break;

    const head = spanOf(to, to + opening[0].length);
    const { end, closed } = tableEnd(text, head.to);
    if (!closed) {
      report.add(head, 'missing_brace', {
        message: 'This table has no closing brace.',
        fix: 'Add } after its last row.',
      });
    }
    const { line } = positionOf(spanOf(head.to - 1, head.to));
    const body = tidyBody(text.slice(head.to, end));
    const table = source.tables?.get(line) ?? { table: 'text', text: body.text, firstLine: (line || 1) + body.skipped };
    if (table.table === 'cells' && body.text) {
      const message = 'This table is partly in cells, and partly in the text beside its braces.';
      report.add(head, 'syntax', {
        message,
        fix: 'Give each value a cell, and each brace a cell apart from the data.',
      });
    }
    const rows = table.table === 'cells' ? table.rows.length : countLines(body.text);
    if (rows > limits.tableRows + 1) return report.overLimit(head, 'This table', limits.tableRows, 'rows', toFiles);
    reportLostCells(text, spanOf(head.to, end), report);
    from = closed ? end + 1 : end;
    tokens.push({ ...makeToken(Table, 'table', spanOf(to, from)), table });
  }
  return tokens;
}

/** The first `table {` that is not in a comment or in quotes, and is not a name in a heading. */
export function nextTable(text: string): RegExpExecArray | undefined {
  const landmark =
    /(?:#|\/\/)[^\r\n↵]*|"[^"\r\n↵]*"|'[^'\r\n↵]*'|\b(?:basis|variant)[ \t]+\w+|\bcolumns[ \t]+\w+\.[\w.]+|\b(table)\s*\{/gi;
  for (let found; (found = landmark.exec(text));) if (found[1]) return found;
  return undefined;
}

function reportLostCells(text: string, { source, from, to }: Span, report: Reporter): void {
  const lost = findLostCells(text.slice(from, to));
  if (!lost) return;
  const others = lost.rows > 1 ? ` The table has ${lost.rows} such rows.` : '';
  report.add({ source, from: from + lost.from, to: from + lost.to }, 'row_lost', {
    message: `This row of the table looks like data, but from its # on it is read as a comment.${others}`,
    fix: 'Put the cell that holds the # in double quotes. If it is a comment, put a space after the #.',
  });
}

function wordsOf(text: string, { source, from, to }: Span): Token[] {
  const { tokens, errors } = lexer.tokenize(text.slice(from, to));
  const make = (type: Token['tokenType'], offset: number, length: number): Token => {
    const span = { source, from: from + offset, to: from + offset + length };
    return makeToken(type, text.slice(span.from, span.to), span);
  };
  const words = tokens.map((token) => make(token.tokenType, token.startOffset, token.image.length));
  if (errors.length === 0) return words;
  const strays = errors.map((error) => make(Unknown, error.offset, error.length));
  return [...words, ...strays].sort((a, b) => a.span.from - b.span.from);
}
