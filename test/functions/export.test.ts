import { testEngine } from '../support/engine';

const engine = testEngine();

const closed = `scheme cashflows {
  cashflows: table {\nyear, fixed, indexed, lpi_0_5\n${Array.from({ length: 12 }, (_, year) => `${year}, 50, 30, 20`).join('\n')}\n}
  funding_level: 90%
}`;
const hedged = 'investment { matching: 50% liability_hedge + 30% index_linked + 20% gilts }';
const study = 'study { paths: 131; horizon: 4 }';

async function exported(scenario) {
  let text = '';
  for await (const chunk of engine.exportEconomy(scenario, [])) text += chunk;
  return text;
}

test.each([
  ['wilkie', 'scheme final_salary { }'],
  ['smith_southall', 'scheme final_salary { }'],
  ['smith_southall', closed],
  ['market', `${closed}\n${hedged}`],
  ['market', `${closed}\n${hedged}\nscheme.timing: mid_year\nscheme.expenses: 3`],
  ['lognormal', 'scheme stationary { }'],
  ['cairns_1994', 'scheme defined_contribution { }\nfunding schedule { }'],
])('importing the export of %s gives the same results', async (economy, rest) => {
  const scenario = `${rest}\neconomy ${economy} { }\n${study}`;
  const file = { name: 'paths.csv', bytes: new TextEncoder().encode(await exported(scenario)) };
  const again = [`${rest}\neconomy imported { values: returns }\nstudy { horizon: 4 }`, 'economy.scenarios', file];

  const [original, imported] = await Promise.all(
    [[scenario], again].map(async ([text, ...pairs]) => [
      ...(await engine.call('SCENARIOPATH', [text, 131, ...pairs])).slice(1).flat(),
      ...(await engine.call('FUNDPROJECTION', [text, 'fund', null, ...pairs])).slice(1).flat(),
    ]),
  );
  expect(imported).toEqual(original.map((cell) => (typeof cell === 'number' ? expect.closeTo(cell, 10) : cell)));
});

test('writes a row for each path and year, and the curves at each tenor that the scheme needs', async () => {
  const lines = (await exported(`${closed}\neconomy market { }\n${study}`)).trimEnd().split('\n');
  const tenors = (curve) => Array.from({ length: 11 }, (_, i) => `${curve}_${i + 1}`);
  expect(lines[0].split(',')).toEqual([
    ...'path year inflation wage_growth real_yield nominal_yield short_rate'.split(' '),
    ...['equities', 'gilts', 'index_linked', 'cash', ...tenors('nominal'), ...tenors('real')],
  ]);
  expect(lines).toHaveLength(1 + 131 * 5);
  expect(lines.at(-1)).toMatch(/^131,4,/);
});

test('is not disturbed by a calculation between its chunks', async () => {
  const scenario = `scheme final_salary { }\neconomy wilkie { }\nstudy { paths: 3; horizon: 2 }`;
  let [text, seed] = ['', 1];
  for await (const chunk of engine.exportEconomy(scenario, [])) {
    text += chunk;
    await engine.call('MEANSHORTFALL', [scenario, null, null, null, 'study.seed', ++seed]);
  }
  expect(text).toBe(await exported(scenario));
});
