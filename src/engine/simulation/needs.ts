import type { Reading } from '../../../dsl';
import { type RateSeries, rateSeries } from '../../../dsl/settings';
import { readingsOf } from '../../models/rules/readings';
import { withInputs } from './quantities/tracker';
import { outlineOf, type Study, withSpec } from './study';

/** What the rules read about a path. A section's own setting comes before a quantity of the same name. */
function readByRules({ funding, investment }: Study): Reading[] {
  const ownOfInvestment = ['allocation', 'hedge_ratio', 'interest_hedge_ratio', 'inflation_hedge_ratio'];
  return [
    { rules: funding.rules, own: ['normal_rate', ...Object.keys(funding.settings)] },
    { rules: investment.rules, own: [...ownOfInvestment, ...Object.keys(investment.settings)] },
  ].flatMap(({ rules, own }) =>
    readingsOf(rules).filter(({ name }) => !own.includes(name) && name !== 'initial_funding_level'),
  );
}

/** The study with the valuations that it and these readings need, and the economy's rates that they read. */
export function withNeeds(study: Study, readings: readonly Reading[]): { study: Study; rates: RateSeries[] } {
  const { spec, events, investment } = study;
  const tracked = withInputs(study, [...readings, ...readByRules(study), { name: 'deferred_gain' }]);
  const first = spec.basis.name;
  const valued = [
    ...[events.endgame?.basis, events.buyIn?.basis].filter((name) => name !== first),
    ...tracked.map(({ basis, quantity }) => basis ?? (quantity.needs === 'duration' ? first : undefined)),
  ];
  const hedgeDurations = Boolean(investment.hedgeOf) || tracked.some(({ quantity }) => quantity.needs === 'hedge');
  const { rates, assets } = outlineOf(spec.economy);
  const names = [...tracked.map(({ name }) => name), ...(assets.includes('cash') ? [] : ['short_rate'])];
  return {
    study: withSpec(study, {
      furtherBases: study.bases.filter(({ name }) => valued.includes(name)),
      hedge: spec.hedge || hedgeDurations,
      hedgeDurations,
    }),
    rates: rateSeries.filter((name) => names.includes(name) && rates.includes(name)),
  };
}
