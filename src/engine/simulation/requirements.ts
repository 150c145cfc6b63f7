// Checks that the sections of a scenario fit each other.
import { closestName, listed, type Mix } from '../../../dsl';
import { LIABILITY_HEDGE, type Measure, type QuantityName, type RateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { marketBasis } from '../../models/scheme/basis';
import { definitions } from './measures';
import { accounts } from './quantities/accounts';
import { outlineOf, type PreparedModel, schemeModel, type Study } from './study';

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

export function mixFault(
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

/** Why the share of the liabilities' risk that is hedged cannot be worked out, if it cannot. */
export function whyNoHedgeRatio({ spec: { scheme, economy }, investment }: Study): string | undefined {
  const model = schemeModel(scheme.kind);
  if (!model.outline(scheme.prepared).runOff)
    return `A hedge ratio needs the payments of a closed scheme, which a ${scheme.kind} scheme is not. Use a cashflows or members scheme.`;
  const missing = model.needs(scheme.prepared, marketBasis).filter((name) => !outlineOf(economy).rates.includes(name));
  if (missing.length > 0)
    return `A hedge ratio needs ${listed(missing, 'and')}, which this ${economy.kind} economy lacks. Use the market economy.`;
  const gilt = investment.portfolios
    .flatMap(({ growth, matching }) => [...growth.holdings, ...matching.holdings])
    .find(({ asset }) => (asset === 'gilts' || asset === 'index_linked') && !investment.durations[asset]);
  return (
    gilt &&
    `This ${economy.kind} economy does not say how ${gilt.asset} move with yields, so they cannot count towards a hedge ratio. Hold ${LIABILITY_HEDGE} or cash, or use the market economy.`
  );
}

const whyNoSponsor = ({ sponsor, spec }: Study): string | undefined =>
  mixFault(sponsor.index, 'sponsor.index', spec.economy) ?? sponsor.doubt;

/** Why a study has no such quantity, if it has none. */
export function whyNoQuantity(study: Study, name: QuantityName): string | undefined {
  const { kind, prepared } = study.spec.scheme;
  if (name === 'calendar_year' && study.firstYear === 0)
    return 'calendar_year needs a calendar, and this scheme has none. Give a closed scheme a valuation_date, or use year.';
  if (name === 'duration' && !schemeModel(kind).outline(prepared).takesBasis)
    return `duration needs a scheme that is valued on a basis, which a ${kind} scheme is not. Use year.`;
  if (name === 'failure_probability') return whyNoSponsor(study);
  return accounts[name].needs === 'hedge' ? whyNoHedgeRatio(study) : undefined;
}

/** Why a study has no such measure, if it has none. */
export function whyUnavailable(study: Study, measure: Measure): string | undefined {
  if (definitions[measure].perFund > 0 && study.opening.fund === 0) {
    return `${measure} is measured against the opening fund, which is 0. Give the scheme an opening fund.`;
  }
  if (definitions[measure].outcome === 'final_level' && study.spec.years > study.lastYear) {
    return `There is no funding level after the last payment, in year ${study.lastYear}. Shorten the horizon.`;
  }
  return measure === 'default_risk' ? whyNoSponsor(study) : undefined;
}
