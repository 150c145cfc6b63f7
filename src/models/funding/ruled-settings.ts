import { type Bounds, fundingKinds } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import type { Program } from '../../numerics/kernels/program';
import { log1p } from '../../numerics/elementary';
import { assigns } from '../rules/readings';
import { limitsOf, type RuledSetting } from '../rules/rules';
import type { Funding } from './funding';

/** The numbers that stand for a setting's having no limit. */
export const unlimited: Readonly<Record<string, number>> = {
  minimum_rate: -Infinity,
  maximum_rate: Infinity,
  smoothing_corridor: Infinity,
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

/** The funding settings as rules see them. `chosen` has a column for each that a strategy sets. */
export function ruledFundingSettings(
  block: Block,
  { kind, settings }: Funding,
  chosen: Readonly<Record<string, Column>>,
): Record<string, RuledSetting> {
  const declared: Readonly<Record<string, object>> = fundingKinds[kind].settings;
  const ruled: Record<string, RuledSetting> = { normal_rate: { start: chosen.normal_rate } };
  for (const [name, value] of Object.entries(settings)) {
    ruled[name] = { start: chosen[name] ?? value, none: unlimited[name], limits: limitsOf(declared[name] as Bounds) };
  }
  if (kind === 'spread') {
    ruled.period.derived = { name: 'share_spread', write: shareSpread(block, settings.interest) };
  }
  return ruled;
}

export const releasesSurplus = ({ settings, rules }: Funding): boolean =>
  settings.release_above < Infinity || assigns(rules, 'release_above');

export const smoothsAssets = ({ settings }: Funding): boolean => settings.smoothing_years > 1;
