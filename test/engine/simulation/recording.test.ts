// A block that is filled from a recording must have the bits that the models give it.
import { examples } from '../../../dsl/examples';
import { Block, BLOCK_PATHS } from '../../../src/numerics/kernels/block';
import { economyModels } from '../../../src/models/economy';
import { schemeModels } from '../../../src/models/scheme';
import { Loader } from '../../../src/engine/loading/loader';
import { basicMeasures, definitions } from '../../../src/engine/simulation/measures';
import { whyUnavailable } from '../../../src/engine/simulation/requirements';
import { packStrategies } from '../../../src/engine/simulation/strategy';
import { outlineOf, withSpec } from '../../../src/engine/simulation/study';
import { TaskRunner } from '../../../src/engine/simulation/task';
import { canRecord } from '../../../src/engine/simulation/shared-paths';
import { PathCache } from '../../../src/engine/simulation/path-cache';
import { range } from '../../support/arithmetic';

const loader = new Loader({ scenarios: 0, tables: 0 });
const base = 'scheme final_salary { }\neconomy wilkie { }\nstudy.horizon: 7';
const load = async (text) => (await loader.load([[text]], [])).study;

test('every model that may be recorded is tried here', () =>
  expect(
    Object.entries({ ...economyModels, ...schemeModels }).flatMap(([name, model]) =>
      model.usesOnlyKernels ? name : [],
    ),
  ).toEqual(['wilkie', 'market', 'final_salary', 'cashflows', 'members']));

const closed = `scheme cashflows { cashflows: table { year, fixed, lpi_0_5, indexed; ${range(12)
  .map((year) => `${year}, 5, 7, 2`)
  .join('; ')} }; expenses: 1; longevity_sd: 1% }
economy market { slope_volatility: 0.5%; spread_volatility: 0.3%; cpi_gap: 0.5% }
investment.matching: liability_hedge
study.horizon: 14`;
const members = `scheme members { members: table { status, sex, age, pension, increases; deferred, F, 58, 900, lpi_0_5; pensioner, M, 85, 700, fixed } }
economy market { }
study.horizon: 9`;

test.each(
  [
    ...[closed, members].flatMap((scheme) =>
      [
        '',
        'scheme.timing: mid_year; scheme.floors_and_caps: option; basis { margin: 1% }',
        `study.sampling: sobol${scheme === members ? '; scheme.timing: monthly' : ''}`,
      ].map((change) => [change, true, scheme]),
    ),
    ['study.sampling: sobol', true],
    ['', true],
    [
      'economy.wage_model: yakoubov_teeger_duval; economy.WA1: 0.3; economy.WA2: 0.5; economy.WMU: 0.06; economy.WSD: 0.02',
      true,
    ],
    ['economy.volatility_scale: 0', true],
    ['scheme.increases: prices\nbasis { loading: 2% }', true],
    ['economy.inflation_model: arch; economy.QSA: 0.001; economy.QSB: 0.3; economy.QSC: 0.04', false],
    ['scheme.increases: fixed(3%)', false],
    ['scheme.mortality_risk: random_walk(2%, 1%)', false],
    ['basis { margin: 1% }', false],
    ['funding aggregate { }', false],
  ].map(([change, recorded, scheme = base]) => [change, recorded, scheme]),
)('the second block under %j', async (change, recorded, scheme) => {
  const study = await load(`${scheme}\n${change}`);
  const hedge = scheme !== base;
  const { spec: plan } = withSpec(study, { furtherBases: [study.spec.basis], hedge, hedgeDurations: hedge });
  const last = (...firstPaths) => {
    const worldOn = new PathCache(0).filler(plan, outlineOf(plan.economy).rates, Infinity);
    const blockAt = (firstPath) => new Block({ ...plan, firstPath, paths: BLOCK_PATHS });
    return firstPaths
      .map((firstPath) => {
        // Whatever ran last has left its own numbers behind.
        blockAt(0).allocate(1_000_000).fill(NaN);
        return Buffer.from(worldOn(blockAt(firstPath)).storage.slice().buffer).toString('base64');
      })
      .at(-1);
  };
  expect([canRecord(plan), last(0, BLOCK_PATHS) === last(BLOCK_PATHS)]).toEqual([recorded, true]);
});

test.each([
  base,
  `${base}\ninvestment { growth: 70% equities + 30% cash; lifestyle_years: 4 }\nfunding.valuation_every: 2`,
  'scheme stationary { }\neconomy lognormal { inflation: 3%; inflation_sd: 1% }',
  'scheme cashflows { cashflows: table { year, indexed; 0, 5; 1, 5; 2, 5 } }\neconomy market { }\ninvestment.matching: liability_hedge',
  ...examples.map(({ text }) => text),
])('the tallies of a later block, in scenario %#', async (text) => {
  const study = await load(text);
  const strategies = packStrategies([0, 0.6].map((allocation) => [allocation, 0.1]));
  const measures = Object.keys(definitions).filter((measure) => !whyUnavailable(study, measure));
  for (const wanted of [basicMeasures, measures]) {
    const request = { want: 'tallies', tallies: [{ study, strategies, measures: wanted }], cutsTails: false };
    const run = (runner, firstPath) => {
      new Block({ seed: 1, firstPath: 0, paths: 8, years: 1 }).allocate(200_000).fill(NaN);
      return [...runner.run({ study, request, firstPath, paths: BLOCK_PATHS, cache: { bytes: 0, paths: 1 } })];
    };
    const runner = new TaskRunner();
    const [first, second] = [run(runner, 0), run(runner, BLOCK_PATHS)];
    expect(second).toEqual(run(new TaskRunner(), BLOCK_PATHS));
    expect(second).not.toEqual(first);
    expect(second.some(Number.isNaN)).toBe(false);
  }
});
