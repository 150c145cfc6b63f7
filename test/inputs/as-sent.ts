import { file } from './tables/inputs';

export const csv = (...rows) => rows.map((row) => (Array.isArray(row) ? row.join() : row)).join('\n');

export const rowsOf = (count, row) => Array.from({ length: count }, (_, i) => row(i));

/** A file for `setting`, with the doubts and notes that reading it raises. `columns` is a block, as an object. */
export function watched(content, setting, { choose = [] as string[], columns = {} } = {}) {
  const [doubts, notes]: string[][] = [[], []];
  const lines = Object.entries(columns).map(([column, meaning]) => ({ column: Number(column) || column, meaning }));
  const input = {
    ...(Array.isArray(content) ? { name: 'data', choose, rows: content, firstLine: 1 } : file(content, ...choose)),
    setting,
    columns: lines.length > 0 ? lines : undefined,
    onNote: (note, code) => (code ? doubts.push(`${code}: ${note}`) : notes.push(note)),
  };
  return { input, doubts, notes };
}
