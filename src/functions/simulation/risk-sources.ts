import { Batched } from '../../numerics/batches';
import type { AnyRisk } from '../../models/economy/economy';
import { ROUNDING } from '../../models/fund/fund';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import { definitions } from '../../engine/simulation/measures';
import { type Stress, stressTester } from '../../engine/simulation/stress';
import { scramblesOf, withSpec } from '../../engine/simulation/study';
import type { CallContext } from '../context';
import { eachChunk } from './distributions';
import { whileOwed } from './journey';
import { errorCell } from './measure-values';
import { showsEndgame } from './projections';
import { studyFunction, studySettings } from './study-function';
import { family } from './valuation';

/** The deficit in a year's time that is not exceeded at the confidence level, with only these risks at work. */
async function deficitAtRisk(
  loaded: LoadedScenario,
  risks: readonly AnyRisk[],
  context: CallContext,
): Promise<Batched> {
  const study = withSpec(whileOwed(loaded, 1), { risks });
  const { outcome, statistic } = definitions.one_year_var;
  const deficits = new Batched(() => statistic!(study), study.paths, scramblesOf(study));
  await eachChunk(study, loaded.strategy, [{ name: outcome }], context, (read) => deficits.add(read(0, 1)));
  return deficits;
}

const riskColumns = ['source', 'value_at_risk', 'standard_error'];

const fundingVar = studyFunction({
  name: 'FUNDINGVAR',
  family,
  help: 'The one-year rise in the deficit on study.basis at study.confidence, by source, beyond that of a year with no shocks.',
  parameters: [],
  columns: riskColumns,
  example: 'FUNDINGVAR(A1:A40)',
  async run(loaded, _args, context) {
    const sources = loaded.study.spec.risks;
    const cases = [[], ...sources.map((source) => [source]), sources];
    const deficits: Batched[] = [];
    for (const [index, risks] of cases.entries()) {
      deficits.push(await deficitAtRisk(loaded, risks, { ...context, ...step(context, index, cases.length) }));
    }
    const [calm, ...shocked] = deficits.map((each) => each.estimate());
    const noise = ROUNDING * loaded.study.opening.liability;
    const rises = shocked.map(({ value }) => (Math.abs(value - calm.value) > noise ? value - calm.value : 0));
    const lessParts = (values: number[]): number =>
      values.slice(0, -1).reduce((rest, part) => rest - part, values.at(-1)!);
    const byBatch = deficits[0].batches.values.map((_, batch) =>
      lessParts(deficits.slice(1).map(({ batches }) => batches.values[batch])),
    );
    return [
      riskColumns,
      ...sources.map((source, index) => [source, rises[index], errorCell(shocked[index].standardError)]),
      ['diversification', lessParts(rises), errorCell(deficits[0].batches.standardError(byBatch))],
      ['total', rises.at(-1)!, errorCell(shocked.at(-1)!.standardError)],
    ];
  },
});

const EXHAUSTED =
  "This exhausts the hedge's collateral. The figures assume that other assets are sold in time to keep the hedge.";
const stressColumns = ['stress', 'assets', 'liability', 'funding_level', 'change'];

const fundingStress = studyFunction({
  name: 'FUNDINGSTRESS',
  family,
  help: "The funding level on study.basis after each of the study's instant shocks, and after all of them.",
  parameters: [],
  columns: stressColumns,
  example: 'FUNDINGSTRESS(A1:A40, "study.stress_growth", -30%)',
  run(loaded) {
    const settings = studySettings(loaded);
    const stressed = stressTester(whileOwed(loaded, 1), loaded.strategy, loaded.targetBasis);
    const none: Stress = { rates: 0, inflation: 0, growth_assets: 0, longevity: 0 };
    const combined: Stress = {
      rates: settings.stress_rates,
      inflation: settings.stress_inflation,
      growth_assets: settings.stress_growth,
      longevity: settings.stress_longevity,
    };
    const stresses = {
      none,
      ...Object.fromEntries(Object.entries(combined).map(([source, size]) => [source, { ...none, [source]: size }])),
      combined,
    };
    const positions = Object.entries(stresses).map(([name, stress]) => ({ name, ...stressed(stress) }));
    const opening = positions[0].assets / positions[0].liability;
    const hasNotes = showsEndgame(loaded) && loaded.study.spec.hedge;
    return [
      hasNotes ? [...stressColumns, 'note'] : stressColumns,
      ...positions.map(({ name, assets, liability, exhaustsHedge }) => [
        name,
        assets,
        liability,
        assets / liability,
        assets / liability - opening,
        ...(hasNotes ? [exhaustsHedge ? EXHAUSTED : ''] : []),
      ]),
    ];
  },
});

export const riskSourceFunctions = [fundingVar, fundingStress];
