// A member's pension, which may be given in several columns.
import { type Increases, increasesNamed } from '../cashflows/increases';
import { meaningOfName, type Table } from '../tables';
import { listed, quote } from '../tables/grid';

export const amount = { unit: 'amount', min: 0, max: 1e15 } as const;

export interface Tranche {
  header: string;
  /** A year, for each row, with NaN for a blank. */
  amounts: Float64Array;
  /** Where its heading gives them. */
  increases?: Increases;
}

function readTranche(table: Table, header: string): Tranche {
  const meaning = meaningOfName(header);
  const amounts = table.numbers(header, { blank: NaN, bounds: amount });
  if (meaning === 'monthly_pension') return { header, amounts: amounts.map((monthly) => 12 * monthly) };
  return { header, amounts, increases: increasesNamed(meaning) };
}

/** NaN where every column is blank. */
export function pensionIn(tranches: readonly Tranche[], row: number): number {
  let sum = NaN;
  for (const { amounts } of tranches) if (!Number.isNaN(amounts[row])) sum = (sum || 0) + amounts[row];
  return sum;
}

/**
 * The columns that add up to each member's pension. One that is headed plainly `pension` may be the total of the others
 * or a further part, so beside it they are read only if they add up to it or the user has said what they are.
 */
export function readTranches(table: Table): Tranche[] {
  const headers = table.headers.filter((header) => /^(?:pension|tranche|monthly_pension)/.test(header));
  const labels = (some: string[]): string => listed(some.map((header) => quote(table.label(header))));
  const whole = headers.find((header) => meaningOfName(header) === 'pension' && !table.stated(header));
  // A column of words, such as Y or N under GMP, is no part of a pension.
  const holdsAmounts = (header: string): boolean =>
    header === whole || !!table.stated(header) || table.texts(header).some((text) => /^\P{L}*\d/u.test(text));
  const all = headers.filter(holdsAmounts).map((header) => readTranche(table, header));
  const unused = headers.filter((header) => !all.some((tranche) => tranche.header === header));
  if (unused.length > 0) table.note(`Ignored the columns ${labels(unused)}, which hold no amounts.`);

  const parts = all.filter(({ header }) => header !== whole);
  const total = all.find(({ header }) => header === whole);
  const differs = (value: number, row: number): boolean =>
    Math.abs((value || 0) - (pensionIn(parts, row) || 0)) > Math.min(parts.length, 0.01 * (value || 0)) + 1e-6;
  const mismatch = total && parts.length > 0 ? total.amounts.findIndex(differs) : -1;
  let read = all;
  if (total && mismatch < 0) read = parts.some(({ increases }) => increases) ? parts : [total];
  else if (all.some(({ header }) => table.stated(header) && meaningOfName(header) === 'pension') || total) {
    const unsure = parts.filter(({ header }) => !table.stated(header)).map(({ header }) => header);
    if (total && unsure.length < parts.length && /total/i.test(table.label(total.header))) {
      throw table.fault(
        mismatch,
        total.header,
        "The member's other columns do not add up to it. Add the missing part, or correct it.",
      );
    }
    read = all.filter(({ header }) => !unsure.includes(header));
    if (unsure.length > 0) {
      const problem = `The columns ${labels(unsure)} look like further pension, and are not read.`;
      const fix = `To add each, write a line as in ${table.block(unsure[0], 'pension')}, or ignore for one that is already counted.`;
      table.doubt('unread_figures', `${problem} ${fix}`);
    }
  }
  if (read.length > 1) table.note(`Each pension is the sum of ${labels(read.map(({ header }) => header))}.`);
  const alike = read.filter(({ header }) => meaningOfName(header) === 'tranche');
  if (alike.length > 1)
    table.note(
      `Its tranches all have the same increases. To give one its own, write ${table.block(alike[0].header, 'pension_fixed')}.`,
    );
  return read;
}
