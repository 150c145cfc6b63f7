import {
  bankruptcyFloor,
  bankruptcyGain,
  indifferenceLevel,
  leakage,
  optimalEquity,
  optimalFunding,
  shareholderUtility,
  shortfallInsurance,
  type Firm,
  type Leakage,
} from '../../models/analytic/bankruptcy';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import { namedValues, notAvailable, type Parameter, type WorksheetFunction } from '../declare';
import { fundingLevel, percent, proportion, riskyVolatility, shortList } from './common';

const family = 'Shareholders and trustees';

const probability: Parameter = {
  name: 'bankruptcy_probability',
  help: 'The yearly chance that a fall in markets bankrupts the firm.',
  type: 'number',
  unit: 'rate',
  min: 1e-12,
  below: 1,
  plausible: [0, 0.09],
};
const minimumLevel: Parameter = {
  name: 'minimum_level',
  help: 'The funding level below which the firm must pay in at once.',
  type: 'number',
  ...fundingLevel,
  default: 0.75,
};

const jumps: Parameter[] = [
  {
    name: 'jump_rate',
    help: 'The yearly chance of a jump in markets.',
    type: 'number',
    unit: 'rate',
    above: 0,
    max: 1,
    plausible: [0.01, 1],
    default: 0.2,
  },
  {
    name: 'jump_sd',
    help: 'The standard deviation of the log of a jump.',
    type: 'number',
    ...riskyVolatility,
    min: 0.001,
    default: 0.2,
  },
];

const leakageSettings: Parameter[] = [
  {
    name: 'maximum_level',
    help: 'The funding level above which members share in surplus.',
    type: 'number',
    ...fundingLevel,
    default: 1.5,
  },
  { name: 'members_share', help: 'Their share of that surplus.', type: 'number', ...proportion, default: 0.5 },
  {
    name: 'upside_weight',
    help: 'The worth of 1 after markets jump up, against 1 after they jump down.',
    type: 'number',
    ...proportion,
    default: 0.25,
  },
];

function firmOf(args: Arguments): Firm {
  const [bankruptcyProbability, jumpRate] = [args.number('bankruptcy_probability'), args.number('jump_rate')];
  if (bankruptcyProbability >= jumpRate / 2) {
    const guess =
      bankruptcyProbability / 100 < jumpRate / 2
        ? `Did you mean ${percent(bankruptcyProbability / 100)}? If not, raise`
        : 'Raise';
    throw new InputError(
      `bankruptcy_probability is ${percent(bankruptcyProbability)}, but must be below ${percent(jumpRate / 2)}, the yearly chance of a jump down. ${guess} jump_rate.`,
    );
  }
  return { bankruptcyProbability, jumpRate, jumpSd: args.number('jump_sd') };
}

const termsOf = (args: Arguments): Leakage => ({
  maximumLevel: args.number('maximum_level'),
  membersShare: args.number('members_share'),
  upsideWeight: args.number('upside_weight'),
});

const gain: WorksheetFunction = {
  name: 'BANKRUPTCYGAIN',
  family,
  help: "The equity share that suits shareholders best, and their yearly gain at members' cost, as a share of the liabilities.",
  parameters: [
    probability,
    {
      name: 'beta',
      help: "The sensitivity of the firm's value to the market.",
      type: 'number',
      unit: 'number',
      above: 0,
      max: 10,
      plausible: [0.1, 4],
    },
    { name: 'funding_level', help: 'The funding level.', type: 'number', ...fundingLevel, default: 1 },
    minimumLevel,
  ],
  pairs: jumps,
  columns: ['name', 'value'],
  example: 'BANKRUPTCYGAIN(0.5%, 1)',
  run(args) {
    const firm = firmOf(args);
    const [level, minimum] = [args.number('funding_level'), args.number('minimum_level')];
    const equity = optimalEquity(firm, level, minimum);
    return namedValues({
      floor: bankruptcyFloor(firm, args.number('beta')),
      optimal_equity: equity,
      gain: bankruptcyGain(firm, level, equity),
      optimal_funding: optimalFunding(firm, minimum),
    });
  },
};

const utilityColumns = ['funding_level', 'equity_share', 'gain', 'leakage', 'shareholder_utility', 'trustee_utility'];

const utility: WorksheetFunction = {
  name: 'BANKRUPTCYUTILITY',
  family,
  help: "Shareholders' gain, their leakage to members and both parties' utility, for each funding level and equity share.",
  parameters: [
    probability,
    { name: 'funding_levels', help: 'The funding levels.', type: 'numbers', ...fundingLevel, default: 1 },
    {
      name: 'equity_shares',
      help: "The equity shares; optimal is the shareholders' choice in BANKRUPTCYGAIN.",
      type: 'numbers',
      ...proportion,
      words: ['optimal'],
      default: 'optimal',
    },
  ],
  pairs: [minimumLevel, ...leakageSettings, ...jumps],
  columns: utilityColumns,
  example: 'BANKRUPTCYUTILITY(0.1%, {1,1.2,1.4}, {0,0.5,1})',
  run(args) {
    const [firm, terms] = [firmOf(args), termsOf(args)];
    const shares = shortList<number | 'optimal'>(args, 'equity_shares', 250);
    const rows = shortList(args, 'funding_levels', 250).flatMap((level) =>
      shares.map((share) => {
        const equity = share === 'optimal' ? optimalEquity(firm, level, args.number('minimum_level')) : share;
        const worth = shareholderUtility(firm, terms, level, equity);
        return [
          level,
          equity,
          bankruptcyGain(firm, level, equity),
          leakage(firm, terms, level, equity),
          worth,
          0 - worth,
        ];
      }),
    );
    return [utilityColumns, ...rows];
  },
};

const indifference: WorksheetFunction = {
  name: 'TRUSTEEINDIFFERENCE',
  family,
  help: 'The funding level below which trustees prefer no equity to all equity, and above which they prefer all.',
  parameters: [probability],
  pairs: [...leakageSettings, ...jumps],
  example: 'TRUSTEEINDIFFERENCE(0.1%)',
  run: (args) =>
    indifferenceLevel(firmOf(args), termsOf(args)) ?? [
      [notAvailable('With this bankruptcy_probability, trustees prefer no equity at every funding level.')],
    ],
};

const insurance: WorksheetFunction = {
  name: 'SHORTFALLINSURANCE',
  family,
  help: 'The cost of insuring 1 in equities against earning less than the risk-free rate, for each horizon.',
  parameters: [
    { name: 'sd', help: 'The yearly volatility of equities.', type: 'number', ...riskyVolatility },
    { name: 'horizons', help: 'Years to the end of the insurance.', type: 'numbers', unit: 'years', min: 0, max: 1000 },
  ],
  pairs: [
    {
      name: 'guarantee',
      help: 'The share of the risk-free outcome that is insured.',
      type: 'number',
      ...fundingLevel,
      default: 1,
    },
  ],
  columns: ['horizon', 'cost'],
  example: 'SHORTFALLINSURANCE(20%, {1,5,10,20,30})',
  run: (args) => [
    ['horizon', 'cost'],
    ...shortList(args, 'horizons', 1000).map((years) => [
      years,
      shortfallInsurance(args.number('sd'), years, args.number('guarantee')),
    ]),
  ],
};

export const bankruptcyFunctions = [gain, utility, indifference, insurance];
