// From the panels as they were given to yearly rates for every year from 0, checked.
import { grouped } from '../../../dsl';
import { rateSeries, showNumber } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { assetNameFault, MAX_ASSETS } from '../assets/asset-table';
import type { Panel, PanelSeries } from './layouts';
import { doubtMonths, doubtOutlier, doubtWords, doubtZeros, looksTyped } from './slips';
import { MAX_YEARS, shortSteps } from './steps';
import { curvePoint, resemblesCurvePoint } from '../curves/tenors';

const MAX_VALUES = 25_000_000;

export interface PathConventions {
  values: 'returns' | 'indices';
  first_year: number | undefined;
}

export interface GivenPaths {
  paths: number;
  years: number;
  /** Yearly rates by year × paths + path, from year 0. */
  rates: Map<string, Float64Array>;
}

export const isAsset = (name: string): boolean => !curvePoint(name) && !rateSeries.some((rate) => rate === name);
const isGrowth = (name: string): boolean => isAsset(name) || name === 'inflation' || name === 'wage_growth';

/** Yields and indices stand at a date, so they need the start. */
const needsStart = ({ series }: Panel, { values }: PathConventions): boolean =>
  values === 'indices' || series.some(({ name }) => !isGrowth(name));

/** The first path on which the first year differs from path 0's, or -1. */
function firstToDiffer(values: Float64Array, paths: number): number {
  const same = (value: number): boolean => Object.is(value, values[0]) || Math.abs(value - values[0]) <= 1e-12;
  return values.subarray(0, paths).findIndex((value) => !same(value));
}

/** Which year a panel begins with, 0 or 1, where it shows that by itself. */
function ownFirstYear(panel: Panel, conventions: PathConventions): number | undefined {
  if (needsStart(panel, conventions)) return 0;
  if (conventions.first_year !== undefined) return conventions.first_year;
  if (panel.firstYear === 0 || panel.firstYear === 1) return panel.firstYear;
  // The start is the same on every path; but so is the first year of a safe asset.
  return panel.series.some((series) => firstToDiffer(series.read(), panel.paths) >= 0) ? 1 : undefined;
}

/** The last year, which all panels must share. That tells where those that do not show it begin. */
function lastYear(panels: readonly Panel[], conventions: PathConventions): number {
  const ends = panels.map((panel) => (ownFirstYear(panel, conventions) ?? NaN) + panel.steps - 1);
  const known = ends.findIndex((end) => !Number.isNaN(end));
  if (known < 0) {
    const fix = 'Number the years from 0 or 1, or add first_year: 0 or first_year: 1.';
    throw new InputError(`${panels[0].table} does not show whether it begins at the start or a year on. ${fix}`, {
      setting: 'economy.first_year',
    });
  }
  const years = ends[known];
  panels.forEach(({ table, steps }, i) => {
    if (Number.isNaN(ends[i]) ? steps === years || steps === years + 1 : ends[i] === years) return;
    const fix = 'Make them end together: yields and indices begin with year 0, and returns need not.';
    throw new InputError(
      `${table} runs to year ${ends[i] || steps}, but ${panels[known].table} to year ${years}. ${fix}`,
    );
  });
  if (years < 1) throw new InputError(`${panels[known].table} has no year after the start. Add at least one.`);
  return years;
}

function checkAgreement(panels: readonly Panel[]): void {
  const compare = (fix: string, describe: (panel: Panel) => string | false): void => {
    const stated = panels.filter(describe);
    const odd = stated.find((panel) => describe(panel) !== describe(stated[0]));
    if (odd)
      throw new InputError(`${odd.table} ${describe(odd)}, but ${stated[0].table} ${describe(stated[0])}. ${fix}`);
  };
  const samePaths = 'Give every series the same paths.';
  compare(samePaths, ({ paths }) => `has ${grouped(paths)} paths`);
  compare(samePaths, ({ firstPath }) => firstPath !== undefined && `begins with path ${firstPath}`);
  compare('Make them end together.', ({ firstYear = 0, steps }) => firstYear > 1 && `ends in ${firstYear + steps - 1}`);
}

function checkSize(series: number, assets: number, paths: number, years: number): void {
  const refuse = (count: number, what: string, most: number): void => {
    if (count <= most) return;
    throw new InputError(
      `The imported paths have ${grouped(count)} ${what}, and the limit is ${grouped(most)}. Import fewer.`,
    );
  };
  refuse(years, 'years', MAX_YEARS);
  refuse(assets, 'assets', MAX_ASSETS);
  refuse(series * paths * (years + 1), 'values (paths × years × series)', MAX_VALUES);
}

function checkStart(
  { name, fault }: PanelSeries,
  panel: Panel,
  values: Float64Array,
  conventions: PathConventions,
): void {
  const fix = needsStart(panel, conventions)
    ? 'Begin with the opening values, which yields and indices need.'
    : 'If this is the first year of returns, add first_year: 1.';
  if (panel.firstYear === 1 && needsStart(panel, conventions)) throw fault(0, `The table has no year 0. ${fix}`);
  const odd = firstToDiffer(values, panel.paths);
  if (odd < 0) return;
  const blank = [0, odd].find((path) => Number.isNaN(values[path]));
  if (blank !== undefined) throw fault(blank, 'It is blank, but not on every path. Give the same start on each.');
  throw fault(odd, `The first year is read as the start, but ${name} is not the same on every path. ${fix}`);
}

const usualMost = (name: string): number => (isAsset(name) ? 0.7 : 0.3);

/** Catches 20 for 20%, and indices given as returns. `values` begins at the series' own first year. */
function checkRates({ name, fault }: PanelSeries, values: Float64Array, from: number): void {
  const [usual, rare] = [usualMost(name), isAsset(name) ? 3 : 1];
  const refuse = (index: number): InputError => {
    const [value, percentage] = [showNumber(values[index]), showNumber(values[index], 'rate')];
    const indices = isGrowth(name)
      ? ". Take 1 from a year's growth factor, and state values: indices only for a cumulative index"
      : '';
    const fix = `Give fractions or add % signs${indices}.`;
    return fault(index, `${name} is ${value}, which is ${percentage}; did you mean ${value}%? ${fix}`);
  };
  let large = 0;
  for (let index = from; index < values.length; index++) {
    const value = values[index];
    const typed = value >= rare && looksTyped(value);
    if (typed || value < -1 || (value === -1 && !isAsset(name))) throw refuse(index);
    if (Math.abs(value) > usual) large++;
  }
  if (2 * large > values.length - from)
    throw refuse(values.findIndex((x, index) => index >= from && Math.abs(x) > usual));
}

/** Of months or quarters, the ends of the years. Returns are refused, as they may or may not have been annualised. */
function inYears(panel: Panel, conventions: PathConventions): Panel {
  const { table, paths, short, steps, firstYear = 0, series, onNote } = panel;
  if (!short) return panel;
  const perYear = shortSteps[short];
  const problem = `${table}: Its steps are ${short}s, not years`;
  if (conventions.values === 'returns' && series.some(({ name }) => isGrowth(name))) {
    throw new InputError(`${problem}. Compound the returns to years, or give indices and state values: indices.`);
  }
  if (firstYear !== 0) throw new InputError(`${problem}, and it has no ${short} 0. Begin with the opening values.`);
  const years = Math.floor((steps - 1) / perYear);
  onNote?.(`${problem}, so only ${short}s 0, ${perYear} and so on to ${years * perYear} are read.`);
  const place = (index: number): number => Math.floor(index / paths) * perYear * paths + (index % paths);
  return {
    ...panel,
    steps: years + 1,
    series: series.map(({ name, read, fault }) => ({
      name,
      read() {
        const all = read();
        return new Float64Array((years + 1) * paths).map((_, index) => all[place(index)]);
      },
      fault: (index, message) => fault(place(index), message),
    })),
  };
}

function yearlyRates(series: PanelSeries, panel: Panel, years: number, conventions: PathConventions): Float64Array {
  const { name, fault } = series;
  const { paths } = panel;
  const values = series.read();
  const hasStart = panel.steps > years;
  const isIndex = isGrowth(name) && conventions.values === 'indices';
  if (hasStart) checkStart(series, panel, values, conventions);

  const from = hasStart && isGrowth(name) && !isIndex ? paths : 0;
  const blank = values.findIndex((value, index) => index >= from && Number.isNaN(value));
  if (blank >= 0) throw fault(blank, 'It is blank. Give a number.');

  const rates = new Float64Array((years + 1) * paths).fill(NaN, 0, paths);
  if (isIndex) {
    const low = values.findIndex((value) => value <= 0);
    if (low >= 0)
      throw fault(low, `The index ${name} is ${showNumber(values[low])}. Give one above 0, or state values: returns.`);
    if (values.every((value) => value < usualMost(name))) {
      const fix = 'With values: indices, give it as a cumulative index too, such as 100, 103, 105.';
      throw fault(0, `${name} is ${showNumber(values[0])}, and looks like a yearly rate throughout. ${fix}`);
    }
    for (let index = paths; index < rates.length; index++) rates[index] = values[index] / values[index - paths] - 1;
  } else {
    checkRates(series, values, isAsset(name) ? from : 0);
    if (isAsset(name)) doubtOutlier(series, panel, values, from);
    doubtZeros(series, panel, values, isAsset(name) && name !== 'cash');
    rates.set(values, hasStart ? 0 : paths);
  }
  // Where the year before the start is not given, the mean of the first year stands in.
  if (Number.isNaN(rates[0]))
    rates.fill(rates.subarray(paths, 2 * paths).reduce((sum, x) => sum + x) / paths, 0, paths);
  return rates;
}

export function givenPaths(given: readonly Panel[], conventions: PathConventions): GivenPaths {
  const panels = given.map((panel) => inYears(panel, conventions));
  checkAgreement(panels);
  const { paths } = panels[0];
  const years = lastYear(panels, conventions);
  const names = panels.flatMap(({ series }) => series.map(({ name }) => name));
  const assets = names.filter(isAsset).length;
  checkSize(names.length, assets, paths, years);

  const rates = new Map<string, Float64Array>();
  for (const panel of panels) {
    doubtWords(panel, conventions.values === 'returns');
    for (const series of panel.series) {
      const point = curvePoint(series.name);
      const name = point ? `${point.curve}_${point.tenor.toFixed(9)}` : series.name;
      if (rates.has(name)) throw series.fault(0, `${series.name} is given twice. Keep one.`);
      if (!point && resemblesCurvePoint(name))
        throw series.fault(
          0,
          `${name} is not known as a point on a curve. Name it as in nominal_20 or real_2.5, or remove it.`,
        );
      const fault = isAsset(name) && assetNameFault(name);
      if (fault) throw series.fault(0, fault);
      rates.set(name, yearlyRates(series, panel, years, conventions));
    }
  }
  if (assets === 0) throw new InputError("The imported paths have no asset. Add one's returns, such as equities.");
  doubtMonths(
    panels[0],
    years,
    [...rates].flatMap(([name, values]) => (isAsset(name) ? [values] : [])),
  );
  return { paths, years, rates };
}
