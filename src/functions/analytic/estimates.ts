import { listed, notAmong, quote, withFix } from '../../../dsl';
import { InputError } from '../../errors';
import {
  BUILT_IN_HISTORY,
  builtInHistory,
  type History,
  isReturn,
  isYield,
  readHistory,
} from '../../inputs/history/history';
import { snakeCase } from '../../inputs/tables/headings';
import { correlationError, correlations, estimate, liabilityReturns } from '../../models/analytic/frontier/estimates';
import { log1p } from '../../numerics/elementary';
import type { Arguments } from '../arguments';
import type { Parameter, WorksheetFunction } from '../declare';
import { matchingList, shortList } from './common';
import { averageLiability } from './liabilities';

const MAX_LIABILITIES = 20;

const calendarYear = { type: 'number', unit: 'number', min: 0, max: 9999, whole: true, optional: true } as const;
const years = { type: 'numbers', unit: 'years', max: 120, plausible: [0, 70], optional: true } as const;
const names = { type: 'table', optional: true } as const;

const results = ['moments', 'correlations', 'log_correlations', 'correlation_errors'] as const;

const pairs: Parameter[] = [
  {
    name: 'result',
    help: 'Means and deviations; the correlations of returns, or of their logs; or the standard errors of the first.',
    type: 'choice',
    choices: results,
    default: 'moments',
  },
  { name: 'series', help: 'The columns to estimate, in order; by default every asset.', ...names },
  { name: 'first_year', help: 'The first year to use.', ...calendarYear },
  { name: 'last_year', help: 'The last year to use.', ...calendarYear },
  {
    name: 'returns',
    help: "Whether returns stand as they are, or are net of the history's inflation.",
    type: 'choice',
    choices: ['nominal', 'real'],
    default: 'nominal',
  },
  {
    name: 'pension_years',
    help: 'For each liability to add, the years for which its pension is paid.',
    ...years,
    min: 1,
  },
  { name: 'deferred_years', help: 'For each, the years until that pension starts; by default none.', ...years, min: 0 },
  {
    name: 'liability_yield',
    help: 'The column of yields that values them; by default nominal_yield, or else real_yield.',
    ...names,
  },
  {
    name: 'liability_index',
    help: 'The column with which they grow, such as wage_growth; by default inflation at real_yield, and otherwise none.',
    ...names,
  },
];

/** The columns that an argument names, in a range or separated by commas. Blank cells may arrive as 0. */
function chosen(args: Arguments, argument: string, among: string[]): string[] {
  const given = args.has(argument) ? args.cells(argument) : [];
  const cells = Array.isArray(given) ? given.flat().filter(Boolean) : [given.name];
  const words = cells.flatMap((cell) => String(cell).split(/[,;]/)).filter((word) => word.trim());
  return [...new Set(words.map(snakeCase))].map((name) => {
    if (among.includes(name)) return name;
    throw new InputError(withFix(notAmong(name, `${argument} cannot be ${quote(name)} in this history`, among)));
  });
}

function column({ series }: History, name: string, user: string): number[] {
  if (series[name]) return series[name];
  throw new InputError(
    `${user} needs a column of ${name}, and the history has ${listed(Object.keys(series), 'and')}. Add it.`,
  );
}

/** They have no return in the first year, which has no opening yield. */
function liabilities(args: Arguments, history: History): [string, number[]][] {
  if (!args.has('pension_years')) {
    const idle = ['deferred_years', 'liability_yield', 'liability_index'].find((name) => args.has(name));
    if (idle) throw new InputError(`${idle} has no effect without pension_years. Give that too, such as 20.`);
    return [];
  }
  const all = Object.keys(history.series);
  const paid = shortList(args, 'pension_years', MAX_LIABILITIES);
  const deferred = args.has('deferred_years') ? matchingList(args, 'deferred_years', 'pension_years') : [];
  const one = (argument: string, among: string[]): string | undefined => {
    const [name, other] = chosen(args, argument, among);
    if (other) throw new InputError(`${argument} names several columns. Give one.`);
    return name;
  };
  const usual = all.includes('real_yield') && !all.includes('nominal_yield') ? 'real_yield' : 'nominal_yield';
  const yieldName = one('liability_yield', all.filter(isYield)) ?? usual;
  const yields = { values: column(history, yieldName, 'pension_years'), real: /(?:^|_)real_/.test(yieldName) };
  const index =
    one(
      'liability_index',
      all.filter((name) => !isYield(name)),
    ) ?? (yields.real ? 'inflation' : undefined);
  const increases = index === undefined ? undefined : column(history, index, 'A liability at a real yield');
  return paid.map((each, i) => [
    `liability_${i + 1}`,
    liabilityReturns({ paid: each, deferred: deferred[i] ?? 0 }, yields, increases),
  ]);
}

async function returnsOf(args: Arguments): Promise<[name: string, returns: number[]][]> {
  const given = args.cells('history');
  const isBuiltIn = Array.isArray(given) && String(given).trim().toLowerCase() === BUILT_IN_HISTORY;
  const span = { first_year: args.optionalNumber('first_year'), last_year: args.optionalNumber('last_year') };
  const history = await readHistory(isBuiltIn ? builtInHistory : args.table('history'), span);
  const all = Object.keys(history.series);
  const named = chosen(
    args,
    'series',
    all.filter((name) => !isYield(name)),
  );
  const owed = liabilities(args, history);
  const skipped = Math.min(owed.length, 1);
  if (history.years.length - skipped < 3)
    throw new InputError('An estimate needs returns for at least three years. Give more.');
  const inflation =
    args.choice('returns') === 'real' ? column(history, 'inflation', 'A real return').slice(skipped) : undefined;
  const held = (named.length > 0 ? named : all.filter(isReturn)).map((name): [string, number[]] => [
    name,
    history.series[name].slice(skipped),
  ]);
  return [...held, ...owed].map(([name, values]) => [
    name,
    inflation && name !== 'inflation' ? values.map((value, year) => (1 + value) / (1 + inflation[year]) - 1) : values,
  ]);
}

const columns = ['asset', 'mean', 'sd', 'mean_standard_error', 'sd_standard_error'];

export const estimateReturns: WorksheetFunction = {
  name: 'ESTIMATERETURNS',
  family: averageLiability.family,
  help: 'Means, standard deviations and correlations from a history of yearly returns, with their standard errors.',
  parameters: [
    {
      name: 'history',
      help: `A table with a row for each year and a column for each series, or ${BUILT_IN_HISTORY}.`,
      type: 'table',
    },
  ],
  pairs,
  columns,
  example: `ESTIMATERETURNS("${BUILT_IN_HISTORY}", "first_year", 1950, "pension_years", 20)`,
  async run(args) {
    const series = await returnsOf(args);
    const result = args.choice<(typeof results)[number]>('result');
    if (result === 'moments') {
      const rows = series.map(([name, values]) => {
        const { mean, sd, meanError, sdError } = estimate(values);
        return [name, mean, sd, meanError, sdError];
      });
      return [columns, ...rows];
    }
    const matrix = correlations(
      series.map(([, values]) => (result === 'log_correlations' ? values.map(log1p) : values)),
    );
    const cell = (value: number): number =>
      result === 'correlation_errors' ? correlationError(value, series[0][1].length) : value;
    return [['asset', ...series.map(([name]) => name)], ...matrix.map((row, i) => [series[i][0], ...row.map(cell)])];
  },
};
