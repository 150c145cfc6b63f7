// The columns of a table of cash flows, and the totals that stand among them.
import { showNumber } from '../../../dsl/settings';
import { type Expected, meaningOfName, type Table } from '../tables';
import { quote } from '../tables/grid';
import { isNumeric } from '../tables/numbers';
import { isReference } from '../tables/unread';
import { canonicalName, type Increases, increasesNamed, increaseWords } from './increases';
import { guessTimeColumn, timeAliases, timeColumns } from './payment-years';

const totalWord = /\b(?:grand |sub-?)?totals?\b|^sum$/i;
const expenseWords = /^(?:(?:total|admin(?:istration|istrative)?|running|scheme|operating) )*(?:expenses?|costs?)$/;

function guess(heading: string, stated: boolean): string | undefined {
  const kind = increasesNamed(heading, stated);
  if (kind) return canonicalName(kind);
  const words = increaseWords(heading).join(' ');
  if (expenseWords.test(words)) return 'expenses';
  return totalWord.test(words) ? 'total' : guessTimeColumn(heading);
}

export const cashflowColumns: Expected = {
  required: [],
  optional: timeColumns,
  anyOf: timeColumns,
  aliases: timeAliases,
  guess,
  offered: [
    'fixed',
    'indexed',
    'lpi_0_5',
    'lpi_0_2.5',
    'fixed_3',
    'cpi_indexed',
    'cpi_lpi_0_5',
    'cpi_lpi_0_2.5',
    'expenses',
    'total',
  ],
  isAmount: (meaning) => !timeColumns.includes(meaning) && !isReference(meaning),
  others: 'keep',
  severalSheets: true,
};

export interface PaymentColumn {
  header: string;
  /** Absent for expenses. */
  kind?: Increases;
  /** For each row. */
  amounts: number[];
}

const amount = { unit: 'amount', min: -1e18, max: 1e18 } as const;

const choices =
  'Payments are fixed, indexed, cpi_indexed, or lpi_FLOOR_CAP or cpi_lpi_FLOOR_CAP in per cent, and columns of one kind are added up. Other columns are expenses, total, or ignore.';

/** The payments and expenses of a table whose rows are in order of time. */
export function readPaymentColumns(table: Table, timeColumn: string): PaymentColumn[] {
  const columns: PaymentColumn[] = [];
  const totals: string[] = [];
  const headers = table.headers.filter((header) => !timeColumns.includes(header));
  for (const header of headers) {
    const kind = increasesNamed(table.stated(header) ?? table.label(header), !!table.stated(header));
    if (kind || meaningOfName(header) === 'expenses') columns.push({ header, kind, amounts: amountsIn(table, header) });
    else if (meaningOfName(header) === 'total') totals.push(header);
    else skipColumn(table, header);
  }
  // `Total RPI` is the payments themselves where no other column is of that kind.
  for (const header of totals) {
    const kind = table.stated(header) ? undefined : kindOfTotal(table, header);
    if (kind && !columns.some((column) => isKind(column, kind)))
      columns.push({ header, kind, amounts: amountsIn(table, header) });
  }
  if (!columns.some(({ kind }) => kind)) {
    const fix =
      totals.length > 0 ? `Say how they rise, as in ${table.block(totals[0], 'fixed')}.` : 'Add a column of them.';
    throw table.headerFault(timeColumn, `No payments stand beside it with a kind of increase. ${fix} ${choices}`);
  }
  for (const header of totals)
    if (!columns.some((column) => column.header === header)) checkTotal(table, header, columns);
  if (totals.length === 0) doubtCountedTwice(table, columns);
  return columns;
}

const kindOfTotal = (table: Table, header: string): Increases | undefined =>
  increasesNamed(table.label(header).replaceAll('_', ' ').replace(totalWord, ''));

const isKind = (column: PaymentColumn, kind: Increases | undefined): boolean =>
  (column.kind && canonicalName(column.kind)) === (kind && canonicalName(kind));

/** Payments that are left out must stop a scenario of either format, unless the user has been through the columns. */
function skipColumn(table: Table, header: string): void {
  const label = table.label(header);
  const holdsAmounts = table.texts(header).some((text) => isNumeric(text) && text !== '0');
  if (!holdsAmounts || isReference(label) || (guessTimeColumn(label) === 'year' && !/[£$€]|000/.test(label))) {
    return table.note(`Ignored the column ${header}, which holds no amounts.`);
  }
  const fix = `Say what it holds, as in ${table.block(header, 'fixed')}. ${choices}`;
  if (!table.headers.some((other) => table.stated(other)))
    throw table.headerFault(header, `It is not a kind of increase. ${fix}`);
  table.doubt('unread_figures', `The column ${quote(label)} holds figures, and is not read. ${fix}`);
}

/** A column may end early, but a blank before a payment is as likely a slip. A range cannot tell. */
function amountsIn(table: Table, header: string): number[] {
  const amounts = [...table.numbers(header, { blank: NaN, bounds: amount })];
  const end = amounts.findLastIndex(Boolean);
  const gap = amounts.findIndex((value, row) => Number.isNaN(value) && row < end);
  if (gap >= 0 && !table.fromRange)
    throw table.fault(gap, header, 'It is blank, but payments follow. Give an amount, or 0.');
  if (amounts.some(Number.isNaN)) table.note(`Blanks in ${meaningOfName(header)} count as 0.`);
  return amounts.map((value) => value || 0);
}

const sumIn = (columns: PaymentColumn[], row: number): number =>
  columns.reduce((sum, { amounts }) => sum + amounts[row], 0);

/** The first row in which the columns do not add up to `totals`, or -1. */
function firstMismatch(totals: ArrayLike<number>, columns: PaymentColumn[]): number {
  // Each figure may have been rounded to the unit that they all share.
  const all = Array.from(totals);
  const figures = [...all, ...columns.flatMap(({ amounts }) => amounts)];
  const units = [1e6, 1e5, 1e4, 1000, 100, 10, 1, 0.1, 0.01];
  const unit = units.find((size) => figures.every((x) => Math.abs(x / size - Math.round(x / size)) < 1e-6)) ?? 0.001;
  const largest = Math.max(...all.map(Math.abs));
  const tolerance = Math.min((unit * (columns.length + 1)) / 2, largest / 100) + 1e-9 * largest;
  return all.findIndex((total, row) => Math.abs(total - sumIn(columns, row)) > tolerance);
}

/** A total is of all the columns, of the benefits, of one kind, or of the columns that stand next to it. */
function checkTotal(table: Table, header: string, columns: PaymentColumn[]): void {
  const totals = table.numbers(header, { blank: 0, bounds: amount });
  const place = table.headers.indexOf(header);
  const before = columns.filter((column) => table.headers.indexOf(column.header) < place);
  const after = columns.filter((column) => !before.includes(column));
  const groups = [
    columns,
    columns.filter(({ kind }) => kind),
    columns.filter((column) => isKind(column, kindOfTotal(table, header))),
    ...before.map((_, i) => before.slice(i)),
    ...after.map((_, i) => after.slice(0, i + 1)),
  ];
  // A lone `Total` that leaves out some payments shows that they are counted twice.
  const isGrand =
    !table.headers.some((other) => other !== header && meaningOfName(other) === 'total') &&
    /^(?:grand )?(?:totals?|sum)$/i.test(table.label(header));
  if (groups.slice(0, isGrand ? 2 : undefined).some((group) => firstMismatch(totals, group) < 0)) return;
  const row = firstMismatch(totals, columns);
  const problem = `It is ${showNumber(totals[row])}, but the row's payments add up to ${showNumber(sumIn(columns, row))}.`;
  throw table.fault(row, header, `${problem} Add the missing column, or correct the total.`);
}

/** Columns of one kind are added up, which is wrong where one is a copy of another or the total of the rest. */
function doubtCountedTwice(table: Table, columns: PaymentColumn[]): void {
  for (const column of columns.toReversed()) {
    const others = columns.filter((other) => other !== column && isKind(other, column.kind));
    const label = table.label(column.header);
    const isCopy =
      others.length === 1 &&
      meaningOfName(others[0].header) === meaningOfName(column.header) &&
      table.label(others[0].header) === label;
    const isPlain =
      others.length > 1 && increaseWords(label).length === label.split(/[^a-z\d.]+/i).filter(Boolean).length;
    if (table.stated(column.header) || !(isCopy || isPlain) || firstMismatch(column.amounts, others) >= 0) continue;
    const problem = `The column ${quote(label)} equals the others of its kind together, and is added to them.`;
    return table.doubt(
      'heading_mismatch',
      `${problem} If it is their total, write ${table.block(column.header, 'total')}.`,
    );
  }
}
