import { showNumber } from '../../../dsl/settings';
import {
  costAt,
  finitePolicy,
  investedAt,
  riskyAmount,
  steadyPolicy,
  type ControlProblem,
  type PolicyYear,
} from '../../models/analytic/control/policy';
import {
  CONTROL_PERCENTILES,
  controlSeries,
  projectControl,
  type ControlSeries,
} from '../../models/analytic/control/projection';
import { InputError } from '../../errors';
import { annuityDue } from '../../numerics/annuities';
import type { Arguments } from '../arguments';
import { notAvailable, type Parameter, type Result, type WorksheetFunction } from '../declare';
import { fundingLevel, percent, proportion, riskyVolatility, shortList, spreadPeriod, yearlyRate } from './common';

const rate = { type: 'number', ...yearlyRate } as const;
const weight = { type: 'number', unit: 'number', min: 0, max: 1e6 } as const;
const years = { type: 'number', unit: 'years', min: 1, max: 120, whole: true } as const;

const settings: Parameter[] = [
  {
    name: 'result',
    help: 'The policy, or a series whose percentiles are simulated under it.',
    type: 'choice',
    choices: ['policy', ...controlSeries],
    default: 'policy',
  },
  { name: 'horizon', help: 'Years over which costs count, or infinite.', ...years, words: ['infinite'], default: 25 },
  {
    name: 'funding_level',
    help: 'For the policy, the funding levels to show, 80% to 120% if omitted; for a series, the opening one, 100% if omitted.',
    type: 'numbers',
    ...fundingLevel,
    optional: true,
  },
  {
    name: 'contribution_weight',
    help: "The weight on the square of the contribution's excess over the normal cost, as a share of it.",
    ...weight,
    default: 1,
  },
  {
    name: 'funding_weight',
    help: 'The weight on the square of the deficit, as a share of the liability.',
    ...weight,
    min: 1e-6,
    default: 1,
  },
  {
    name: 'excess_weight',
    help: 'The weight on that excess itself, which makes paying more worse than paying less.',
    ...weight,
    default: 0,
  },
  {
    name: 'deficit_weight',
    help: 'The weight on the deficit itself, which makes a deficit worse than a surplus.',
    ...weight,
    default: 0,
  },
  { name: 'risky_return', help: "The risky asset's mean yearly return.", ...rate, default: 0.045 },
  { name: 'risky_sd', help: 'Its standard deviation.', type: 'number', ...riskyVolatility, min: 0.0001, default: 0.05 },
  { name: 'risk_free_rate', help: 'The return on the other asset.', ...rate, default: 0.02 },
  { name: 'salary_growth', help: 'The yearly growth of the liability, normal cost and benefits.', ...rate, default: 0 },
  { name: 'valuation_rate', help: 'The valuation rate, net of salary growth.', ...rate, default: 0.04 },
  { ...spreadPeriod, default: 5 },
  {
    name: 'normal_cost',
    help: 'The normal cost, as a share of the liability.',
    type: 'number',
    ...proportion,
    min: 0.0001,
    plausible: [0, 0.3],
    smallest: 0.002,
    default: 0.06,
  },
  {
    name: 'benefits',
    help: 'The yearly outgo, as a share of the liability; if omitted, that which keeps the scheme in balance.',
    type: 'number',
    ...proportion,
    plausible: [0, 0.3],
    smallest: 0.002,
    optional: true,
  },
  {
    name: 'discount',
    help: 'The rate at which later costs count for less; the valuation rate if omitted.',
    ...rate,
    optional: true,
  },
  {
    name: 'years',
    help: 'Years to simulate; if omitted, the horizon, or 25 if that is infinite.',
    ...years,
    optional: true,
  },
  {
    name: 'paths',
    help: 'Paths to simulate.',
    type: 'number',
    unit: 'number',
    min: 1,
    max: 100_000,
    whole: true,
    default: 10_000,
  },
  {
    name: 'seed',
    help: 'Chooses the random numbers.',
    type: 'number',
    unit: 'number',
    min: 0,
    max: 4_294_967_295,
    whole: true,
    default: 1,
  },
];

function problemOf(args: Arguments): ControlProblem {
  const growth = 1 + args.number('salary_growth');
  const valuationRate = args.number('valuation_rate');
  const normalCost = args.number('normal_cost');
  return {
    riskyReturn: (1 + args.number('risky_return')) / growth - 1,
    riskySd: args.number('risky_sd') / growth,
    riskFreeRate: (1 + args.number('risk_free_rate')) / growth - 1,
    normalCost,
    benefits: args.optionalNumber('benefits') ?? normalCost + valuationRate / (1 + valuationRate),
    spreadShare: 1 / annuityDue(args.number('period'), valuationRate),
    discount: 1 / (1 + (args.optionalNumber('discount') ?? valuationRate)),
    weights: {
      contribution: args.number('contribution_weight'),
      funding: args.number('funding_weight'),
      excess: args.number('excess_weight'),
      deficit: args.number('deficit_weight'),
    },
  };
}

/** An infinite horizon has one stage, which serves for every year. */
function stagesOf(args: Arguments, problem: ControlProblem): PolicyYear[] {
  const horizon = args.numberOrWord('horizon');
  if (typeof horizon === 'number') return finitePolicy(problem, horizon);
  const steady = steadyPolicy(problem);
  if (steady) return [steady];
  throw new InputError(
    `With an infinite horizon and a period of ${showNumber(args.number('period'))}, the cost of a deficit grows without limit. Shorten period, raise discount, or give a finite horizon.`,
  );
}

const NOTHING_LEFT = "the year's benefits leave nothing to invest";
const policyColumns = ['year', 'funding_level', 'risky_share', 'expected_cost'];

function policyTable(args: Arguments, problem: ControlProblem): Result {
  const levels = args.has('funding_level') ? shortList(args, 'funding_level', 250) : [0.8, 0.9, 1, 1.1, 1.2];
  const rows = stagesOf(args, problem).flatMap((stage, year) =>
    levels.map((level) => {
      const invested = investedAt(problem, level);
      const cost = costAt(stage, level);
      return [
        year,
        level,
        invested > 0
          ? riskyAmount(problem, stage, invested) / invested
          : notAvailable(`At this funding_level, ${NOTHING_LEFT}.`),
        Number.isFinite(cost)
          ? cost
          : notAvailable('Costs over an infinite horizon have a total only if discount is above 0%.'),
      ];
    }),
  );
  return [policyColumns, ...rows];
}

function percentileTable(args: Arguments, problem: ControlProblem, series: ControlSeries): Result {
  const [openingLevel, second] = args.has('funding_level') ? args.list('funding_level') : [1];
  if (second !== undefined)
    throw new InputError('funding_level has several values, but a simulation starts from one. Give one value.');
  if (investedAt(problem, openingLevel) <= 0) {
    throw new InputError(
      `At a funding_level of ${percent(openingLevel)}, ${NOTHING_LEFT}. Raise it, or lower benefits.`,
    );
  }
  const stages = stagesOf(args, problem);
  const infinite = args.numberOrWord('horizon') === 'infinite';
  const length = args.optionalNumber('years') ?? (infinite ? 25 : stages.length);
  if (!infinite && length > stages.length) {
    throw new InputError(`years is ${length}, but the policy ends at the horizon. Give at most ${stages.length}.`);
  }
  const followed = Array.from({ length }, (_, year) => stages[infinite ? 0 : year]);
  const rows = projectControl(problem, followed, series, {
    openingLevel,
    paths: args.number('paths'),
    seed: args.number('seed'),
  });
  return [
    ['year', 'mean', ...CONTROL_PERCENTILES.map((rank) => `p${rank}`)],
    ...rows.map((row, year) => [year, ...row]),
  ];
}

const optimalControl: WorksheetFunction = {
  name: 'OPTIMALCONTROL',
  family: 'Optimal control',
  help: 'The risky share, by year and funding level, that keeps contribution and fund nearest their targets; or percentiles under it.',
  parameters: [],
  pairs: settings,
  columns: policyColumns,
  example: 'OPTIMALCONTROL("horizon", "infinite", "funding_level", {0.9,1,1.1})',
  run(args) {
    const result = args.choice<'policy' | ControlSeries>('result');
    return result === 'policy' ? policyTable(args, problemOf(args)) : percentileTable(args, problemOf(args), result);
  },
};

export const controlFunctions = [optimalControl];
