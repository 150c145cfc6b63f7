// A few paths show whether the hedge and the buy-in can be what the scenario asks for.
import type { Scenario } from '../../../../dsl';
import { showNumber } from '../../../../dsl/settings';
import { InputError, type Warn } from '../../../errors';
import { type HedgedRisk, hedgedRisks } from '../../../models/investment/investment';
import { assigns } from '../../../models/rules/readings';
import { outlineOf, type Study, withSpec } from '../../simulation/study';
import { trialRun } from '../../simulation/task';
import type { PreparedStudy } from '../prepare';

const PATHS = 128;
/** A hedge ratio this near its target has met it. */
const RATIO_TOLERANCE = 0.01;
/** Below this funding level it is the deficit that limits the hedge, and the results show that. */
const MIN_LEVEL = 0.5;

const percent = (share: number): string => showNumber(Number(share.toFixed(3)), 'rate');

/** Undefined where the run fails, since the function that was called will say why. */
function firstPaths({ study, strategy }: PreparedStudy, names: string[], wanted: number): Float64Array[][] | undefined {
  const { paths = PATHS, years = wanted } = outlineOf(study.spec.economy).most ?? {};
  const short = withSpec(study, { years: Math.min(wanted, years) });
  try {
    return trialRun(
      short,
      strategy,
      names.map((name) => ({ name })),
      wanted > 1 ? Math.min(paths, PATHS) : 1,
    );
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return undefined;
  }
}

function missMessage({ investment }: Study, risk: HedgedRisk, ratio: number, miss: number, when: string): string {
  const reached = `${when} the ${risk} hedge ratio is ${percent(ratio)}, not the ${percent(ratio - miss)} asked for,`;
  return miss > 0
    ? `${reached} because the bonds held hedge that much by themselves. Hold fewer or shorter bonds, or raise the ratio.`
    : `${reached} because the hedge is at its max_leverage of ${investment.settings.max_leverage}. Hold more liability_hedge, raise max_leverage, or lower the ratio.`;
}

export function checkHedge({ places }: Scenario, prepared: PreparedStudy, warn: Warn): void {
  const { study } = prepared;
  const { hedgeOf, rules } = study.investment;
  if (!hedgeOf) return;
  const names = [
    'funding_level',
    'ended',
    ...hedgedRisks.flatMap((risk) => [`${risk}_hedge_ratio`, `${risk}_ratio_miss`]),
  ];
  // Without rules, later years differ from the first only as the funding level does.
  const years = rules.length > 0 ? Math.max(Math.min(study.spec.years, study.lastYear), 1) : 1;
  const [levels, ended, ...byRisk] = firstPaths(prepared, names, years) ?? [];
  for (let year = 0; levels && year < levels.length - 1; year++) {
    const counted = [...levels[year].keys()].filter(
      (path) => !ended[year][path] && (year === 0 || levels[year][path] >= MIN_LEVEL),
    );
    for (const [index, risk] of hedgedRisks.entries()) {
      const [ratios, misses] = [byRisk[2 * index][year], byRisk[2 * index + 1][year]];
      const missed = counted.filter((path) => Math.abs(misses[path]) > RATIO_TOLERANCE);
      if (missed.length <= counted.length / 5) continue;
      const path = missed.sort((a, b) => misses[a] - misses[b])[missed.length >> 1];
      const when =
        year === 0
          ? 'At the start'
          : `In year ${year}, on about ${percent(Number((missed.length / counted.length).toFixed(1)))} of paths,`;
      const setting =
        [`investment.${risk}_hedge_ratio`, 'investment.hedge_ratio'].find((name) => name in places) ?? 'investment';
      // An allocation that comes from a pair is being tried out, as the grid's are.
      const isDoubt = year === 0 && places['investment.allocation']?.line !== 0;
      return warn(
        setting,
        missMessage(study, risk, ratios[path], misses[path], when),
        isDoubt ? 'hedge_not_met' : undefined,
      );
    }
  }
}

/** With one ratio given, the other risk is hedged pound for pound, which is seldom what was meant. */
export function checkBothRatios({ places }: Scenario, { investment }: Study, warn: Warn): void {
  const { hedgeOf, settings, rules } = investment;
  if (!hedgeOf || 'hedge_ratio' in settings) return;
  const lacks = (risk: HedgedRisk): boolean =>
    !(
      `${risk}_hedge_ratio` in settings ||
      assigns(rules, `${risk}_hedge_ratio`) ||
      `investment.${risk}_hedge` in places
    );
  const risk = hedgedRisks.find(lacks);
  if (risk)
    warn(
      'investment',
      `There is no ${risk}_hedge_ratio, so each pound in liability_hedge hedges the ${risk} risk of one pound of liabilities.`,
    );
}

export function checkBuyIn(prepared: PreparedStudy, warn: Warn): void {
  const { events, spec } = prepared.study;
  if (!events.buyIn) return;
  const { year, share, basis } = events.buyIn;
  const [insured, ended] = firstPaths(prepared, ['insured_share', 'ended'], Math.min(year + 1, spec.years)) ?? [];
  if (!insured?.[year]) return;
  const bought = insured[year].filter((_, path) => !ended[year][path]).sort();
  const short = bought.filter((each) => each < share - 1e-9).length / insured[year].length;
  const fix = `Lower buy_in.share, or buy later.`;
  if (short >= 0.5) {
    const message = `The fund cannot afford to insure ${percent(share)} of the benefits on the ${basis} basis in year ${year}: all of it would ${year > 0 ? 'typically ' : ''}buy ${percent(bought[bought.length >> 1])}. ${fix}`;
    throw new InputError(message, { setting: 'buy_in.share' });
  }
  if (short <= 0.01) return;
  const message = `On about ${percent(Number(short.toFixed(2)))} of paths the fund cannot afford the buy-in in year ${year}, and spends all that it has on a smaller one. ${fix}`;
  warn('buy_in.share', message, 'buy_in_not_met');
}
