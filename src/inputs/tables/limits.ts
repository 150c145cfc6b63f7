import { grouped } from '../../../dsl';
import { InputError } from '../../errors';

export const limits = {
  bytes: 200_000_000,
  rows: 2_000_000,
  columns: 2_000,
  cells: 25_000_000,
  'bytes in a workbook': 50_000_000,
  'bytes when unpacked': 200_000_000,
  'cells in a workbook': 5_000_000,
};

/** A count with commas, whatever the host's locale. */
export function checkLimit(name: string, what: keyof typeof limits, count: number): void {
  if (count <= limits[what]) return;
  const fix = /workbook|unpacked/.test(what) ? 'Save the one sheet as CSV.' : 'Remove what is not needed.';
  throw new InputError(`${name} is past the limit of ${grouped(limits[what])} ${what}. ${fix}`);
}
