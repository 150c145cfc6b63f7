// A range that stops between two sections would read as a sound scenario. A sheet can prevent that, by stating its length.
import type { RawCell } from '../scenario';
import type { CellFault } from '../source';

/** Followed by a number, in the cell beside the format line: how many rows start with text, from that one down. */
export const lineCountMark = '# lines: ';

export function missingLines(rows: RawCell[][]): CellFault[] {
  const row = rows.findIndex(([, cell]) => typeof cell === 'string' && cell.startsWith(lineCountMark));
  if (row < 0 || !/^\s*format\b/i.test(String(rows[row][0]))) return [];
  const stated = Number(String(rows[row][1]).slice(lineCountMark.length));
  const found = rows.slice(row).filter(([first]) => typeof first === 'string' && first !== '').length;
  if (!(found < stated)) return [];
  const message = `The range stops short: it holds ${found} of the scenario's ${stated} lines.`;
  const fix = 'Extend it to the last line. If the rest is not wanted, clear the count beside the format line.';
  return [{ line: row + 1, code: 'missing_section', message, fix }];
}
