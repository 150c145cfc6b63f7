import type { RawCell } from '../scenario';

export const isEmpty = (cell: RawCell | undefined): boolean =>
  cell === null || cell === undefined || (typeof cell === 'string' && cell.trim() === '');

/** Some platforms pass a blank cell as 0. */
export const mayBeBlank = (cell: RawCell | undefined): boolean => cell === 0 || isEmpty(cell);
