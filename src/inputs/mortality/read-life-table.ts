import { showNumber } from '../../../dsl/settings';
import { expm1 } from '../../numerics/elementary';
import { inSequence, type Table } from '../tables';
import { ageBounds } from './ages';
import { rateKinds } from './rate-columns';
import { doubtRates } from './slips';

/** The chance of dying within the year, at each age from `firstAge`. The last is 1. */
export interface LifeTable {
  name: string;
  firstAge: number;
  q: number[];
}

/** Checks a table of `age` with one of `rateKinds`, and closes it: whoever outlives its last age dies in the next year. */
export function toLifeTable(written: Table): LifeTable {
  const column = rateKinds.find((kind) => written.has(kind))!;
  const { first, table } = inSequence(written, 'age', written.numbers('age', { bounds: ageBounds }));
  const values = table.numbers(column, { blank: NaN, bounds: { unit: 'number', min: 0 } });

  // Ages may run on past the figures at either end, and a blank may have arrived as 0.
  const start = values.findIndex((value) => (column === 'lx' ? value > 0 : value >= 0));
  const end = values.findLastIndex((value) => value > 0);
  if (end < 0) throw table.fault(0, column, 'The column has no figure above 0. Give one for each age.');
  const blank = values.findIndex((value, row) => row > start && row < end && Number.isNaN(value));
  if (blank >= 0) throw table.fault(blank, column, 'It is blank. Give a figure for each age.');
  if (start > 0 || end < values.length - 1)
    table.note(`Only ages ${first + start} to ${first + end} have a ${column}.`);

  const figures = [...values.subarray(start, end + 1)];
  const fault = (i: number, message: string): Error => table.fault(start + i, column, message);
  const q =
    column === 'lx'
      ? ratesOfSurvivors(figures, fault)
      : checkRates(figures.map(chanceOfDying[column]), first + start, fault);
  doubtRates(table, column, { firstAge: first + start, q }, figures[0]);
  if (q.at(-1) !== 1) {
    table.note(`The rates end at age ${first + end}, so all who reach ${first + end + 1} die within that year.`);
    q.push(1);
  }
  return { name: table.name, firstAge: first + start, q };
}

/** A central death rate is taken as a force of mortality that is constant over the year of age. */
const chanceOfDying = { qx: (q: number) => q, px: (p: number) => 1 - p, mx: (m: number) => 0 - expm1(-m) };

type FaultAtAge = (index: number, message: string) => Error;

function checkRates(q: number[], firstAge: number, fault: FaultAtAge): number[] {
  const fix = 'If the rates are in per cent or per thousand, head the column "qx (%)" or "qx (per 1000)".';
  const high = q.findIndex((rate) => rate > 1);
  if (high >= 0) throw fault(high, `${showNumber(q[high])} is above 1, but a rate is a chance. ${fix}`);
  const negative = q.findIndex((rate) => rate < 0);
  if (negative >= 0) throw fault(negative, 'It is above 1, but is a chance of surviving. Correct it.');
  // In per cent, the rates of working ages stay below 1.
  const last = q.length - 1;
  if (q.length >= 10 && firstAge + last < 70 && q[last] > 0.1 && q[last] < 1 && q[last] > q[last - 1]) {
    throw fault(last, `${showNumber(q[last])} is too high a chance of dying at age ${firstAge + last}. ${fix}`);
  }
  const certain = q.indexOf(1);
  if (certain < 0) return q;
  if (q.slice(certain).every((rate) => rate === 1)) return q.slice(0, certain + 1);
  throw fault(certain, 'A rate of 1 leaves nobody alive, but lower rates follow. Correct it, or end the table here.');
}

function ratesOfSurvivors(lx: number[], fault: FaultAtAge): number[] {
  return lx.map((alive, i) => {
    const next = lx[i + 1] ?? 0;
    if (next <= alive) return 1 - next / alive;
    throw fault(i + 1, `Survivors rise from ${showNumber(alive)} to ${showNumber(next)}. Correct one of the two.`);
  });
}
