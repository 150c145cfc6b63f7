import { type Economies, marketRates, type SettingsOf, showNumber } from '../../../dsl/settings';
import { log1p } from '../../numerics/elementary';
import { type Expected, type OpenTable, readTable, type Table, type TableInput } from '../tables';
import { type CurveName, curveNames, LONGEST_TENOR, parseTenor, tenorWeights } from './tenors';

const DEFAULT_NOMINAL_YIELD = 0.045;
const DEFAULT_INFLATION = 0.03;

/** The force of the spot yield for each whole term from 1 to `LONGEST_TENOR`, after which it is flat. */
export type OpeningCurves = Record<'nominal' | 'real', number[]>;

function readTenors(table: Table): number[] {
  const texts = table.texts('tenor');
  const hasUnits = texts.some((text) => /[ym]/i.test(text));
  const tenors = hasUnits ? texts.map(parseTenor) : [...table.numbers('tenor')];
  tenors.forEach((tenor, row) => {
    if (!(tenor >= 0 && tenor <= LONGEST_TENOR)) {
      const fix = `Give the years from now, from 0 to ${LONGEST_TENOR}, as in 10, 10y or 6m.`;
      throw table.fault(row, 'tenor', `"${texts[row]}" is not a tenor. ${fix}`);
    }
    if (tenors.indexOf(tenor) < row) {
      throw table.fault(row, 'tenor', `The tenor ${texts[row]} is repeated. Give each tenor once.`);
    }
  });
  return tenors;
}

/** One table may hold several curves, each under its own name. */
function curveColumns(wanted: CurveName): Expected {
  const named = (name: string): string[] =>
    ['', '_rate', '_yield', '_spot', '_spot_rate', '_curve'].map((suffix) => name + suffix);
  const own = wanted === 'inflation' ? [wanted, 'rpi', 'cpi', 'breakeven', 'implied_inflation'] : [wanted];
  return {
    required: ['tenor'],
    optional: ['rate', ...curveNames],
    anyOf: ['rate', wanted],
    aliases: {
      tenor: ['term', 'maturity', 'year', 'years', 'tenor_years', 'term_years', 'maturity_years'],
      rate: ['spot', 'spot_rate', 'spot_yield', 'yield', 'zero_rate'],
      ...Object.fromEntries(curveNames.map((name) => [name, (name === wanted ? own : [name]).flatMap(named)])),
    },
  };
}

function readRates(table: Table, name: CurveName): Float64Array {
  if (table.has(name) && table.has('rate'))
    table.note(`The ${name} curve is the column "${table.label(name)}", and not "${table.label('rate')}".`);
  const rates = table.numbers(table.has(name) ? name : 'rate', { bounds: marketRates[name] });
  const [low, high] = marketRates[name].plausible;
  const odd = rates.find((rate) => rate < low || rate > high);
  if (odd !== undefined) {
    const [rate, from, to] = [odd, low, high].map((value) => showNumber(value, 'rate'));
    table.note(
      `A rate of ${rate} is outside the usual ${from} to ${to}. If the rates are in per cent, head them rate (%).`,
    );
  }
  return rates;
}

async function readCurve(input: TableInput, name: CurveName, force: (rate: number) => number): Promise<number[]> {
  const table = await readTable(input, curveColumns(name));
  const rates = readRates(table, name);
  const points = readTenors(table)
    .map((tenor, row) => ({ tenor, force: force(rates[row]) }))
    .sort((a, b) => a.tenor - b.tenor);
  const tenors = points.map(({ tenor }) => tenor);
  return Array.from({ length: LONGEST_TENOR }, (_, i) =>
    tenorWeights(tenors, i + 1).reduce((sum, { index, weight }) => sum + weight * points[index].force, 0),
  );
}

/**
 * The force of spot inflation for each whole term from 1 to `LONGEST_TENOR`, so that prices grow by
 * exp(t × curve[t − 1]) in t years. The rates are yearly spot rates, unless the table says otherwise.
 */
export const readInflationCurve = (input: TableInput): Promise<number[]> => readCurve(input, 'inflation', log1p);

export async function openingCurves(
  settings: SettingsOf<Economies['market']>,
  openTable: OpenTable,
): Promise<OpeningCurves> {
  const force = (rate: number): number => (settings.compounding === 'yearly' ? log1p(rate) : rate);
  const flat = (rate: number): number[] => Array<number>(LONGEST_TENOR).fill(force(rate));

  const given = async (name: CurveName): Promise<number[] | undefined> => {
    const source = settings[`${name}_curve`];
    if (!source) {
      const rate = settings[name === 'inflation' ? name : (`${name}_yield` as const)];
      return rate === undefined ? undefined : flat(rate);
    }
    return readCurve(openTable(source, `economy.${name}_curve`), name, force);
  };

  const nominal = (await given('nominal')) ?? flat(DEFAULT_NOMINAL_YIELD);
  const inflation = (await given('inflation')) ?? flat(DEFAULT_INFLATION);
  return { nominal, real: (await given('real')) ?? nominal.map((spot, i) => spot - inflation[i]) };
}
