// Paths that are legal, but are more likely a slip.
import { showNumber } from '../../../dsl/settings';
import { conventionsInText } from '../assets/asset-headings';
import { quote } from '../tables/grid';
import { withoutAsides } from '../tables/surrounding-text';
import type { Panel, PanelSeries } from './layouts';

const FAR_BELOW = 0.8;
/** A month's mean return is under this, and a year's on a scheme's best asset is not. */
const MONTHLY_RETURN = 0.012;

/** 2 typed for 2% is a legal return, but stands far above the rest. */
export function doubtOutlier(
  { name, fault }: PanelSeries,
  { onNote }: Panel,
  values: Float64Array,
  from: number,
): void {
  let [first, next] = [-1, 0];
  for (let index = from; index < values.length; index++) {
    if (values[index] >= 1 && first < 0) first = index;
    else if (values[index] < 1) next = Math.max(next, values[index]);
  }
  // A model's own extremes have neighbours just below them.
  if (first < 0 || next > FAR_BELOW) return;
  const [value, percentage] = [showNumber(values[first]), showNumber(values[first], 'rate')];
  const { message } = fault(first, `${name} is ${value}, which is ${percentage} and far above its usual returns.`);
  if (looksTyped(values[first])) onNote?.(`${message} If ${value}% was meant, add the sign.`, 'implausible');
  else onNote?.(message);
}

/** A model's rare extremes have many digits, and a slip of the hand has few. */
export const looksTyped = (value: number): boolean => Math.abs(100 * value - Math.round(100 * value)) < 1e-9;

/** Zeros that end every path of a random series, or that end one path of an asset's returns. */
export function doubtZeros(series: PanelSeries, panel: Panel, values: Float64Array, isRisky: boolean): void {
  const { paths, steps, onNote } = panel;
  const at = (step: number): Float64Array => values.subarray(step * paths, (step + 1) * paths);
  const isZero = (value: number): boolean => value === 0;
  let index = -1;
  let end = steps;
  while (end > 0 && at(end - 1).every(isZero)) end--;
  if (end > 0 && end < steps && paths > 2 && !at(end - 1).some(isZero) && new Set(at(end - 1)).size > 1) {
    index = end * paths;
  } else if (isRisky && steps >= 3) {
    const last = [steps - 3, steps - 2, steps - 1].map(at);
    const stopped = [...last[0].keys()].filter((path) => last.every((step) => step[path] === 0));
    const zeros = last[2].filter(isZero).length;
    // Where 0 is a common return, a run of them is chance.
    if (stopped.length > 0 && zeros <= stopped.length + paths / 100 && 2 * stopped.length <= paths) {
      index = (steps - 3) * paths + stopped[0];
    }
  }
  if (index < 0) return;
  const problem = `${series.name} is exactly 0 from here to the end, which looks like blanks.`;
  onNote?.(series.fault(index, `${problem} Give the figures, or end every path sooner.`).message, 'blank_as_zero');
}

/** What a table's titles and headings say of its figures, where that is not what they are taken for. */
export function doubtWords({ table, text, series, short, onNote }: Panel, hasReturns: boolean): void {
  const doubt = (problem: string): void => onNote?.(`${table}: ${problem}`, 'heading_mismatch');
  const names = series.map(({ name }) => name.replaceAll('_', ' '));
  const said = text.map(withoutAsides).join(' | ');
  const often = /\b(?:monthly|quarterly|weekly|daily)\b(?! rebalanc)/i.exec(said);
  if (often && !short && !/\b(?:annual|yearly)\b/i.test(said)) {
    doubt(`It says ${quote(often[0])}, but each step is read as a year. Give a figure for each year.`);
  }
  const logs = /\b(?:log(?:arithmic)?[- ]returns?|continuously[- ]compounded)\b/i.exec([said, ...names].join(' | '));
  if (logs) doubt(`It says ${quote(logs[0])}, but is read as yearly effective rates. Convert each x to exp(x) - 1.`);
  const cumulative = /\bcumulative\b/i.exec([said, ...names].join(' | '));
  if (cumulative && hasReturns) {
    doubt('It says "cumulative", but is read as each year\'s own return. Give indices, and state values: indices.');
  }
  const { bases } = conventionsInText(text.filter((line) => /\breturns?\b/i.test(line)));
  if (bases.length > 0 && !bases.includes('nothing')) {
    doubt(
      `It says that its returns are on top of ${bases[0]}, but they are read as whole nominal returns. Give those.`,
    );
  }
  const weights = series.find(({ name }) => /^(?:(?:path|scenario)_)?(?:weight|probability|prob)$/.test(name));
  if (weights) {
    const problem = `${weights.name} is read as an asset, and every path is taken to be equally likely.`;
    onNote?.(`${table}: ${problem} Give paths of equal weight, and remove that column.`, 'unread_figures');
  }
}

/** Steps that nothing labels as months, but whose number and returns are those of months. `assets` include year 0. */
export function doubtMonths({ table, paths, onNote }: Panel, years: number, assets: readonly Float64Array[]): void {
  if (years < 24 || years % 12 !== 0) return;
  const best = Math.max(
    ...assets.map((values) => values.subarray(paths).reduce((sum, x) => sum + x) / (years * paths)),
  );
  if (best <= 0 || best >= MONTHLY_RETURN) return;
  const problem = `In ${years} steps, no asset's mean return is above ${showNumber(Number(best.toPrecision(2)), 'rate')}, as if they were months.`;
  onNote?.(`${table}: ${problem} Each is read as a year, so give a figure for each year.`, 'heading_mismatch');
}
