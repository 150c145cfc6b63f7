import { choice, type Conflict, kind, number, type Setting, table } from '../declare';
import type { TableSource } from '../../scenario';
import { cpi_gap, present } from './common';

const wide = (what: string): Setting<TableSource | undefined> =>
  table({ help: `${what}, with a row for each path and a column for each year.`, auto: 'none' });

const wideTables = {
  inflation: wide('Price inflation'),
  wage_growth: wide('Wage growth'),
  real_yield: wide('The long real yield'),
  nominal_yield: wide('The long nominal yield'),
  short_rate: wide('The short rate'),
  dividend_yield: wide('The dividend yield'),
  equities: wide('The total return on equities'),
  gilts: wide('The total return on gilts'),
  index_linked: wide('The total return on index-linked gilts'),
  cash: wide('The total return on cash'),
  credit: wide('The total return on corporate bonds'),
  property: wide('The total return on property'),
};

export const wideSettings = Object.keys(wideTables) as (keyof typeof wideTables)[];

const duration = (asset: string): Setting<number> =>
  number({
    help: `The modified duration of ${asset}, which only instant stresses use.`,
    default: '20',
    unit: 'years',
    min: 0,
    max: 200,
    plausible: [0, 60],
  });

export const imported = kind({
  name: 'imported',
  help: "A provider's simulated paths, from one long table or from a table for each series.",
  settings: {
    values: choice({
      help: 'Whether the tables give assets, prices and wages as yearly returns or as cumulative indices.',
      choices: ['returns', 'indices'],
    }),
    scenarios: table({
      help: 'A row for each path and year: path, year, and a column for each series and each tenor of a curve.',
      auto: 'none',
    }),
    ...wideTables,
    stacked: table({
      help: 'Series of any name, one above another: series, path, and a column for each year.',
      auto: 'none',
    }),
    first_year: number({
      help: 'Whether tables of returns that do not number their years from 0 or 1 begin at the start (0) or a year on (1).',
      auto: 'whichever the tables show',
      unit: 'years',
      min: 0,
      max: 1,
      whole: true,
    }),
    gilts_duration: duration('gilts'),
    index_linked_duration: duration('index_linked'),
    cpi_gap,
  },
  check(settings): Conflict[] {
    if (present(settings, ['scenarios', 'stacked', ...wideSettings]).length > 0) return [];
    const fix = 'Give a long table as scenarios, or a table for each series, such as equities.';
    return [{ setting: 'scenarios', message: 'economy imported has no table of paths.', fix }];
  },
});
