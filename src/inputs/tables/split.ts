import type { Grid, Separator } from './grid';
import { checkLimit, limits } from './limits';

export interface Text {
  name: string;
  origin: Grid['origin'];
  text: string;
  firstLine: number;
}

export const separatorCharacters = { tabs: '\t', semicolons: ';', bars: '|', commas: ',' } as const;

const [TAB, LF, CR, SPACE, QUOTE, NBSP] = [...'\t\n\r "\xa0'].map((character) => character.charCodeAt(0));

class IntegerList {
  values = new Int32Array(256);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }
}

/** Cuts text into cells. It keeps only where each cell starts, so millions of cells need no strings. */
export function splitText({ name, origin, text, firstLine }: Text, separator: Separator, maxRows = Infinity): Grid {
  const aligned = separator === 'spaces' || separator === 'wide gaps';
  const mark = aligned ? -1 : separatorCharacters[separator].charCodeAt(0);
  const isGap = (code: number): boolean => code !== mark && (code === SPACE || code === TAB || code === NBSP);
  const endsLine = (at: number): boolean =>
    at >= text.length || text.charCodeAt(at) === LF || text.charCodeAt(at) === CR;
  const skipGap = (at: number): number => {
    while (isGap(text.charCodeAt(at))) at++;
    return at;
  };
  const endsCell = (at: number): boolean => {
    const code = text.charCodeAt(at);
    if (code === mark || code === LF || code === CR || at >= text.length) return true;
    return aligned && isGap(code) && (separator === 'spaces' || code === TAB || isGap(text.charCodeAt(at + 1)));
  };

  // After a row's cells comes one more entry, which is one past the row's end.
  const starts = new IntegerList();
  const firstCells = new IntegerList();
  const lines = new IntegerList();
  let line = firstLine;
  let width = 0;
  for (let at = 0; at < text.length && lines.length < maxRows; line++) {
    const first = starts.length;
    firstCells.push(first);
    lines.push(line);
    for (; ; at++) {
      const start = at;
      at = skipGap(at);
      if (aligned && endsLine(at)) break;
      starts.push(aligned ? at : start);

      if (text.charCodeAt(at) === QUOTE) {
        const end = closingQuote(text, at) + 1;
        if (end > 0 && (endsCell(end) || endsCell(skipGap(end)))) {
          const inner = text.slice(at, end).split(/\r\n?|\n/);
          if (!swallowsRows(inner, String.fromCharCode(mark), width)) [at, line] = [end, line + inner.length - 1];
        }
      }
      if (aligned) while (!endsCell(at)) at++;
      else at = cellEnd(text, at, mark);
      if (endsLine(at) || starts.length - first > limits.columns) break;
    }
    width = starts.length - first;
    checkLimit(name, 'columns', width);
    starts.push(at + 1);
    at += text.startsWith('\r\n', at) ? 2 : 1;
    checkLimit(name, 'rows', lines.length);
    checkLimit(name, 'cells', starts.length - lines.length);
  }
  firstCells.push(starts.length);

  const [offsets, firsts] = [starts.values, firstCells.values];
  return {
    name,
    origin,
    separator,
    rowCount: lines.length,
    width: (row) => firsts[row + 1] - firsts[row] - 1,
    place: (row) => `${origin === 'file' ? 'row' : 'line'} ${lines.values[row]}`,
    cell(row, column) {
      const i = firsts[row] + column;
      if (i >= firsts[row + 1] - 1) return '';
      const cell = text.slice(offsets[i], offsets[i + 1] - 1).trim();
      const quoted = cell.charCodeAt(0) === QUOTE && cell.length > 1 && cell.endsWith('"');
      return quoted ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
    },
  };
}

function cellEnd(text: string, from: number, mark: number): number {
  for (let at = from; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === mark || (code <= CR && (code === LF || code === CR))) return at;
  }
  return text.length;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

/** Two stray quotes make one cell of all that lies between them, which then has a whole row's separators. */
function swallowsRows(lines: string[], separator: string, width: number): boolean {
  return lines.length > 1 && width > 1 && lines.join('').split(separator, width + 1).length >= Math.max(width, 3);
}
