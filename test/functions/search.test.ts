import { readScenario } from '../../dsl';
import { CancelledError } from '../../src/errors';
import { expectSame, expectWithin, range, sum } from '../support/arithmetic';
import { byName, records, testEngine } from '../support/engine';

const { call, check } = testEngine();
const study = (extra, paths = 200) => `format 2
scheme final_salary { }
economy wilkie { }
study { paths: ${paths}; horizon: 9 }
${extra}`;

async function optimal(text, ...pairs) {
  const rows = records(await call('OPTIMALSTRATEGY', [text, ...pairs]));
  const notes = rows.filter(({ name }) => name === 'note').map(({ value }) => value);
  return { ...Object.fromEntries(rows.map((row) => [row.name, row])), notes };
}
const measure = async (text, name, ...pairs) =>
  (await call('STRATEGYMEASURE', [text, name, null, null, null, ...pairs]))[0][0];

const independent = (names) =>
  `correlations: table { asset, ${names}; ${names.map((row) => `${row}, ${names.map((column) => Number(row === column))}`).join('; ')} }`;

describe('problems with a known answer', () => {
  test('a grid tried in full, where nothing is random', async () => {
    const text = study(`economy.volatility_scale: 0; scheme.funding_level: 80%
      study.allocations: 0% to 100% step 25%; study.normal_rates: 0% to 30% step 5%
      decide { investment.allocation: 0% to 100% step 25%; funding.normal_rate: 0% to 30% step 5% }
      goal { minimise: excess_contribution + 0.5 * average_contribution; mean_shortfall <= 1% }`);
    const objective = [
      ['excess_contribution', 1],
      ['average_contribution', 0.5],
    ];
    const [best] = records(await call('BESTSTRATEGY', [text, objective, [['mean_shortfall', 0.01]]]));
    const found = await optimal(text);
    expect([found['investment.allocation'].value, found['funding.normal_rate'].value]).toEqual([
      best.allocation,
      best.normal_rate,
    ]);
  });

  test('the portfolio of least variance', async () => {
    const text = `scheme stationary { }
      economy lognormal { assets: table { asset, mean, sd; a, 5%, 10%; b, 5%, 20%; c, 5%, 20% }; ${independent(['a', 'b', 'c'])} }
      investment.portfolio: a
      study { horizon: 1; paths: 2000 }
      decide { investment.portfolio: weights(a at least 10%, b, c at most 10%) }
      goal { minimise: funding_variance }`;
    const found = await optimal(text);
    // Without its bound c would take a sixth. The rest is shared in inverse proportion to the variances.
    const [a, b, c] = found['investment.portfolio'].value.match(/[\d.]+/g).map(Number);
    expectWithin(a, 72, 2.5);
    expectWithin(b, 18, 2.5);
    expect([c, found.notes]).toEqual([10, ['In investment.portfolio, c is at its upper bound.']]);
  });

  test("Cairns's best period", async () => {
    const text = `scheme stationary { }
      economy lognormal { mean: 5%; sd: 20% }
      funding spread { valuation_every: 1; minimum_rate: none }
      study { horizon: 60; paths: 4000 }
      decide { funding.period: [2, 4, 10, 25] }
      goal { minimise: contribution_variance }`;
    // With k = 1 - 1 / E(1 + i)², the variance is least where the annuity is 1 / k: just under 10 years.
    expect((await optimal(text))['funding.period'].value).toBe(10);
  });
});

describe('an answer', () => {
  const text = study(
    `let response = 0
    investment { always { allocation: allocation - response * (funding_level - initial_funding_level) } }
    decide { funding.normal_rate: 5% to 30%; response: 0 to 2 }
    goal { minimise: mean_shortfall; average_contribution <= 14% }`,
    500,
  );

  test("works as pairs, is measured on the study's own paths, and beats the strategy as written", async () => {
    const found = await optimal(text);
    const pairs = ['funding.normal_rate', 'response'].flatMap((name) => [name, found[name].value]);
    for (const name of ['mean_shortfall', 'average_contribution']) {
      expectSame(found[name].value, await measure(text, name, ...pairs));
      expectSame(found[name].as_written, await measure(text, name));
    }
    expect(found.response.as_written).toBe(0);
    expect(found.mean_shortfall.value).toBeLessThan(found.mean_shortfall.as_written);
    expectWithin(found.average_contribution.value, 0.14, 4 * found.average_contribution.standard_error);
  });

  test('is the same on any number of workers', async () =>
    expect(await testEngine({ workers: 2 }).call('OPTIMALSTRATEGY', [text])).toEqual(
      await call('OPTIMALSTRATEGY', [text]),
    ));

  test('can be cancelled, and tells its progress', async () => {
    const stop = new AbortController();
    const options = { signal: stop.signal, onProgress: (done) => done > 0.1 && stop.abort() };
    await expect(call('OPTIMALSTRATEGY', [text, 'study.seed', 7], options)).rejects.toThrow(CancelledError);
  });
});

test('a search on very few paths does not flatter its answer', async () => {
  // The assets are alike, so the best of them on the search's own paths is only the luckiest.
  const names = range(30).map((index) => `asset_${index}`);
  const text = `scheme stationary { }
    economy lognormal { assets: table { asset, mean, sd; ${names.map((name) => `${name}, 5%, 20%`).join('; ')} }; ${independent(names)} }
    investment.portfolio: 50% asset_0 + 50% asset_1
    study { horizon: 1; paths: 10 }
    decide { investment.portfolio: [${names}] }
    goal { minimise: mean_shortfall }`;
  const truth = await measure(text, 'mean_shortfall', 'investment.portfolio', 'asset_0', 'study.paths', 20000);
  const reported = await Promise.all(
    range(20).map(async (seed) => (await optimal(text, 'study.seed', seed)).mean_shortfall.value),
  );
  // A path's shortfall has a standard deviation of 1.3 times its mean, so the mean of 200 is good to 10%. The luckiest of 30 is 70% low.
  expectWithin(sum(reported) / 20, truth, 0.3 * truth);
});

test('imported paths are halved: one half to search, and one to report', async () => {
  // The first half favours a, and the second b.
  const rows = range(64).map((path) => `${path + 1}, 1, ${path < 32 ? '10%, -10%' : '-10%, 10%'}`);
  const text = `scheme stationary { }
    economy imported { values: returns; scenarios: table { path, year, a, b; ${rows.join('; ')} } }
    investment.portfolio: 50% a + 50% b
    study.horizon: 1
    decide { investment.portfolio: [a, b] }
    goal { minimise: shortfall_probability }`;
  const found = await optimal(text);
  expect([found['investment.portfolio'].value, found.shortfall_probability.value]).toEqual(['b', 1]);
});

test('across variants, a strategy is judged by its worst', async () => {
  const text = study(`variant poor { economy.DMU: -0.02 }
    decide { investment.allocation: [20%, 60%, 100%] }
    goal { minimise: average_contribution; across: variants }`);
  const worst = await Promise.all(
    [0.2, 0.6, 1].map(async (share) =>
      Math.max(
        ...(await Promise.all(
          ['base', 'poor'].map((name) =>
            measure(text, 'average_contribution', 'variant', name, 'investment.allocation', share),
          ),
        )),
      ),
    ),
  );
  expectSame((await optimal(text)).average_contribution.value, Math.min(...worst));
  expect((await optimal(text, 'goal.across', 'base')).average_contribution.value).toBeLessThan(Math.min(...worst));
});

describe('what is said', () => {
  const aim = 'goal { minimise: mean_shortfall }';

  test('a limit that cannot be met, and how near the best came', async () =>
    await expect(
      optimal(
        study(
          'decide { funding.normal_rate: [10%, 20%] }\ngoal { minimise: mean_shortfall; average_contribution <= 1% }',
        ),
      ),
    ).rejects.toThrow(
      /meets average_contribution <= 1%\. The nearest has average_contribution of \d.*%, with funding.normal_rate 10%/,
    ));

  test.each([
    ['decide { funding.normal_rate: [5%, 15%, 25%] }', /normal_rate is at its upper bound of 25%/],
    ['decide { investment.lifestyle_years: [0, 1]; investment.allocation: [0%] }', /lifestyle_years changes nothing/],
    ['decide { funding.period: [3, 3.001, 3.002] }', /period hardly matters|nothing that does better/],
    ['decide { investment.matching: [gilts, gold] }', /passed over 1 of .*holds gold/],
    [
      'decide { funding.normal_rate: [0%, 5%] }',
      /as written does better than this, but decide does not allow its funding.normal_rate/,
    ],
  ])('%s', async (decide, note) =>
    expect((await optimal(study(`${decide}\n${aim}`))).notes).toContainEqual(expect.stringMatching(note)),
  );

  test('a limit that fails on fresh paths', async () => {
    const text = study(
      'decide { funding.normal_rate: 0% to 30% step 0.5% }\ngoal { minimise: mean_shortfall; average_contribution <= 15% }',
      100,
    );
    const answers = await Promise.all(range(12).map((seed) => optimal(text, 'study.seed', seed)));
    const fails = answers.map(({ average_contribution: { value, standard_error } }) => value - 0.15 > standard_error);
    expect(answers.map(({ notes }) => notes.some((note) => note.includes('fails on fresh paths')))).toEqual(fails);
    expect(new Set(fails).size).toBe(2);
  });

  test.each([
    ['', /nothing to decide/],
    ['decide { funding.period: 1 to 5 }', /no goal/],
    [`decide { investment.matching: [gold, silver] }\n${aim}`, /No choice .* holds (gold|silver)/],
    [`decide { funding.period: 1 to 5 }\n${aim}\nstudy.paths: 10000000`, /limit is 10,000,000,000/],
    [`basis { margin: 1% }\ndecide { basis.margin: 0% to 2% }\n${aim}`, /would only flatter it/],
  ])('%j is refused', async (extra, message) => await expect(optimal(study(extra))).rejects.toThrow(message));

  test.each([
    ['decide { funding.period: 15 to 1 }', 'bad_range', /highest value to its lowest/],
    ['decide { investment.allocation: 0 to 60 }', 'out_of_bounds', /60%/],
    ['decide { investment.matching: weights(gilts at most 30%, cash at most 20%) }', 'bad_mix', /their most is 50%/],
    [
      'decide { investment.matching: weights(gilts at least 70%, cash at least 40% and at most 50%) }',
      'bad_mix',
      /their least is 110%/,
    ],
    ['decide { economy.DMU: 0 to 0.02 }', 'misplaced', /an assumption/],
    ['let real = 0.01; economy.DMU: real; decide { real: 0 to 0.02 }', 'misplaced', /used by economy.DMU/],
    ['decide { funding.perod: 1 to 5 }', 'unknown_setting', /did you mean period/],
    ['decide { period: 1 to 5 }', 'unknown_name', /no let name/],
    ['decide { funding.valuation_every: [1, 2.5] }', 'out_of_bounds', /whole number/],
    ['goal { average_contribution <= 11% }', 'missing_setting', /nothing to minimise/],
    ['goal { minimise: mean_shortfal }', 'unknown_name', /did you mean mean_shortfall/],
    ['goal { minimise: probability_reached }', 'implausible', /less probability_reached, which is worse/],
    ['goal { minimise: mean_shortfall; probability_reached >= 75 }', 'out_of_bounds', /75%/],
    ['funding { period <= 5 }', 'missing_colon', /Expected ":"/],
  ])('%j is %s', async (extra, code, message) =>
    expect((await check(study(extra)))[0]).toMatchObject({
      code,
      severity: 'error',
      message: expect.stringMatching(message),
    }),
  );
});

test("a goal's numbers may be cells, names or pairs, and the audit reads back the same", async () => {
  const rows = [
    ['format 2'],
    ['scheme final_salary { }'],
    ['economy wilkie { }'],
    ['let cap =', 0.11],
    ['decide {'],
    ['funding.period:', 1, 'to', 15],
    ['investment.matching: weights(gilts, cash at most 20%)'],
    ['}'],
    ['goal {'],
    ['maximise:', 'probability_reached - 2 * mean_shortfall'],
    ['average_contribution <=', 'cap'],
    ['breach_probability', '<=', 0.2, 'a note'],
    ['}'],
  ];
  const limits = (...pairs) => readScenario(rows, pairs).scenario.search.goal.limits.map(({ value }) => value);
  expect([limits(), limits(['cap', [[0.12]]], ['goal.breach_probability', [[0.3]]])]).toEqual([
    [0.11, 0.2],
    [0.12, 0.3],
  ]);
  const audit = (await call('SCENARIOAUDIT', [rows])).flat().join('\n');
  expect(readScenario(audit).scenario.search).toEqual(readScenario(rows).scenario.search);
});

test('a frontier runs from the least of one measure to the least of the other', async () => {
  const text = study(
    `economy.volatility_scale: 0; scheme.funding_level: 60%; funding schedule { }
    decide { funding.normal_rate: 0% to 10% }
    goal { minimise: mean_shortfall; average_contribution <= 3% }`,
    100,
  );
  const rows = records(await call('STRATEGYFRONTIER', [text, 'average_contribution', 3]));
  expect(rows.map((row) => row['funding.normal_rate'])).toEqual([0, 0.05, 0.1]);
  for (const row of rows)
    expectSame(row.mean_shortfall, await measure(text, 'mean_shortfall', 'funding.normal_rate', row.limit));
});

describe('a sweep', () => {
  const text = study('');

  test('over two settings of any kind equals the same pairs in cells', async () => {
    const table = await call('SCENARIOSWEEP', [
      text,
      'mean_shortfall',
      'economy.DMU',
      '0 to 0.01 step 0.01',
      'investment.matching',
      [['gilts', 'cash']],
    ]);
    const cell = (growth, asset) =>
      measure(text, 'mean_shortfall', 'economy.DMU', growth, 'investment.matching', asset);
    expect(table).toEqual([
      ['economy.DMU by investment.matching', 'gilts', 'cash'],
      [0, await cell(0, 'gilts'), await cell(0, 'cash')],
      [0.01, await cell(0.01, 'gilts'), await cell(0.01, 'cash')],
    ]);
  });

  test('marks a value that is not legal, and refuses a setting that is not known', async () => {
    const [, [, bad], [, good]] = await call('SCENARIOSWEEP', [text, 'mean_shortfall', 'funding.period', [[0.5], [5]]]);
    expect([bad, good]).toEqual([
      { error: '#N/A', message: expect.stringContaining('period is 0.5') },
      expect.any(Number),
    ]);
    await expect(call('SCENARIOSWEEP', [text, 'mean_shortfall', 'funding.perod', 5])).rejects.toThrow(
      /did you mean period/,
    );
  });
});

describe('sensitivity', () => {
  const text = study('variant higher { economy.DMU: 0.026 }');

  test('moves the main assumptions, largest effect first, with paired errors', async () => {
    const rows = records(await call('SCENARIOSENSITIVITY', [text, 'mean_shortfall']));
    const effects = rows.map(({ base, value_down, value_up }) =>
      Math.max(Math.abs(value_down - base), Math.abs(value_up - base)),
    );
    expect(effects).toEqual(effects.toSorted((a, b) => b - a));
    const [compared] = records(await call('SCENARIOCOMPARE', [text]));
    const growth = rows.find(({ setting }) => setting === 'economy.DMU');
    expect(growth).toMatchObject({ down: 0.006, up: 0.026, base: compared.base, value_up: compared.higher });
    expectSame(growth.standard_error_up, compared.higher_standard_error);
  });

  test('takes a size or two values', async () => {
    const changes = [
      ['setting', 'down', 'up'],
      ['funding.period', 2, null],
      ['investment.matching', 'cash', 'index_linked'],
    ];
    const rows = await call('SCENARIOSENSITIVITY', [text, 'mean_shortfall', changes]);
    expect(byName(rows)).toEqual({ 'funding.period': 1, 'investment.matching': 'cash' });
  });
});

test('refined edges are where a fine grid puts them, and their errors are the spread over seeds', async () => {
  const text = study('study.normal_rates: 15%; study.allocations: 0% to 100% step 20%', 500);
  const region = async (...pairs) => records(await call('EFFICIENTREGION', [text, null, ...pairs]))[0];
  const [refined, fine] = [
    await region(),
    await region('study.allocations', '0% to 100% step 0.5%', 'study.region_edges', 'parabola'),
  ];
  for (const edge of ['low', 'high']) expectWithin(refined[edge], fine[edge], 0.015);
  expect(fine).not.toHaveProperty('low_standard_error');

  const runs = await Promise.all(
    range(40).map((seed) => region('study.seed', seed, 'study.region_measures', 'excess_contribution')),
  );
  const mean = sum(runs.map(({ low }) => low)) / 40;
  const spread = Math.sqrt(sum(runs.map(({ low }) => (low - mean) ** 2)) / 39);
  // A standard deviation from 40 runs is good to 11%.
  expectWithin(sum(runs.map((run) => run.low_standard_error)) / 40, spread, 0.35 * spread);
});
