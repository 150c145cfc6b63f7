import { type Bounds, describeBounds, fundingKinds } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import type { Program } from '../../numerics/kernels/program';
import { log1p } from '../../numerics/elementary';
import type { RuledSetting } from '../rules/rules';
import type { Funding } from './funding';

/** The numbers that stand for a setting's having no limit. */
export const unlimited: Readonly<Record<string, number>> = {
  minimum_rate: -Infinity,
  release_above: Infinity,
  years: Infinity,
};

/** Writes 1 / ä(period), the share of a deficit that is paid each year. */
function shareSpread(block: Block, interest: number): (program: Program, out: Column, period: Column) => void {
  const discount = block.column(interest / (1 + interest));
  return (program, out, period) => {
    // So near 0 the closed form loses its digits, and the first-order series has them all.
    if (Math.abs(interest) < 1e-7) {
      program.combine(out, program.linear(out, interest / 2, period, 1 - interest / 2), 'divide', period);
      return;
    }
    program.step('exp', out, program.linear(out, -log1p(interest), period));
    program.combine(out, discount, 'divide', program.linear(out, -1, out, 1));
  };
}

/** The funding settings as rules see them. */
export function fundingTerms(
  block: Block,
  { kind, settings }: Funding,
  normalRate: Column,
): Record<string, RuledSetting> {
  const declared: Readonly<Record<string, object>> = fundingKinds[kind].settings;
  const terms: Record<string, RuledSetting> = { normal_rate: { start: normalRate } };
  for (const [name, start] of Object.entries(settings)) {
    const bounds = declared[name] as Bounds;
    const { min, max = Infinity } = bounds;
    const limits = min === undefined ? undefined : { min, max, wording: describeBounds(bounds) };
    terms[name] = { start, none: unlimited[name], limits };
  }
  if (kind === 'spread') {
    terms.period.derived = { name: 'share_spread', write: shareSpread(block, settings.interest) };
  }
  return terms;
}

export const releasesSurplus = ({ settings, rules }: Funding): boolean =>
  settings.release_above < Infinity ||
  rules.some(({ assignments }) => assignments.some(({ setting }) => setting === 'release_above'));
