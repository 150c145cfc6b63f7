import { deflated, dominates, outcomeOf, type PortfolioReturns } from '../../models/analytic/frontier/contributions';
import type { FrontierPortfolio } from '../../models/analytic/frontier/surplus';
import { fundingTail } from '../../models/analytic/frontier/tail';
import { longestPeriod, steadiestPeriod } from '../../models/analytic/funding/periods';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import { namedValues, notAvailable, type Parameter, type Result, type WorksheetFunction } from '../declare';
import {
  counted,
  fundingLevel,
  matchingList,
  missingMoments,
  percent,
  shortList,
  spreadPeriod,
  volatility,
  yearlyRate,
} from './common';
import { estimateReturns } from './estimates';
import { averageLiability } from './liabilities';
import { frontierOf, frontierPairs, market, points, portfolioCells, portfolioColumns } from './surplus';

const { family } = averageLiability;

const MARKET_EXAMPLE = '{0.03,0.07,0.04}, {0.04,0.16,0.05}, {1,0.2,0.8;0.2,1,0.3;0.8,0.3,1}, -1';
const EXAMPLE_WEIGHTS = ['weight_asset_1', 'weight_asset_2'];

const surplus: WorksheetFunction = {
  name: 'SURPLUSFRONTIER',
  family,
  help: 'The long-only portfolios with the least risk against the liabilities, from the lowest return to the highest.',
  parameters: [...market, points],
  pairs: frontierPairs,
  columns: [...portfolioColumns, ...EXAMPLE_WEIGHTS],
  example: `SURPLUSFRONTIER(${MARKET_EXAMPLE})`,
  async run(args) {
    const { portfolios, lastColumns } = await frontierOf(args);
    return [
      [...portfolioColumns, ...lastColumns[0]],
      ...portfolios.map((portfolio, i) => [...portfolioCells(portfolio), ...lastColumns[i + 1]]),
    ];
  },
};

const funding: Parameter[] = [
  { name: 'salary_growth', help: 'The yearly growth of salaries and benefits.', type: 'number', ...yearlyRate },
  {
    name: 'discount_rate',
    help: "The valuation rate; if omitted, each portfolio's own return, as in Haberman (1992).",
    type: 'number',
    ...yearlyRate,
    optional: true,
  },
  {
    ...spreadPeriod,
    help: "Years over which a deficit is paid off, or optimal for each portfolio's own optimal_period.",
    words: ['optimal'],
  },
  {
    name: 'standard_rate',
    help: 'The standard contribution rate: one, or one for each portfolio.',
    type: 'numbers',
    unit: 'rate',
    min: 0,
    max: 1,
    plausible: [0, 0.75],
    smallest: 0.005,
  },
  {
    name: 'active_liability_to_payroll',
    help: "The active members' liability over their payroll: one, or one for each portfolio.",
    type: 'numbers',
    unit: 'number',
    above: 0,
    max: 100,
    plausible: [0.1, 30],
  },
];

const contributionColumns = [
  'mean_contribution',
  'sd_contribution',
  'mean_funding',
  'sd_funding',
  'optimal_period',
  'dominated',
  'negative_contribution',
];

type Risk = Pick<FrontierPortfolio, 'assetReturn' | 'surplusSd'>;

function holdingsOf(args: Arguments, portfolios: readonly Risk[]): PortfolioReturns[] {
  const [standardRates, ratios] = ['standard_rate', 'active_liability_to_payroll'].map((name) => {
    const values = args.list(name);
    if (values.length === 1 || values.length === portfolios.length) return values;
    throw new InputError(
      `${name} has ${values.length} values for ${counted(portfolios.length, 'portfolio')}. Give one value, or one for each.`,
    );
  });
  return portfolios.map(({ assetReturn, surplusSd }, i) => ({
    assetReturn,
    surplusSd,
    salaryGrowth: args.number('salary_growth'),
    discountRate: args.optionalNumber('discount_rate') ?? assetReturn,
    standardRate: standardRates[i] ?? standardRates[0],
    activeToPayroll: ratios[i] ?? ratios[0],
  }));
}

/** A portfolio whose moments do not exist gets #N/A, so that the rest can still be read. */
function contributionRows(args: Arguments, portfolios: readonly Risk[]): Result {
  const given = args.numberOrWord('period');
  const holdings = holdingsOf(args, portfolios);
  const steadiest = holdings.map((holding) => steadiestPeriod(deflated(holding)));
  const periods = steadiest.map((own) => (typeof given === 'number' ? given : own));
  const outcomes = periods.map((period, i) => (period === undefined ? undefined : outcomeOf(holdings[i], period)));
  const noOptimum = `No period up to ${longestPeriod('spread')} gives this portfolio its least sd_contribution. When its return is below discount_rate or salary_growth, a longer period may always give less.`;
  const whyNot = (holding: PortfolioReturns): string =>
    typeof given === 'number' ? missingMoments(deflated(holding), given, "the portfolio's return or risk") : noOptimum;
  if (!outcomes.some(Boolean)) throw new InputError(whyNot(holdings[0]));
  return holdings.map((holding, i) => {
    const optimalPeriod = steadiest[i] ?? notAvailable(noOptimum);
    const outcome = outcomes[i];
    if (!outcome) {
      const missing = notAvailable(whyNot(holding));
      return contributionColumns.map((column) => (column === 'optimal_period' ? optimalPeriod : missing));
    }
    const { meanContribution, sdContribution, meanFunding, sdFunding } = outcome;
    const dominated = outcomes.some((other) => other && dominates(other, outcome));
    return [meanContribution, sdContribution, meanFunding, sdFunding, optimalPeriod, dominated, meanContribution < 0];
  });
}

const contributions: WorksheetFunction = {
  name: 'CONTRIBUTIONFRONTIER',
  family,
  help: "Each portfolio's long-run contribution rate and funding level, and the period that steadies the contribution most.",
  parameters: [
    { name: 'asset_returns', help: "The portfolios' mean yearly returns.", type: 'numbers', ...yearlyRate },
    {
      name: 'surplus_sds',
      help: 'The standard deviations of their returns less those of the liabilities.',
      type: 'numbers',
      ...volatility,
    },
    ...funding,
  ],
  columns: contributionColumns,
  example: 'CONTRIBUTIONFRONTIER({0.0628,0.0696,0.0764}, {0.0209,0.02452,0.03036}, 3.7%, 5.5%, 12, 18.46%, 2.738)',
  run(args) {
    const returns = shortList(args, 'asset_returns', 250);
    const portfolios = matchingList(args, 'surplus_sds', 'asset_returns').map((surplusSd, i) => ({
      assetReturn: returns[i],
      surplusSd,
    }));
    // Blank rows at the foot may arrive as zeros, and would dominate every real portfolio.
    const last = portfolios.findLastIndex(({ assetReturn, surplusSd }) => assetReturn !== 0 || surplusSd !== 0);
    return [contributionColumns, ...contributionRows(args, portfolios.slice(0, Math.max(last + 1, 1)))];
  },
};

const chain: WorksheetFunction = {
  name: 'ASSETLIABILITYFRONTIER',
  family,
  help: 'SURPLUSFRONTIER and CONTRIBUTIONFRONTIER in one table: from means and correlations to contribution rates.',
  parameters: [...market, ...funding],
  pairs: [points, ...frontierPairs],
  columns: [...portfolioColumns, ...contributionColumns, ...EXAMPLE_WEIGHTS],
  example: `ASSETLIABILITYFRONTIER(${MARKET_EXAMPLE}, 3%, 4%, 10, 20%, 2.7)`,
  async run(args) {
    const { portfolios, lastColumns } = await frontierOf(args);
    const rows = contributionRows(args, portfolios);
    return [
      [...portfolioColumns, ...contributionColumns, ...lastColumns[0]],
      ...portfolios.map((portfolio, i) => [...portfolioCells(portfolio), ...rows[i], ...lastColumns[i + 1]]),
    ];
  },
};

const tail: WorksheetFunction = {
  name: 'FUNDINGTAIL',
  family,
  help: 'The chance that the long-run funding level is below one limit or above another, and its mean when it is.',
  parameters: [
    { name: 'mean', help: 'The mean funding level.', type: 'number', ...fundingLevel },
    {
      name: 'sd',
      help: 'Its standard deviation.',
      type: 'number',
      unit: 'rate',
      min: 0.0001,
      max: 2,
      plausible: [0.004, 1.5],
    },
    { name: 'lower', help: 'The lower limit.', type: 'number', ...fundingLevel },
    { name: 'upper', help: 'The upper limit.', type: 'number', ...fundingLevel },
  ],
  columns: ['name', 'value'],
  example: 'FUNDINGTAIL(110%, 18%, 90%, 140%)',
  run(args) {
    const [mean, sd, lower, upper] = ['mean', 'sd', 'lower', 'upper'].map((name) => args.number(name));
    if (lower > upper)
      throw new InputError(`lower is ${percent(lower)}, which is above upper, ${percent(upper)}. Swap them.`);
    const below = fundingTail(mean, sd, 'below', lower);
    const above = fundingTail(mean, sd, 'above', upper);
    return namedValues({
      probability_below: below.probability,
      mean_below: below.mean,
      probability_above: above.probability,
      mean_above: above.mean,
    });
  },
};

export const frontierFunctions = [averageLiability, estimateReturns, surplus, contributions, chain, tail];
