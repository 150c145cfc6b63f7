// Cash flows that can be read, but are probably not what was meant.
import { showNumber } from '../../../dsl/settings';
import type { Table } from '../tables';
import { quote } from '../tables/grid';
import type { PaymentColumn } from './payment-columns';
import type { PaymentYears } from './payment-years';

/** A table of no more years than this is too short to be a scheme's whole run-off. */
const FEW_YEARS = 10;
/** A scheme's last payment is far below this share of its largest. */
const LARGE_SHARE = 0.25;
/** A payment below this share of the largest does not move the answer. */
const SMALL_SHARE = 0.05;

const largestOf = (amounts: readonly number[]): number => amounts.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

const increasesIncluded =
  /(?<!\b(?:not|non|no|without|excluding|before)[ -](?:\w+ )?)\b(?:nominal(?! (?:rate|yield|discount|gilt))|inflated|money of the day|(?:incl(?:uding|udes?|usive of|\.)?|with|after|allowing for|allowance for) (?:\w+ ){0,3}(?:increases|inflation|indexation|escalation))\b/i;
const todaysMoney =
  /\b(?:real terms|today['’]?s (?:money|prices|terms)|(?:current|constant) prices|uninflated|(?:excluding|before|without) (?:\w+ ){0,3}(?:increases|inflation|indexation))\b|\(real\)/i;

/** What a table's titles and notes say of its amounts. */
export function amountsSaid(
  captions: readonly string[],
): { amounts: 'today' | 'projected'; words: string } | undefined {
  const find = (pattern: RegExp): string | undefined => captions.map((line) => pattern.exec(line)?.[0]).find(Boolean);
  const [today, projected] = [find(todaysMoney), find(increasesIncluded)];
  return today
    ? { amounts: 'today', words: today }
    : projected
      ? { amounts: 'projected', words: projected }
      : undefined;
}

export function doubtAmounts(table: Table, columns: PaymentColumn[], amounts: string): void {
  const said = amountsSaid(table.captions);
  if (!said || said.amounts === amounts || !columns.some(({ kind }) => kind && kind.name !== 'fixed')) return;
  const consequence =
    said.amounts === 'projected'
      ? "is read as today's money, so increases would be counted twice. Give the scheme amounts: projected, and the projected_inflation that was assumed."
      : 'amounts is projected, so increases would be taken out that were never put in. Give the scheme amounts: today.';
  table.doubt('unread_figures', `It says ${quote(said.words)}, but ${consequence}`);
}

/** A column headed RPI may hold the inflation that was assumed. A range shows no per cent sign, but the size tells. */
export function doubtRates(table: Table, columns: PaymentColumn[]): void {
  const largest = largestOf(columns.map(({ amounts }) => largestOf(amounts)));
  for (const { header, amounts } of columns) {
    const size = largestOf(amounts);
    const isTiny = size > 0 && size < 200 && (size < 0.2 ? 1e4 : 1e5) * size < largest && !table.stated(header);
    if (!isTiny && !table.inPerCent(header) && !table.texts(header).some((text) => text.endsWith('%'))) continue;
    const problem = `The column ${quote(table.label(header))} looks like percentages or an index, and not payments.`;
    const fix = `If it is the inflation that was assumed, write ${table.block(header, 'ignore')}.`;
    table.doubt('heading_mismatch', `${problem} ${fix}`);
  }
}

/** A formula that points at a blank gives 0, which shows as a hole in a run of payments. */
export function doubtZeros(table: Table, columns: PaymentColumn[], timeColumn: string): void {
  const small = SMALL_SHARE * largestOf(columns.map(({ amounts }) => largestOf(amounts)));
  for (const { header, amounts } of columns) {
    const run = amounts.slice(amounts.findIndex(Boolean), amounts.findLastIndex(Boolean) + 1);
    const paid = run.filter(Boolean).length;
    const row = amounts.findIndex(
      (x, i) => x === 0 && amounts[i - 1] > small && amounts.slice(i + 1, i + 4).some((next) => next > small),
    );
    if (row < 0 || paid < 4 || paid < 0.8 * run.length) continue;
    const problem = `${quote(table.label(header))} is blank or 0 at ${table.texts(timeColumn)[row]}, with payments on either side.`;
    table.doubt('blank_as_zero', `${problem} Give the payment.`);
  }
}

/** Level payments are an annuity for a term, and a last one that leaps is a lump sum: either may end at once. */
function endsHigh(amounts: readonly number[], small: number): boolean {
  const paid = amounts.filter((x) => x > 0);
  const [before, last] = paid.slice(-2);
  const isLarge = last > small && last > LARGE_SHARE * largestOf(paid);
  return paid.length > FEW_YEARS && isLarge && last < 2 * before && paid.some((x) => x !== last);
}

/** `columns` hold the benefits by year. */
export function doubtEnd(table: Table, columns: readonly { name: string; amounts: number[] }[]): void {
  const totals = columns[0].amounts.map((_, year) => columns.reduce((sum, { amounts }) => sum + amounts[year], 0));
  const short = [{ name: '', amounts: totals }, ...columns].find(({ amounts }) =>
    endsHigh(amounts, SMALL_SHARE * largestOf(totals)),
  );
  if (!short) return;
  const year = short.amounts.findLastIndex((x) => x > 0);
  const share = showNumber(Number((short.amounts[year] / largestOf(short.amounts)).toFixed(2)), 'rate');
  const problem = `Its ${short.name && `${short.name} `}payments stop after ${year + 1} years, while they are still ${share} of the largest.`;
  table.doubt('stops_short', `${problem} Give the later years too.`);
}

/** Months or quarters that stop within a year, while they are still large. */
export function doubtLastYear(table: Table, columns: PaymentColumn[], { years, terms }: PaymentYears): void {
  if (!terms || terms.length < 2) return;
  const perYear = Math.round(1 / (terms[1] - terms[0]));
  const given = years.filter((year) => year === years.at(-1)).length;
  const totals = years.map((_, row) => columns.reduce((sum, { amounts }) => sum + amounts[row], 0));
  if (given >= 0.9 * perYear || totals.at(-1)! <= LARGE_SHARE * largestOf(totals)) return;
  const problem = `Its payments are more often than yearly and are added up, but its last year has only ${given} of them.`;
  table.doubt('stops_short', `${problem} Give the rest.`);
}

/** Actuaries often call the first year 1, or name it by its end. Paid in mid-year, that would be 18 months away. */
export function doubtFirstYear(table: Table, { column, years }: PaymentYears, isDated: boolean): boolean {
  const saysBeginning = table.stated(column) || /begin|start|commenc|from/i.test(table.label(column));
  if (column !== 'year' || saysBeginning || (!isDated && years.length <= FEW_YEARS)) return false;
  const problem = 'Its first row is read as the second year from now, and nothing is paid in the first.';
  table.doubt(
    'heading_mismatch',
    `${problem} If each row names the end of its year, write ${table.block(column, 'year_ending')}; if the start, write year there.`,
  );
  return true;
}
