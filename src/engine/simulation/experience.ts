// Why the liability on one path ended a year where it did: it is valued again as each surprise is taken away.
import { economyModel, outlineOf, schemeModel, type Study } from './study';
import type { YieldCurves } from '../../models/economy/economy';
import { type Basis, priceGrowth } from '../../models/scheme/basis';
import { allocateSchemeColumns } from '../../models/scheme/columns';
import type { EconomyPaths, SchemeColumns } from '../../models/scheme/scheme';
import { exp } from '../../numerics/elementary';
import { Block, laneOf } from '../../numerics/kernels/block';
import { valuationGrowth } from './valuation-rate';

/** A liability, and the part of it that is a reserve for expenses, which no insurer takes on. */
export interface Owed {
  liability: number;
  reserve: number;
}

/** In the order in which they are added to what was expected. */
export const surprises = ['yields', 'inflation', 'salaries', 'mortality'] as const;

export interface YearOfExperience {
  opening: Owed;
  /** Once the year's outgo is paid. */
  afterPayments: Owed;
  /** At the year's end: as expected, and then with each surprise added. The last is what happened. */
  closing: Owed[];
  /** What 1 grows to at the valuation rate. */
  valuationGrowth: number;
}

/** The inflation that the basis expects over the year, or last year's where it implies none. */
function expectedInflation({ block, series, curves }: EconomyPaths, basis: Basis, year: number, lane: number): number {
  const { nominal_yield: nominal, real_yield: real, inflation } = series;
  if (basis.inflation !== undefined) return basis.inflation;
  if (!nominal || !real) return inflation[year][lane];
  if (!curves?.spot) return priceGrowth(basis, nominal[year][lane], real[year][lane]) - 1;
  const forces = block.columns(2);
  curves.spot('nominal', year, 1, forces[0]);
  curves.spot('real', year, 1, forces[1]);
  return exp(forces[0][lane] - forces[1][lane]) - 1;
}

/** Each surprise as a way of taking it out of the year that follows `year`. */
function removals(
  basis: Basis,
  year: number,
  lane: number,
): Record<(typeof surprises)[number], (paths: EconomyPaths) => EconomyPaths> {
  const withRate = (paths: EconomyPaths, name: string, rate: () => number): EconomyPaths => {
    const { block, series } = paths;
    return series[name]
      ? { ...paths, series: { ...series, [name]: series[name].with(year + 1, block.column(rate())) } }
      : paths;
  };
  return {
    mortality: (paths) => ({ ...paths, expectedDeathsIn: year + 1 }),
    // As in the valuation methods, real wages grow as they do at the start.
    salaries: (paths) =>
      withRate(paths, 'wage_growth', () => {
        const { wage_growth: wages, inflation } = paths.series;
        if (!inflation) return wages[year][lane];
        const real = (1 + wages[0][lane]) / (1 + inflation[0][lane]);
        return basis.salaryGrowth ?? real * (1 + expectedInflation(paths, basis, year, lane)) - 1;
      }),
    inflation: (paths) => withRate(paths, 'inflation', () => expectedInflation(paths, basis, year, lane)),
    yields(paths) {
      const { spot, breakEven, spread, options } = paths.curves ?? {};
      const curves: YieldCurves = {
        ...paths.curves,
        spot: spot && ((curve, at, term, out) => spot(curve, Math.min(at, year), term, out)),
        breakEven: breakEven && ((at, term, out) => breakEven(Math.min(at, year), term, out)),
        spread: spread?.with(year + 1, spread[year]),
        options: options?.heldFrom(year),
      };
      const held = (from: EconomyPaths, name: string): EconomyPaths =>
        withRate(from, name, () => paths.series[name][year][lane]);
      return ['nominal_yield', 'real_yield'].reduce(held, { ...paths, curves });
    },
  };
}

/** The year that follows `year`, on a path that is counted from 0. */
export function yearOfExperience(study: Study, path: number, year: number): YearOfExperience {
  const { economy, scheme, basis, risks, seed, sobolYears } = study.spec;
  const { firstPath, lane } = laneOf(path);
  const block = new Block({ seed, firstPath, paths: lane + 1, years: year + 1, sobolYears });
  const { rates, assets } = outlineOf(economy);
  const series = Object.fromEntries([...rates, ...assets].map((name) => [name, block.columns(year + 2)]));
  const curves = economyModel(economy.kind).project(economy.prepared, block, series, risks) ?? undefined;

  const model = schemeModel(scheme.kind);
  const project = (paths: EconomyPaths): SchemeColumns => {
    const out = allocateSchemeColumns(
      block,
      { scheme, basis, furtherBases: [], hedge: false, futureService: false },
      model,
    );
    block.borrow(() => model.project(scheme.prepared, paths, basis, out));
    return out;
  };
  const owed = ({ liability, reserve }: SchemeColumns, at: number): Owed => ({
    liability: liability[at][lane],
    reserve: reserve?.[at][lane] ?? 0,
  });

  let paths: EconomyPaths = { block, series, curves, risks };
  const actual = project(paths);
  const closing = [owed(actual, year + 1)];
  const without = removals(basis, year, lane);
  for (const surprise of surprises.toReversed()) {
    paths = without[surprise](paths);
    closing.unshift(owed(project(paths), year + 1));
  }

  const opening = owed(actual, year);
  const expenses = actual.expenses?.[year][lane] ?? 0;
  const released = actual.reserve ? expenses : 0;
  const benefits = (actual.outgo[year][lane] - expenses) * (1 + basis.loading);
  return {
    opening,
    afterPayments: { liability: opening.liability - benefits - released, reserve: opening.reserve - released },
    closing,
    valuationGrowth: valuationGrowth(study, year, (name) => series[name][year][lane]) as number,
  };
}
