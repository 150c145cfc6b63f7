import { listed } from '../../dsl';
import { notAvailable, type Result } from './declare';

/** One cell of a spilled result, with each argument's value for it. */
export interface BroadcastCell {
  row: number;
  column: number;
  values: number[];
}

const stretched = (values: number[][], row: number, column: number): number | undefined =>
  values[values.length === 1 ? 0 : row]?.[values[0].length === 1 ? 0 : column];

/**
 * Lays arguments over one another as Excel does, stretching a lone row or column. The result is #N/A until its places
 * are filled. `checkCount` refuses too many cells before any is made.
 */
export function broadcast(
  named: Record<string, number[][]>,
  checkCount: (cells: number) => void,
): { result: Result; places: BroadcastCell[] } {
  const given = Object.values(named);
  const rows = Math.max(...given.map((values) => values.length));
  const columns = Math.max(...given.map((values) => values[0].length));
  checkCount(rows * columns);

  const outside = notAvailable(
    `${listed(Object.keys(named), 'and')} differ in size, and one of them does not reach this cell.`,
  );
  const places: BroadcastCell[] = [];
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const values = given.map((each) => stretched(each, row, column));
      if (values.every((value) => value !== undefined)) places.push({ row, column, values });
    }
  }
  return { result: Array.from({ length: rows }, () => Array(columns).fill(outside)), places };
}
