import { LRUCache } from 'lru-cache';
import type { Mix, Scenario } from '../../../dsl';
import { type logistic, settingsOf, showNumber } from '../../../dsl/settings';
import { logMoments } from '../../models/economy/macro-series';
import type { SponsorConstants } from '../../models/sponsor/logistic';
import { log1p } from '../../numerics/elementary';
import { Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import { addScaled } from '../../numerics/kernels/columns';
import { Moments } from '../../numerics/moments';
import { mixFault } from '../simulation/requirements';
import { economyModel, outlineOf, type PathSpec, type Study } from '../simulation/study';
import { sponsorDoubt } from './doubts/sponsor';

/** In Wilkie's economy these leave a standard error of 0.0002 in delta, and 0.013 in alpha. */
const PATHS = 2048 * BLOCK_PATHS;

/** The force of return on the index, by a lognormal approximation, and the mean return on cash. */
interface FirstYear {
  mean: number;
  sd: number;
  cash?: number;
}

/** A sweep loads one economy many times. */
const firstYears = new LRUCache<string, FirstYear>({ max: 100 });

function firstYear({ economy, risks }: PathSpec, index: Mix): FirstYear {
  const { rates, assets, most } = outlineOf(economy);
  const [growth, cash] = [new Moments(), new Moments()];
  const paths = most?.paths ?? PATHS;
  for (let firstPath = 0; firstPath < paths; firstPath += BLOCK_PATHS) {
    // The seed is fixed, so that the constants belong to the economy and not to a study of it.
    const block = new Block({ seed: 0, firstPath, paths: Math.min(BLOCK_PATHS, paths - firstPath), years: 1 });
    const series = Object.fromEntries([...rates, ...assets].map((name) => [name, block.columns(2)]));
    economyModel(economy.kind).project(economy.prepared, block, series, risks);
    const mixed = index.holdings.reduce(
      (sum, { asset, weight }) => addScaled(sum, weight, series[asset][1]),
      block.column(),
    );
    growth.add(mixed.subarray(0, block.paths));
    const riskless = series.cash?.[1].map((each) => each - 1) ?? series.short_rate?.[0];
    if (riskless) cash.add(riskless.subarray(0, block.paths));
  }
  const hasCash = assets.includes('cash') || rates.includes('short_rate');
  return { ...logMoments(growth.mean - 1, Math.sqrt(growth.variance)), cash: hasCash ? cash.mean : undefined };
}

/** The constants (Ngwira 2004, 8.3.2), or why one that is asked for cannot be had. */
function estimate({ sponsor, places }: Scenario, spec: PathSpec): SponsorConstants | string {
  const { index, alpha, delta, interest } = settingsOf<typeof logistic>(sponsor);
  if (typeof alpha === 'number' && typeof delta === 'number' && typeof interest === 'number')
    return { alpha, delta, interest };
  const fault = mixFault(index, 'sponsor.index', spec.economy);
  if (fault) return fault;

  const key = JSON.stringify([spec.economy.key, index]);
  if (!firstYears.has(key)) firstYears.set(key, firstYear(spec, index));
  const { mean, sd, cash } = firstYears.get(key)!;
  const stated = typeof interest === 'number' ? interest : undefined;
  const riskless = cash ?? ('sponsor.interest' in places ? stated : undefined) ?? NaN;
  const constants = {
    alpha: typeof alpha === 'number' ? alpha : (mean - log1p(riskless)) / (sd * sd),
    delta: typeof delta === 'number' ? delta : mean,
    interest: stated ?? riskless,
  };
  if (Number.isNaN(riskless) && Number.isNaN(constants.alpha + constants.interest))
    return `from_economy needs the return on cash, which this ${spec.economy.kind} economy lacks. Give sponsor.interest as a number.`;
  if (constants.alpha >= 0 && constants.alpha <= 100) return constants;
  const [force, spread, rate] = [mean, sd, riskless].map((each) => showNumber(Number(each.toFixed(4)), 'rate'));
  return `The economy gives no sponsor.alpha from 0 to 100: sponsor.index has a mean force of return of ${force} with a standard deviation of ${spread}, and cash earns ${rate}. Give sponsor.alpha as a number.`;
}

/** A fault here stops only what reads the sponsor. */
export function prepareSponsor(scenario: Scenario, spec: PathSpec): Study['sponsor'] {
  const settings = settingsOf<typeof logistic>(scenario.sponsor);
  const constants = estimate(scenario, spec);
  return typeof constants === 'string'
    ? { ...settings, alpha: NaN, delta: NaN, interest: NaN, doubt: constants }
    : { ...settings, ...constants, doubt: sponsorDoubt(scenario) };
}
