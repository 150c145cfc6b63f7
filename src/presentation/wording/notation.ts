/** A `percent` is held as a fraction. An `amount` is in the scheme's own currency. */
export type DisplayUnit = 'percent' | 'amount' | 'number';

const scales = { '%': 0.01, '': 1, k: 1e3, m: 1e6, bn: 1e9 };

/** How a number is written. The suffixes are those of the scenario language. */
export interface Notation {
  suffix: keyof typeof scales;
  decimals: number;
}

const maxDecimals = 6;

export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

function suffixFor(unit: DisplayUnit, size: number): Notation['suffix'] {
  if (unit === 'percent') return '%';
  if (size < (unit === 'number' ? 1e10 : 1e4)) return '';
  return size < 1e6 ? 'k' : size < 1e10 ? 'm' : 'bn';
}

/** The decimals that show `figures` significant figures of a value. */
export function decimalsFor(value: number, suffix: Notation['suffix'], figures: number): number {
  const exponent = Number((value / scales[suffix]).toExponential(figures - 1).split('e')[1]);
  // What is too small to show is 0, or the noise of rounding.
  return value === 0 || exponent < -maxDecimals ? 0 : Math.min(Math.max(figures - 1 - exponent, 0), maxDecimals);
}

/** One notation for figures that are read together, set by the largest. */
export function notationFor(unit: DisplayUnit, values: readonly number[], figures = 3): Notation {
  const size = largest(values);
  const suffix = suffixFor(unit, size);
  return { suffix, decimals: decimalsFor(size, suffix, figures) };
}

/** The fewest decimals that write chosen values, such as a grid's, as they were typed. */
export function exactNotation(unit: DisplayUnit, values: readonly number[], maxFigures = 4): Notation {
  const { suffix, decimals: most } = notationFor(unit, values, maxFigures);
  const needed = values.map((value) => (value / scales[suffix]).toFixed(most).replace(/^[^.]*\.?|0+$/g, '').length);
  return { suffix, decimals: largest(needed) };
}

export function write(value: number, { suffix, decimals }: Notation): string {
  if (value === 0 && suffix !== '%') return '0';
  const [whole, fraction] = Math.abs(value / scales[suffix])
    .toFixed(decimals)
    .split('.');
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, ',') + (fraction ? `.${fraction}` : '');
  return `${value < 0 && /[1-9]/.test(digits) ? '-' : ''}${digits}${suffix}`;
}

/** A result on its own, to three significant figures. */
export const rounded = (value: number, unit: DisplayUnit): string => write(value, notationFor(unit, [value]));

/** A chosen value on its own, with no trailing zeros. */
export const exact = (value: number, unit: DisplayUnit): string => write(value, exactNotation(unit, [value]));

export const wholePercent: Notation = { suffix: '%', decimals: 0 };

/** A chance. One that is not 0 or 1 is never rounded to either. */
export function chance(probability: number): string {
  if (probability > 0 && probability < 0.005) return 'under 1%';
  return probability < 1 && probability >= 0.995 ? 'over 99%' : write(probability, wholePercent);
}

export const count = (number: number, noun: string): string =>
  `${exact(number, 'number')} ${noun}${number === 1 ? '' : 's'}`;
