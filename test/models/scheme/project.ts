import { readScenario } from '../../../dsl';
import { economyModels } from '../../../src/models/economy';
import { economicRisks } from '../../../src/models/economy/economy';
import { marketBasis, readBasis } from '../../../src/models/scheme/basis';
import { allocateSchemeColumns } from '../../../src/models/scheme/columns';
import { cashflows, members } from '../../../src/models/scheme/run-off';
import { Block, BLOCK_PATHS } from '../../../src/numerics/kernels/block';
import { range } from '../../support/arithmetic';
import { inline } from '../../inputs/tables/inputs';

/** One path of columns that are by year, wherever they are nested. */
function onPath(columns, path) {
  if (columns instanceof Float64Array) return columns[path];
  if (Array.isArray(columns)) return columns.map((each) => onPath(each, path));
  if (typeof columns !== 'object') return columns;
  return Object.fromEntries(Object.entries(columns).map(([name, each]) => [name, onPath(each, path)]));
}

/**
 * For each path: a closed scheme's columns on every basis, and the economy's `series`, `spread` and `forces`. The last
 * are its spot yields in the last year, by curve and then by term from 1 to `terms`.
 */
export async function project(text, { paths = 8, years = 6, terms = 0 } = {}) {
  const { scenario, diagnostics } = readScenario(text);
  if (!scenario) throw new Error(diagnostics.map(({ message }) => message).join('\n'));
  const open = (source) => inline(source.text);
  const [schemeModel, economyModel] = [
    { cashflows, members }[scenario.scheme.kind],
    economyModels[scenario.economy.kind],
  ];
  const scheme = await schemeModel.prepare(scenario.scheme.settings, open);
  const economy = await economyModel.prepare(scenario.economy.settings, open);
  const [basis = marketBasis, ...furtherBases] = await Promise.all(scenario.bases.map((each) => readBasis(each, open)));
  const outline = economyModel.outline(economy);
  const risks = [...economicRisks, 'longevity', ...(outline.risks ?? [])];
  const wanted = { scheme: { prepared: scheme }, basis, furtherBases, hedge: true, hedgeDurations: true };

  return range(Math.ceil(paths / BLOCK_PATHS)).flatMap((index) => {
    const firstPath = index * BLOCK_PATHS;
    const block = new Block({ seed: 1, firstPath, paths: Math.min(BLOCK_PATHS, paths - firstPath), years });
    const names = [...outline.rates, ...outline.assets];
    const series = Object.fromEntries(names.map((name) => [name, block.columns(years + 1)]));
    const curves = economyModel.project(economy, block, series, risks);
    const out = allocateSchemeColumns(block, { ...wanted, futureService: false }, schemeModel);
    schemeModel.project(scheme, { block, series, curves, risks }, basis, out);
    const forces = { nominal: block.columns(terms), real: block.columns(terms) };
    for (const curve of ['nominal', 'real'])
      forces[curve].forEach((column, term) => curves.spot(curve, years, term + 1, column));
    return range(block.paths).map((path) => onPath({ ...out, series, spread: curves.spread, forces }, path));
  });
}
