import type { Measure } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { whyUnavailable } from '../../engine/simulation/requirements';
import type { Strategy } from '../../engine/simulation/strategy';
import type { Study } from '../../engine/simulation/study';
import type { CallContext } from '../context';
import { notAvailable, type ResultCell } from '../declare';

/** Each strategy's measures. One that the study does not have is an error. */
export async function measured(
  study: Study,
  strategies: readonly Strategy[],
  measures: readonly Measure[],
  context: CallContext,
): Promise<number[][]> {
  for (const each of measures) {
    const reason = whyUnavailable(study, each);
    if (reason) throw new InputError(reason);
  }
  return context.simulator.measure(study, strategies, measures, context);
}

/** Only the mean excess loss can lack a value. */
export const valueCell = (value: number): ResultCell =>
  Number.isNaN(value) ? notAvailable('No path ends in deficit.') : value;

export const errorCell = (standardError: number): ResultCell =>
  Number.isFinite(standardError)
    ? standardError
    : notAvailable('There are too few paths for a standard error. Raise study.paths.');
