import { type Economies, rateSeries, wideSettings } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import { addScaled, linear } from '../../numerics/kernels/columns';
import { type EconomyModel, type EconomyOutline, type RiskSource, type SpotYields } from './economy';
import { takeCurves } from '../../inputs/paths/curves';
import { type Panel, readLong, readStacked, readWide } from '../../inputs/paths/layouts';
import { givenPaths, isAsset } from '../../inputs/paths/series';
import { tenorWeights } from '../../inputs/curves/tenors';

/** Values by year × paths + path, and their mean in each year. */
interface StoredSeries {
  values: Float64Array;
  means: Float64Array;
}

interface StoredCurve {
  tenors: number[];
  forces: StoredSeries[];
}

interface ImportedPaths {
  outline: EconomyOutline;
  /** Yearly rates and returns. */
  series: Record<string, StoredSeries>;
  curves?: Partial<Record<'nominal' | 'real', StoredCurve>>;
}

export function sourceOf(name: string): RiskSource {
  if (name === 'inflation' || name === 'wage_growth') return 'inflation';
  const isRate = ['real_yield', 'nominal_yield', 'short_rate', 'gilts', 'index_linked', 'cash'].includes(name);
  return isRate ? 'rates' : 'growth_assets';
}

/** The block's own paths, or the mean of all paths if they are not `random`. Spare lanes take the mean too. */
function copy(out: Column, { values, means }: StoredSeries, block: Block, year: number, random: boolean): Column {
  const start = (year * values.length) / means.length + block.firstPath;
  out.fill(means[year]);
  if (random) out.set(values.subarray(start, start + block.paths));
  return out;
}

export const importedModel: EconomyModel<Economies['imported'], ImportedPaths> = {
  async prepare(settings, openTable) {
    const panels: Panel[][] = [];
    for (const name of ['scenarios', 'stacked', ...wideSettings] as const) {
      const source = settings[name];
      const read = name === 'scenarios' ? readLong : name === 'stacked' ? readStacked : readWide;
      if (!source) continue;
      const input = openTable(source, `economy.${name}`);
      panels.push((await read(input, name)).map((panel) => ({ ...panel, onNote: input.onNote })));
    }
    const { paths, years, rates } = givenPaths(panels.flat(), settings);
    const curves = takeCurves(rates);

    const hold = (values: Float64Array): StoredSeries => ({
      values,
      means: new Float64Array(years + 1).map((_, year) => {
        // Measured from the first path, so that a year in which all agree keeps its value exactly.
        const first = values[year * paths];
        return (
          first + values.subarray(year * paths, (year + 1) * paths).reduce((sum, x) => sum + (x - first), 0) / paths
        );
      }),
    });
    const bonds = [
      ['gilts', { yield: 'nominal', duration: settings.gilts_duration }],
      ['index_linked', { yield: 'real', duration: settings.index_linked_duration }],
    ] as const;
    const [nominal, real] = [curves?.nominal, curves?.real].map(
      (curve) => curve && { ...curve, forces: curve.forces.map(hold) },
    );
    return {
      outline: {
        rates: rateSeries.filter((name) => rates.has(name)),
        assets: [...rates.keys()].filter(isAsset),
        bonds: Object.fromEntries(bonds.filter(([name]) => rates.has(name))),
        most: { paths, years },
      },
      series: Object.fromEntries([...rates].map(([name, values]) => [name, hold(values)])),
      curves: curves && { nominal, real },
    };
  },

  outline: ({ outline }) => outline,

  skipPaths({ outline, series, curves }, count) {
    const { paths, years } = outline.most!;
    const later = ({ values, means }: StoredSeries): StoredSeries => ({
      values: values.filter((_, index) => index % paths >= count),
      means,
    });
    const laterCurve = (curve?: StoredCurve): StoredCurve | undefined =>
      curve && { ...curve, forces: curve.forces.map(later) };
    return {
      outline: { ...outline, most: { paths: paths - count, years } },
      series: Object.fromEntries(Object.entries(series).map(([name, stored]) => [name, later(stored)])),
      curves: curves && { nominal: laterCurve(curves.nominal), real: laterCurve(curves.real) },
    };
  },

  project({ outline, series: given, curves }, block, series, risks) {
    const scratch = block.column();
    const ratesAreRandom = risks.includes('rates');
    for (let year = 0; year <= block.years; year++) {
      for (const name in given) copy(series[name][year], given[name], block, year, risks.includes(sourceOf(name)));
      for (const asset of outline.assets) linear(series[asset][year], 1, series[asset][year], 1);
      // Index-linked gilts owe their real return to rates, and the rest to inflation.
      if (given.index_linked && given.inflation && ratesAreRandom !== risks.includes('inflation')) {
        const [growth, wanted] = [series.index_linked[year], series.inflation[year]];
        const included = copy(scratch, given.inflation, block, year, ratesAreRandom);
        for (let path = 0; path < growth.length; path++) growth[path] *= (1 + wanted[path]) / (1 + included[path]);
      }
    }
    if (!curves) return undefined;
    const spot: SpotYields = (name, year, term, out) => {
      // The outline lists a curve's long yield only if the curve is here.
      const { tenors, forces } = curves[name]!;
      out.fill(0);
      for (const { index, weight } of tenorWeights(tenors, term)) {
        addScaled(out, weight, copy(scratch, forces[index], block, year, ratesAreRandom));
      }
    };
    return { spot };
  },
};
