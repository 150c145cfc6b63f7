import type { Scenario } from '../../../../dsl';
import { stoppingDoubt } from '../faults';

/** Why the sponsor's defaults do not suit the economy, if they do not. */
export function unsuitedSponsor({ economy, places, sponsor }: Scenario): string | undefined {
  if (economy.kind === 'wilkie' || 'sponsor.delta' in places || sponsor.settings.alpha === 0) return undefined;
  return `default_risk would use sponsor.delta of 9.27%, the mean return of the sponsor's index in Wilkie's economy, in this ${economy.kind} economy. Give sponsor.delta and sponsor.interest for this one, or write from_economy for each.`;
}

/** Only default risk reads the sponsor, so this stops that measure and not the scenario. */
export const sponsorDoubt = (scenario: Scenario): string | undefined =>
  stoppingDoubt(scenario, 'sponsor_defaults', unsuitedSponsor(scenario));
