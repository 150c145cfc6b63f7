import type { Table } from './types';

/**
 * The table sorted by a column of whole numbers that has no gap or repeat, such as ages or years. `values` stands in
 * for the column where its cells are not plain numbers.
 */
export function inSequence(
  table: Table,
  column: string,
  values: ArrayLike<number> = table.numbers(column, { bounds: { unit: 'years', min: 0, max: 9999, whole: true } }),
): { first: number; table: Table } {
  const order = Array.from(values, (_, row) => row).sort((a, b) => values[a] - values[b]);
  for (let i = 1; i < order.length; i++) {
    const [previous, value] = [values[order[i - 1]], values[order[i]]];
    if (value === previous)
      throw table.fault(order[i], column, `${column} ${value} is repeated. Correct it, or merge the two rows.`);
    if (value === previous + 1) continue;
    const missing = value === previous + 2 ? `${previous + 1} is` : `${previous + 1} to ${value - 1} are`;
    throw table.fault(
      order[i],
      column,
      `${value} follows ${previous}, so ${column} ${missing} missing. Give a row for each.`,
    );
  }
  return { first: values[order[0]], table: table.subset(order) };
}
