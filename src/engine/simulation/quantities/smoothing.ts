// Smoothed assets defer (1 - k/s) of the k-th latest year's investment gain, for k from 1 to s - 1.
import { MAX_SMOOTHING_YEARS } from '../../../../dsl/settings';
import { greatest, least, minus, over, type PathValue, plus, times } from '../../../numerics/kernels/path-values';
import type { Study } from '../study';
import { valuationGrowth, valuationSeries } from '../valuation-rate';
import { named, type Quantity } from './quantity';

const yearsKept = ({ funding }: Study): number => (funding.settings.smoothing_years ?? 1) - 1;

const slotNames = (count: number): string[] => Array.from({ length: count }, (_, slot) => `past_gain_${slot}`);

/** The past gains are a ring buffer, in which year t's takes the place of the oldest. */
const pastGain = (slot: number): Quantity => ({
  timing: 'opening',
  start: 0,
  reads: named('gain_ahead'),
  step({ study, context, year, previous, inputs: [gain] }) {
    if (year === 0) return previous;
    // Gains are amounts of money, so they shrink in a scheme that is in real terms.
    return (year - 1) % yearsKept(study) === slot ? gain : over(previous, context.shared.scheme.deflator?.[year] ?? 1);
  },
});

export const smoothing: Readonly<Record<string, Quantity>> = {
  gain_ahead: {
    timing: 'decided',
    reads: ({ spec }) => named(...valuationSeries(spec))(),
    step: ({ study, context, fund, year, growth }) =>
      times(
        fund.invested,
        minus(
          growth,
          valuationGrowth(study, year, (name) => context.shared.economy[name][year]),
        ),
      ),
  },
  ...Object.fromEntries(slotNames(MAX_SMOOTHING_YEARS - 1).map((name, slot) => [name, pastGain(slot)])),
  deferred_gain: {
    timing: 'opening',
    reads: (study) => named(...slotNames(yearsKept(study)))(),
    step({ study, fund, year, inputs: gains }) {
      const { smoothing_years: years, smoothing_corridor: corridor = Infinity } = study.funding.settings;
      const age = (slot: number): number => ((year - 1 - slot) % gains.length) + 1;
      const deferred = gains
        .slice(0, year)
        .reduce<PathValue>((sum, gain, slot) => plus(times(1 - age(slot) / years, gain), sum), 0);
      if (corridor === Infinity) return times(fund.wasRunning, deferred);
      const most = times(corridor, greatest(fund.balance, minus(0, fund.balance)));
      return greatest(least(deferred, most), minus(0, most));
    },
  },
};
