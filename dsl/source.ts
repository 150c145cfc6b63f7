import type { Position, TableSource } from './scenario';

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
  cells?: CellFindings;
}

/** What was seen in the cells that the text was made from, and cannot be seen in the text. Each is by line. */
export interface CellFindings {
  /** Names whose value cell is blank, each with a phrase that says what lies beyond the blank. */
  cleared: Map<number, string>;
  /** Lines with a 0 that may be a blank cell. */
  zeros: Set<number>;
  /** Rows of tables that look like data, and cells that look like settings, but were taken as comments or notes. */
  lost: Map<number, { message: string; fix: string }>;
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
