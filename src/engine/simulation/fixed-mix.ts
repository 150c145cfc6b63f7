import { combine, copy, linear } from '../../numerics/kernels/columns';
import { Program } from '../../numerics/kernels/program';
import { annuityDue } from '../../numerics/annuities';
import { excessWeight, type Projection, type ProjectionContext } from './context';
import type { Study } from './study';

/** Whether the fund is linear in the rate from one valuation to the next, with nothing else to decide. */
export function isFixedMix({ funding, investment }: Study): boolean {
  const { delay, release_above } = funding.settings;
  const ruled = funding.rules.length > 0 || investment.rules.length > 0;
  return funding.kind === 'spread' && !ruled && delay === 0 && release_above === Infinity;
}

/**
 * Goes from valuation to valuation in one step, and gives the excess and the cost only as sums over the block. It is
 * quickest when strategies come in order of allocation.
 */
export function fixedMixProjection(stage: ProjectionContext): Projection {
  const { block, program, study, flows, perPayroll } = stage;
  const { liability } = stage.shared.scheme;
  const { period, interest, minimum_rate, valuation_every: every } = study.funding.settings;
  const share = 1 / annuityDue(period, interest);
  const count = Math.ceil(block.years / every);
  const yearsFrom = (start: number): number => Math.min(every, block.years - start);
  const starts = Array.from({ length: count }, (_, leg) => leg * every);
  const weights = block.hold(
    starts.flatMap((start) => [excessWeight(stage, start, yearsFrom(start)), yearsFrom(start) / block.years]),
  );
  const legs = block.allocate(3 * count * block.width);
  const [mix, normal] = [block.hold([NaN]), block.allocate(1)];
  const [deficit, sums] = [block.column(), block.allocate(2)];

  const plan = new Program(block);
  for (const [leg, start] of starts.entries()) {
    const years = yearsFrom(start);
    const [opening, closing, gain, change] = block.columns(4, 1);
    copy(opening, liability[start]);
    copy(closing, liability[start + years]);
    if (leg < count - 1) linear(gain, share, perPayroll[start + years]);
    combine(change, gain, 'divide', linear(change, share, perPayroll[start]));
    plan.step('planLeg', legs.subarray(3 * block.width * leg), mix, flows[start], years, opening);
  }

  const openingExtra = (study.opening.liability - study.opening.fund) * share * perPayroll[0][0];
  return {
    deficit,
    excess: sums.subarray(0, 1),
    cost: sums.subarray(1),
    write: () => program.step('runLegs', deficit, sums, legs, weights, count, openingExtra, normal, minimum_rate),
    choose({ allocation, normalRate }) {
      normal[0] = normalRate;
      if (allocation === mix[0]) return;
      mix[0] = allocation;
      plan.run();
    },
  };
}
