import { records, testEngine } from '../support/engine';

const engine = testEngine();
const scenario = (columns) => `scheme cashflows {
  timing: start
  cashflows: table {
    When, Pensioners, Deferreds, Sum
    0, 100, 10, 110
    1, 100, 21, 121
    2, 0, 12.1, 12.1
  }
}
economy market { }
basis { discount_rate: 10% }
study.horizon: 1
columns scheme.cashflows { ${columns} }`;
const liability = async (source) =>
  records(await engine.call('SCHEMEVALUATION', [source])).find(({ measure }) => measure === 'liability').value;

test('a columns block decides what is valued, and the audit keeps it', async () => {
  const pensioners = scenario('"When": year; 2: fixed; "Deferreds": ignore; "Sum": ignore');
  expect(await liability(pensioners)).toBeCloseTo(100 + 100 / 1.1, 9);
  expect(await liability(await engine.call('SCENARIOAUDIT', [pensioners]))).toBeCloseTo(100 + 100 / 1.1, 9);
  expect(await liability(scenario('1: year; 2: ignore; 3: fixed; 4: ignore'))).toBeCloseTo(10 + 21 / 1.1 + 10, 9);
});
