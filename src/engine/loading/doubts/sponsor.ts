import type { Scenario } from '../../../../dsl';
import { stoppingDoubt } from '../faults';

/** Only default risk reads the sponsor, so this stops that measure and not the scenario. */
export function sponsorDoubt(scenario: Scenario): string | undefined {
  const { economy, places } = scenario;
  const isSuited = economy.kind === 'wilkie' || 'sponsor.delta' in places || scenario.sponsor.settings.alpha === 0;
  const message = `default_risk would use sponsor.delta of 9.27%, the mean return of the sponsor's index in Wilkie's economy, in this ${economy.kind} economy. Give sponsor.delta and sponsor.interest for this one.`;
  return stoppingDoubt(scenario, 'sponsor_defaults', isSuited ? undefined : message);
}
