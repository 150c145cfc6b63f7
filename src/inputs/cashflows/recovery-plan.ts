import type { TableSource } from '../../../dsl';
import type { Bounds } from '../../../dsl/settings';
import { type Expected, meaningOfName, type OpenTable, readTable } from '../tables';
import { snakeCase } from '../tables/headings';
import { doubtShortYears, guessTimeColumn, paymentYears, timeAliases, timeColumns } from './payment-years';
import { areDates } from './periods';

const LONGEST_PLAN = 150;

const amountHeading =
  /^(?:(?:annual|total|employer|sponsor|company|deficit|recovery|plan|reduction|repair)_)*(?:amount|payment|contribution|drc)s?(?:_due|_payable|_p_?a)?$/;

export const planColumns: Expected = {
  required: ['amount'],
  optional: timeColumns,
  anyOf: timeColumns,
  aliases: { ...timeAliases, amount: ['payment', 'payments', 'contribution', 'contributions'] },
  guess: (heading) => (amountHeading.test(snakeCase(heading)) ? 'amount' : guessTimeColumn(heading)),
  isAmount: (meaning) => meaning === 'amount',
  others: 'refuse',
};

/** A schedule's payments by year from 0. `firstYear` is the calendar year of year 0, or 0 where none is known. */
export async function readPayments(
  source: TableSource,
  openTable: OpenTable,
  bounds: Bounds,
  firstYear: number,
  valuationDate?: string,
): Promise<number[]> {
  // Shares of payroll have no unit of money, and are not added up over months.
  const isMoney = bounds.unit === 'amount';
  const table = await readTable(
    openTable(source, 'funding.payments'),
    isMoney ? planColumns : { ...planColumns, isAmount: undefined },
  );
  const columns = table.headers
    .filter((header) => meaningOfName(header) === 'amount')
    .map((header) => table.numbers(header, { bounds }));
  const when = paymentYears(table, { valuationDate });
  const { column, years, terms } = when;
  const texts = table.texts(column);
  if (valuationDate === undefined && areDates(texts)) {
    throw table.fault(
      0,
      column,
      'It is a date, but the scheme has no valuation_date. Give it one, or count the years from 0.',
    );
  }
  if (terms && !isMoney) throw table.fault(0, column, 'Shares of payroll are yearly. Give one row for each year.');
  if (when.duringYear) table.note("Each year's contributions are paid at its start.");

  const payments: (number | undefined)[] = [];
  const seen = new Set<number>();
  years.forEach((written, row) => {
    const year = written > LONGEST_PLAN ? written - firstYear : written;
    if (year < 0 || year > LONGEST_PLAN) {
      const calendar =
        firstYear > 0 ? `, or a calendar year from ${firstYear}` : ', as the scheme has no calendar years';
      throw table.fault(
        row,
        column,
        `${texts[row]} is outside the plan. Give a year from 0 to ${LONGEST_PLAN}${calendar}.`,
      );
    }
    const time = terms?.[row] ?? year;
    if (seen.has(time))
      throw table.fault(row, column, `${texts[row]} is repeated. Correct it, or add the two rows together.`);
    seen.add(time);
    payments[year] = columns.reduce((sum, amounts) => sum + amounts[row], payments[year] ?? 0);
  });
  doubtShortYears(table, when);
  if (isMoney && table.texts('amount').some((text) => text.endsWith('%'))) {
    const problem = 'It holds percentages, but this scheme has no payroll, so they are read as amounts.';
    table.doubt('heading_mismatch', `${problem} Give amounts in the units of the cash flows.`);
  }
  return Array.from(payments, (amount) => amount ?? 0);
}
