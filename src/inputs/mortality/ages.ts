import type { Grid } from '../tables/grid';
import type { TableColumn } from '../tables/table';

export const ageBounds = { unit: 'years', min: 0, max: 130, whole: true } as const;

export const isAge = ({ name }: TableColumn): boolean =>
  /^(?:ages?|x|age_x|(?:attained|exact)_age|age_(?:exact|in_years|last|nearest)(?:_birthday)?)$/.test(name);

const openAge = /^(?:[≤≥]|[<>]=) ?(\d+)$|^(\d+) ?(?:\+|(?:and|or|&) (?:over|under|above|below|older|younger))$/i;

/** The grid, with an open age such as `110+` or `≤ 20` made plain. */
export const withPlainAges = (grid: Grid, { index }: TableColumn): Grid => ({
  ...grid,
  cell(row, column) {
    const cell = grid.cell(row, column);
    return column === index && typeof cell === 'string' ? cell.replace(openAge, '$1$2') : cell;
  },
});
