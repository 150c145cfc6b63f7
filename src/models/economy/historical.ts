import { type Economies, rateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { type History, isRateSeries, isReturn, openHistory, readHistory } from '../../inputs/history/history';
import { annuityDue } from '../../numerics/annuities';
import type { Block, Column } from '../../numerics/kernels/block';
import type { EconomyModel, EconomyOutline } from './economy';
import { sourceOf } from './imported';

/**
 * A jump to another year's level of interest would move the liabilities but not the bonds, so a path takes each year's
 * change instead. It keeps within the history's range.
 */
interface InterestRate {
  opening: number;
  changes: number[];
  least: number;
  most: number;
}

interface Historical {
  outline: EconomyOutline;
  years: number;
  blockYears: number | 'replay';
  /** Rates, and what 1 in an asset grew to. */
  series: Record<string, { values: number[]; mean: number }>;
  interest: Record<string, InterestRate>;
}

const interestRates = ['nominal_yield', 'real_yield', 'short_rate'] as const;
const START_FACTOR = 0;

/** The first year's change is not known, and is taken as none. */
const interestRate = (levels: readonly number[], opening = levels[levels.length - 1]): InterestRate => ({
  opening,
  changes: levels.map((level, row) => level - (levels[row - 1] ?? level)),
  least: Math.min(opening, ...levels),
  most: Math.max(opening, ...levels),
});

function withWages({ series }: History, realGrowth: number | undefined): History['series'] {
  if (realGrowth === undefined) return series;
  if (series.inflation && !series.wage_growth)
    return { ...series, wage_growth: series.inflation.map((rate) => (1 + rate) * (1 + realGrowth) - 1) };
  const why = series.wage_growth ? 'beside a column of wage_growth' : 'without a column of inflation';
  throw new InputError(`real_wage_growth has no effect ${why}. Remove it.`, { setting: 'economy.real_wage_growth' });
}

/**
 * Moves each path's row of the history on to `year`. A run that reaches the end goes on from the beginning, so that
 * every year is as likely as any other (the circular block bootstrap).
 */
function nextRows(rows: Column, { years, blockYears }: Historical, block: Block, year: number): void {
  if (blockYears === 'replay') rows.forEach((_, path) => (rows[path] = (block.firstPath + path + year - 1) % years));
  else if ((year - 1) % blockYears > 0) rows.forEach((row, path) => (rows[path] = (row + 1) % years));
  else block.uniforms(year, START_FACTOR, rows).forEach((draw, path) => (rows[path] = Math.floor(draw * years)));
}

export const historicalModel: EconomyModel<Economies['historical'], Historical> = {
  async prepare(settings, openTable) {
    const input = openHistory(settings.history, 'economy.history', openTable);
    const history = await readHistory(input, settings);
    const given = withWages(history, settings.real_wage_growth);
    const years = history.years.length;
    const { block_years: blockYears } = settings;
    if (blockYears !== 'replay' && blockYears > years) {
      const message = `block_years is ${blockYears}, but the history has ${years} years. Give a shorter block.`;
      throw new InputError(message, { setting: 'economy.block_years' });
    }

    const interest: Historical['interest'] = {};
    for (const name of interestRates) {
      const opening = settings[name];
      const levels = given[name] ?? (opening === undefined ? undefined : history.years.map(() => opening));
      if (levels) interest[name] = interestRate(levels, opening);
    }
    const series: Historical['series'] = {};
    for (const [name, rates] of Object.entries(given)) {
      if (!isReturn(name) && !isRateSeries(name)) {
        const problem = `${input.name}: The yields under ${name} are not used.`;
        input.onNote?.(`${problem} Head them nominal_yield or real_yield, or remove them.`, 'unread_figures');
      } else if (!Object.hasOwn(interest, name)) {
        const values = isReturn(name) ? rates.map((rate) => 1 + rate) : rates;
        series[name] = { values, mean: values.reduce((sum, value) => sum + value) / years };
      }
    }
    const outline: EconomyOutline = {
      rates: rateSeries.filter((name) => name in series || name in interest),
      assets: Object.keys(series).filter(isReturn),
      ...(blockYears === 'replay' && { most: { paths: years, years, overlap: true } }),
    };
    if ('form' in settings.history) {
      const { opening } = interest.nominal_yield;
      outline.bonds = { bonds_10y: { yield: 'nominal', duration: annuityDue(10, opening) / (1 + opening) } };
    }
    return { outline, years, blockYears, series, interest };
  },

  outline: ({ outline }) => outline,

  project(history, block, out, risks) {
    const series = Object.entries(history.series);
    const interest = Object.entries(history.interest);
    for (const [name, { mean }] of series) for (const column of out[name]) column.fill(mean);
    for (const [name, { opening }] of interest) for (const column of out[name]) column.fill(opening);
    const random = series.filter(([name]) => risks.includes(history.outline.bonds?.[name] ? 'rates' : sourceOf(name)));
    const rows = block.column();
    for (let year = 1; year <= block.years; year++) {
      nextRows(rows, history, block, year);
      for (const [name, { values }] of random) {
        const column = out[name][year];
        for (let path = 0; path < rows.length; path++) column[path] = values[rows[path]];
      }
      for (const [name, { changes, least, most }] of risks.includes('rates') ? interest : []) {
        const [last, column] = [out[name][year - 1], out[name][year]];
        for (let path = 0; path < rows.length; path++)
          column[path] = Math.min(Math.max(last[path] + changes[rows[path]], least), most);
      }
    }
  },
};
