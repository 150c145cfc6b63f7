import { choice, date, kind, number, table } from '../declare';
import { closedSchemeSettings, closedScheme } from './common';

export const cashflows = kind({
  name: 'cashflows',
  help: "A closed scheme, given by its projected payments in today's money.",
  ...closedScheme,
  settings: {
    cashflows: table({ help: 'A year column, and any of fixed, indexed and lpi_FLOOR_CAP, such as lpi_0_5.' }),
    valuation_date: date({ help: 'The date of year 0.', auto: "the start of the table's first year" }),
    timing: choice({
      help: "When in the year each year's payments fall.",
      default: 'start',
      choices: ['start', 'mid_year'],
      since: 2,
    }),
    amounts: choice({
      help: "Whether the payments are in today's money, or already hold the increases of projected_inflation.",
      default: 'today',
      choices: ['today', 'projected'],
      since: 2,
    }),
    projected_inflation: number({
      help: 'The RPI inflation at which the amounts were projected: a rate, or a curve of tenor and spot rate.',
      auto: 'none: needed where amounts is projected',
      unit: 'rate',
      min: -0.1,
      max: 0.25,
      plausible: [0, 0.08],
      orTable: true,
      usedIf: [
        {
          holds: ({ scheme }) => scheme.settings.amounts === 'projected',
          otherwise: "while the amounts are in today's money",
          instead: 'add amounts: projected',
        },
      ],
      since: 2,
    }),
    ...closedSchemeSettings,
  },
  check({ amounts, projected_inflation }) {
    if (amounts === 'today' || projected_inflation !== undefined) return [];
    const message = 'The amounts are projected, but the scheme does not say at what inflation.';
    return [{ setting: 'amounts', message, fix: 'Add it, as in projected_inflation: 3%.' }];
  },
});
