import type { Position, TableSource } from './scenario';
import type { DoubtCode } from './settings/doubts';

/** Stands for a line break inside a cell: it ends a setting, but the line is still the cell's row. */
export const breakInCell = '↵';

/** Text to be read: a scenario, or the value of one of a function's pairs. */
export interface Source {
  text: string;
  /** The name of the pair or argument that the text came from. Such text has no lines. */
  argument?: string;
  /** The lines whose numbers came from cells, which pass 15% as 0.15. */
  numberLines?: ReadonlySet<number>;
  /** Tables laid out in cells, by the line that opens each. Their lines in `text` are blank. */
  tables?: ReadonlyMap<number, TableSource>;
  cellFaults?: readonly CellFault[];
}

/** A slip that shows in the cells that the text was made from, and not in the text. */
export interface CellFault {
  line: number;
  code: DoubtCode | 'missing_value' | 'missing_section';
  message: string;
  fix: string;
}

export interface Span {
  source: Source;
  from: number;
  to: number;
}

export const wholeOf = (source: Source): Span => ({ source, from: 0, to: source.text.length });

export const between = (first: Span, last: Span): Span => ({ source: first.source, from: first.from, to: last.to });

export const textOf = ({ source, from, to }: Span): string => source.text.slice(from, to);

const lineStarts = new WeakMap<Source, number[]>();

function startsOf(source: Source): number[] {
  let starts = lineStarts.get(source);
  if (!starts) {
    const { text } = source;
    starts = [0];
    for (let i = 0; i < text.length; i++) {
      if (text[i] === '\n' || (text[i] === '\r' && text[i + 1] !== '\n')) starts.push(i + 1);
    }
    lineStarts.set(source, starts);
  }
  return starts;
}

/** A line without its indent. One past the end of the text is at that end. */
export function lineSpan(source: Source, line: number): Span {
  const [start = source.text.length, end = source.text.length] = startsOf(source).slice(line - 1, line + 1);
  const text = source.text.slice(start, end).trimEnd();
  return { source, from: start + text.length - text.trimStart().length, to: start + text.length };
}

export function positionOf({ source, from }: Span): Position {
  if (source.argument !== undefined) return { line: 0, column: 0 };
  const starts = startsOf(source);
  let [low, high] = [0, starts.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (starts[middle] <= from) low = middle;
    else high = middle - 1;
  }
  return { line: low + 1, column: from - starts[low] + 1 };
}
