// Checks that the sections of a scenario fit each other.
import { closestName, listed, type Mix } from '../../../dsl';
import type { Measure, RateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { EconomyOutline } from '../../models/economy/economy';
import { LIABILITY_HEDGE } from '../../models/investment/investment';
import { definitions } from './measures';
import { economyModel, type PreparedModel, type Study } from './study';

export const outlineOf = ({ kind, prepared }: PreparedModel): EconomyOutline => economyModel(kind).outline(prepared);

/** `user` is what needs them, as the subject of a sentence. */
export function requireSeries(
  economy: PreparedModel,
  needed: readonly RateSeries[],
  user: string,
  setting = 'economy',
): void {
  const { rates } = outlineOf(economy);
  const missing = [...new Set(needed)].filter((name) => !rates.includes(name));
  if (missing.length === 0) return;
  const them = missing.length > 1 ? 'them' : 'it';
  throw new InputError(
    `${user} needs ${listed(missing, 'and')}, which this ${economy.kind} economy lacks. Give ${them} in the economy, or use one that has ${them}, such as wilkie.`,
    { setting },
  );
}

function mixFault(
  mix: Mix,
  setting: string,
  economy: PreparedModel,
  extra: readonly string[] = [],
): string | undefined {
  const assets = [...outlineOf(economy).assets, ...extra];
  const unknown = mix.holdings.find(({ asset }) => !assets.includes(asset))?.asset;
  if (unknown === undefined) return undefined;
  const closest = closestName(unknown, assets);
  const fix = closest ? `Did you mean ${closest}?` : `Set ${setting} to ${listed(assets)}.`;
  return `${setting} holds ${unknown}, which is not an asset of this ${economy.kind} economy. ${fix}`;
}

/** One side of the fund's mix. Left out, it is the usual asset, or the only one. */
export function resolveMix(given: Mix | undefined, side: 'growth' | 'matching', economy: PreparedModel): Mix {
  const { assets } = outlineOf(economy);
  const usual = side === 'growth' ? 'equities' : 'gilts';
  const mix = given ?? { holdings: [{ asset: assets.length === 1 ? assets[0] : usual, weight: 1 }] };
  const setting = `investment.${side}`;
  const fault = mixFault(mix, setting, economy, [LIABILITY_HEDGE]);
  if (fault) throw new InputError(fault, { setting });
  return mix;
}

/** Why a study has no such measure, if it has none. */
export function whyUnavailable(study: Study, measure: Measure): string | undefined {
  if (definitions[measure].perFund > 0 && study.opening.fund === 0) {
    return `${measure} is measured against the opening fund, which is 0. Give the scheme an opening fund.`;
  }
  if (measure === 'funding_variance' && study.spec.years > study.lastYear) {
    return `There is no funding level after the last payment, in year ${study.lastYear}. Shorten the horizon.`;
  }
  return measure === 'default_risk' ? mixFault(study.sponsor.index, 'sponsor.index', study.spec.economy) : undefined;
}
