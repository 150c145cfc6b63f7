import { fundingMethods, fundingMoments } from '../../models/analytic/funding/moments';
import { longestPeriod } from '../../models/analytic/funding/periods';
import { smoothsAssets } from '../../models/funding/ruled-settings';
import { InputError } from '../../errors';
import { Batched, momentStatistic } from '../../numerics/batches';
import { Moments } from '../../numerics/moments';
import { type Study, withSpec } from '../../engine/simulation/study';
import { missingMoments } from '../analytic/common';
import type { ResultCell } from '../declare';
import { eachChunk } from './distributions';
import { family } from './projections';
import { errorCell } from './measure-values';
import { studyFunction, studySettings } from './study-function';

/** The share of the path that is left out, while it forgets where it began. */
const BURN_IN = 0.05;
const MIN_VALUATIONS = 40;
/** A fund that spends the last tenth of the path beyond this many times its liability is not coming back. */
const RUNAWAY_LEVEL = 20;

const columns = ['name', 'value', 'standard_error'];

function momentRows(name: string, values: Float64Array): ResultCell[][] {
  return (['mean', 'variance'] as const).map((moment) => {
    const statistic = new Batched(() => momentStatistic((moments: Moments) => moments[moment]), values.length);
    statistic.add(values);
    const { value, standardError } = statistic.estimate();
    if (Number.isFinite(value)) return [`${moment}_${name}`, value, errorCell(standardError)];
    const message = 'The long path grew past the largest number that can be held. Lower study.long_run_years.';
    throw new InputError(message);
  });
}

/**
 * One path gives a steady-looking figure even where the variance is infinite. With independent returns and no limits
 * on the contribution, the closed form can tell.
 */
function checkMomentsExist({ spec, funding, investment }: Study, returns: Moments): void {
  const { period, interest, delay, valuation_every, minimum_rate, release_above } = funding.settings;
  const method = fundingMethods.find((name) => name === funding.kind);
  const independent = spec.scheme.kind === 'stationary' && ['lognormal', 'jump_diffusion'].includes(spec.economy.kind);
  const isFree = funding.settings.maximum_rate === Infinity && minimum_rate === -Infinity && release_above === Infinity;
  const linear = isFree && !smoothsAssets(funding) && funding.rules.length + investment.rules.length === 0;
  if (!method || !independent || !linear || period > longestPeriod(method)) return;
  const scheme = {
    meanReturn: returns.mean,
    sdReturn: Math.sqrt(returns.variance),
    valuationRate: interest,
    method,
    delay,
    valuationEvery: valuation_every,
  };
  if (fundingMoments(scheme, period)) return;
  throw new InputError(missingMoments(scheme, period, "the fund's return or risk"), { setting: 'funding.period' });
}

export const longRunMoments = studyFunction({
  name: 'LONGRUNMOMENTS',
  family,
  help: 'The long-run mean and variance of the funding level and the contribution rate, from one long path (Cairns 1994, 2.14).',
  parameters: [],
  columns,
  example:
    'LONGRUNMOMENTS("scheme stationary { }; economy lognormal { mean: 5%; sd: 10% }", "funding.minimum_rate", "none")',
  async run(loaded, _args, context) {
    if (loaded.scheme.runOff || loaded.scenario.scheme.kind === 'defined_contribution') {
      const message = `A ${loaded.scenario.scheme.kind} scheme comes to an end, so it has no long run. Use FUNDPROJECTION instead.`;
      throw new InputError(message, { setting: 'scheme' });
    }
    if (loaded.study.spec.uncertainMean) {
      const message =
        'One long path draws only one mean, so it cannot show mean_uncertainty. Remove it, or use FUNDPROJECTION.';
      throw new InputError(message, { setting: 'economy.mean_uncertainty' });
    }
    const years = studySettings(loaded).long_run_years;
    const { valuation_every: every, delay = 0 } = loaded.study.funding.settings;
    const first = Math.ceil((BURN_IN * years) / every) * every;
    const length = Math.floor((years - delay - first) / every) + 1;
    if (length < MIN_VALUATIONS) {
      throw new InputError(`The long path has under ${MIN_VALUATIONS} valuations. Raise study.long_run_years.`, {
        setting: 'study.long_run_years',
      });
    }

    const rows: ResultCell[][] = [columns];
    const study = {
      ...withSpec(loaded.study, { years }),
      investment: { ...loaded.study.investment, horizon: years },
      paths: 1,
    };
    const series = ['funding_level', 'contribution_rate', 'fund_return'].map((name) => ({ name }));
    await eachChunk(study, loaded.strategy, series, context, (read) => {
      const atValuations = (series: number, lag: number): Float64Array =>
        Float64Array.from({ length }, (_, valuation) => read(series, first + valuation * every + lag)[0]);
      checkMomentsExist(
        study,
        new Moments().add(Float64Array.from({ length: years }, (_, year) => read(2, year + 1)[0])),
      );
      const levels = atValuations(0, 0);
      if (levels.subarray(-Math.ceil(length / 10)).every((level) => Math.abs(level) > RUNAWAY_LEVEL)) {
        throw new InputError(
          'The fund runs away from the liability, so it has no long-run moments. Allow refunds with funding.minimum_rate: none, or shorten funding.period.',
        );
      }
      rows.push(...momentRows('fund', levels), ...momentRows('contribution', atValuations(1, delay)));
    });
    return rows;
  },
});
