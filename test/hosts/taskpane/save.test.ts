import fc from 'fast-check';
import { flagsOf } from '../../../src/hosts/taskpane/scenario/flags';
import { bound } from './bound';

const study = [
  ['scheme final_salary { }'],
  ['economy wilkie { }'],
  ['funding spread {'],
  ['  normal_rate:', 0.15, '# of payroll'],
  ['  period:', 3],
  ['}'],
];

async function withFormula(range = 'A1:C6', agrees = true) {
  const sheet = await bound(study, range, agrees);
  sheet.workbook.put('B5', { value: 3, formula: '=F1' });
  // The memory workbook gives a newly written formula the value 0.
  const read = sheet.workbook.read.bind(sheet.workbook);
  sheet.workbook.read = async (area) =>
    (await read(area)).map((row) => row.map((cell) => (cell.formula && !cell.value ? { ...cell, value: 3 } : cell)));
  return sheet;
}

describe('saving a scenario', () => {
  test('shows rates as percentages, and writes an edited value back as a number in its cell', async () => {
    const sheet = await withFormula();
    expect(await sheet.text()).toContain('  normal_rate: 15% # of payroll\n  period: 3');
    await sheet.type((text) => text.replace('15%', '17.5%'));
    await sheet.save();
    expect(await sheet.cells('A4:C5')).toEqual([
      ['  normal_rate:', 0.175, '# of payroll'],
      ['  period:', '=F1', null],
    ]);
    expect(sheet.questions).toEqual([]);
    expect(sheet.binding.draft.value).toBeUndefined();
  });

  test('keeps a formula when its name or its comment is edited', async () => {
    const sheet = await withFormula();
    await sheet.type((text) => text.replace('period: 3', 'period: 3 # years'));
    await sheet.save();
    await sheet.type((text) => text.replace('period', 'delay'));
    await sheet.save();
    expect(await sheet.cells('A5:C5')).toEqual([['  delay:', '=F1', '# years']]);
    expect(sheet.questions).toEqual([]);
  });

  test('grows by inserting cells inside the range, so that formulas which read it grow too', async () => {
    const sheet = await withFormula();
    const insert = jest.spyOn(sheet.workbook, 'insertCells');
    await sheet.type((text) => `# A title\n${text.replace('  period', '  delay: 1\n  period')}\nstudy.seed: 2`);
    await sheet.save();
    expect(insert.mock.calls.map(([{ row, rows, columns }]) => [row, rows, columns])).toEqual([
      [5, 1, 3],
      [4, 1, 3],
      [3, 1, 3],
    ]);
    expect(await sheet.range()).toBe('A1:C9');
    expect(await sheet.cells('A6:B9')).toEqual([
      ['  delay: 1', null],
      ['  period:', '=F1'],
      ['}', null],
      ['study.seed: 2', null],
    ]);
    expect(sheet.questions).toEqual([]);
  });

  test('uses spare rows before it grows', async () => {
    const sheet = await withFormula('A1:C8');
    await sheet.type((text) => `${text}\nstudy.seed: 2`);
    await sheet.save();
    expect(await sheet.range()).toBe('A1:C8');
  });

  test('leaves input cells where they are when a line above them goes', async () => {
    const sheet = await withFormula();
    await sheet.type((text) => text.replace(/ {2}normal_rate.*\n/, ''));
    await sheet.save();
    expect(await sheet.cells('A4:C5')).toEqual([
      [null, null, null],
      ['  period:', '=F1', null],
    ]);
  });

  test('carries a formula with a line that moves, and says that references will not follow', async () => {
    const sheet = await withFormula();
    await sheet.type((text) =>
      text.replace('  period: 3\n', '').replace('scheme', 'funding {\n  period: 3\n}\nscheme'),
    );
    await sheet.save();
    expect(await sheet.cells('A2:B2')).toEqual([['  period:', '=F1']]);
    expect(sheet.questions).toEqual([expect.stringMatching(/row 5 will be written elsewhere/)]);
  });

  test.each([
    ['a formula would be replaced', (text: string) => text.replace('period: 3', 'period: 9'), /formula in B5/],
    ['used cells would move', (text: string) => `${text}\n# one\n# two`, /2 more rows.*from B20/],
  ])('asks first if %s, and changes nothing if refused', async (_, change, question) => {
    const sheet = await withFormula('A1:C6', false);
    sheet.workbook.put('B20', { value: 'mine' });
    const before = await sheet.cells('A1:C25');
    await sheet.type(change);
    expect(await sheet.save()).toBe(false);
    expect(sheet.questions).toEqual([expect.stringMatching(question)]);
    expect(await sheet.cells('A1:C25')).toEqual(before);
    expect(sheet.binding.draft.value).toBeDefined();
  });

  test('asks first if a comment with no cell of its own would turn an input into text', async () => {
    const sheet = await withFormula('A1:B6');
    await sheet.type((text) => text.replace('15%', '15% # of pay'));
    await sheet.save();
    expect(sheet.questions).toEqual([expect.stringMatching(/row 4 will be written elsewhere/)]);
  });

  test('warns of a formula whose own range would leave out lines', async () => {
    const sheet = await withFormula('A1:C7');
    const ranges = ['$A$1:$C$7', 'A1:B7', 'A1:C50', 'Other!A1:C6', 'Sheet1!$A$1:$C$6', 'A1:D7'];
    ranges.forEach((range, at) => sheet.workbook.put(`H${at + 1}`, { value: 1, formula: `=MEANSHORTFALL(${range})` }));
    await sheet.type((text) => `${text}\nstudy.seed: 2\nstudy.horizon: 20`);
    await sheet.save();
    expect(sheet.questions).toEqual([expect.stringMatching(/\? H5 reads A1:C6, H6 reads A1:D7, which .* read A1:C8/)]);
  });

  test('asks if the range changed meanwhile, and keeps a formula that has only recalculated', async () => {
    const sheet = await withFormula();
    await sheet.type((text) => text.replace('15%', '20%'));
    sheet.workbook.put('B5', { value: 7, formula: '=F1' });
    await sheet.save();
    expect(sheet.questions).toEqual([expect.stringMatching(/A1:C6 has changed since you began/)]);
    expect(await sheet.cells('B4:B5')).toEqual([[0.2], ['=F1']]);
  });

  test('writes nothing if the range changes while the question is open', async () => {
    const sheet = await withFormula();
    await sheet.type((text) => text.replace('period: 3', 'period: 9'));
    jest.spyOn(sheet.questions, 'push').mockImplementation(() => (sheet.workbook.put('B4', { value: 0.3 }), 0));
    await expect(sheet.save()).rejects.toThrow(/Nothing was saved/);
    expect(await sheet.cells('B4:B5')).toEqual([[0.3], ['=F1']]);
  });

  test('writes a line that starts with = as text', async () => {
    const sheet = await withFormula('A1:C7');
    await sheet.type((text) => `${text.replace('15%', '=1+1')}\n=HYPERLINK("x")`);
    await sheet.save();
    const { cells } = await sheet.binding.current();
    expect([cells[3][1], cells[6][0]]).toEqual([{ value: '=1+1' }, { value: '=HYPERLINK("x")' }]);
  });

  test('keeps a scenario of one cell in that cell', async () => {
    const sheet = await bound([['scheme final_salary { }\neconomy wilkie { }']], 'A1');
    await sheet.type((text) => `${text}\nstudy.seed: 2`);
    await sheet.save();
    expect(await sheet.cells('A1:A2')).toEqual([
      ['scheme final_salary { }\neconomy wilkie { }\nstudy.seed: 2'],
      [null],
    ]);
  });

  const closed = [['scheme cashflows {'], ['cashflows: table {'], ['year', 'fixed'], [0, 100], [1, 90], ['}'], ['}']];

  test('keeps a table in cells, with the formulas of the fields that were not edited', async () => {
    const sheet = await bound(closed, 'A1:C7');
    sheet.workbook.put('A5', { value: 1, formula: '=A4+1' });
    await sheet.type((text) => text.replace('1,90', '1, 95\n2, 80'));
    await sheet.save();
    expect(await sheet.cells('A4:B7')).toEqual([
      [0, 100],
      ['=A4+1', 95],
      [2, 80],
      ['}', null],
    ]);
    expect(sheet.questions).toEqual([]);
  });

  test('leaves 6m in a table as text, since it may be months', async () => {
    const sheet = await bound([['economy.nominal_curve: table {'], ['tenor', 'rate'], [1, 0.04], ['}']], 'A1:B4');
    await sheet.type((text) => text.replace('1,0.04', '6m, 3.5%\n1,0.04'));
    await sheet.save();
    expect(await sheet.cells('A3:B3')).toEqual([['6m', 0.035]]);
  });

  test('writes a table that has become wider than the range as lines of text', async () => {
    const sheet = await bound(closed, 'A1:B7');
    await sheet.type((text) => text.replace('fixed', 'fixed,indexed').replace('100', '100,5'));
    await sheet.save();
    expect(await sheet.cells('A3:C5')).toEqual([
      ['year,fixed,indexed', null, null],
      ['0,100,5', null, null],
      ['1,90', null, null],
    ]);
  });

  test('reads back as what was typed, whatever lines are added, removed or moved', async () => {
    const lines = [
      '  period: 3',
      '  period: 4',
      '  normal_rate: 15% # of payroll',
      '  normal_rate: 9%',
      '}',
      '# x',
      '',
    ];
    const written = (text: string) => text.split('\n').filter(Boolean);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...lines), { minLength: 2, maxLength: 12 }),
        fc.constantFrom('A1:C6', 'A4:C5', 'A4:C6', 'A3:C5', 'A1:C9'),
        async (typed, range) => {
          const sheet = await withFormula(range);
          await sheet.type(() => typed.join('\n'));
          await sheet.save();
          expect(written(await sheet.text())).toEqual(written(typed.join('\n')));
          const kept = (await sheet.cells('B1:B30')).flat().includes('=F1');
          expect(kept || sheet.questions.some((question) => question.includes('B5 will be removed'))).toBe(true);
        },
      ),
      { seed: 1, numRuns: 100 },
    );
  });
});

describe('flags', () => {
  test('name a blank value cell, an error cell and text just under the range, but not a typed 0', async () => {
    const sheet = await bound(
      [['funding {'], ['delay:', 0], ['period:'], ['normal_rate:'], ['}'], ['study.seed: 2']],
      'A1:B5',
    );
    sheet.workbook.put('B4', { value: { error: '#REF!' }, formula: '=#REF!' });
    const flags = flagsOf(await sheet.binding.current(), `# a new line\n${await sheet.text()}`);
    expect(flags.map(({ line, message }) => [line, message])).toEqual([
      [4, 'B3 is blank, and Excel may pass a blank cell to the formulas as 0.'],
      [5, 'B4 shows #REF!'],
      [6, 'A6 is just outside A1:B5, so it is not read.'],
    ]);
  });
});
