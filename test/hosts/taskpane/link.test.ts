import { linkText, readLink } from '../../../dsl';
import { formulaFor } from '../../../src/hosts/taskpane/formula';
import { pairsOf, valuesOf } from '../../../src/hosts/taskpane/scenario/binding';
import { likelySetting, tableSettings, tooLarge } from '../../../src/hosts/taskpane/scenario/imported';
import { asLinked, link } from '../../../src/hosts/taskpane/scenario/link';
import { editCalls } from '../../../src/hosts/taskpane/scenario/pairs';
import { curveReread, useFor } from '../../../src/hosts/taskpane/scenario/table-use';
import { previewTable } from '../../../src/inputs/preview';
import { parseAddress } from '../../../src/presentation/workbook/address';
import { records, testEngine } from '../../support/engine';
import { bound } from './bound';

const engine = testEngine();

const table = {
  name: 'Cash flows.csv',
  notes: [],
  rows: [
    ['year', 'fixed', 'note'],
    [0, 100.5, 'first, "full" year; } # {'],
    [1, 110, null],
    [2, 0, '007'],
  ],
};
const CASHFLOWS = { settings: ['scheme.cashflows'] };
const scenario = (value: string) => [
  ['scheme cashflows {'],
  [`cashflows: ${value}`],
  ['}'],
  ['economy market { nominal_yield: 10%; inflation: 3% }'],
];

type Sheet = Awaited<ReturnType<typeof bound>>;

const linking = async (sheet: Sheet, imported, use = CASHFLOWS) =>
  link(sheet.binding, sheet.ask, imported, use, await engine.functions());

async function liability(sheet: Sheet) {
  await sheet.calculate();
  const range = await sheet.binding.current();
  return records(await engine.call('SCHEMEVALUATION', [valuesOf(range), ...pairsOf(range)])).find(
    ({ measure }) => measure === 'liability',
  ).value;
}

const preview = (setting: string, text: string, columns?) =>
  previewTable({ name: 'sent.csv', bytes: Buffer.from(text), choose: [], setting, columns });

test('offers the tables of the kinds in use, though the scenario cannot yet run', () => {
  const text = `${scenario('file("x.csv")').join('\n')}\nbasis low { }\nbasis high { }`;
  const names = tableSettings(text).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['scheme.cashflows', 'economy.nominal_curve', 'basis.high.margin']));
  expect(names).not.toContain('scheme.mortality');
  const files = ['Cash flows.csv', 'curves.csv', 'RPI curve.csv', 'assumptions.csv', 'export.csv'];
  expect(files.map((name) => likelySetting(names, name))).toEqual([
    'scheme.cashflows',
    'economy.nominal_curve',
    'economy.inflation_curve',
    'economy.assets',
    undefined,
  ]);
});

describe('a linked table', () => {
  test('takes the one row of the old value, and follows its sheet', async () => {
    const sheet = await bound(scenario('file("x.csv") # from the administrator'), 'A1:B4');
    const expected = asLinked(await sheet.binding.current(), table, CASHFLOWS);
    await linking(sheet, table);
    expect([sheet.questions, await sheet.range()]).toEqual([[], 'A1:B4']);
    expect(await sheet.cells("'Cash flows'!A4:C7")).toEqual(table.rows);
    expect(await liability(sheet)).toBeCloseTo(100.5 + 110 / 1.1, 9);
    expect([(await sheet.text()).replace(' # linked: Cash flows.csv', ''), []]).toEqual(expected);

    sheet.workbook.put("'Cash flows'!B7", { value: 121 });
    expect(await liability(sheet)).toBeCloseTo(300.5, 9);
    sheet.workbook.put("'Cash flows'!B6", { value: 'lots' });
    await expect(liability(sheet)).rejects.toThrow(/on its sheet, row 6/);
  });

  test('leaves nothing of a table that was laid out in cells', async () => {
    const laidOut = [['year', 'fixed'], [0, 5], [1, 4], ['}'], ['assets:', 300]];
    const rows = scenario('table {').toSpliced(2, 0, ...(laidOut as string[][]));
    const sheet = await bound(rows, 'A1:B9');
    await linking(sheet, table);
    expect(await sheet.range()).toBe('A1:B5');
    expect(await sheet.cells('A3:B4')).toEqual([laidOut[4], ['}', null]]);
  });

  test('goes into its section, or else above a spare row, so that later lines need not move it', async () => {
    const sheet = await bound([['scheme cashflows { # ours'], ['assets:', 300], ['}']], 'A1:B3');
    for (const setting of ['scheme.cashflows', 'economy.assets', 'economy.correlations']) {
      await linking(sheet, table, { settings: [setting] });
      await sheet.calculate();
    }
    expect(sheet.questions).toEqual([]);
    expect(await sheet.text()).toMatch(
      /# ours\n {2}cashflows: table .*\nassets: 300\n\}\neconomy.assets: .*\neconomy.corr/,
    );
  });

  test.each(['A8', 'B9', 'D5'])('stops the scenario when %s is filled, which it would miss', async (cell) => {
    const sheet = await bound(scenario('file("x.csv")'), 'A1:A4');
    await linking(sheet, table);
    sheet.workbook.put(`'Cash flows'!${cell}`, { value: 3 });
    await expect(liability(sheet)).rejects.toThrow(/cells outside it/);
  });

  test('is read the same where the decimal mark is a comma, and text stays text', () => {
    const rows = [[-1.5, 1e-5, 2e21, '007', '2026.10', '1E5', '']];
    expect(readLink(linkText({ rows, firstRow: 4 }).replace('0.00001', '1E-05'))).toEqual({ rows, firstRow: 4 });
    expect(readLink('from=sheet "4¦1¦3¦0,5¦-1,5¦2.500¦1,25E-07"').rows).toEqual([[-1.5, '2.500', 1.25e-7]]);
    expect(readLink('from=sheet "4¦1¦2¦0.5¦2,500¦2,50"').rows).toEqual([[2_500, '2,50']]);
    expect(readLink('from=sheet "4¦1¦2¦0.5¦a¦b¦c"')).toBeUndefined();
  });

  test('takes the place of a flat yield, and both curves come from one sheet', async () => {
    const sheet = await bound(scenario('table { year, fixed; 0, 0; 1, 104 }'), 'A1:A5');
    const { rows, mapping } = await preview(
      'economy.nominal_curve',
      'Term,Nominal spot,Implied RPI\n1,4%,3%\n30,4%,3%',
    );
    const use = useFor(await sheet.text(), 'economy.nominal_curve', mapping, {});
    await linking(sheet, { name: 'curves.csv', notes: [], rows }, use);
    expect(await liability(sheet)).toBeCloseTo(100, 9);
    expect(await sheet.text()).toMatch(/market \{\n +nominal_curve: table .*\n *inflation_curve: table .*\n\}$/);
    expect(await sheet.workbook.sheets()).toEqual(['Sheet1', 'curves']);
  });

  test("keeps members' names out of the audit record", async () => {
    const sheet = await bound([['format 2'], ['scheme members { }'], ['economy market { }']], 'A1:A4');
    const rows = [
      ['name', 'status', 'sex', 'age', 'pension'],
      ['Zebedee', 'pensioner', 'M', 70, 12_345],
    ];
    await linking(sheet, { name: 'm.csv', notes: [], rows }, { settings: ['scheme.members'] });
    await sheet.calculate();
    expect(JSON.stringify(await engine.audit(valuesOf(await sheet.binding.current())))).not.toMatch(/Zebedee|12345/);
  });
});

describe('the mapping step', () => {
  const SENT = 'Made-up scheme\nYear,Tranche A,Tranche B\n0,100,7\n1,110,7\n2,1,0';
  const setting = 'scheme.cashflows';
  const chosen = (second: string) =>
    preview(setting, SENT, [
      { column: 'Tranche A', meaning: 'fixed' },
      { column: 'Tranche B', meaning: second },
    ]);

  test('waits for every column and for the question', async () => {
    const [unknown, { mapping }] = [await preview(setting, SENT), await chosen('ignore')];
    expect(useFor('', setting, unknown.mapping, { answer: 'today' })).toBeUndefined();
    expect(useFor('', setting, mapping, {})).toBeUndefined();
    expect(useFor('', setting, mapping, { answer: 'projected', inflation: '3,1' })).toBeUndefined();
    expect(useFor('', setting, mapping, { answer: 'projected', inflation: '3.1' }).answers).toEqual({
      'scheme.amounts': 'projected',
      'scheme.projected_inflation': '3.1%',
    });
  });

  test("writes the choices, and a second import replaces the first one's", async () => {
    const sheet = await bound(scenario('file("x.csv")'), 'A1:A5');
    async function put(second: string, replies) {
      const { rows, mapping } = await chosen(second);
      const imported = { name: 'sent.csv', notes: [], rows, headerRow: mapping.headerRow };
      await linking(sheet, imported, useFor(await sheet.text(), setting, mapping, replies));
      return liability(sheet);
    }
    expect(await put('fixed', { answer: 'projected', inflation: '2' })).toBeCloseTo(107 + 117 / 1.1 + 1 / 1.21, 9);
    expect(await put('ignore', { answer: 'today' })).toBeCloseTo(200 + 1 / 1.21, 9);
    expect(await sheet.text()).not.toContain('projected');
  });

  test('says when a kind of rate would also change the other curve', () => {
    const text = 'economy market { inflation_curve: file("i.csv") }';
    const use = (rates) => ({ settings: ['economy.nominal_curve'], answers: { 'economy.curve_rates': rates } });
    expect([curveReread(text, use('forward')), curveReread(text, use('spot'))]).toEqual([
      'economy.inflation_curve',
      undefined,
    ]);
  });
});

describe('a table too large for a cell', () => {
  const large = { ...table, rows: table.rows.map((row, at) => (at === 2 ? [1, 220, 'x'.repeat(25_000)] : row)) };
  const PAIR = '"scheme.cashflows",\'Cash flows\'!$A$4:$C$7';

  test('is a pair in the formulas, until a small table replaces it', async () => {
    const sheet = await bound(scenario('file("x.csv")'), 'A1:A4');
    const formulas = [
      '=SCHEMEVALUATION(A1:A4)',
      '=1/MEANSHORTFALL($A$1:$A$4,0.5,,,"study.seed",2)',
      '=MEANSHORTFALL(F1:F4)',
    ];
    await sheet.workbook.write(parseAddress('Sheet1!C1'), [formulas.map((formula) => ({ formula }))]);
    expect(await linking(sheet, large)).toMatch(/2 changed/);
    expect(await sheet.cells('C1:E1')).toEqual([
      [`=SCHEMEVALUATION(A1:A4,${PAIR})`, `=1/MEANSHORTFALL($A$1:$A$4,0.5,,,"study.seed",2,${PAIR})`, formulas[2]],
    ]);
    await sheet.workbook.write(parseAddress('Sheet1!D1'), [[null]]);
    expect(await liability(sheet)).toBeCloseTo(300.5, 9);

    const range = await sheet.binding.current();
    const shortfall = (await engine.functions()).find(({ name }) => name === 'MEANSHORTFALL');
    expect(formulaFor(shortfall, range)).toBe(`=MEANSHORTFALL(Sheet1!$A$1:$A$4,,,,${PAIR})`);
    await expect(engine.call('MEANSHORTFALL', [valuesOf(range)])).rejects.toThrow(/Add the pair "scheme.cashflows"/);

    await linking(sheet, table);
    expect(await sheet.cells('C1')).toEqual([[formulas[0]]]);
    expect(await liability(sheet)).toBeCloseTo(200.5, 9);
  });

  test("is refused where the pair would override a variant's table", async () => {
    const sheet = await bound(
      [...scenario('file("x.csv")'), ['variant b { scheme.cashflows: file("y.csv") }']],
      'A1:A5',
    );
    await expect(linking(sheet, large)).rejects.toThrow(/variant b/);
  });

  test('finds the arguments of a call among text, arrays and quoted sheets', () => {
    const formula = `=IF(F('a,(b'!A1,"x"",)",{1,2;3,4},(1+2)*T[[a],[b]]),F(1))`;
    expect(editCalls(formula, (name, args) => (name === 'F' ? [`${args.length}`] : args))).toBe('=IF(F(4),F(1))');
    expect(editCalls(formula, (_, args) => args)).toBe(formula);
  });
});

test('asks before it replaces a table, and adds nothing if refused', async () => {
  const sheet = await bound(scenario('table { year, fixed; 0, 5 }'), 'A1:A4', false);
  await linking(sheet, table);
  expect(sheet.questions).toEqual([expect.stringMatching(/^Replace the table/)]);
  expect(await sheet.workbook.sheets()).toEqual(['Sheet1']);
});

test('says what to do with a scenario in one cell', async () => {
  const sheet = await bound([[scenario('file("x.csv")').join('\n')]], 'A1');
  await expect(linking(sheet, table)).rejects.toThrow(/a line to a row/);
});

test('sends a table past the limits to the command line', () => {
  const rows = (count: number) => [['age'], ...Array.from({ length: count }, () => [65])];
  expect(tooLarge({ ...table, rows: rows(10_000) })).toBeUndefined();
  expect(tooLarge({ ...table, rows: rows(10_001) })).toMatch(/10,001 rows.*file\("Cash flows.csv"\).*alm command/);
});
