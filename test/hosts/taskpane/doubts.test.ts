import { valuesOf } from '../../../src/hosts/taskpane/scenario/binding';
import { problemsOf } from '../../../src/hosts/taskpane/scenario/check';
import { accepting } from '../../../src/hosts/taskpane/scenario/edits';
import { withLineCount } from '../../../src/hosts/taskpane/scenario/line-count';
import { marketOptions, type SetUp, startingScenario } from '../../../src/hosts/taskpane/scenario/set-up';
import { upgrade } from '../../../src/hosts/taskpane/scenario/upgrade';
import { studySheet } from '../../../src/presentation/example-sheets/study-sheet';
import { testEngine } from '../../support/engine';
import { bound } from './bound';

const engine = testEngine();

const CLOSED = [
  ['# A made-up scheme'],
  ['scheme cashflows {'],
  ['assets:', 190, 'longevity_ds: 1%'],
  ['cashflows: table { year, fixed; 0, 100; 1, 100; 2, 1 }'],
  ['}'],
  ['economy market { }'],
  [],
  ['study { paths: 200; horizon: 2 }'],
];
const codes = (found) => found.map(({ severity, code, line }) => `${severity} ${code} ${line}`);

test('a doubt that only the cells show is listed, stops format 2, and can be accepted', async () => {
  const sheet = await bound([['format 2'], ...CLOSED.slice(1)], 'A1:C9');
  const problems = async () => codes(await problemsOf(engine, await sheet.binding.current()));
  expect(codes(await engine.check(await sheet.text()))).toEqual([]);
  expect(await problems()).toEqual(['error setting_as_note 3']);
  await sheet.type((text) => accepting(text, 'setting_as_note'));
  await sheet.save();
  expect(await problems()).toEqual(['warning setting_as_note 3']);
  expect(accepting('study { accept: [row_lost] } # old', 'no_effect')).toBe(
    'study { accept: [row_lost, no_effect] } # old',
  );
});

test("an upgrade lists the cells' doubts, and keeps the results and the input cells", async () => {
  const sheet = await bound(CLOSED, 'A1:C9');
  const result = async () => engine.call('MEANSHORTFALL', [valuesOf(await sheet.binding.current())]);
  const before = await result();
  await upgrade(sheet.binding, sheet.ask, engine);
  expect(sheet.questions).toEqual([expect.stringMatching(/scheme.timing: start\. Without.*on line 3.*longevity_ds/)]);
  expect(await sheet.text()).toMatch(/^# A made-up scheme\nformat 2\n/);
  expect(await sheet.cells('A1:C30')).toContainEqual(CLOSED[2]);
  expect(before[0][0]).toBeGreaterThan(0);
  expect(await result()).toEqual(before);
});

describe('a range that holds part of a scenario', () => {
  const leftOut = async (rows, range) => (await (await bound(rows, range)).binding.current()).leftOut;

  test('is noticed, past blank rows and comments', async () => {
    expect(await leftOut(CLOSED, 'A1:C6')).toBe('A8');
    expect(await leftOut([['format 2'], ...CLOSED], 'A3:C9')).toBe('A1');
    expect(await leftOut([...CLOSED, ['# more'], ['study.seed:', 2]], 'A1:C8')).toBe('A10');
  });

  test('is not confused with a title, a note or a second scenario', async () => {
    expect(await leftOut([['Scenario: change any cell'], ...CLOSED, [], ['Checked: yes']], 'A2:C9')).toBeUndefined();
    expect(await leftOut([...CLOSED, [], ...CLOSED], 'A1:C8')).toBeUndefined();
  });

  test('is an error in any formula, on a sheet that the pane wrote', async () => {
    const text = 'format 2\nscheme final_salary { }\neconomy wilkie { }\n\nstudy.paths: 200';
    const plan = withLineCount(studySheet({ name: 'a', title: 'A', description: '', text }));
    const rows = plan.blocks.find(({ at }) => at === 'A5').rows.map((row) => [...row]);
    const sheet = await bound([[], [], [], [], ...rows], 'A5:C15');
    await sheet.calculate();
    const values = valuesOf(await sheet.binding.current());
    expect(await sheet.text()).toBe(text);
    expect(await engine.check(values.slice(0, 5))).toEqual([]);
    await expect(engine.call('MEANSHORTFALL', [values.slice(0, 4)])).rejects.toThrow(
      /holds 3 of the scenario's 4 lines/,
    );
  });
});

describe("a scheme's set-up", () => {
  const form: SetUp = { kind: 'cashflows', assets: '£1,400', date: '2026-03-31', options: marketOptions };
  const flows = [
    'scheme.cashflows',
    [['year', 'fixed'], ...Array.from({ length: 30 }, (_, year) => [year, 90 - 3 * year])],
  ];

  test.each([[[]], ...marketOptions.map((option) => [[option]]), [marketOptions]])(
    'raises no doubt (%#)',
    async (options) => {
      const text = startingScenario({ ...form, options });
      expect(await engine.check(text, flows)).toEqual([]);
      for (const line of options.flatMap(({ economy }) => economy)) expect(text).toContain(`${line} # illustrative`);
    },
  );

  test('takes an amount as it is written, and refuses what may be another', () => {
    expect(startingScenario(form)).toMatch(/^format 2\n[^]*assets: 1400\n/);
    expect(startingScenario({ ...form, assets: ' £480M' })).toContain('assets: 480m\n');
    for (const assets of ['', '4,8m', '95%', '-1'])
      expect(() => startingScenario({ ...form, assets })).toThrow(/amount/);
  });
});
