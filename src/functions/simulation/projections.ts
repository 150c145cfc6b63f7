import { grouped } from '../../../dsl';
import { rateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { outlineOf } from '../../engine/simulation/requirements';
import { checkSize, overflow } from '../../engine/simulation/limits';
import { accountSeries } from '../../engine/simulation/series';
import type { Study } from '../../engine/simulation/study';
import { type CellError, notAvailable } from '../declare';
import { Distribution, eachChunk, percentileName, usualPercentiles } from './distributions';
import { cellsOf, readName, studyFunction } from './study-function';

export const family = 'Projections';
const MAX_PERCENTILES = 101;

/** Why a series has no value in a year, if it has none. */
function gap(study: Study, series: string, year: number): CellError | undefined {
  if (series === 'funding_level' && year > study.lastYear)
    return notAvailable('Every benefit has been paid, so there is no funding level.');
  const isReturn = series === 'fund_return' || outlineOf(study.spec.economy).assets.includes(series);
  return isReturn && year === 0
    ? notAvailable('A return is for the year just ended, so there is none at the start.')
    : undefined;
}

function economySeries(study: Study): string[] {
  const { rates, assets } = outlineOf(study.spec.economy);
  return [...rates, ...assets];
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
      suggestions: [...accountSeries, ...rateSeries],
      help: "What to project: funding_level, contribution_rate, fund, liability, allocation, an economic series or an asset's return.",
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
    const series = readName('series', written, [...accountSeries, ...economySeries(study)]);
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

const accounts = [
  'liability',
  'fund',
  'funding_level',
  'payroll',
  'contribution_rate',
  'contribution',
  'outgo',
  'release',
  'allocation',
  'fund_return',
];

/** Paths are simulated from a multiple of this. */
const PATH_GROUP = 8;

const scenarioPath = studyFunction({
  name: 'SCENARIOPATH',
  family,
  help: "One path's accounts, year by year, to check by hand.",
  parameters: [
    { name: 'path', type: 'number', unit: 'number', min: 1, whole: true, help: 'Which path, counted from 1.' },
  ],
  columns: ['year', ...accounts, ...rateSeries, 'equities', 'gilts', 'index_linked', 'cash'],
  example: 'SCENARIOPATH(A1:A40, 1)',
  async run({ study, strategy }, args, context) {
    const path = args.number('path');
    checkSize(study, 1);
    if (path > study.paths)
      throw new InputError(`path is ${path}, but the study has ${grouped(study.paths)} paths. Choose one of them.`);
    const series = [...accounts, ...economySeries(study)];
    const from = Math.floor((path - 1) / PATH_GROUP) * PATH_GROUP;
    const { value: chunk } = await context.simulator
      .stream({ ...study, paths: path }, { want: 'series', strategy, series }, context, from)
      .next();
    const times = study.spec.years + 1;
    const cell = (name: string, index: number, year: number): number | CellError => {
      const value = gap(study, name, year) ?? chunk!.row(index * times + year)[path - 1 - from];
      if (typeof value === 'number' && !Number.isFinite(value)) throw overflow();
      return value;
    };
    return [
      ['year', ...series],
      ...Array.from({ length: times }, (_, year) => [year, ...series.map((name, index) => cell(name, index, year))]),
    ];
  },
});

export const projectionFunctions = [fundProjection, scenarioPath];
