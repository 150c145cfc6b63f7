import { showNumber } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { isPositiveSemiDefinite } from '../../numerics/cholesky';
import { listed, quote } from './grid';
import { keyOf } from './headings';
import type { TableInput } from './input';
import { readMatrix } from './matrix';
import type { Correlations, Matrix } from './types';

/** Room for the last digits of a computed correlation. */
const rounding = 1e-9;
const maxAssets = 500;

/**
 * Reads a full or triangular table of correlations. Given names, a labelled table may be in any order; given a size,
 * its rows set the order.
 */
export async function readCorrelations(input: TableInput, wanted: readonly string[] | number): Promise<Correlations> {
  const table = readMatrix(input);
  const size = typeof wanted === 'number' ? wanted : wanted.length;
  const { rows } = table;
  if (rows.length > maxAssets) throw new InputError(`${table.name} is past the limit of ${maxAssets} assets.`);
  // Labels that only count, such as 1, 2, 3, name nothing.
  const [header, labels] = [table.header, table.labels].map((list) =>
    list?.some((name) => /\p{L}/u.test(name)) ? list : undefined,
  );
  const own = labels ?? header;
  const names = typeof wanted !== 'number' ? [...wanted] : (own ?? rows.map((_, i) => `asset ${i + 1}`));
  if (own && typeof wanted !== 'number') positions(table, own, names);
  if (rows.length !== size || rows[0].length !== size) {
    const shape = `${table.name} has ${rows.length} rows and ${rows[0].length} columns of numbers`;
    const which = typeof wanted === 'number' ? '' : ` (${listed(names)})`;
    throw new InputError(`${shape}, but needs ${size} of each${which}. Give a row and a column for each asset.`);
  }

  const rowOf = positions(table, own ?? names, names);
  const columnOf = positions(table, header ?? own ?? names, names);
  const written = alignUpperTriangle(rows);
  const at = (i: number, j: number): number => written[rowOf[i]][columnOf[j]];
  const fault = (i: number, j: number, message: string): InputError => table.fault(rowOf[i], columnOf[j], message);
  const isEmpty = (above: boolean): boolean =>
    written.every((row, i) => row.every((x, j) => i === j || j > i !== above || !x));
  const triangular = isEmpty(true) || isEmpty(false);

  const matrix = names.map((first, i) =>
    names.map((second, j) => {
      const [value, mirror] = [at(i, j), at(j, i)];
      const pair = `${first} with ${i === j ? 'itself' : second}`;
      if (Math.abs(value) > 1 + rounding) {
        const hint = Math.abs(value) <= 100 ? `; did you mean ${showNumber(value)}%?` : '.';
        throw fault(i, j, `The correlation of ${pair} is ${showNumber(value)}, but must be from -1 to 1${hint}`);
      }
      if (i === j) {
        if (Math.abs(value - 1) <= rounding) return 1;
        throw fault(
          i,
          j,
          `The correlation of ${pair} is ${Number.isNaN(value) ? 'blank' : showNumber(value)}. Make it 1.`,
        );
      }
      if (Number.isNaN(value) && Number.isNaN(mirror) && !('rows' in input)) {
        throw fault(i, j, `The correlation of ${pair} is blank. Give it, or 0 for none.`);
      }
      if (triangular || Number.isNaN(value) || Number.isNaN(mirror)) return clip(value || mirror || 0);
      if (Math.abs(value - mirror) <= rounding) return clip((value + mirror) / 2);
      const both = `${showNumber(value)} here but ${showNumber(mirror)} across the diagonal`;
      throw fault(i, j, `The table is not symmetric: the correlation of ${pair} is ${both}. Make them equal.`);
    }),
  );
  if (isPositiveSemiDefinite(matrix)) return { names, matrix };
  const culprits = listed(impossibleSet(matrix).map((i) => names[i]));
  throw new InputError(
    `${table.name}: The correlations of ${culprits} cannot all hold, as the table is not positive semi-definite. Check their signs, or move them towards 0.`,
  );
}

const clip = (value: number): number => Math.max(-1, Math.min(1, value));

/** Where each name stands among a table's labels. */
function positions(table: Matrix, labels: readonly string[], names: readonly string[]): number[] {
  const keys = labels.map(keyOf);
  const repeat = labels.find((_, i) => keys.indexOf(keys[i]) !== i);
  if (repeat !== undefined) throw new InputError(`${table.name} has ${quote(repeat)} twice. Give each asset once.`);
  return names.map((name) => {
    const position = keys.indexOf(keyOf(name));
    if (position >= 0) return position;
    throw new InputError(
      `${table.name} has no ${name} among its labels, ${listed(labels.map(quote))}. Add or rename one.`,
    );
  });
}

/** An upper triangle typed without its leading blanks has each row's diagonal first. */
function alignUpperTriangle(rows: Float64Array[]): number[][] {
  const size = rows.length;
  const ragged = rows.every((row, i) => row.every((value, j) => Number.isNaN(value) === j >= size - i));
  return rows.map((row, i) => (ragged ? [...row.subarray(size - i), ...row.subarray(0, size - i)] : [...row]));
}

/** A set of assets whose correlations are impossible, and would not be without any one of them. */
function impossibleSet(matrix: number[][]): number[] {
  const possible = (set: number[]): boolean => isPositiveSemiDefinite(set.map((i) => set.map((j) => matrix[i][j])));
  let set = matrix.map((_, i) => i);
  // Leaving out large runs first keeps this quick for many assets.
  for (let run = set.length >> 1; run > 0; run >>= 1) {
    for (let end = set.length; end > 0; end -= run) {
      const fewer = [...set.slice(0, Math.max(end - run, 0)), ...set.slice(end)];
      if (!possible(fewer)) set = fewer;
    }
  }
  return set;
}
