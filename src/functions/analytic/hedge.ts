import { showNumber } from '../../../dsl/settings';
import { hedgeAt, optimalHedge, type BestHedge, type HedgeProblem } from '../../models/analytic/hedge/optimum';
import { acceptableOdds, impliedAversion } from '../../models/analytic/hedge/preferences';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import { namedValues, type Parameter, type WorksheetFunction } from '../declare';
import {
  correlation,
  fundingLevel,
  percent,
  proportion,
  riskyVolatility,
  shortList,
  volatility,
  yearlyRate,
} from './common';

const family = "The trustees' hedge";

const MAX_ALPHA = 50;
const MAX_BETA = 10_000;

const alpha = {
  name: 'alpha',
  help: 'Relative risk aversion in deficit; 0 is neutral to risk.',
  unit: 'number',
  min: 0,
  max: MAX_ALPHA,
} as const;
const beta = { name: 'beta', unit: 'number', min: 0, max: MAX_BETA, words: ['infinite'] } as const;
const BETA_HELP = 'Relative risk aversion in surplus, or infinite if surplus is worth nothing';

const aversion = (value: number | string): number => (value === 'infinite' ? Infinity : Number(value));

const type = 'numbers';
const realYield = { type, unit: 'rate', min: -0.1, max: 0.2, plausible: [-0.06, 0.08] } as const;

const settings: Parameter[] = [
  {
    name: 'equity_return',
    help: 'The mean real return on equities, compounded continuously.',
    type,
    ...yearlyRate,
    default: 0.06,
  },
  { name: 'equity_sd', help: 'Their yearly volatility.', type, ...riskyVolatility, default: 0.175 },
  { name: 'yield', help: "Today's real bond yield.", ...realYield, default: 0.015 },
  { name: 'expected_yield', help: "The mean yield at the horizon; if omitted, today's.", ...realYield, optional: true },
  {
    name: 'yield_sd',
    help: 'The standard deviation of the yield at the horizon.',
    type,
    unit: 'rate',
    min: 0,
    max: 0.05,
    plausible: [0, 0.03],
    default: 0.0075,
  },
  {
    name: 'correlation',
    help: 'The correlation of that yield with the log equity return.',
    type,
    ...correlation,
    default: 0,
  },
  { name: 'horizon', help: 'Years until pensions start.', type, unit: 'years', above: 0, max: 100, default: 10 },
  {
    name: 'life_expectancy',
    help: 'The expected years of pension.',
    type,
    unit: 'years',
    min: 1,
    max: 100,
    plausible: [1, 45],
    default: 20,
  },
  {
    name: 'longevity_risk',
    help: 'The share by which those years may be more or fewer, each with a chance of a third.',
    type,
    ...volatility,
    default: 0.2,
  },
  { ...alpha, type, default: 4 },
  { ...beta, help: `${BETA_HELP}.`, type, default: 10 },
  { name: 'funding_level', help: "Today's funding level.", type, ...fundingLevel, default: 0.9 },
  {
    name: 'bailout',
    help: 'The chance that the sponsor makes good a deficit at the horizon.',
    type,
    ...proportion,
    default: 0.75,
  },
  {
    name: 'bond_weight',
    help: 'A share in bonds to compare with the best, by their certainty equivalents.',
    type,
    ...proportion,
    optional: true,
  },
];

/** The best hedge, or the one with a given bond weight, with one setting perhaps at another of its values. */
function hedgeOf(args: Arguments, which: 'best' | 'given', varied?: string, index = 0): BestHedge {
  const cell = (name: string): number | string => args.list<number | string>(name)[name === varied ? index : 0];
  const value = (name: string): number => Number(cell(name));
  const problem: HedgeProblem = {
    equityReturn: value('equity_return'),
    equitySd: value('equity_sd'),
    bondYield: value('yield'),
    expectedYield: value(args.has('expected_yield') ? 'expected_yield' : 'yield'),
    yieldSd: value('yield_sd'),
    correlation: value('correlation'),
    horizon: value('horizon'),
    lifeExpectancy: value('life_expectancy'),
    longevityRisk: value('longevity_risk'),
    alpha: value('alpha'),
    beta: aversion(cell('beta')),
    fundingLevel: value('funding_level'),
    bailout: value('bailout'),
  };
  if (problem.bailout === 1 && problem.beta === Infinity) {
    throw new InputError(
      'With a bailout of 100% and an infinite beta, neither deficit nor surplus matters, so every bond weight is as good. Lower one of them.',
    );
  }
  const hedge = which === 'best' ? optimalHedge(problem) : hedgeAt(problem, value('bond_weight'));
  if (hedge) return hedge;
  throw new InputError(
    `${varied ? `With ${varied} at ${cell(varied)}, the` : 'The'} ${which} hedge would turn on shocks of over six standard deviations, where the model cannot be trusted. Lower yield_sd, equity_sd or alpha, or raise beta.`,
  );
}

function hedgeFigures(best: BestHedge, given?: BestHedge): Record<string, number> {
  if (!given) return { bond_weight: best.bondWeight, probability_funded: best.probabilityFunded };
  return {
    bond_weight: given.bondWeight,
    probability_funded: given.probabilityFunded,
    certainty_equivalent: given.certaintyEquivalent,
    best_bond_weight: best.bondWeight,
    best_probability_funded: best.probabilityFunded,
    best_certainty_equivalent: best.certaintyEquivalent,
  };
}

const hedge: WorksheetFunction = {
  name: 'OPTIMALHEDGE',
  family,
  help: 'The share in matching bonds that suits the trustees best. Several values for one setting give a row for each.',
  parameters: [],
  pairs: settings,
  columns: ['name', 'value'],
  example: 'OPTIMALHEDGE("funding_level", 75%, "beta", "infinite")',
  run(args) {
    const [varied, second] = settings
      .map(({ name }) => name)
      .filter((name) => args.has(name) && args.list(name).length > 1);
    if (second) throw new InputError(`${varied} and ${second} both have several values. Vary one setting at a time.`);
    const sharedBest = varied === 'bond_weight' ? hedgeOf(args, 'best') : undefined;
    const figures = (index: number): Record<string, number> =>
      hedgeFigures(
        sharedBest ?? hedgeOf(args, 'best', varied, index),
        args.has('bond_weight') ? hedgeOf(args, 'given', varied, index) : undefined,
      );
    if (!varied) return namedValues(figures(0));
    const rows = shortList<number | string>(args, varied, 101).map((value, index) => ({
      [varied]: value,
      ...figures(index),
    }));
    return [Object.keys(rows[0]), ...rows.map((row) => Object.values(row))];
  },
};

const stakeBounds = { type: 'number', unit: 'rate', min: 1e-6, below: 1, plausible: [0.004, 0.6] } as const;

const gamble: Parameter[] = [
  { name: 'funding_level', help: 'The funding level before the gamble.', type: 'number', ...fundingLevel },
  { name: 'stake', help: 'The points of funding level that it may win or lose.', ...stakeBounds },
];

function gambleOf(args: Arguments): [level: number, stake: number] {
  const [level, stake] = [args.number('funding_level'), args.number('stake')];
  if (stake < level) return [level, stake];
  throw new InputError(
    `stake is ${percent(stake)}, so losing would leave no fund. Give less than funding_level, ${percent(level)}.`,
  );
}

const odds: WorksheetFunction = {
  name: 'ACCEPTABLEODDS',
  family,
  help: 'The least chance of success at which trustees would take an even-stakes gamble with the funding level.',
  parameters: [
    ...gamble,
    { ...alpha, type: 'number' },
    { ...beta, help: `${BETA_HELP}; alpha if omitted.`, type: 'number', optional: true },
  ],
  example: 'ACCEPTABLEODDS(90%, 10%, 4)',
  run: (args) =>
    acceptableOdds(...gambleOf(args), {
      alpha: args.number('alpha'),
      beta: aversion(args.numberOrWord(args.has('beta') ? 'beta' : 'alpha')),
    }),
};

/** The aversion behind the answer in the argument `name`. */
function aversionFrom(args: Arguments, name: string, oddsAt: (aversion: number) => number, most: number): number {
  const found = impliedAversion(oddsAt, args.number(name), most);
  if (found !== undefined) return found;
  throw new InputError(
    `${name} is ${percent(args.number(name))}, which no aversion from 0 to ${showNumber(most)} gives. For this stake, give from ${percent(oddsAt(0))} to ${percent(oddsAt(most))}.`,
  );
}

const riskAversion: WorksheetFunction = {
  name: 'RISKAVERSION',
  family,
  help: "The inverse of ACCEPTABLEODDS: alpha, and perhaps beta, from a trustee's answers.",
  parameters: [
    ...gamble,
    {
      name: 'odds',
      help: 'The least chance of success that the trustee would accept, for a gamble that at best clears the deficit.',
      type: 'number',
      unit: 'rate',
      above: 0,
      below: 1,
    },
    {
      name: 'surplus_odds',
      help: 'The same for a gamble from full funding, which gives beta.',
      type: 'number',
      ...proportion,
      optional: true,
    },
  ],
  pairs: [
    {
      name: 'surplus_stake',
      help: 'The stake of the gamble from full funding; stake if omitted.',
      ...stakeBounds,
      optional: true,
    },
  ],
  columns: ['name', 'value'],
  example: 'RISKAVERSION(90%, 10%, 61%, 66%)',
  run(args) {
    const [level, stake] = gambleOf(args);
    if (level + stake > 1 + 1e-9) {
      throw new InputError(
        `funding_level and stake add up to ${percent(level + stake)}, but alpha needs a gamble that ends at 100% or less. Give an answer about surplus as surplus_odds.`,
      );
    }
    const alpha = aversionFrom(
      args,
      'odds',
      (alpha) => acceptableOdds(level, stake, { alpha, beta: alpha }),
      MAX_ALPHA,
    );
    if (!args.has('surplus_odds')) return namedValues({ alpha });
    if (args.number('surplus_odds') === 1) return namedValues({ alpha, beta: 'infinite' });
    const surplusStake = args.optionalNumber('surplus_stake') ?? stake;
    const beta = aversionFrom(
      args,
      'surplus_odds',
      (beta) => acceptableOdds(1, surplusStake, { alpha, beta }),
      MAX_BETA,
    );
    return namedValues({ alpha, beta });
  },
};

export const hedgeFunctions = [hedge, odds, riskAversion];
