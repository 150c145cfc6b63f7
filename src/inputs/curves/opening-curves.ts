import { type Economies, type SettingsOf, showNumber } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { OpenTable, TableInput } from '../tables';
import { type Compounding, compoundingNames, kindNames, type RateKind, readTitles } from './conventions';
import { type GivenCurve, readCurve } from './read-curve';
import { doubtSlips } from './slips';
import { forceOf, spotForces } from './spot-rates';
import { type CurveName, curveNames, LONGEST_TENOR } from './tenors';

const DEFAULT_NOMINAL_YIELD = 0.045;
const DEFAULT_INFLATION = 0.03;
/** Few payments are later than this many years. */
const LONG_PAYMENTS = 80;

/** The force of the spot yield for each whole term from 1 to `LONGEST_TENOR`, after which it is flat. */
export type OpeningCurves = Record<'nominal' | 'real', number[]>;

type MarketSettings = SettingsOf<Economies['market']>;

/** Says what is assumed of a table whose titles or layout suggest something else. */
function remarkOnDefaults(
  { said, source, table }: GivenCurve,
  kind: RateKind | undefined,
  compounding: Compounding,
): void {
  const { kinds } = readTitles(source.titles);
  const isUnsaid = (said.kind ?? kind) === undefined;
  if (isUnsaid && kinds.length > 1) {
    const problem = `Its titles speak of ${kinds.map((each) => kindNames[each]).join(' and ')}, and it is read as spot rates.`;
    table.doubt('unread_figures', `${problem} Say which it holds, in its heading or with curve_rates.`);
  } else if (isUnsaid && (source.layout === 'dated' || /forward|fwd|\bpar\b/i.test(source.name))) {
    table.note('It is read as spot rates. If it holds others, write curve_rates: forward or curve_rates: par.');
  }
  if (source.layout === 'bank' && !said.compounding && compounding === 'yearly') {
    const problem = "It has the Bank of England's layout but not its titles, so its rates are compounded yearly.";
    table.note(`${problem} If they are the Bank's own, write compounding: continuous.`);
  }
}

function toSpotForces(curve: GivenCurve, name: CurveName, kind: RateKind, compounding: Compounding): number[] {
  const { points, source, table } = curve;
  if (!source.publisher) doubtSlips(table, points, name, kind);
  const forces = spotForces(points, kind, compounding);
  const last = points[points.length - 1];
  if (
    kind === 'forward' &&
    last.tenor < LONG_PAYMENTS &&
    Math.abs(forces.at(-1)! - forceOf(last.rate, compounding)) > 0.001
  ) {
    const fix = `To hold the forward rate instead, repeat it at a tenor of ${LONG_PAYMENTS}.`;
    table.note(`After ${showNumber(last.tenor)} years the spot rate is held constant. ${fix}`);
  }
  if (forces.every(Number.isFinite)) return forces;
  throw new InputError(`${source.name}: No spot curve has these ${kindNames[kind]}. Check them, and their tenors.`);
}

/**
 * The force of spot inflation for each whole term from 1 to `LONGEST_TENOR`, so that prices grow by
 * exp(t × curve[t − 1]) in t years. The rates are yearly spot rates, unless the table says otherwise.
 */
export async function readInflationCurve(input: TableInput): Promise<number[]> {
  const curve = readCurve(input, 'inflation');
  return toSpotForces(curve, 'inflation', curve.said.kind ?? 'spot', curve.said.compounding ?? 'yearly');
}

/**
 * A setting is for the tables that do not say. Where every table says otherwise it can only have been meant for them,
 * so it is followed, with a doubt.
 */
function settle<K extends 'kind' | 'compounding'>(
  key: K,
  curves: readonly (GivenCurve | undefined)[],
  value: GivenCurve['said'][K],
  words: { setting: string; names: Record<string, string> },
): void {
  if (value === undefined || curves.some((curve) => (curve?.said[key] ?? value) === value)) return;
  for (const { said, table } of curves as GivenCurve[]) {
    const problem = `It says that its figures are ${words.names[said[key]!]}, but the scenario has ${words.setting}: ${value}.`;
    table.doubt('heading_mismatch', `${problem} Remove that setting.`);
    if (said.kind !== 'discount_factor') said[key] = value;
  }
}

export async function openingCurves(settings: MarketSettings, openTable: OpenTable): Promise<OpeningCurves> {
  const { curve_rates: kind, compounding } = settings;
  const flatRates = { nominal: settings.nominal_yield, real: settings.real_yield, inflation: settings.inflation };
  const given = new Map<CurveName, GivenCurve>();
  for (const name of curveNames) {
    const source = settings[`${name}_curve`];
    if (source) given.set(name, readCurve(openTable(source, `economy.${name}_curve`), name, kind));
  }
  const tables = [...given.values()];
  for (const curve of tables) remarkOnDefaults(curve, kind, compounding);
  settle('kind', tables, kind, { setting: 'curve_rates', names: kindNames });
  // Flat rates use the compounding too, and `yearly` may be only the default.
  if (tables.length === 2 && compounding !== 'yearly') {
    settle('compounding', tables, compounding, { setting: 'compounding', names: compoundingNames });
  }
  if (
    tables.length === 2 &&
    tables[0].source.name === tables[1].source.name &&
    JSON.stringify(tables[0].points) === JSON.stringify(tables[1].points)
  ) {
    const problem = `The same rates are read as the ${[...given.keys()].join(' curve and the ')} curve.`;
    tables[1].table.doubt('heading_mismatch', `${problem} Give each its own column or table.`);
  }

  const flat = (rate: number): number[] => Array<number>(LONGEST_TENOR).fill(forceOf(rate, compounding));
  const [nominal = flat(DEFAULT_NOMINAL_YIELD), real, inflation = flat(DEFAULT_INFLATION)] = curveNames.map((name) => {
    const [curve, rate] = [given.get(name), flatRates[name]];
    if (!curve) return rate === undefined ? undefined : flat(rate);
    return toSpotForces(curve, name, curve.said.kind ?? kind ?? 'spot', curve.said.compounding ?? compounding);
  });
  return { nominal, real: real ?? nominal.map((spot, i) => spot - inflation[i]) };
}
