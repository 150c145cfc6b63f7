import { form, kind, number, type Setting } from '../declare';
import { cpi_gap, growthRate, mean_uncertainty } from './common';

const since = 2;

const calendarYear = (end: string): Setting<number | undefined> =>
  number({
    help: `The ${end} year of the history to use.`,
    auto: `its ${end}`,
    unit: 'number',
    min: 0,
    max: 9999,
    whole: true,
    since,
  });

const opening = (what: string): Setting<number | undefined> =>
  number({
    help: `${what} at the start. It stays there if the history has no column for it.`,
    auto: "the history's last",
    ...growthRate,
    since,
  });

export const historical = kind({
  name: 'historical',
  help: 'Past years, drawn at random in runs or replayed in order.',
  settings: {
    history: form({
      help: "A row for each year: year, each asset's return, and any of inflation, wage_growth and closing yields.",
      forms: {
        us_1871_2022: {
          help: "US equities, 10-year bonds (bonds_10y), inflation and yields, from Robert Shiller's data.",
          parameters: [],
        },
      },
      orTable: true,
      since,
    }),
    block_years: number({
      help: 'The length of each run of years that is drawn; replay gives a path for each starting year instead.',
      default: '5',
      unit: 'years',
      min: 1,
      max: 200,
      whole: true,
      plausible: [1, 50],
      words: ['replay'],
      since,
    }),
    first_year: calendarYear('first'),
    last_year: calendarYear('last'),
    nominal_yield: opening('The long nominal yield'),
    real_yield: opening('The long real yield'),
    short_rate: opening('The short rate'),
    real_wage_growth: number({
      help: 'Wage growth on top of inflation, for a history that has no wage_growth.',
      auto: 'none',
      ...growthRate,
      since,
    }),
    cpi_gap,
    mean_uncertainty,
  },
});
