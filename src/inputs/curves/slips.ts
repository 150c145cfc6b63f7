// Curves that are legal, but are more likely a slip.
import { marketRates, showNumber } from '../../../dsl/settings';
import type { Table } from '../tables';
import type { RateKind } from './conventions';
import type { CurvePoint } from './spot-rates';
import type { CurveName } from './tenors';

/** No market's yields or inflation have stayed within this of 0 at every tenor. */
const TINY_RATE = 0.001;
/** A spot rate is an average, so a jump in it implies a forward rate far from both. */
const [SPOT_JUMP, FORWARD_GAP] = [0.0075, 0.1];

const percent = (rate: number): string => showNumber(Number(rate.toPrecision(4)), 'rate');

/** The first run of zeros that the curve does not lead up to. */
function strayZeros(points: readonly CurvePoint[], fromRange: boolean): CurvePoint[] | undefined {
  for (let start = 0; start < points.length; start++) {
    if (points[start].rate !== 0 || points[start - 1]?.rate === 0) continue;
    const length = [...points.slice(start), undefined].findIndex((point) => point?.rate !== 0);
    const run = points.slice(start, start + length);
    const [before, after] = [points[start - 1], points[start + length]];
    const gap = Math.min(...[before, after].map((point) => (point ? Math.abs(point.rate) : Infinity)));
    // A curve may well start from 0 and rise slowly.
    const usual = length > 1 ? 0.0025 : before ? 0.005 : 0.01 + 0.001 * ((after?.tenor ?? 0) - run[0].tenor);
    const crosses = before && after && before.rate * after.rate < 0;
    const isUnused = run[length - 1].tenor === 0;
    if (gap === Infinity ? fromRange && length > 1 : gap > usual && !crosses && !isUnused) return run;
  }
  return undefined;
}

function doubtTenors(table: Table, points: readonly CurvePoint[], kind: RateKind): void {
  const tenors = points.map(({ tenor }) => tenor);
  const [first, last] = [tenors[0], tenors[tenors.length - 1]];
  const shown = `The tenors run ${tenors
    .slice(0, 3)
    .map((tenor) => showNumber(tenor))
    .join(', ')} and on to ${showNumber(last)}`;
  if (tenors.length > 2 && last >= 60 && tenors.every((tenor) => tenor % (tenor < 24 ? 3 : 12) === 0 || tenor === 1)) {
    table.doubt('heading_mismatch', `${shown}, as months would. If they are, head them Term (months).`);
  } else if (tenors.length > 2 && first >= 20 && last - first === tenors.length - 1) {
    table.doubt('heading_mismatch', `${shown}, as calendar years would. Give the years from now, starting at 1.`);
  } else if (kind === 'forward' && first === 0 && tenors[1] === 1) {
    const problem = `${shown}, but a forward rate is for the year that ends at its tenor, so the first is not used.`;
    table.doubt('heading_mismatch', `${problem} If each is for the year that starts there, add 1 to the tenors.`);
  }
}

function doubtJump(table: Table, points: readonly CurvePoint[], kind: RateKind): void {
  const end = points.findIndex(({ tenor, rate }, i) => {
    const jump = i > 0 ? Math.abs(rate - points[i - 1].rate) : 0;
    return jump > SPOT_JUMP && (jump * tenor) / (tenor - points[i - 1].tenor) > FORWARD_GAP;
  });
  if (end < 0 || kind === 'forward') return;
  const [from, to] = [points[end - 1], points[end]].map(
    ({ tenor, rate }) => `${percent(rate)} at ${showNumber(tenor)}`,
  );
  const problem = `The rate jumps from ${from} years to ${to}, which ${kind} rates do not.`;
  table.doubt('heading_mismatch', `${problem} Correct it, or for forward rates write curve_rates: forward.`);
}

function doubtSize(table: Table, points: readonly CurvePoint[], name: CurveName): boolean {
  const [low, high] = marketRates[name].plausible;
  const odd = points.find(({ rate }) => rate < low || rate > high);
  const largest = Math.max(...points.map(({ rate }) => Math.abs(rate)));
  if (odd) {
    const problem = `A rate of ${percent(odd.rate)} is outside the usual ${percent(low)} to ${percent(high)}.`;
    table.doubt('implausible', `${problem} If the rates are in per cent, head them rate (%).`);
  } else if (name !== 'real' && largest > 0 && largest < TINY_RATE) {
    const problem = `No rate is above ${percent(largest)}, as when fractions are marked as per cent.`;
    table.doubt('implausible', `${problem} If ${percent(100 * largest)} was meant, multiply them by 100.`);
  }
  return odd !== undefined;
}

/** `points` are in order of tenor. */
export function doubtSlips(table: Table, points: readonly CurvePoint[], name: CurveName, kind: RateKind): void {
  doubtTenors(table, points, kind);
  if (kind === 'discount_factor') return;
  const zeros = strayZeros(points, table.fromRange);
  if (zeros) {
    const [from, to] = [zeros[0], zeros[zeros.length - 1]].map(({ tenor }) => showNumber(tenor));
    const where = zeros.length > 1 ? `from ${from} to ${to} years` : `at ${from} years`;
    const problem = `The ${name} rate is exactly 0 ${where}, which looks like a blank.`;
    table.doubt('blank_as_zero', `${problem} Give the rate, or remove the tenor.`);
  } else if (!doubtSize(table, points, name)) doubtJump(table, points, kind);
}
