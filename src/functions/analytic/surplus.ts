// The arguments and columns that the two frontiers of portfolios share.
import { efficient } from '../../engine/decisions/pareto';
import { InputError } from '../../errors';
import { readCorrelations } from '../../inputs/tables';
import { type AssetUniverse, type FrontierPortfolio, SurplusFrontier } from '../../models/analytic/frontier/surplus';
import type { Arguments } from '../arguments';
import { notAvailable, type Parameter, type Result, type ResultCell } from '../declare';
import { counted, matchingList, percent, proportion, shortList, volatility, yearlyRate } from './common';

const MAX_CLASSES = 200;
const MAX_POINTS = 101;
const MAX_GIVEN = 50;
/** Finding a portfolio's distance from the frontier is about as much work as this many points. */
const POINTS_A_DISTANCE = 40;
/** Weights that are rounded to a tenth of a point may miss 100% by this much. */
const ROUNDED = 0.005;
/** Points times the cube of the classes, to which the work is proportional. This takes several seconds. */
const MAX_WORK = 1.02e8;

export const market: Parameter[] = [
  {
    name: 'means',
    help: 'The mean yearly returns of the assets, then of the liabilities.',
    type: 'numbers',
    ...yearlyRate,
  },
  { name: 'sds', help: 'Their standard deviations.', type: 'numbers', ...volatility },
  {
    name: 'correlations',
    help: 'Their correlations in the same order: a square or a triangle, with or without labels.',
    type: 'table',
  },
  {
    name: 'liability_weights',
    help: 'Each liability over the assets, as a negative number.',
    type: 'numbers',
    unit: 'rate',
    min: -10,
    max: 10,
    plausible: [-4, 4],
    smallest: 0.02,
  },
];
export const points: Parameter = {
  name: 'points',
  help: 'How many portfolios.',
  type: 'number',
  unit: 'number',
  min: 2,
  max: MAX_POINTS,
  whole: true,
  default: 11,
};

const weights = { type: 'numbers', ...proportion } as const;

export const frontierPairs: Parameter[] = [
  {
    name: 'minimum_weights',
    help: 'The least share in each asset: one for all, or one for each.',
    ...weights,
    default: 0,
  },
  { name: 'maximum_weights', help: 'The greatest share in each asset, likewise.', ...weights, default: 1 },
  {
    name: 'portfolios',
    help: "Portfolios of your own, with the assets' shares in a row for each. They follow the frontier's rows.",
    ...weights,
    optional: true,
  },
  {
    name: 'show',
    help: 'Whether to add the columns on dominance and distance from the frontier; they come with portfolios.',
    type: 'choice',
    choices: ['frontier', 'dominance'],
    optional: true,
  },
];

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

function boundsOf(args: Arguments, assets: number): Pick<AssetUniverse, 'least' | 'most'> {
  const [least, most] = ['minimum_weights', 'maximum_weights'].map((name) => {
    const values = args.list(name);
    if (values.length === 1) return Array<number>(assets).fill(values[0]);
    if (values.length === assets) return values;
    throw new InputError(
      `${name} has ${values.length} values for ${counted(assets, 'asset')}. Give one value, or one for each.`,
    );
  });
  const crossed = least.findIndex((weight, i) => weight > most[i]);
  if (crossed >= 0)
    throw new InputError(`For asset ${crossed + 1}, minimum_weights is above maximum_weights. Swap or correct them.`);
  if (total(least) > 1 + 1e-9)
    throw new InputError(`minimum_weights add up to ${percent(total(least))}. Lower them to 100% or less in all.`);
  if (total(most) < 1 - 1e-9)
    throw new InputError(`maximum_weights add up to ${percent(total(most))}. Raise them to 100% or more in all.`);
  return { least, most };
}

function givenWeights(args: Arguments, assets: number): number[][] {
  if (!args.has('portfolios')) return [];
  const cells = args.matrix('portfolios');
  // One portfolio may run down a column, and blank rows may arrive as zeros.
  const rows =
    assets > 1 && cells[0].length === 1 ? [cells.flat()] : cells.filter((row, i) => i === 0 || row.some(Boolean));
  if (rows.length > MAX_GIVEN)
    throw new InputError(`portfolios has ${rows.length} rows, and the limit is ${MAX_GIVEN}.`);
  if (rows[0].length !== assets) {
    throw new InputError(
      `portfolios has ${counted(rows[0].length, 'share')} in each, for ${counted(assets, 'asset')}. Give a row for each portfolio, with a share for every asset, in the order of means.`,
    );
  }
  return rows.map((row, i) => {
    if (Math.abs(total(row) - 1) <= ROUNDED) return row.map((weight) => weight / total(row));
    throw new InputError(`In portfolios, row ${i + 1} adds up to ${percent(total(row))}. Make it 100%.`);
  });
}

/** A header and a row for each portfolio. Those from `firstGiven` on are the user's own. */
function dominanceTable(
  frontier: SurplusFrontier,
  portfolios: readonly FrontierPortfolio[],
  firstGiven: number,
): Result {
  const safest = frontier.safest();
  const [onAssets, onSurplus] = (['assetSd', 'surplusSd'] as const).map((risk) =>
    efficient(portfolios.map((each) => [-each.assetReturn, each[risk]])),
  );
  const beyond = (what: string): ResultCell => notAvailable(`No portfolio within the bounds has so ${what}.`);
  return [
    ['given', 'dominated_on_assets', 'dominated_on_surplus', 'excess_risk', 'return_forgone'],
    ...portfolios.map((each, i) => {
      const [given, excess] = [i >= firstGiven, frontier.excessRisk(each, safest)];
      // The frontier beats it, even if none of the rows happens to.
      const isInside = given && excess !== undefined && excess > 0;
      const forgone = frontier.returnForgone(each, safest);
      return [
        given,
        !onAssets[i],
        !onSurplus[i] || isInside,
        excess ?? beyond('high a return'),
        forgone ?? beyond('little risk'),
      ];
    }),
  ];
}

/** The frontier's portfolios and then any that are given, and the table of the columns that end their rows. */
export async function frontierOf(args: Arguments): Promise<{ portfolios: FrontierPortfolio[]; lastColumns: Result }> {
  const means = shortList(args, 'means', MAX_CLASSES);
  const sds = matchingList(args, 'sds', 'means');
  const liabilityWeights = args.list('liability_weights');
  const positive = liabilityWeights.find((weight) => weight > 0);
  if (positive !== undefined) {
    throw new InputError(
      `liability_weights has ${percent(positive)}, but a liability is owed, so its weight is negative. Write ${percent(-positive)}.`,
    );
  }
  // Its length says how many of the means are liabilities, and some platforms pass a blank as 0.
  if (liabilityWeights.at(-1) === 0 && liabilityWeights.some(Boolean)) {
    throw new InputError(
      'liability_weights ends with 0, which may be a blank cell. Give only the filled cells, and list a liability with no weight before the others.',
    );
  }
  if (liabilityWeights.length >= means.length) {
    throw new InputError(
      `liability_weights has ${counted(liabilityWeights.length)} and means has ${means.length}, which leaves no assets. List the assets first in means, then the liabilities.`,
    );
  }
  const assets = means.length - liabilityWeights.length;
  const given = givenWeights(args, assets);
  const count = args.number('points');
  const maxPoints = Math.floor(MAX_WORK / (means.length * means.length * means.length));
  if (count > maxPoints) {
    throw new InputError(
      `points is ${count}, and the limit for ${means.length} assets and liabilities is ${maxPoints}.`,
    );
  }
  const showsDominance = args.has('show') ? args.choice('show') === 'dominance' : given.length > 0;
  if (showsDominance && POINTS_A_DISTANCE * (count + given.length) > maxPoints) {
    throw new InputError(
      `With ${means.length} assets and liabilities, the limit for dominance is ${Math.floor(maxPoints / POINTS_A_DISTANCE)} points and portfolios in all. Give fewer, or the pair "show", "frontier".`,
    );
  }
  const { names, matrix } = await readCorrelations(args.table('correlations'), means.length);
  const frontier = new SurplusFrontier({
    means,
    sds,
    correlations: matrix,
    liabilityWeights,
    ...boundsOf(args, assets),
  });
  const portfolios = [...frontier.points(count), ...given.map((each) => frontier.measure(each))];
  const held = [
    names.slice(0, assets).map((name) => ['weight', ...(name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [])].join('_')),
    ...portfolios.map((each) => each.weights),
  ];
  const dominance = showsDominance ? dominanceTable(frontier, portfolios, count) : [];
  return { portfolios, lastColumns: held.map((row, i) => [...row, ...(dominance[i] ?? [])]) };
}

export const portfolioColumns = ['asset_return', 'asset_sd', 'surplus_return', 'surplus_sd', 'effectiveness'];

export const portfolioCells = (portfolio: FrontierPortfolio): ResultCell[] => [
  portfolio.assetReturn,
  portfolio.assetSd,
  portfolio.surplusReturn,
  portfolio.surplusSd,
  portfolio.effectiveness ?? notAvailable('The liabilities have no risk to hedge.'),
];
