import type { Column } from '../../numerics/kernels/block';
import { pow } from '../../numerics/elementary';
import { mixGrowth } from '../../models/investment/investment';
import { failureChances } from '../../models/sponsor/logistic';
import { fixedMixProjection, isFixedMix } from './fixed-mix';
import type { Projection, ProjectionContext } from './context';
import { ROUNDING, type Strategy } from './study';
import { YearlyProjection } from './yearly';

/** What becomes of a strategy on one path. */
export type Outcome = 'deficit' | 'excess' | 'cost' | 'default_loss' | 'overdraft' | 'final_level' | 'final_rate';

function watchSponsor(stage: ProjectionContext, projection: YearlyProjection): Column {
  const { block, program, study, shared } = stage;
  const { sponsor } = study;
  const chances = failureChances(sponsor, mixGrowth(block, sponsor.index, shared, study.investment));
  const accumulation = chances.map((_, year) => pow(1 + sponsor.interest, block.years - 1 - year));
  const noise = ROUNDING * study.opening.liability;
  const [loss, solvent] = block.columns(2);
  projection.observers.push((year) => {
    if (year === 0) {
      program.step('fill', loss, 0);
      program.step('fill', solvent, 1);
      return;
    }
    const liability = shared.scheme.liability[year];
    program.step(
      'sponsorYear',
      loss,
      solvent,
      chances[year - 1],
      liability,
      projection.fund,
      accumulation[year - 1],
      noise,
    );
  });
  return loss;
}

function watch(outcome: Outcome, stage: ProjectionContext, projection: YearlyProjection): Column {
  if (outcome === 'default_loss') return watchSponsor(stage, projection);
  const { block, program, shared } = stage;
  const { fund } = projection;
  const [out, debt] = block.columns(2);
  projection.observers.push((year, rate) => {
    if (outcome === 'overdraft') {
      program.linear(debt, -1, fund);
      program.combine(out, debt, 'greatest', year === 0 ? debt : out);
    } else if (outcome === 'final_rate' && year === block.years - 1) {
      program.step('copy', out, rate);
    } else if (outcome === 'final_level' && year === block.years) {
      program.combine(out, fund, 'divide', shared.scheme.liability[year]);
    }
  });
  return out;
}

/**
 * Writes the stage's program, and gives the columns that hold `outcomes` after each run. Where only their sums are
 * wanted, a column may be that one number. No outcome's bits depend on which others are asked for.
 */
export function projectOutcomes(
  stage: ProjectionContext,
  outcomes: readonly Outcome[],
  wanted: 'by path' | 'summed',
): { columns: Column[]; choose(strategy: Strategy): void } {
  let yearly: YearlyProjection | undefined;
  let fixedMix: Projection | undefined;
  const columns = outcomes.map((outcome) => {
    const basic = outcome === 'deficit' || outcome === 'excess' || outcome === 'cost';
    if (basic && isFixedMix(stage.study) && (outcome === 'deficit' || wanted === 'summed')) {
      return (fixedMix ??= fixedMixProjection(stage))[outcome];
    }
    yearly ??= new YearlyProjection(stage);
    return basic ? yearly[outcome] : watch(outcome, stage, yearly);
  });
  fixedMix?.write();
  yearly?.write();
  return {
    columns,
    choose(strategy) {
      fixedMix?.choose(strategy);
      yearly?.choose(strategy);
    },
  };
}
