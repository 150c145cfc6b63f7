import { grouped, notAmong, quote, type RawCell, withFix } from '../../../dsl';
import {
  isQuantity,
  quantities,
  type QuantityDeclaration,
  type QuantityName,
  quantityNames,
  rateSeries,
} from '../../../dsl/settings';
import { InputError } from '../../errors';
import { hasEvents } from '../../models/fund/fund';
import { smoothsAssets } from '../../models/funding/ruled-settings';
import { laneOf } from '../../numerics/kernels/block';
import type { LoadedScenario } from '../../engine/loading/loader';
import { checkSize, overflow } from '../../engine/simulation/limits';
import { accounts } from '../../engine/simulation/quantities/accounts';
import { whyNoQuantity } from '../../engine/simulation/requirements';
import type { Series } from '../../engine/simulation/series';
import { outlineOf, type Study } from '../../engine/simulation/study';
import type { CallContext } from '../context';
import { type CellError, notAvailable, type Parameter } from '../declare';
import { Distribution, eachChunk, percentileName, usualPercentiles } from './distributions';
import { cellsOf, readName, studyFunction } from './study-function';

export const family = 'Projections';
const MAX_PERCENTILES = 101;

const declared: Readonly<Record<string, QuantityDeclaration>> = quantities;
const firstQuantities = quantityNames.filter((name) => !declared[name].since);
const laterQuantities = quantityNames.filter((name) => declared[name].since);

/** A released call keeps its shape, so later columns come only with format 2, or with what they report on. */
export const showsEndgame = ({ scenario, study, scheme }: LoadedScenario): boolean =>
  scheme.runOff !== undefined && (scenario.format > 1 || hasEvents(study.events) || Boolean(study.investment.hedgeOf));

const nameOf = (series: Series): string => ('asset' in series ? series.asset : series.name);

/** Why a series has no value in a year, if it has none. */
function gap(study: Study, series: Series, year: number): CellError | undefined {
  if ('asset' in series || series.name === 'fund_return' || series.name === 'failure_probability') {
    const what = nameOf(series) === 'failure_probability' ? 'This chance' : 'A return';
    return year === 0 ? notAvailable(`${what} is for the year just ended, so there is none at the start.`) : undefined;
  }
  const { name } = series;
  if ((name === 'funding_level' || name === 'duration') && year > study.lastYear)
    return notAvailable(`Every benefit has been paid, so there is no ${name.replace('_', ' ')}.`);
  const isOfHedge = isQuantity(name) && accounts[name].needs === 'hedge';
  return isOfHedge && year >= study.lastYear ? notAvailable('No later payment is left to hedge.') : undefined;
}

/** In the order of a path's columns. A name stands for the first series that has it. */
function allSeries(study: Study, later: readonly string[]): Series[] {
  const { rates, assets } = outlineOf(study.spec.economy);
  const named = (names: readonly string[]): Series[] => names.map((name) => ({ name }));
  return [...named([...firstQuantities, ...rates]), ...assets.map((asset) => ({ asset })), ...named(later)];
}

/** A series by name, with a basis in brackets if it takes one. */
function readSeries(study: Study, written: RawCell): Series {
  const [, text, basis] = /^(.*?)\(\s*(.*?)\s*\)\s*$/.exec(String(written).toLowerCase()) ?? [];
  const all = allSeries(study, laterQuantities);
  const name = readName('series', text ?? written, all.map(nameOf));
  const series = all.find((each) => nameOf(each) === name)!;
  const fault = 'name' in series && isQuantity(name) && whyNoQuantity(study, name);
  if (fault) throw new InputError(fault);
  if (basis === undefined) return series;
  if (!declared[name]?.takesBasis) throw new InputError(`In series, ${name} takes no basis. Write ${name} alone.`);
  const bases = study.bases.map((each) => each.name);
  if (bases.includes(basis)) return { name, basis };
  throw new InputError(withFix(notAmong(basis, `In series, there is no basis called ${quote(basis)}`, bases)));
}

const fundProjection = studyFunction({
  name: 'FUNDPROJECTION',
  family,
  help: 'The mean, standard deviation and percentiles of a series, year by year.',
  parameters: [
    {
      name: 'series',
      type: 'table',
      default: 'funding_level',
      suggestions: [...quantityNames, ...rateSeries],
      help: "What to project: a quantity such as fund or funding_level(BASIS), an economic series or an asset's return.",
    },
    {
      name: 'percentiles',
      type: 'numbers',
      optional: true,
      unit: 'rate',
      min: 0,
      max: 1,
      help: 'By default 5%, 25%, 50%, 75% and 95%.',
    },
  ],
  columns: ['year', 'mean', 'sd', ...usualPercentiles.map(percentileName)],
  example: 'FUNDPROJECTION(A1:A40, "contribution_rate")',
  async run({ study, strategy }, args, context) {
    const [written, ...others] = cellsOf(args, 'series').flat();
    if (others.length > 0) throw new InputError('series is a range, but takes one name. Give one cell.');
    const series = readSeries(study, written);
    const percentiles = args.has('percentiles') ? args.matrix('percentiles').flat() : usualPercentiles;
    if (percentiles.length > MAX_PERCENTILES) {
      throw new InputError(
        `percentiles has ${percentiles.length} values, and the limit is ${MAX_PERCENTILES}. Give fewer.`,
      );
    }

    const years = Array.from(
      { length: study.spec.years + 1 },
      (_, year) => gap(study, series, year) ?? new Distribution(),
    );
    await eachChunk(study, strategy, [series], context, (read) =>
      years.forEach((distribution, year) => distribution instanceof Distribution && distribution.add(read(0, year))),
    );
    const rows = years.map((each, year) =>
      each instanceof Distribution
        ? [year, each.moments.mean, Math.sqrt(each.moments.variance), ...each.quantiles.at(percentiles)]
        : [year, ...Array<CellError>(2 + percentiles.length).fill(each)],
    );
    return [['year', 'mean', 'sd', ...percentiles.map(percentileName)], ...rows];
  },
});

export const pathParameter: Parameter = {
  name: 'path',
  type: 'number',
  unit: 'number',
  min: 1,
  whole: true,
  help: 'Which path, counted from 1.',
};

/** One path's values, by series and then year. `path` is counted from 1. */
export async function onePath(
  { study, strategy }: LoadedScenario,
  path: number,
  series: readonly Series[],
  context: CallContext,
): Promise<number[][]> {
  checkSize(study, 1);
  if (path > study.paths)
    throw new InputError(`path is ${path}, but the study has ${grouped(study.paths)} paths. Choose one of them.`);
  const { firstPath, lane } = laneOf(path - 1);
  const { value: chunk } = await context.simulator
    .stream({ ...study, paths: path }, { want: 'series', strategy, series }, context, firstPath)
    .next();
  const times = study.spec.years + 1;
  return series.map((_, index) => Array.from({ length: times }, (_, year) => chunk!.row(index * times + year)[lane]));
}

/** Whether a path's accounts have a column for one of the later quantities. */
function isInAccounts(loaded: LoadedScenario, name: QuantityName): boolean {
  if (name === 'smoothed_fund') return smoothsAssets(loaded.study.funding);
  return name !== 'failure_probability' && showsEndgame(loaded) && !whyNoQuantity(loaded.study, name);
}

const scenarioPath = studyFunction({
  name: 'SCENARIOPATH',
  family,
  help: "One path's accounts, year by year, to check by hand.",
  parameters: [pathParameter],
  columns: ['year', ...firstQuantities, ...rateSeries, 'equities', 'gilts', 'index_linked', 'cash'],
  example: 'SCENARIOPATH(A1:A40, 1)',
  async run(loaded, args, context) {
    const { study } = loaded;
    const series = allSeries(
      study,
      laterQuantities.filter((name) => isInAccounts(loaded, name)),
    );
    const values = await onePath(loaded, args.number('path'), series, context);
    const times = study.spec.years + 1;
    const cell = (each: Series, index: number, year: number): number | CellError => {
      const value = gap(study, each, year) ?? values[index][year];
      if (typeof value === 'number' && !Number.isFinite(value)) throw overflow();
      return value;
    };
    return [
      ['year', ...series.map(nameOf)],
      ...Array.from({ length: times }, (_, year) => [year, ...series.map((each, index) => cell(each, index, year))]),
    ];
  },
});

export const projectionFunctions = [fundProjection, scenarioPath];
