import { InputError } from '../../errors';
import { expm1, log1p } from '../../numerics/elementary';
import { type CurveName, curveNames, curvePoint, tenorWeights } from '../curves/tenors';

/** Where no long yield is given, it is the curve's at this term. */
const LONG_TERM = 20;

/** Forces of spot yields at ascending tenors, each by year × paths + path. */
interface CurvePaths {
  tenors: number[];
  forces: Float64Array[];
}

type RatePaths = Map<string, Float64Array>;

function forceAt({ tenors, forces }: CurvePaths, term: number): Float64Array {
  const out = new Float64Array(forces[0].length);
  for (const { index, weight } of tenorWeights(tenors, term)) {
    forces[index].forEach((force, i) => (out[i] += weight * force));
  }
  return out;
}

/** Moves a curve's tenors out of `rates`. */
function takeCurve(rates: RatePaths, curve: CurveName): CurvePaths | undefined {
  const points = [...rates].flatMap(([name, values]) => {
    const point = curvePoint(name);
    if (point?.curve !== curve) return [];
    rates.delete(name);
    values.forEach((rate, i) => (values[i] = log1p(rate)));
    return [{ tenor: point.tenor, values }];
  });
  if (points.length === 0) return undefined;
  points.sort((a, b) => a.tenor - b.tenor);
  // A curve that stops short of the long yield goes on to it.
  const long = rates.get(`${curve}_yield`);
  if (long && points.at(-1)!.tenor < LONG_TERM)
    points.push({ tenor: LONG_TERM, values: long.map((rate) => log1p(rate)) });
  return { tenors: points.map(({ tenor }) => tenor), forces: points.map(({ values }) => values) };
}

function flatCurve(yields: Float64Array | undefined): CurvePaths | undefined {
  return yields && { tenors: [LONG_TERM], forces: [yields.map((rate) => log1p(rate))] };
}

function netOfInflation(nominal: CurvePaths, inflation: CurvePaths): CurvePaths {
  const tenors = [...new Set([...nominal.tenors, ...inflation.tenors])].sort((a, b) => a - b);
  const forces = tenors.map((tenor) => {
    const prices = forceAt(inflation, tenor);
    return forceAt(nominal, tenor).map((force, i) => force - prices[i]);
  });
  return { tenors, forces };
}

/**
 * Moves the curves out of `rates`, and adds to it the yields that they imply but that were not given. Beside a curve,
 * the other's long yield stands for every term.
 */
export function takeCurves(rates: RatePaths): Partial<Record<'nominal' | 'real', CurvePaths>> | undefined {
  const [givenNominal, givenReal, inflation] = curveNames.map((name) => takeCurve(rates, name));
  if (!givenNominal && !givenReal && !inflation) return undefined;
  const nominal = givenNominal ?? flatCurve(rates.get('nominal_yield'));
  if (inflation && givenReal) {
    throw new InputError('The imported paths have both a real curve and an inflation curve. Keep one of them.');
  }
  if (inflation && !nominal) {
    throw new InputError(
      'The imported paths have an inflation curve but no nominal one. Add columns such as nominal_10.',
    );
  }
  const real =
    givenReal ?? (inflation && nominal ? netOfInflation(nominal, inflation) : flatCurve(rates.get('real_yield')));

  const implied = [
    ['nominal_yield', nominal, LONG_TERM],
    ['real_yield', real, LONG_TERM],
    ['short_rate', givenNominal, 1],
  ] as const;
  for (const [name, curve, term] of implied) {
    if (curve && !rates.has(name))
      rates.set(
        name,
        forceAt(curve, term).map((force) => expm1(force)),
      );
  }
  return { nominal, real };
}
