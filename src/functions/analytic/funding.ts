import { showNumber } from '../../../dsl/settings/bounds';
import {
  fundFor,
  mixOf,
  steadiestAllocation,
  steadiestDesign,
  type Design,
  type Liability,
  type Returns,
} from '../../analytic/funding/design';
import { lumpSumVariances, type Force } from '../../analytic/funding/lump-sum';
import {
  fundingMethods,
  fundingMoments,
  type FundingMethod,
  type StationaryScheme,
} from '../../analytic/funding/moments';
import { efficientPeriods, longestPeriod, workablePeriods } from '../../analytic/funding/periods';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import { namedValues, notAvailable, type Parameter, type ResultCell, type WorksheetFunction } from '../declare';
import {
  correlation,
  counted,
  fundingLevel,
  matchingList,
  missingMoments,
  percent,
  proportion,
  shortList,
  spreadPeriod,
  volatility,
  yearlyRate,
} from './common';

const family = 'Spread period and valuation basis';

const meanReturn: Parameter = {
  name: 'mean_return',
  help: 'The mean yearly real return.',
  type: 'number',
  ...yearlyRate,
};
const sdReturn = {
  name: 'sd_return',
  help: 'The standard deviation of the yearly return.',
  type: 'number',
  ...volatility,
} as const;
const positiveSdReturn: Parameter = { ...sdReturn, min: undefined, above: 0 };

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
  { name: 'delay', help: 'Years from a valuation until its rate takes effect.', ...wholeYears, min: 0, default: 0 },
  { name: 'valuation_every', help: 'Years between valuations.', ...wholeYears, min: 1, default: 1 },
];

const schemeOf = (args: Arguments): StationaryScheme => ({
  meanReturn: args.number('mean_return'),
  sdReturn: args.number('sd_return'),
  valuationRate: args.optionalNumber('valuation_rate') ?? args.number('mean_return'),
  method: args.choice<FundingMethod>('method'),
  delay: args.number('delay'),
  valuationEvery: args.number('valuation_every'),
});

const UNSTABLE = 'sd_return, mean_return, delay or valuation_every';

const moments: WorksheetFunction = {
  name: 'FUNDINGMOMENTS',
  family,
  help: 'The long-run mean and variance of the fund and the contribution, for a liability of 1.',
  parameters: [meanReturn, sdReturn, spreadPeriod, ...valuation],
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
    return namedValues({
      mean_fund: result.meanFund,
      variance_fund: result.varianceFund,
      mean_adjustment: result.meanAdjustment,
      variance_contribution: result.varianceContribution,
    });
  },
};

const optimalSpread: WorksheetFunction = {
  name: 'OPTIMALSPREAD',
  family,
  help: 'The efficient range of whole periods: outside it, another period steadies both fund and contribution.',
  parameters: [meanReturn, positiveSdReturn, ...valuation],
  columns: ['name', 'value'],
  example: 'OPTIMALSPREAD(5%, 20%)',
  run(args) {
    const scheme = schemeOf(args);
    const longest = longestPeriod(scheme.method);
    const workable = workablePeriods(scheme);
    if (workable.length === 0) {
      throw new InputError(`The long-run variance does not exist for any period up to ${longest}. Lower ${UNSTABLE}.`);
    }
    const [shortest_period, longest_period] = efficientPeriods(scheme, workable).map((period) =>
      period < Infinity
        ? period
        : notAvailable(
            `The variance is still falling at a period of ${longest}, as it does when valuation_rate is well above mean_return or returns are negative.`,
          ),
    );
    return namedValues({ shortest_period, longest_period });
  },
};

const liabilitySettings: Parameter[] = [
  {
    name: 'benefits',
    help: 'The yearly outgo, as a share of the liability.',
    type: 'number',
    ...proportion,
    default: 0.1,
  },
  {
    name: 'duration',
    help: "The liability's duration; at 0 the valuation rate does not change it.",
    type: 'number',
    unit: 'years',
    min: 0,
    max: 100,
    default: 0,
  },
  {
    name: 'reference_rate',
    help: 'The valuation rate at which a liability with a duration is 1.',
    type: 'number',
    ...yearlyRate,
    default: 0.05,
  },
];

const liabilityOf = (args: Arguments): Liability => ({
  benefits: args.number('benefits'),
  duration: args.number('duration'),
  referenceRate: args.number('reference_rate'),
});

const designColumns = [
  'mean_contribution',
  'variance_contribution',
  'mean_fund',
  'variance_fund',
  'valuation_rate',
  'period',
];

const designCells = (design: Design): ResultCell[] => [
  design.meanContribution,
  design.varianceContribution,
  design.meanFund,
  design.varianceFund,
  design.valuationRate,
  Number.isFinite(design.period)
    ? design.period
    : notAvailable('No period is best: with these returns the contribution is steadiest if it is never adjusted.'),
];

const valuationFrontier: WorksheetFunction = {
  name: 'VALUATIONFRONTIER',
  family,
  help: 'The least variance of the contribution for each mean contribution, and the valuation rate and period that give it.',
  parameters: [
    meanReturn,
    positiveSdReturn,
    {
      name: 'mean_contributions',
      help: 'As shares of the liability; if omitted, those that give mean funds from 50% to 150%.',
      type: 'numbers',
      unit: 'rate',
      above: -1,
      below: 1,
      optional: true,
    },
  ],
  pairs: liabilitySettings,
  columns: designColumns,
  example: 'VALUATIONFRONTIER(5%, 20%, {0.04,0.05,0.06}, "benefits", 10%)',
  run(args) {
    const returns = { mean: args.number('mean_return'), sd: args.number('sd_return') };
    const liability = liabilityOf(args);
    const funds = args.has('mean_contributions')
      ? shortList(args, 'mean_contributions', 1000).map((contribution) =>
          reachableFund(contribution, returns, liability),
        )
      : Array.from({ length: 11 }, (_, step) => (5 + step) / 10);
    const designs = funds.map((fund) => steadiestDesign(returns, fund, liability));
    if (
      designs.some(({ varianceContribution }) => !Number.isFinite(varianceContribution) || varianceContribution === 0)
    ) {
      throw new InputError(
        `With a mean_return of ${percent(returns.mean)} and an sd_return of ${percent(returns.sd)}, a longer period always steadies the contribution, so no variance is the least. Use FUNDINGMOMENTS for a chosen period.`,
      );
    }
    return [designColumns, ...designs.map(designCells)];
  },
};

function reachableFund(contribution: number, returns: Returns, liability: Liability): number {
  if (returns.mean === 0) {
    throw new InputError(
      'With a mean_return of 0% the mean contribution always equals the benefits. Omit mean_contributions.',
    );
  }
  const fund = fundFor(contribution, returns, liability);
  if (fund > 0) return fund;
  throw new InputError(
    `mean_contributions has ${percent(contribution)}, which leaves no fund. Give values ${returns.mean > 0 ? 'below' : 'above'} the benefits of ${percent(liability.benefits)}.`,
  );
}

const optimalMix: WorksheetFunction = {
  name: 'OPTIMALMIX',
  family,
  help: 'The mix of two assets, valuation rate and period with the steadiest contribution, for a given mean fund and a limit on its risk.',
  parameters: [
    { name: 'means', help: "The two assets' mean real returns.", type: 'numbers', ...yearlyRate },
    { name: 'sds', help: 'Their standard deviations.', type: 'numbers', ...volatility },
    { name: 'correlation', help: 'The correlation of their returns.', type: 'number', ...correlation, default: 0 },
    {
      name: 'mean_fund',
      help: 'The mean fund required, as a share of the liability.',
      type: 'number',
      ...fundingLevel,
      default: 1,
    },
    {
      name: 'sd_limit',
      help: "The most that the fund's standard deviation may be, as a share of its mean.",
      type: 'number',
      unit: 'rate',
      above: 0,
      max: 1,
      default: 0.1,
    },
  ],
  pairs: [
    {
      name: 'minimum_allocation',
      help: 'The least share in the second asset.',
      type: 'number',
      ...proportion,
      default: 0,
    },
    {
      name: 'maximum_allocation',
      help: 'The greatest share in the second asset.',
      type: 'number',
      ...proportion,
      default: 1,
    },
    ...liabilitySettings,
  ],
  columns: ['name', 'value'],
  example: 'OPTIMALMIX({0.02,0.05}, {0.05,0.2}, 0.1, 120%, 10%)',
  run(args) {
    const means = args.list('means');
    if (means.length !== 2)
      throw new InputError(`means has ${counted(means.length)}. Give one for each of two assets.`);
    const assets = matchingList(args, 'sds', 'means').map((sd, i) => ({ mean: means[i], sd }));
    const range = [args.number('minimum_allocation'), args.number('maximum_allocation')] as const;
    if (range[0] > range[1]) {
      throw new InputError(
        `minimum_allocation is ${percent(range[0])}, but must not be above maximum_allocation, ${percent(range[1])}.`,
      );
    }
    const mix = (allocation: number): Returns => mixOf(assets, args.number('correlation'), allocation);
    const limit = args.number('sd_limit');
    const best = steadiestAllocation(mix, range, limit);
    if ('leastLimit' in best) {
      throw new InputError(
        `sd_limit is ${percent(limit)}, but even the safest mix with a period of 1 gives ${percent(best.leastLimit)}. Raise sd_limit above that.`,
      );
    }
    const cells = designCells(
      steadiestDesign(mix(best.allocation), args.number('mean_fund'), liabilityOf(args), limit),
    );
    return namedValues({
      allocation: best.allocation,
      ...Object.fromEntries(designColumns.map((name, i) => [name, cells[i]])),
    });
  },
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
      ...volatility,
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

export const fundingFunctions = [moments, optimalSpread, valuationFrontier, optimalMix, lumpSumVariance];
