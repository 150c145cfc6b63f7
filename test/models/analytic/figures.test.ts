import { testEngine } from '../../support/engine';
import { analyticFigures } from '../../validation/analytic';

const engine = testEngine();

test('every published figure is reproduced, or differs as its note says', async () => {
  const warnings = [];
  const call = (name, args) => engine.call(name, args, { onWarning: (text) => warnings.push(`${name}: ${text}`) });
  const rows = (await analyticFigures(call)).flatMap((section) => section.rows);
  expect(warnings).toEqual([]);
  expect(rows.length).toBeGreaterThan(100);
  expect(rows.filter(({ ours, expected, within }) => !(Math.abs(ours - expected) <= within))).toEqual([]);

  const unexplained = rows.filter(({ published, ours, note, within }) => {
    const rounding = 0.5 / 10 ** (String(published).split('.')[1]?.length ?? 0);
    return typeof published === 'number' && Math.abs(ours - published) > Math.max(rounding, within) && !note;
  });
  expect(unexplained).toEqual([]);
});
