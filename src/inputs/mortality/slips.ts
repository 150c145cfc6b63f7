// Mortality that can be read, but is probably not what was meant.
import { showNumber } from '../../../dsl/settings';
import type { Table } from '../tables';
import { quote } from '../tables/grid';
import type { LifeTable } from './read-life-table';
import { sexIn } from './sex';

type Rates = Pick<LifeTable, 'firstAge' | 'q'>;

/** National tables end about here. */
const OLD_AGE = 99;
const PENSION_AGE = 65;
/** A table of no more ages than this that ends with certain death is an exercise. */
const FEW_AGES = 10;

const percent = (share: number): string => showNumber(Number(share.toFixed(2)), 'rate');

/** `radix` is the first figure as it was written. */
export function doubtRates(table: Table, column: string, rates: Rates, radix: number): void {
  if (!table.stated(column)) doubtKind(table, column, rates, radix);
  doubtEnd(table, rates);
  const { firstAge, q } = rates;
  const zero = q.findIndex((rate, i) => rate === 0 && q[i - 1] > 0.002 && firstAge + i >= 40);
  if (zero >= 0)
    table.doubt(
      'blank_as_zero',
      `Nobody dies at age ${firstAge + zero}, though they do on either side. Give the rate.`,
    );
  const at90 = q[90 - firstAge];
  if (at90 > 0 && at90 < 0.02) {
    const problem = `The chance of dying at 90 is ${showNumber(at90)}, where it is usually above 0.1.`;
    table.doubt('implausible', `${problem} Check the unit in the heading, and that these are rates of mortality.`);
  }
}

function doubtKind(table: Table, column: string, { firstAge, q }: Rates, radix: number): void {
  const label = table.label(column);
  const sex = sexIn(label)?.replace(/s$/, '_') ?? '';
  const write = (kind: string): string => table.block(column, sex + kind);
  const said = (pattern: RegExp): string | undefined =>
    table.captions.map((line) => pattern.exec(line)?.[0]).find(Boolean);
  // A heading such as `Male` leaves it to the title to say what the figures are.
  const isBare = column === 'qx' && !/q|probab/i.test(label);
  const central =
    isBare &&
    !said(/\bq_?\(?x\b|probabilit/i) &&
    said(/\b(?:(?:central )?death rates?|central (?:rates?|mortality)|force of mortality|mx)\b/i);
  const other =
    isBare &&
    said(/\b(?:improvements? (?:scale|rates?|factors?)|projection scale|withdrawal|turnover|retirement rates?)\b/i);
  let problem: string | undefined;
  if (column === 'qx' && firstAge < 90 && q[0] > 0.5 && q[0] < 1 && q[1] < q[0]) {
    problem = `The rates start at ${showNumber(q[0])} and fall with age, as chances of surviving do. If they are, write ${write('px')}.`;
  } else if (/(?<![a-z])L_?\(?x/.test(label) && radix % 1000 !== 0) {
    problem = `Lx is the person-years lived at each age, but is read as the survivors, lx. Give qx or lx, or if these are the survivors, write ${write('lx')}.`;
  } else if (central) {
    problem = `It says ${quote(central)}, which are central rates, mx, but they are read as chances of dying, qx. To convert them, write ${write('mx')}; to keep them, write ${sex}qx there.`;
  } else if (other) {
    problem = `It says ${quote(other)}, but is read as chances of dying. Give a table of mortality, or if it is one, write ${write('qx')}.`;
  }
  if (problem) table.doubt('heading_mismatch', problem);
}

/** All who outlive a table die at once, which matters where they are many. */
function doubtEnd(table: Table, { firstAge, q }: Rates): void {
  const lastAge = firstAge + q.length - 1;
  const isClosed = q.at(-1) === 1;
  const open = isClosed ? q.slice(0, -1) : q;
  const alive = open.slice(Math.max(PENSION_AGE - firstAge, 0)).reduce((share, rate) => share * (1 - rate), 1);
  if (lastAge >= OLD_AGE || alive < 0.05 || open.at(-1)! >= 0.3 || (isClosed && q.length <= FEW_AGES)) return;
  const from =
    lastAge > PENSION_AGE ? ` ${percent(alive)} of those aged ${Math.max(firstAge, PENSION_AGE)} are` : ' most are';
  table.doubt(
    'stops_short',
    `The table stops at age ${lastAge}, while${from} still alive, and they all die then. Give a table that runs to 100 or more.`,
  );
}
