// Curves of several variants, horizons or normal rates, to be laid over one another (Ngwira 2004, chapters 6 and 7).
import { asLoss, type Measure } from '../../../dsl/settings';
import { indifferenceCurve, spreadLevels, type Surface } from '../../engine/decisions/indifference';
import { efficient } from '../../engine/decisions/pareto';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import { ALLOCATION } from '../../engine/simulation/strategy';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import type { CallContext } from '../context';
import { notAvailable, type Parameter, type ResultCell } from '../declare';
import { family, runGrid } from './grid';
import {
  cellsOf,
  horizon,
  measure,
  measureList,
  normalRate,
  normalRates,
  paysAmounts,
  readName,
  studyFunction,
  studySettings,
} from './study-function';

const MAX_CASES = 24;
const MAX_LEVELS = 20;
const BASE = 'base';

const caseParameters: Parameter[] = [
  {
    name: 'variants',
    type: 'table',
    optional: true,
    help: `Names of variants, or ${BASE}; by default the base and all of them.`,
  },
  { ...horizon, type: 'numbers', help: 'One or more horizons, in years.' },
];

interface Case {
  variant: string;
  loaded: LoadedScenario;
}

function checkCount(count: number): void {
  if (count > MAX_CASES)
    throw new InputError(`This compares ${count} cases, and the limit is ${MAX_CASES}. Give fewer.`);
}

/** Each variant at each horizon. */
async function casesOf({ scenario }: LoadedScenario, args: Arguments, context: CallContext): Promise<Case[]> {
  const isVariant = ([name]: Arguments['overrides'][number]): boolean => name.toLowerCase() === 'variant';
  if (args.overrides.some(isVariant))
    throw new InputError('Variants are chosen by the argument variants here, not by a pair. Name them there.');
  const all = [BASE, ...scenario.variants];
  const cells = args.has('variants') ? cellsOf(args, 'variants').flat().filter(Boolean) : [];
  const named = cells.flatMap((cell) => String(cell).split(/[,;]/)).map((word) => readName('variants', word, all));
  const variants = [...new Set(named.length > 0 ? named : all)];
  const horizons = args.has('horizon') ? [...new Set(args.matrix('horizon').flat())] : [undefined];
  checkCount(variants.length * horizons.length);

  const cases: Case[] = [];
  for (const variant of variants) {
    for (const years of horizons) {
      const loaded = await context.load(args.cells('scenario'), [
        ...(variant === BASE ? [] : [['variant', [[variant]]] as [string, string[][]]]),
        ...args.overrides,
        ...(years === undefined ? [] : [['study.horizon', [[years]]] as [string, number[][]]]),
      ]);
      if (cases.length > 0 && paysAmounts(loaded) !== paysAmounts(cases[0].loaded)) {
        throw new InputError(
          `The contributions of ${variant} and ${cases[0].variant} are in different units. Leave one out of variants.`,
        );
      }
      cases.push({ variant, loaded });
    }
  }
  return cases;
}

async function surfaceOf({ loaded }: Case, name: Measure, context: CallContext): Promise<Surface> {
  const { allocations, normalRates, points } = await runGrid(loaded, [name], context);
  if (allocations.length < 2 || normalRates.length < 2)
    throw new InputError('Curves need a grid. Give at least two study.allocations and two study.normal_rates.');
  const values = normalRates.map((_, row) =>
    allocations.map((_, column) => points[row * allocations.length + column].values[0]),
  );
  return { allocations, normalRates, values };
}

/** Up to four round levels, from the range that every surface covers if there is one. */
function sharedLevels(surfaces: readonly Surface[]): number[] {
  const values = surfaces.map((surface) => surface.values.flat().sort((a, b) => a - b));
  const [least, most] = [Math.max(...values.map((each) => each[0])), Math.min(...values.map((each) => each.at(-1)!))];
  const levelsOf = (some: number[]): number[] =>
    some.length > 0 ? spreadLevels({ ...surfaces[0], values: [some] }) : [];
  const shared = levelsOf(values.flat().filter((value) => value >= least && value <= most));
  const levels = shared.length > 0 ? shared : levelsOf(values.flat());
  return levels.length > 4 ? levels.filter((_, index) => index % 2 === 0) : levels;
}

const curveColumns = ['variant', 'horizon', 'level', 'piece', 'allocation', 'normal_rate'];

const compareCurves = studyFunction({
  name: 'COMPARECURVES',
  family,
  help: "One measure's indifference curves, at the same levels, for several variants or horizons.",
  parameters: [
    measure,
    {
      name: 'levels',
      type: 'numbers',
      optional: true,
      unit: 'number',
      help: 'The values to trace; by default up to four that every case reaches.',
    },
    ...caseParameters,
  ],
  columns: curveColumns,
  example: 'COMPARECURVES(A1:A40, "mean_shortfall", {0.04,0.06}, "base", {6,15})',
  async run(loaded, args, context) {
    const name = args.choice<Measure>('measure');
    const given = args.has('levels') ? [...new Set(args.matrix('levels').flat())] : undefined;
    if (given && given.length > MAX_LEVELS)
      throw new InputError(`levels has ${given.length} values, and the limit is ${MAX_LEVELS}. Give fewer.`);
    const cases = await casesOf(loaded, args, context);
    const surfaces: Surface[] = [];
    for (const [index, each] of cases.entries())
      surfaces.push(await surfaceOf(each, name, { ...context, ...step(context, index, cases.length) }));

    const levels = given ?? sharedLevels(surfaces);
    const rows = cases.flatMap(({ variant, loaded: { study } }, index) => {
      const sorted = surfaces[index].values.flat().sort((a, b) => a - b);
      const [least, most] = [sorted[0], sorted.at(-1)!].map((value) => Number(value.toPrecision(4)));
      const none = notAvailable(`Here ${name} runs from ${least} to ${most}, so it has no curve at this level.`);
      const traced = levels.flatMap((level): ResultCell[][] => {
        const points = indifferenceCurve(surfaces[index], level).flatMap((piece, at) =>
          piece.map((point) => [level, at + 1, ...point]),
        );
        return points.length > 0 ? points : [[level, none, none, none]];
      });
      return (traced.length > 0 ? traced : [[none, none, none, none]]).map((row) => [
        variant,
        study.spec.years,
        ...row,
      ]);
    });
    return [curveColumns, ...rows];
  },
});

const frontierColumns = (names: readonly string[]): string[] => [
  'variant',
  'horizon',
  'normal_rate',
  'allocation',
  ...names,
  'efficient',
];

const compareFrontiers = studyFunction({
  name: 'COMPAREFRONTIERS',
  family,
  help: 'PARETOFRONTIER for several normal rates, variants or horizons, one below another.',
  parameters: [
    { ...normalRate, help: "One or more normal contributions; by default each variant's own." },
    {
      name: 'measures',
      type: 'table',
      optional: true,
      help: "Names of measures; by default the base's study.region_measures.",
    },
    ...caseParameters,
  ],
  columns: frontierColumns(['mean_shortfall', 'excess_contribution']),
  example: 'COMPAREFRONTIERS(A1:A40, {0.06,0.1,0.14})',
  async run(loaded, args, context) {
    const names = measureList(args, studySettings(loaded).region_measures);
    const curves = (await casesOf(loaded, args, context)).flatMap((each) =>
      [...new Set(normalRates(each.loaded, args).flat())].map((rate) => ({ ...each, rate })),
    );
    checkCount(curves.length);
    const rows: ResultCell[][] = [frontierColumns(names)];
    for (const [index, { variant, loaded: own, rate }] of curves.entries()) {
      const { points } = await runGrid(own, names, { ...context, ...step(context, index, curves.length) }, rate);
      const verdicts = efficient(points.map(({ values }) => values.map((value, at) => asLoss(names[at], value))));
      rows.push(
        ...points.map(({ strategy, values }, at) => [
          variant,
          own.study.spec.years,
          rate,
          strategy[ALLOCATION],
          ...values,
          verdicts[at],
        ]),
      );
    }
    return rows;
  },
});

export const overlayFunctions = [compareCurves, compareFrontiers];
