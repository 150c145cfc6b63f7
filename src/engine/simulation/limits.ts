import { grouped } from '../../../dsl';
import { InputError } from '../../errors';
import { pathsAvailable } from '../../models/economy/economy';
import { economyModel, outlineOf, type Study, type PathSpec } from './study';
import { stepsOf } from './work';

const MAX_STRATEGIES = 20_000;
/** Strategies × paths × years in one call. */
const MAX_STEPS = 200_000_000_000;
/** The same, weighted by what each costs: about 20 minutes on one worker. */
const MAX_WEIGHTED_STEPS = 2_000_000_000_000;

export function checkGridSize(strategies: number): void {
  if (strategies <= MAX_STRATEGIES) return;
  throw new InputError(
    `This asks for ${grouped(strategies)} strategies, and the limit is ${grouped(MAX_STRATEGIES)}. Use fewer allocations or normal rates.`,
  );
}

/** Refuses a simulation that is too large, or that outruns an economy's given paths. */
export function checkSize(study: Study, strategies: number, passes = 1): void {
  const { spec, paths } = study;
  checkGridSize(strategies);
  if (strategies * paths * spec.years > MAX_STEPS) {
    throw new InputError(
      `${grouped(strategies)} strategies × ${grouped(paths)} paths × ${spec.years} years is past the limit of ${grouped(MAX_STEPS)}. Use fewer paths, a coarser grid or a shorter horizon.`,
    );
  }
  const overLimit = stepsOf(study, strategies, passes) / MAX_WEIGHTED_STEPS;
  if (overLimit > 1) {
    const fitting = Number(((0.95 * paths) / overLimit).toPrecision(2));
    throw new InputError(
      `With this scheme and its rules, ${grouped(paths)} paths over ${spec.years} years are past the limit on work. Use at most ${grouped(fitting)} paths, or fewer strategies or years.`,
      { setting: 'study.paths' },
    );
  }
  const most = pathsAvailable(outlineOf(spec.economy), spec.years);
  if (most && paths > most) {
    const message = `The study asks for ${grouped(paths)} paths, but the economy has ${grouped(most)}. Lower study.paths, or leave it out to use them all.`;
    throw new InputError(message, { setting: 'study.paths' });
  }
  checkYears(spec, 'study.horizon');
}

/** `setting` is the one that asks for these years. */
export function checkYears({ economy, years }: PathSpec, setting: string): void {
  const { most } = economyModel(economy.kind).outline(economy.prepared);
  if (!most || years <= most.years) return;
  const message = `This needs ${grouped(years)} years, but the economy's paths end after ${most.years}. Shorten ${setting}, or import longer paths.`;
  throw new InputError(message, { setting });
}

export function overflow(): InputError {
  return new InputError(
    'The projection grew past the largest number that can be held. Look for a volatility or return that is far too high, or a delay that is long for the period, or shorten the horizon.',
  );
}
