import type { Column } from '../../numerics/kernels/block';
import { combine, copy, linear } from '../../numerics/kernels/columns';
import { Program } from '../../numerics/kernels/program';
import { annuityDue } from '../../numerics/annuities';
import type { Investment } from '../../models/investment/investment';
import type { ProjectionContext } from './context';
import { ALLOCATION, type ChooseStrategy, gridAxes, NORMAL_RATE } from './strategy';
import type { Study } from './study';

/** For every field, whether its value is supported. A new field must be added here before the code compiles. */
type Support<T> = { [Field in keyof T]-?: (value: T[Field], study: Study) => boolean };

const any = (): boolean => true;

const supports = <T extends object>(support: Support<T>, given: T, study: Study): boolean =>
  (Object.keys(given) as (keyof T)[]).every((field) => support[field]?.(given[field], study));

const spreadSettings: Support<Record<string, number>> = {
  period: any,
  interest: any,
  valuation_every: any,
  minimum_rate: any,
  maximum_rate: (rate) => rate === Infinity,
  smoothing_years: (years) => years === 1,
  smoothing_corridor: any,
  delay: (years) => years === 0,
  release_above: (level) => level === Infinity,
};

const investment: Support<Investment> = {
  portfolios: any,
  settings: any,
  durations: any,
  horizon: any,
  hedgeOf: (of) => of === undefined,
  rules: (rules) => rules.length === 0,
};

const supported: Support<Study> = {
  spec: any,
  bases: any,
  sponsor: any,
  opening: any,
  firstYear: any,
  lastYear: any,
  paths: any,
  discount: any,
  confidence: any,
  axes: (axes) => axes.length === gridAxes.length,
  funding: ({ kind, rules, settings }, study) =>
    kind === 'spread' && rules.length === 0 && supports(spreadSettings, settings, study),
  investment: (given, study) => supports(investment, given, study),
  events: (events) => !Object.values(events).some(Boolean),
  goals: ({ measureBasis }, { spec }) => measureBasis === spec.basis.name,
};

/** Whether the fund is linear in the rate from one valuation to the next, with nothing else to decide. */
export const isFixedMix = (study: Study): boolean => supports(supported, study, study);

export interface FixedMixProjection extends Record<'final_deficit' | 'excess' | 'cost', Column> {
  choose: ChooseStrategy;
}

/**
 * Adds one step that goes from valuation to valuation, and gives the excess and the cost only as sums over the block.
 * It is quickest when strategies come in order of allocation.
 */
export function fixedMixProjection(context: ProjectionContext): FixedMixProjection {
  const { block, program, study, flows, perPayroll } = context;
  const { liability } = context.shared.scheme;
  const { period, interest, minimum_rate, valuation_every: every } = study.funding.settings;
  const share = 1 / annuityDue(period, interest);
  const count = Math.ceil(block.years / every);
  const yearsFrom = (start: number): number => Math.min(every, block.years - start);
  const starts = Array.from({ length: count }, (_, index) => index * every);
  const weights = block.hold(
    starts.flatMap((start) => [context.excessWeight(start, yearsFrom(start)), yearsFrom(start) / block.years]),
  );
  const periods = block.allocate(3 * count * block.width);
  const [allocation, normal] = [block.hold([NaN]), block.allocate(1)];
  const [deficit, sums] = [block.column(), block.allocate(2)];

  const forAllocation = new Program(block);
  for (const [index, start] of starts.entries()) {
    const years = yearsFrom(start);
    const [opening, closing, gain, change] = block.columns(4, 1);
    copy(opening, liability[start]);
    copy(closing, liability[start + years]);
    if (index < count - 1) linear(gain, share, perPayroll[start + years]);
    combine(change, gain, 'divide', linear(change, share, perPayroll[start]));
    forAllocation.step(
      'planPeriod',
      periods.subarray(3 * block.width * index),
      allocation,
      flows[start],
      years,
      opening,
    );
  }
  forAllocation.load();

  const openingExtra = (study.opening.liability - study.opening.fund) * share * perPayroll[0][0];
  program.step('runPeriods', deficit, sums, periods, weights, count, openingExtra, normal, minimum_rate);
  return {
    final_deficit: deficit,
    excess: sums.subarray(0, 1),
    cost: sums.subarray(1),
    choose(packed, from) {
      normal[0] = packed[from + NORMAL_RATE];
      if (packed[from + ALLOCATION] === allocation[0]) return;
      allocation[0] = packed[from + ALLOCATION];
      forAllocation.run();
    },
  };
}
