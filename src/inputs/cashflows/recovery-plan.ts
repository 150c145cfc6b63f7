import type { TableSource } from '../../../dsl';
import type { Bounds } from '../../../dsl/settings';
import { type OpenTable, readTable } from '../tables';

const LONGEST_PLAN = 150;

/** A schedule's payments by year from 0. `firstYear` is the calendar year of year 0, or 0 where none is known. */
export async function readPayments(
  source: TableSource,
  openTable: OpenTable,
  bounds: Bounds,
  firstYear: number,
): Promise<number[]> {
  const table = await readTable(openTable(source, 'funding.payments'), {
    required: ['year', 'amount'],
    aliases: { amount: ['payment', 'payments', 'contribution', 'contributions'] },
    others: 'refuse',
  });
  const amounts = table.numbers('amount', { bounds });
  const payments: (number | undefined)[] = [];
  table.numbers('year', { bounds: { unit: 'years', min: 0, max: 9999, whole: true } }).forEach((written, row) => {
    const year = written > LONGEST_PLAN ? written - firstYear : written;
    if (year < 0 || year > LONGEST_PLAN) {
      const calendar =
        firstYear > 0 ? `, or a calendar year from ${firstYear}` : ', as the scheme has no calendar years';
      throw table.fault(
        row,
        'year',
        `${written} is outside the plan. Give a year from 0 to ${LONGEST_PLAN}${calendar}.`,
      );
    }
    if (payments[year] !== undefined)
      throw table.fault(row, 'year', `${written} is repeated. Keep one row for each year.`);
    payments[year] = amounts[row];
  });
  return Array.from(payments, (amount) => amount ?? 0);
}
