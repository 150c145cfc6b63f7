import { describeBounds } from '../../../dsl/settings/bounds';
import type { Bounds } from '../../../dsl/settings/declare';
import { fundingKinds } from '../../../dsl/settings/funding';
import type { Column } from '../../kernels/block';
import { expColumn, linear } from '../../kernels/columns';
import { log1p } from '../../maths/elementary';
import type { Term } from '../rules/rules';
import type { Funding } from './funding';

/** The numbers that stand for a setting's having no limit. */
export const unlimited: Readonly<Record<string, number>> = {
  minimum_rate: -Infinity,
  release_above: Infinity,
  years: Infinity,
};

/** 1 / ä(period), the share of a deficit that is paid each year. */
function shareSpread(out: Column, period: Column, interest: number): void {
  // So near 0 the closed form loses its digits, and the first-order series has them all.
  if (Math.abs(interest) < 1e-9) {
    period.forEach((years, path) => (out[path] = (1 + (interest * (years - 1)) / 2) / years));
    return;
  }
  expColumn(linear(out, -log1p(interest), period));
  for (let path = 0; path < out.length; path++) out[path] = interest / (1 + interest) / (1 - out[path]);
}

/** The funding settings as rules see them. */
export function fundingTerms({ kind, settings }: Funding, normalRate: Column): Record<string, Term> {
  const declared: Readonly<Record<string, object>> = fundingKinds.find(({ name }) => name === kind)!.settings;
  const terms: Record<string, Term> = { normal_rate: { start: normalRate } };
  for (const [name, start] of Object.entries(settings)) {
    const bounds = declared[name] as Bounds;
    const { min, max = Infinity } = bounds;
    const limits = min === undefined ? undefined : { min, max, wording: describeBounds(bounds) };
    terms[name] = { start, none: unlimited[name], limits };
  }
  if (kind === 'spread') {
    terms.period.derived = { name: 'share_spread', fill: (out, period) => shareSpread(out, period, settings.interest) };
  }
  return terms;
}
