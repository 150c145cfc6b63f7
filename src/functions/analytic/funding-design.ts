import {
  fundFor,
  mixOf,
  steadiestAllocation,
  steadiestDesign,
  type Design,
  type Liability,
  type Returns,
} from '../../models/analytic/funding/design';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import { namedValues, notAvailable, type Parameter, type ResultCell, type WorksheetFunction } from '../declare';
import {
  correlation,
  counted,
  fundingLevel,
  matchingList,
  percent,
  proportion,
  shortList,
  volatility,
  yearlyRate,
} from './common';
import { family, meanReturn, positiveSdReturn } from './funding';

const liabilitySettings: Parameter[] = [
  {
    name: 'benefits',
    help: 'The yearly outgo, as a share of the liability.',
    type: 'number',
    ...proportion,
    plausible: [0, 0.3],
    smallest: 0.002,
    default: 0.1,
  },
  {
    name: 'duration',
    help: "The liability's duration; at 0 the valuation rate does not change it.",
    type: 'number',
    unit: 'years',
    min: 0,
    max: 100,
    plausible: [0, 50],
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
      plausible: [-0.3, 0.3],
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
      plausible: [0.004, 1],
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

export const designFunctions = [valuationFrontier, optimalMix];
