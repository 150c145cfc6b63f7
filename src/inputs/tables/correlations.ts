import { showNumber } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { isPositiveSemiDefinite } from '../../numerics/cholesky';
import { nearestCorrelations } from '../../numerics/nearest-correlation';
import { listed, quote } from './grid';
import { keyOf } from './headings';
import type { TableInput } from './input';
import { readMatrix } from './matrix';
import type { Correlations, Matrix } from './types';

/** Room for the last digits of a computed correlation. */
const rounding = 1e-9;
const maxAssets = 500;
/** Rounding to one decimal place moves a correlation by this much at most. */
const MAX_REPAIR = 0.05;
/** The work of a repair grows with the cube of the size. */
const MAX_REPAIRED_ASSETS = 110;

/** A label, less a number before it, as in `3. Property`. */
export const labelKey = (label: string): string => keyOf(label.replace(/^\(?\d+[.)]\s*(?=\p{L})/u, ''));

/** The columns that hold correlations. Its labels and header are in words, and either stands in for the other. */
function readSquare(input: TableInput): Matrix {
  const table = readMatrix(input, { named: true });
  if (table.rows.length > maxAssets) throw new InputError(`${table.name} is past the limit of ${maxAssets} assets.`);
  // Labels that only count, such as 1, 2, 3, name nothing.
  const [header, labels] = [table.header, table.labels].map((list) =>
    list?.some((name) => /\p{L}/u.test(name)) ? list : undefined,
  );
  if (!header || !labels) return { ...table, header: header ?? labels, labels: labels ?? header };

  const keys = labels.map(labelKey);
  const rowOf = header.map((heading) => keys.indexOf(labelKey(heading)));
  const kept = [...header.keys()].filter((column) => rowOf[column] >= 0);
  if (kept.length === header.length) return table;
  // Headings are often shortened. If they were in another order, the diagonal would not be 1.
  if (header.length === labels.length && kept.every((column) => rowOf[column] === column)) {
    return { ...table, header: labels };
  }
  if (kept.length < labels.length) return table;
  // A provider may give returns and volatilities beside the correlations.
  const others = header.filter((_, column) => rowOf[column] < 0);
  input.onNote?.(`${table.name}: The columns ${listed(others.map(quote))} are not correlations, and are skipped here.`);
  return {
    ...table,
    header: kept.map((column) => header[column]),
    rows: table.rows.map((row) => Float64Array.from(kept, (column) => row[column])),
    fault: (row, column, message) => table.fault(row, kept[column], message),
  };
}

/** The names that a table of correlations gives its rows, if any. */
export const correlationLabels = (input: TableInput): string[] | undefined =>
  readSquare({ ...input, onNote: undefined }).labels;

/**
 * Reads a full or triangular table of correlations. Given names, a labelled table may be in any order and may hold
 * others too; given a size, its rows set the order.
 */
export async function readCorrelations(input: TableInput, wanted: readonly string[] | number): Promise<Correlations> {
  const table = readSquare(input);
  const { rows, labels, header } = table;
  const isNamed = typeof wanted !== 'number';
  const names = isNamed ? [...wanted] : (labels ?? rows.map((_, i) => `asset ${i + 1}`));
  const rowOf = positions(table, labels ?? names, names);
  const size = isNamed ? (labels ?? names).length : wanted;
  if (rows.length !== size || rows[0].length !== size) {
    const shape = `${table.name} has ${rows.length} rows and ${rows[0].length} columns of numbers`;
    const which = isNamed ? ` (${listed(labels ?? names)})` : '';
    throw new InputError(`${shape}, but needs ${size} of each${which}. Give a row and a column for each asset.`);
  }

  const columnOf = positions(table, header ?? names, names);
  const written = alignUpperTriangle(rows);
  const diagonal = names.map((_, i) => written[rowOf[i]][columnOf[i]]);
  const scale = diagonal.every((value) => value === 100) ? 100 : 1;
  const at = (i: number, j: number): number => written[rowOf[i]][columnOf[j]] / scale;
  const fault = (i: number, j: number, message: string): InputError => table.fault(rowOf[i], columnOf[j], message);
  const isEmpty = (above: boolean): boolean =>
    written.every((row, i) => row.every((x, j) => i === j || j > i !== above || !x));
  const triangular = isEmpty(true) || isEmpty(false);

  let blank: InputError | undefined;
  const matrix = names.map((first, i) =>
    names.map((second, j) => {
      const [value, mirror] = [at(i, j), at(j, i)];
      const pair = `${first} with ${i === j ? 'itself' : second}`;
      if (Math.abs(value) > 1 + rounding) {
        const hint = Math.abs(value) <= 100 ? `; did you mean ${showNumber(value)}%?` : '.';
        throw fault(i, j, `The correlation of ${pair} is ${showNumber(value)}, but must be from -1 to 1${hint}`);
      }
      if (i === j) {
        if (Math.abs(value - 1) <= rounding || diagonal.every(Number.isNaN)) return 1;
        const fix = diagonal.every((each) => each > 0 && each < 0.5)
          ? 'If these are covariances, divide each by its two standard deviations.'
          : 'Make it 1.';
        throw fault(i, j, `The correlation of ${pair} is ${Number.isNaN(value) ? 'blank' : showNumber(value)}. ${fix}`);
      }
      if (Number.isNaN(value) && Number.isNaN(mirror)) {
        blank ??= fault(i, j, `The correlation of ${pair} is blank. Give it, or 0 for none.`);
        // Some platforms would have passed a range's blank as 0.
        if (!('rows' in input)) throw blank;
      }
      if (triangular || Number.isNaN(value) || Number.isNaN(mirror)) return clip(value || mirror || 0);
      if (Math.abs(value - mirror) <= rounding) return clip((value + mirror) / 2);
      const both = `${showNumber(value)} here but ${showNumber(mirror)} across the diagonal`;
      throw fault(i, j, `The table is not symmetric: the correlation of ${pair} is ${both}. Make them equal.`);
    }),
  );
  if (blank) input.onNote?.(blank.message, 'blank_as_zero');
  return { names, matrix: isPositiveSemiDefinite(matrix) ? matrix : repair(input, table, { names, matrix }) };
}

const clip = (value: number): number => Math.max(-1, Math.min(1, value));

/** Where each name stands among a table's labels. */
function positions(table: Matrix, labels: readonly string[], names: readonly string[]): number[] {
  const keys = labels.map(labelKey);
  return names.map((name) => {
    const position = keys.indexOf(labelKey(name));
    if (position < 0) {
      throw new InputError(
        `${table.name} has no ${name} among its labels, ${listed(labels.map(quote))}. Add or rename one.`,
      );
    }
    if (keys.lastIndexOf(keys[position]) === position) return position;
    throw new InputError(`${table.name} has ${quote(labels[position])} twice. Give each asset once.`);
  });
}

/** An upper triangle typed without its leading blanks has each row's diagonal first. */
function alignUpperTriangle(rows: Float64Array[]): number[][] {
  const size = rows.length;
  const ragged = rows.every((row, i) => row.every((value, j) => Number.isNaN(value) === j >= size - i));
  return rows.map((row, i) => (ragged ? [...row.subarray(size - i), ...row.subarray(0, size - i)] : [...row]));
}

/** The nearest possible correlations, where rounding could explain the difference and the user can be told of it. */
function repair({ onNote }: TableInput, table: Matrix, { names, matrix }: Correlations): number[][] {
  const culprits = listed(impossibleSet(matrix).map((i) => names[i]));
  const problem = `${table.name}: The correlations of ${culprits} cannot all hold, as the table is not positive semi-definite.`;
  // Independent errors of this size would move an eigenvalue by less, and the test saves a long search.
  const lift = 2 * MAX_REPAIR * Math.sqrt(names.length);
  const isNear = isPositiveSemiDefinite(matrix.map((row, i) => row.with(i, 1 + lift)));
  if (onNote && isNear && names.length <= MAX_REPAIRED_ASSETS) {
    const nearest = nearestCorrelations(matrix);
    const moves = nearest.flatMap((row, i) => row.map((value, j) => Math.abs(value - matrix[i][j])));
    const most = Math.max(...moves);
    if (most <= MAX_REPAIR) {
      const [i, j] = [Math.floor(moves.indexOf(most) / names.length), moves.indexOf(most) % names.length];
      const pair = `${names[i]} with ${names[j]}, which is ${showNumber(matrix[i][j])}`;
      const moved = `The nearest possible table moves none by more than ${showNumber(Number(most.toPrecision(2)))}: that of ${pair}.`;
      onNote(`${problem} ${moved} Give them with more digits, if they were rounded.`, 'impossible_correlations');
      return nearest;
    }
  }
  throw new InputError(`${problem} Check their signs, or move them towards 0.`);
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
