import type { Form } from '../../../dsl';
import { showNumber } from '../../../dsl/settings';
import { snakeCase } from '../tables/headings';

/** A yearly rise by inflation, clipped to a floor and a cap. */
export interface Increases {
  /** `fixed` (0 and 0), `indexed` (no floor or cap), or `lpi_FLOOR_CAP` in per cent. */
  name: string;
  floor: number;
  cap: number;
  /** The measure of inflation. It is `rpi` for a fixed rate, which follows neither. */
  index: 'rpi' | 'cpi';
}

/** Each kind is a column in every valuation, so their number is bounded. */
export const maxKinds = 20;

/** The spelling that tells every kind apart and reads back as it, such as `lpi_0_5` or `cpi_lpi_0_2.5`. */
export const canonicalName = ({ name, index }: Increases): string => (index === 'cpi' ? `cpi_${name}` : name);

function between(floor: number, cap: number, index: Increases['index'] = 'rpi'): Increases {
  const percent = (rate: number): string => showNumber(100 * rate);
  const name =
    cap === Infinity ? 'indexed' : floor === 0 && cap === 0 ? 'fixed' : `lpi_${percent(floor)}_${percent(cap)}`;
  return { name, floor, cap, index: floor === cap ? 'rpi' : index };
}

/** The increases that a setting's `prices`, `fixed(3%)` or `lpi(0%, 5%)` stands for. */
export function increasesOfForm({ form, args }: Form): Increases {
  return form === 'prices' ? between(-Infinity, Infinity) : between(args[0], args.at(-1)!);
}

/** The increases that a header or a cell names, with its floor and cap in per cent. */
export function increasesNamed(text: string): Increases | undefined {
  const index = /^cpi(?:_|$)/.test(snakeCase(text)) ? 'cpi' : 'rpi';
  const name = snakeCase(text).replace(/^[cr]pi_(?=lpi|indexed)/, '');
  if (/^(?:fixed|level|flat|none|nil)$/.test(name)) return between(0, 0);
  if (/^(?:indexed|index_?linked|prices|inflation|cpi|rpi)$/.test(name)) return between(-Infinity, Infinity, index);
  const found = /^(?:lpi_?(-?[\d.]+)|fixed)_(-?[\d.]+)$/.exec(name);
  if (!found) return undefined;
  const [floor, cap] = [found[1] ?? found[2], found[2]].map((percent) => Number(`${percent}e-2`) + 0);
  // A cap of 0.05 is a fraction where per cent is wanted, and a `fixed_2` is more likely a second column.
  const doubtful = (cap > 0 && cap < 0.0025) || (!found[1] && !text.includes('%'));
  return floor >= -0.5 && floor <= cap && cap < 1 && !doubtful ? between(floor, cap, index) : undefined;
}

/** A member's cell may also hold a bare yearly rate. `inPerCent` is whether the column's heading says so. */
export function increasesInCell(text: string, inPerCent: boolean): Increases | undefined {
  const rate = /^(\d*[.,]?\d+)\s*(%?)$/.exec(text.slice(0, 40));
  if (!rate) return increasesNamed(text.slice(0, 200));
  const value = Number(`${rate[1].replace(',', '.')}e${rate[2] || inPerCent ? -2 : 0}`);
  // With no sign of its own, 0.25 is not 25%, nor is 0.03 under a heading of % likely to be 0.03%.
  const doubtful = !rate[2] && (inPerCent ? value > 0 && value <= 0.001 : value > 0.2);
  return value <= 0.25 && !doubtful ? between(value, value) : undefined;
}

export const yearlyIncrease = ({ floor, cap }: Increases, inflation: number): number =>
  Math.min(Math.max(inflation, floor), cap);
