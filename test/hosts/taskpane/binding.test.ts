import type { FunctionDescription } from '../../../src/functions/declare';
import type { StudyOutline } from '../../../src/functions/outline';
import { insertPicture } from '../../../src/hosts/taskpane/chart-export';
import { formulaFor, insertFormula } from '../../../src/hosts/taskpane/formula';
import { Binding } from '../../../src/hosts/taskpane/scenario/binding';
import { adopt } from '../../../src/hosts/taskpane/scenario/settings';
import { parseAddress } from '../../../src/presentation/workbook/address';
import { bound } from './bound';

const rows = [['scheme final_salary { }'], ['economy wilkie { }']];

describe('the binding', () => {
  test('survives a reload, with its unsaved edits', async () => {
    const sheet = await bound(rows, 'A1:B4');
    await sheet.type((text) => `${text}\nstudy.seed: 2`);
    const later = new Binding(sheet.workbook);
    await later.restore();
    expect(later.bound.value?.area).toEqual(parseAddress('Sheet1!A1:B4'));
    expect(later.draft.value?.text).toMatch(/study.seed: 2$/);
  });

  test('tells of a change in the range, and of no other', async () => {
    const { workbook, binding } = await bound(rows, 'A1:B4');
    const told = jest.fn();
    binding.bound.subscribe(told);
    workbook.put('F9', { value: 1 });
    await binding.refresh();
    expect(told).toHaveBeenCalledTimes(0);
    workbook.put('A3', { value: 'study.seed: 2' });
    await Promise.all([binding.refresh(), binding.refresh()]);
    expect(told).toHaveBeenCalledTimes(1);
  });

  test('refuses a selection far larger than a scenario', async () => {
    const { binding } = await bound(rows, 'A1:B4');
    await expect(binding.bind(parseAddress('Sheet1!A1:Z100000'))).rejects.toThrow(/more than 250,000 cells/);
  });
});

describe('a picked strategy', () => {
  const outline = { allocation: 0.6, normalRate: 0.15, contributions: 'share' } as StudyOutline;

  test('goes into the value in force, and leaves rules and variants alone', async () => {
    const investment = [['investment {'], ['allocation:', 0.6], ['once year > 3 { allocation: 10% }'], ['}']];
    const variant = ['variant bold { investment.allocation: 90% }'];
    const sheet = await bound([...rows, ...investment, variant], 'A1:B8');
    await adopt(sheet.binding, sheet.ask, { allocation: 0.35, normalRate: 0.22 }, outline);
    expect(await sheet.cells('A4:B8')).toEqual([
      ['allocation:', 0.35],
      ['once year > 3 { allocation: 10% }', null],
      ['}', null],
      [variant[0], null],
      ['funding.normal_rate: 22%', null],
    ]);
  });

  test('is not written over unsaved edits', async () => {
    const sheet = await bound(rows, 'A1:B4');
    await sheet.type((text) => `${text}\n# more`);
    const writing = adopt(sheet.binding, sheet.ask, { allocation: 0.35, normalRate: 0.15 }, outline);
    await expect(writing).rejects.toThrow(/unsaved edits/);
  });
});

describe('inserting', () => {
  test("a formula names the bound range, whatever its sheet's name", () => {
    const required = {
      name: 'REQUIREDCONTRIBUTION',
      parameters: [{ type: 'scenario' }, { type: 'number' }],
      example: 'REQUIREDCONTRIBUTION(A1:A40, 5%)',
    } as unknown as FunctionDescription;
    const area = parseAddress("'Jo''s $& study'!A5:C9");
    expect(formulaFor(required, { area, cells: [], tables: [], textBelow: false })).toBe(
      "=REQUIREDCONTRIBUTION('Jo''s $& study'!$A$5:$C$9, 5%)",
    );
  });

  test('a formula asks before overwriting, and never goes into the scenario', async () => {
    const { workbook, binding, ask, questions, cells } = await bound(rows, 'A1:B4', false);
    workbook.put('E1', { value: 0 });
    await workbook.select(parseAddress('Sheet1!E1'));
    await insertFormula(binding, ask, '=PI()');
    await workbook.select(parseAddress('Sheet1!E2'));
    await insertFormula(binding, ask, 'PI()');
    expect(questions).toEqual(['Overwrite E1? It holds: 0']);
    expect(await cells('E1:E2')).toEqual([[0], ['=PI()']]);
    await workbook.select(parseAddress('Sheet1!B4'));
    await expect(insertFormula(binding, ask, '=PI()')).rejects.toThrow(/B4 is part of the scenario/);
  });

  test('a picture hides no cell', async () => {
    const { workbook, binding } = await bound(rows, 'A1:B4');
    const picture = { png: '', width: 640, height: 400, description: 'A chart' };
    await workbook.select(parseAddress('Sheet1!E1'));
    await insertPicture(binding, 'Region', '', picture);
    workbook.put('H9', { value: 'mine' });
    await insertPicture(binding, 'Region', '', picture);
    expect(workbook.pictures.map(({ at }) => at.column)).toEqual([4]);
    expect(workbook.plans.get('Region')?.pictures).toHaveLength(1);
  });
});
