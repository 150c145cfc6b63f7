import { kernels } from '../kernels/instance';
import { annuityDue } from '../maths/annuities';
import { excessWeight, type Projection, type Stage } from './stage';
import type { Study } from './study';

/** Whether the fund is linear in the rate from one valuation to the next, with nothing else to decide. */
export function isFixedMix({ funding, investment }: Study): boolean {
  const { delay, release_above } = funding.settings;
  const ruled = funding.rules.length > 0 || investment.rules.length > 0;
  return funding.kind === 'spread' && !ruled && delay === 0 && release_above === Infinity;
}

/** Goes from valuation to valuation in one step. It is quickest when strategies come in order of allocation. */
export function fixedMixProjection(stage: Stage): Projection {
  const { block, study, matching, premium, perPayroll } = stage;
  const { liability, payroll, outgo } = stage.world.scheme;
  const { period, interest, minimum_rate, valuation_every: every } = study.funding.settings;
  const share = 1 / annuityDue(period, interest);
  const count = Math.ceil(block.years / every);
  const weights = block.allocate(2 * count);
  for (let leg = 0; leg < count; leg++) {
    const years = Math.min(every, block.years - leg * every);
    weights.set([excessWeight(stage, leg * every, years), years / block.years], 2 * leg);
  }
  const legs = block.allocate(4 * count * block.width).byteOffset;
  const [deficit, excess, cost] = block.columns(3);
  const openingDeficit = study.opening.liability - study.opening.fund;

  let planned = NaN;
  return {
    deficit,
    excess,
    cost,
    run({ allocation, normalRate }) {
      if (allocation !== planned) {
        planned = allocation;
        kernels.planLegs(
          legs,
          allocation,
          share,
          every,
          block.years,
          liability[0].byteOffset,
          payroll[0].byteOffset,
          perPayroll[0].byteOffset,
          outgo[0].byteOffset,
          matching[0].byteOffset,
          premium[0].byteOffset,
          block.width,
        );
      }
      kernels.runLegs(
        deficit.byteOffset,
        excess.byteOffset,
        cost.byteOffset,
        legs,
        weights.byteOffset,
        count,
        openingDeficit,
        normalRate,
        minimum_rate,
        block.width,
      );
    },
  };
}
