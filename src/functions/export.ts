import { Block, BLOCK_PATHS, type Column } from '../numerics/kernels/block';
import { linear } from '../numerics/kernels/columns';
import { economicRisks } from '../models/economy/economy';
import { rateFromForce } from '../models/economy/series';
import { LONGEST_TENOR } from '../inputs/curves/tenors';
import { checkSize, overflow } from '../engine/simulation/limits';
import { economyModel, schemeModel, type Study } from '../engine/simulation/study';

/** One of the table's series, by year and then path. */
interface Exported {
  name: string;
  /** Absent for a return at the start. */
  years: (Float64Array | undefined)[];
}

/** The terms at which the scheme reads the curves. Only a run-off of cash flows reads them at all. */
function tenorsNeeded({ spec: { scheme } }: Study): number[] {
  const { runOff } = schemeModel(scheme.kind).outline(scheme.prepared);
  const longest = runOff ? Math.min(Math.max(runOff.longestTerm, 1), LONGEST_TENOR) : 0;
  return Array.from({ length: longest }, (_, i) => i + 1);
}

/** Copied out of the block, since another calculation may reuse its memory between chunks. */
function exportBlock({ spec: { economy } }: Study, block: Block, tenors: readonly number[]): Exported[] {
  const model = economyModel(economy.kind);
  const { rates, assets, risks = [] } = model.outline(economy.prepared);
  const series = Object.fromEntries([...rates, ...assets].map((name) => [name, block.columns(block.years + 1)]));
  const curves = model.project(economy.prepared, block, series, [...economicRisks, ...risks])?.spot;
  const out = block.column();
  const exported = (name: string, values: (year: number) => Column | undefined): Exported => ({
    name,
    years: Array.from({ length: block.years + 1 }, (_, year) => values(year)?.slice()),
  });

  const table = [
    ...rates.map((name) => exported(name, (year) => series[name][year])),
    ...assets.map((name) => exported(name, (year) => (year > 0 ? linear(out, 1, series[name][year], -1) : undefined))),
  ];
  for (const curve of ['nominal', 'real'] as const) {
    if (!curves || !rates.includes(`${curve}_yield`)) continue;
    for (const tenor of tenors) {
      const spot = (year: number): Column => {
        curves(curve, year, tenor, out);
        return rateFromForce(out);
      };
      table.push(exported(`${curve}_${tenor}`, spot));
    }
  }
  return table;
}

/** The study's economy as CSV, a path at a time, in the long layout that `economy imported` reads as returns. */
export function* exportEconomy(study: Study): Generator<string> {
  checkSize(study, 1);
  const { seed, years, sobolYears } = study.spec;
  const tenors = tenorsNeeded(study);
  for (let firstPath = 0; firstPath < study.paths; firstPath += BLOCK_PATHS) {
    const paths = Math.min(BLOCK_PATHS, study.paths - firstPath);
    const table = exportBlock(study, new Block({ seed, firstPath, paths, years, sobolYears }), tenors);
    if (firstPath === 0) yield `path,year,${table.map(({ name }) => name).join(',')}\n`;
    for (let path = 0; path < paths; path++) {
      let text = '';
      for (let year = 0; year <= years; year++) {
        // A number's own text is the shortest that reads back as the same bits.
        const cells = table.map((series) => series.years[year]?.[path]);
        if (cells.some((cell) => cell !== undefined && !Number.isFinite(cell))) throw overflow();
        text += `${firstPath + path + 1},${year},${cells.join(',')}\n`;
      }
      yield text;
    }
  }
}
