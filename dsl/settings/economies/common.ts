import { showNumber } from '../bounds';
import { type Conflict, number } from '../declare';
import { inClosedScheme } from '../schemes/common';

/** Both stop short of 100%, so that 20 typed for 20% is caught. */
export const yearlyRate = { unit: 'rate', min: -0.5, max: 0.99 } as const;
export const deviation = { unit: 'rate', min: 0, max: 0.99 } as const;
/** The same limits, each with the range that is usual for its kind of figure. */
export const growthRate = { ...yearlyRate, plausible: [-0.05, 0.2] } as const;
export const meanReturn = { ...yearlyRate, plausible: [-0.1, 0.25] } as const;
export const growthDeviation = { ...deviation, plausible: [0, 0.2] } as const;
export const logDeviation = { ...deviation, plausible: [0, 0.6] } as const;
export const returnDeviation = { ...logDeviation, smallest: 0.004 } as const;
/** Unbounded, so that `explosive` can say what is wrong with a value. */
export const persistence = { unit: 'number' } as const;

export const volatility_scale = number({
  help: 'Multiplies every volatility of the economy: at 0% nothing in it is random.',
  default: '100%',
  unit: 'rate',
  min: 0,
  max: 3,
  plausible: [0, 2.5],
});

export const mean_uncertainty = number({
  help: 'The standard deviation of the mean yearly return on growth assets, which each path draws once.',
  default: '0%',
  unit: 'rate',
  min: 0,
  max: 0.1,
  plausible: [0, 0.04],
  since: 2,
});

export const bond_term = number({
  help: 'The term of the long yields, and of the zero-coupon bonds that gilts and index_linked buy each year.',
  default: '20',
  unit: 'years',
  min: 1,
  max: 100,
  plausible: [1, 60],
  whole: true,
});

export const cpi_gap = number({
  help: "How far CPI inflation is below the economy's, which is RPI: a rate, or a table of year and gap.",
  default: '0%',
  unit: 'rate',
  min: -0.05,
  max: 0.05,
  plausible: [-0.005, 0.02],
  orTable: true,
  usedIf: [inClosedScheme],
  since: 2,
});

/** A conflict for each of the named autoregressive coefficients that lets a shock grow or last for ever. */
export function explosive<Name extends string>(
  settings: Record<NoInfer<Name>, number | undefined>,
  names: readonly Name[],
): Conflict[] {
  return names.flatMap((setting) => {
    const value = settings[setting] ?? 0;
    if (Math.abs(value) < 1) return [];
    const fate = Math.abs(value) === 1 ? 'on the edge of being explosive: shocks never fade' : 'explosive: shocks grow';
    const message = `${setting} is ${showNumber(value)}, which makes the autoregression ${fate}.`;
    return [{ setting, message, fix: 'Give a value above -1 and below 1.' }];
  });
}

/** A conflict for each of `names`, which would have no effect. `reason` completes "has no effect". */
export const unused = (names: readonly string[], reason: string, fix = ''): Conflict[] =>
  names.map((setting) => ({
    setting,
    message: `${setting} has no effect ${reason}.`,
    fix: `Remove it${fix && `, or ${fix}`}.`,
  }));

/** Those of `names` that have a value. */
export const present = <Name extends string>(
  settings: Record<NoInfer<Name>, unknown>,
  names: readonly Name[],
): Name[] => names.filter((name) => settings[name] !== undefined);
