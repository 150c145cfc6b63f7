import { choice, date, kind, table } from '../declare';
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
    ...closedSchemeSettings,
  },
});
