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

/** The increases that a setting's `prices`, `cpi`, `fixed(3%)`, `lpi(0%, 5%)` or the like stands for. */
export function increasesOfForm({ form, args }: Form): Increases {
  return between(args[0] ?? -Infinity, args.at(-1) ?? Infinity, form.startsWith('cpi') ? 'cpi' : 'rpi');
}

/** Words for whose payments they are. */
export const statusWords =
  /^(?:(?:non)?pensioners?|deferreds?|actives?|depend[ae]nts?|spouses?|widow(?:er)?s?|retirees?|(?:fe)?males?)$/;

/** Words that say nothing about how payments rise. */
const fillers =
  /^(?:members?|benefits?|pensions?|payments?|cash|flows?|cashflows?|amounts?|annual|gmp|excess|tranche|increas(?:es?|ing)|escalat(?:ion|ing)|linked|uncapped|pa|p|a|per|annum|in|at|of|to|and|with|subject)$/;
const measures = /^(?:[clr]pi|indexed|prices|inflation)$/;

/** The periods of service into which UK pensions are split, as in `Post 97` and `1997-2005`. */
export const servicePeriods =
  /(?<![a-z\d])(?:(?:pre|post)_?(?:(?:\d_)?apr(?:il)?_)?(?:19|20)?\d\d|(?:19)?(?:88|97)_(?:to_)?(?:19|20)?(?:97|05|09))(?![\d.])/g;

/** The words of a heading that bear on its increases. */
export function increaseWords(text: string): string[] {
  return snakeCase(text)
    .replace(servicePeriods, '')
    .replace(/(?:index|price)_?linked|price_inflation/, 'indexed')
    .replace(/(?<![a-z])(?:no|non|nil|zero|without|un)_?(?:increas|escalat|index)[a-z]*/, 'nil')
    .replace(/(?<![a-z])(?:maximum|cap(?:ped)?|up_to)(?![a-z])/g, 'max')
    .replace(/(?<![a-z])(?:minimum|floor(?:ed)?)(?![a-z])/g, 'min')
    .replace(/non_(?=pensioner)/, 'non')
    .split(/_|(?<=[a-z])(?=\d)/)
    .filter((word) => word && !fillers.test(word) && !statusWords.test(word));
}

/** The floor and cap in per cent that follow a measure of inflation. A cap alone has a floor of 0, as in UK law. */
function limitsIn(words: string, isLpi: boolean): string[] | undefined {
  const figures = words.match(/-?[\d.]+/g) ?? [];
  const shape = words.replace(/-?[\d.]+/g, 'N');
  if (['N N', 'min N max N', 'N min N max'].includes(shape)) return figures;
  if (['max N min N', 'N max N min'].includes(shape)) return figures.toReversed();
  // In RPI 3%, the figure may be the inflation that was assumed. The caps that the law sets are 5% and 2.5%.
  const isCap = shape === 'N' && (isLpi ? Number(words) <= 10 : ['5', '2.5'].includes(words));
  return isCap || shape === 'max N' || shape === 'N max' ? ['0', ...figures] : undefined;
}

/**
 * The increases that a header or a cell names, with its floor and cap in per cent. A `fixed_2` is more likely a second
 * column than 2%, unless it is `stated` in a `columns` block.
 */
export function increasesNamed(text: string, stated = false): Increases | undefined {
  const words = increaseWords(text);
  const rest = words.filter((word) => !measures.test(word)).join(' ');
  const index = words.includes('cpi') ? 'cpi' : 'rpi';
  let limits: string[] | undefined;
  if (words.some((word) => measures.test(word))) {
    const hasMargin = /\+|pi\s*[-–]\s*[\d.]+\s*%?$/i.test(text);
    if (hasMargin || (index === 'cpi' && words.includes('rpi'))) return undefined;
    if (rest === '') return words.includes('lpi') ? undefined : between(-Infinity, Infinity, index);
    limits = limitsIn(rest, words.includes('lpi'));
  } else {
    if (/^(?:(?:fixed|level|flat|none|nil) ?)+$/.test(rest)) return between(0, 0);
    const rate = /^(?:fixed (-?[\d.]+)|(\d(?:\.\d+)?)(?: fixed)?)$/.exec(rest);
    if (rate && (text.includes('%') || (stated && rate[1]))) limits = new Array<string>(2).fill(rate[1] ?? rate[2]);
  }
  if (!limits) return undefined;
  const [floor, cap] = limits.map((percent) => Number(`${percent}e-2`) + 0);
  // A cap of 0.05 is a fraction where per cent is wanted.
  const isFraction = cap > 0 && cap < 0.0025;
  return floor >= -0.5 && floor <= cap && cap < 1 && !isFraction ? between(floor, cap, index) : undefined;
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
