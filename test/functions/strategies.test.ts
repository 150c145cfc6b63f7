import { Loader } from '../../src/engine/loading/loader';
import { Pool } from '../../src/engine/scheduling/pool';
import { Simulator } from '../../src/engine/scheduling/simulator';
import { gridAxes } from '../../src/engine/simulation/strategy';
import { measureStrategies } from '../../src/functions/simulation/strategies';
import { expectSame } from '../support/arithmetic';
import { localWorker, testEngine } from '../support/engine';

const text = `let response = 0.5
scheme final_salary { }
economy wilkie { }
investment { always { allocation: allocation - response * (funding_level - initial_funding_level) } }
study { paths: 200; horizon: 9 }`;

const pool = new Pool(localWorker, 1);
afterAll(() => pool.close());
const simulator = new Simulator(pool, { paths: 1e7, estimates: 1e7 });
const context = { simulator, signal: new AbortController().signal, onProgress: () => undefined };
const uncached = testEngine({ cacheBytes: 0 });

test.each([
  ['funding.period', 'only the projection', [2, 9]],
  ['funding.release_above', 'whether surplus is released', [1.1, 1.5]],
  ['response', 'a rule', [0, 1]],
  ['investment.lifestyle_years', 'the returns', [0, 5]],
  ['economy.QMU', 'the paths', [0.02, 0.05]],
])('strategies that differ only in %s, which changes %s, share no cached answer', async (axis, _, values) => {
  const loaded = await new Loader({ scenarios: 0, tables: 0 }).load([[text]], []);
  const strategies = values.map((value) => [0.6, 0.15, value]);
  const measure = (some) => measureStrategies(loaded, [...gridAxes, axis], some, ['mean_shortfall'], context);
  // The first is in the cache when both are asked for, and both are by the third time.
  await measure(strategies.slice(0, 1));
  for (const found of [await measure(strategies), await measure(strategies)]) {
    for (const [index, value] of values.entries())
      expectSame(found[index][0], (await uncached.call('MEANSHORTFALL', [text, 0.6, 0.15, null, axis, value]))[0][0]);
    expect(found[0]).not.toEqual(found[1]);
  }
});
