import { showNumber } from '../../../dsl/settings';
import { lumpSumVariances, type Force } from '../../models/analytic/funding/lump-sum';
import {
  fundingMethods,
  fundingMoments,
  type FundingMethod,
  type FundingMoments,
  type StationaryScheme,
} from '../../models/analytic/funding/moments';
import {
  efficientPeriods,
  longestPeriod,
  workablePeriods,
  type PeriodMoments,
} from '../../models/analytic/funding/periods';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import { namedValues, notAvailable, type Parameter, type WorksheetFunction } from '../declare';
import {
  correlation,
  missingMoments,
  riskyVolatility,
  shortList,
  spreadPeriod,
  volatility,
  yearlyRate,
} from './common';

export const family = 'Spread period and valuation basis';

export const meanReturn: Parameter = {
  name: 'mean_return',
  help: 'The mean yearly real return.',
  type: 'number',
  ...yearlyRate,
};
const sdReturn = {
  name: 'sd_return',
  help: 'The standard deviation of the yearly return.',
  type: 'number',
  ...riskyVolatility,
} as const;
export const positiveSdReturn: Parameter = { ...sdReturn, min: undefined, above: 0 };

const wholeYears = { type: 'number', unit: 'years', max: 120, whole: true } as const;
const valuation: Parameter[] = [
  {
    name: 'valuation_rate',
    help: 'The real valuation rate; the mean return if omitted.',
    type: 'number',
    ...yearlyRate,
    optional: true,
  },
  { name: 'method', help: 'How a deficit is paid off.', type: 'choice', choices: fundingMethods, default: 'spread' },
  {
    name: 'delay',
    help: 'Years from a valuation until its rate takes effect.',
    ...wholeYears,
    min: 0,
    plausible: [0, 5],
    default: 0,
  },
  { name: 'valuation_every', help: 'Years between valuations.', ...wholeYears, min: 1, default: 1 },
];

const modelPairs: Parameter[] = [
  {
    name: 'autocorrelation',
    help: "The share of last year's excess force of return that lasts. It needs spread, yearly valuations and no delay.",
    type: 'number',
    unit: 'number',
    min: -0.9,
    max: 0.9,
    default: 0,
  },
  {
    name: 'variances',
    help: 'Whether variances stand as they are, or are over the square of the mean fund.',
    type: 'choice',
    choices: ['absolute', 'relative'],
    default: 'absolute',
  },
];

function schemeOf(args: Arguments): StationaryScheme {
  const scheme = {
    meanReturn: args.number('mean_return'),
    sdReturn: args.number('sd_return'),
    valuationRate: args.optionalNumber('valuation_rate') ?? args.number('mean_return'),
    method: args.choice<FundingMethod>('method'),
    delay: args.number('delay'),
    valuationEvery: args.number('valuation_every'),
    autocorrelation: args.number('autocorrelation'),
    relative: args.choice('variances') === 'relative',
  };
  const isBasic = scheme.method === 'spread' && scheme.delay === 0 && scheme.valuationEvery === 1;
  if (isBasic || scheme.autocorrelation === 0) return scheme;
  throw new InputError(
    'With autocorrelation, the moments are known only for spread, with yearly valuations and no delay. For others, use LONGRUNMOMENTS with economy autoregressive.',
  );
}

const UNSTABLE = 'sd_return, mean_return, delay or valuation_every';

const momentNames = ['mean_fund', 'variance_fund', 'mean_adjustment', 'variance_contribution'];

const namesFor = ({ relative }: StationaryScheme): string[] =>
  momentNames.map((name) => (relative ? name.replace('variance', 'relative_variance') : name));

const momentCells = (moments: FundingMoments): number[] => [
  moments.meanFund,
  moments.varianceFund,
  moments.meanAdjustment,
  moments.varianceContribution,
];

const moments: WorksheetFunction = {
  name: 'FUNDINGMOMENTS',
  family,
  help: 'The long-run mean and variance of the fund and the contribution, for a liability of 1.',
  parameters: [meanReturn, sdReturn, spreadPeriod, ...valuation],
  pairs: modelPairs,
  columns: ['name', 'value'],
  example: 'FUNDINGMOMENTS(5%, 20%, 10)',
  run(args) {
    const scheme = schemeOf(args);
    const period = args.number('period');
    const longest = longestPeriod(scheme.method);
    if (scheme.method === 'amortise_losses' && !(Number.isInteger(period) && period <= longest)) {
      throw new InputError(
        `period is ${showNumber(period)}, but amortise_losses pays yearly instalments. Give a whole number from 1 to ${longest}.`,
      );
    }
    const result = fundingMoments(scheme, period);
    if (!result) throw new InputError(missingMoments(scheme, period, UNSTABLE));
    return [['name', 'value'], ...momentCells(result).map((value, i) => [namesFor(scheme)[i], value])];
  },
};

function periodsOf(scheme: StationaryScheme): PeriodMoments[] {
  const workable = workablePeriods(scheme);
  if (workable.length > 0) return workable;
  const longest = longestPeriod(scheme.method);
  throw new InputError(`The long-run variance does not exist for any period up to ${longest}. Lower ${UNSTABLE}.`);
}

const optimalSpread: WorksheetFunction = {
  name: 'OPTIMALSPREAD',
  family,
  help: 'The efficient range of whole periods: outside it, another period steadies both fund and contribution.',
  parameters: [meanReturn, positiveSdReturn, ...valuation],
  pairs: modelPairs,
  columns: ['name', 'value'],
  example: 'OPTIMALSPREAD(5%, 20%)',
  run(args) {
    const scheme = schemeOf(args);
    const longest = longestPeriod(scheme.method);
    const [shortest_period, longest_period] = efficientPeriods(scheme, periodsOf(scheme)).map((period) =>
      period < Infinity
        ? period
        : notAvailable(
            `The variance is still falling at a period of ${longest}, as it does when valuation_rate is well above mean_return or returns are negative.`,
          ),
    );
    return namedValues({ shortest_period, longest_period });
  },
};

const spreadFrontier: WorksheetFunction = {
  name: 'SPREADFRONTIER',
  family,
  help: 'FUNDINGMOMENTS for each whole period at which they exist, shortest first.',
  parameters: [meanReturn, sdReturn, ...valuation],
  pairs: [
    {
      name: 'points',
      help: 'The most periods to show.',
      type: 'number',
      unit: 'number',
      min: 1,
      max: 1000,
      whole: true,
      default: 30,
    },
    ...modelPairs,
  ],
  columns: ['period', ...momentNames],
  example: 'SPREADFRONTIER(5%, 20%)',
  run: (args) => [
    ['period', ...namesFor(schemeOf(args))],
    ...periodsOf(schemeOf(args))
      .slice(0, args.number('points'))
      .map((moments) => [moments.period, ...momentCells(moments)]),
  ],
};

const force = (name: string, series: string, persistence: number, sd: number): Parameter[] => [
  {
    name: `${name}_persistence`,
    help: `The share of this year's departure from the mean of ${series} that carries into the next.`,
    type: 'number',
    ...correlation,
    default: persistence,
  },
  {
    name: `${name}_sd`,
    help: `The standard deviation of the yearly shock to ${series}.`,
    type: 'number',
    ...volatility,
    default: sd,
  },
];

const lumpSumColumns = ['years', 'fixed', 'index_linked', 'equities'];

const lumpSumVariance: WorksheetFunction = {
  name: 'LUMPSUMVARIANCE',
  family,
  help: "The variance of the log of a member's lump sum over final salary, in fixed interest, index-linked bonds and equities.",
  parameters: [{ name: 'years', help: 'Years to retirement.', ...wholeYears, type: 'numbers', min: 0 }],
  pairs: [
    ...force('inflation', 'price inflation', 0.7, 0.05),
    ...force('salary', 'real salary growth', 0.4, 0.03),
    ...force('index_linked', 'the real index-linked return', -0.5, 0.13),
    {
      name: 'equity_sd',
      help: 'The standard deviation of the equity return over salary.',
      type: 'number',
      ...riskyVolatility,
      default: 0.26,
    },
  ],
  columns: lumpSumColumns,
  example: 'LUMPSUMVARIANCE({1,4,20})',
  run(args) {
    const forceOf = (name: string): Force => ({
      persistence: args.number(`${name}_persistence`),
      sd: args.number(`${name}_sd`),
    });
    const economy = {
      prices: forceOf('inflation'),
      realSalary: forceOf('salary'),
      realIndexLinked: forceOf('index_linked'),
      equitySd: args.number('equity_sd'),
    };
    const rows = shortList(args, 'years', 1000).map((years) => {
      const { fixed, indexLinked, equities } = lumpSumVariances(economy, years);
      return [years, fixed, indexLinked, equities];
    });
    return [lumpSumColumns, ...rows];
  },
};

export const fundingFunctions = [moments, optimalSpread, spreadFrontier, lumpSumVariance];
