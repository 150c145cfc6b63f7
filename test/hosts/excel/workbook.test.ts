import { InputError } from '../../../src/errors';
import { parseAddress } from '../../../src/presentation/workbook/address';
import { excelWorkbook } from '../../../src/hosts/excel/workbook';
import { ExcelModel } from './excel-model';
import { installExcel } from './fake-excel';

const at = (address) => parseAddress(address, 'Sheet1');
const valuesOf = (cells) => cells.map((row) => row.map(({ value }) => value));
const picture = { png: 'iVBORw0KGgo=', width: 400, height: 200, description: 'The region' };
let model, sheet, workbook;

beforeEach(() => {
  model = new ExcelModel();
  sheet = model.active;
  installExcel(model);
  workbook = excelWorkbook();
});

describe('the fake', () => {
  const run = (batch) => Excel.run({}, async (context) => batch(context, context.workbook.getActiveCell()));

  test('refuses what was not loaded, not synced, or is later than ExcelApi 1.12', async () => {
    await expect(run(async (context, cell) => (await context.sync(), cell.values))).rejects.toThrow('NotLoaded');
    await expect(run((_, cell) => cell.load('values').values)).rejects.toThrow('NotLoaded');
    await expect(run((_, cell) => cell.getDependents())).rejects.toThrow('not in ExcelApi 1.12');
  });

  test('reads plain text as if it were typed', async () => {
    await run((_, cell) => (cell.formulas = [['15%']]));
    expect(sheet.cells.get('0,0')).toEqual({ value: 0.15 });
  });
});

describe('cells', () => {
  test('text stays text, whatever it looks like', async () => {
    const texts = [
      '=1+1',
      '+44 20',
      '-5',
      '@name',
      '1/60',
      '2024-01-31',
      '15%',
      '007',
      '1e3',
      'TRUE',
      '#N/A',
      "'quoted'",
    ];
    await workbook.write(at('A1'), [texts]);
    expect(await workbook.read(at('A1:L1'))).toEqual([texts.map((value) => ({ value }))]);
  });

  test('a blank, a zero, empty text, an error and a spilled cell are told apart', async () => {
    sheet.cells.set('0,1', { value: 0 });
    sheet.cells.set('0,2', { value: '', formula: '=""' });
    sheet.cells.set('0,3', { value: '#N/A', error: true, formula: '=NA()' });
    sheet.cells.set('0,4', { value: 0.4, spilled: true });
    expect((await workbook.read(at('A1:E1')))[0]).toEqual([
      { value: null },
      { value: 0 },
      { value: '', formula: '=""' },
      { value: { error: '#N/A' }, formula: '=NA()' },
      { value: 0.4 },
    ]);
  });

  test('null clears a cell, and a short row leaves the rest alone', async () => {
    await workbook.write(at('A1'), [
      [1, 2],
      [3, 4],
    ]);
    await workbook.write(at('A1'), [[null], [true, 5]]);
    expect(valuesOf(await workbook.read(at('A1:B2')))).toEqual([
      [null, 2],
      [true, 5],
    ]);
  });

  test('numbers and formulas work in cells that were formatted as Text, and other formats stay', async () => {
    sheet.formats.set('0,0', '@').set('0,1', '@').set('0,2', '0%');
    await workbook.write(at('A1'), [[0.6, { formula: '=A1' }, 0.1]]);
    expect((await workbook.read(at('A1:B1')))[0]).toEqual([{ value: 0.6 }, { value: 0, formula: '=A1' }]);
    expect(sheet.formats.get('0,2')).toBe('0%');
  });

  test.each([
    ['many cells', 20_000, (row) => [row, row / 7, `member ${row}`]],
    ['long texts', 150, (row) => [`${row} ${'€'.repeat(30_000)}`]],
  ])('%s travel in pieces', async (_, length, row) => {
    const rows = Array.from({ length }, (_, index) => row(index));
    await workbook.write(at('B2'), rows);
    const read = await workbook.read({ ...at('B2'), rows: length, columns: rows[0].length });
    expect(JSON.stringify(valuesOf(read)) === JSON.stringify(rows)).toBe(true);
  });

  test.each([
    ['x'.repeat(32_768), 'A2 would hold more than 32,767 characters'],
    ['\n'.repeat(254), '253 line breaks'],
    [NaN, 'not finite'],
    [{ formula: `=${'1+'.repeat(4096)}1` }, '8,192'],
  ])('what a cell cannot hold is refused before anything is written (%#)', async (entry, message) => {
    await expect(workbook.write(at('A1'), [[1], [entry]])).rejects.toThrow(message);
    expect(sheet.cells.size).toBe(0);
  });

  test('a range that is too large, or off the sheet, is refused', async () => {
    await expect(workbook.read(at('A1:Z1048576'))).rejects.toThrow('limit is 2,000,000');
    await expect(workbook.write(at('A1048576'), [[1], [2]])).rejects.toThrow('off the edge');
  });

  test('inserted cells move the rest down', async () => {
    await workbook.insertCells(at('A5:C6'));
    expect(sheet.inserted).toEqual([['4,0,2,3', 'Down']]);
  });

  test('a namespace is added to our functions alone, and taken off again', async () => {
    const named = excelWorkbook({ prefix: 'ALM', functions: ['MEANSHORTFALL'] });
    const formula = `=SUM(meanshortfall('MEANSHORTFALL(1)'!A1,"MEANSHORTFALL("),X.MEANSHORTFALL(A1),MEANSHORTFALL(A1))`;
    await named.write(at('A1'), [[{ formula }]]);
    expect(sheet.cells.get('0,0').formula).toBe(
      `=SUM(ALM.meanshortfall('MEANSHORTFALL(1)'!A1,"MEANSHORTFALL("),X.MEANSHORTFALL(A1),ALM.MEANSHORTFALL(A1))`,
    );
    expect((await named.read(at('A1')))[0][0].formula).toBe(formula);
  });

  test('a missing or protected sheet gets advice', async () => {
    await expect(workbook.read(parseAddress('Gone!A1'))).rejects.toThrow('no sheet named "Gone"');
    sheet.protected = true;
    const error = await workbook.write(at('A1'), [[1]]).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toContain('Unprotect');
  });
});

describe('the selection', () => {
  test('moves to another sheet and is read back', async () => {
    model.worksheets.add('Data');
    await workbook.select(parseAddress('Data!B2:C9'));
    expect(await workbook.selection()).toEqual({
      area: parseAddress('Data!B2:C9'),
      active: { sheet: 'Data', row: 1, column: 1 },
    });
  });

  test('of whole columns ends at the last row in use', async () => {
    await workbook.write(at('A40'), [['}']]);
    await workbook.select(at('A1:B1048576'));
    expect((await workbook.selection()).area).toEqual(at('A1:B40'));
  });

  test('of several blocks gets advice', async () => {
    model.selected.push(model.selected[0]);
    await expect(workbook.selection()).rejects.toThrow('Select one block');
  });
});

describe('sheets', () => {
  const series = [
    { name: 'Low', x: 'D2:D18', y: 'E2:E18' },
    { name: 'Best', x: 'D2:D18', y: 'F2:F18', joined: false },
  ];
  const plan = {
    name: 'Sheet1',
    blocks: [
      { at: 'A1', rows: [['=Title']], style: 'title' },
      { at: 'A2', rows: [['allocation:', 0.6], ['}']], style: 'code' },
      { at: 'D1', rows: [[{ formula: '=EFFICIENTREGION(A2:B3)' }]], style: 'header' },
    ],
    formats: [{ range: 'D2:F18', numberFormat: '0.0%' }],
    columnWidths: { B: 200 },
    charts: [
      {
        kind: 'scatter',
        title: 'Region',
        over: 'H1:M16',
        series,
        x: { title: 'Rate', min: 0 },
        y: { numberFormat: '0%', max: 1 },
      },
      { kind: 'bar', title: 'Risk', over: 'H18:M30', series: series.slice(0, 1) },
    ],
    pictures: [{ ...picture, at: 'C21' }],
  };

  test('a plan becomes a new sheet, with its looks, charts and pictures', async () => {
    expect(await workbook.addSheet(plan)).toBe('Sheet1 (2)');
    expect(sheet.cells.size).toBe(0);
    const added = model.active;
    expect(added.cells.get('0,0')).toEqual({ value: '=Title' });
    expect(added.cells.get('0,3').formula).toBe('=EFFICIENTREGION(A2:B3)');
    expect(added.formats.get('17,5')).toBe('0.0%');
    expect(added.looks['0,0,1,1'].font).toMatchObject({ bold: true, size: 16 });
    expect(added.looks['0,1,1,1'].columnWidth).toBe(150);
    expect(added.charts.items).toMatchObject([
      {
        type: 'XYScatterLines',
        title: { text: 'Region' },
        over: ['0,7,1,1', '15,12,1,1'],
        axes: { categoryAxis: { title: { text: 'Rate' }, minimum: 0 }, valueAxis: { numberFormat: '0%', maximum: 1 } },
        series: {
          items: [
            { name: 'Low', x: '1,3,17,1', y: '1,4,17,1', markerStyle: 'None' },
            { name: 'Best', y: '1,5,17,1', format: { line: { lineStyle: 'None' } } },
          ],
        },
      },
      { type: 'ColumnClustered', legend: { visible: false } },
    ]);
    expect(added.pictures.items).toEqual([
      { png: picture.png, left: 96, top: 300, width: 300, height: 150, altTextDescription: 'The region' },
    ]);
  });

  test('a header stands to the right over numbers and to the left over text', async () => {
    const blocks = [
      { at: 'A1', rows: [['measure', 'value']], style: 'header' },
      { at: 'A2', rows: [['cost', 0.1]] },
    ];
    await workbook.addSheet({ name: 'Table', blocks });
    const alignments = ['0,0,1,1', '0,1,1,1'].map((cell) => model.active.looks[cell]?.horizontalAlignment);
    expect(alignments).toEqual([undefined, 'Right']);
  });

  test('a sheet that cannot be finished is taken away', async () => {
    const pictures = [{ ...picture, png: 'A'.repeat(6e6), at: 'A1' }];
    await expect(workbook.addSheet({ ...plan, pictures })).rejects.toThrow('5 MB');
    expect(await workbook.sheets()).toEqual(['Sheet1']);
  });

  test('a values-only copy holds spilled cells and no formula, and waits for the calculation', async () => {
    sheet.cells.set('1,1', { value: '#BUSY!', error: true, formula: '=EFFICIENTREGION(A1)' });
    await expect(workbook.copyValues('Sheet1')).rejects.toThrow('still calculating');
    sheet.cells.set('1,1', { value: 'low', formula: '=EFFICIENTREGION(A1)' }).set('2,1', { value: 0.4, spilled: true });
    expect(await workbook.copyValues('Sheet1')).toBe('Sheet1 values');
    expect([...model.active.cells.values()]).toEqual([{ value: 'low' }, { value: 0.4 }]);
    expect(sheet.cells.get('1,1').formula).toBe('=EFFICIENTREGION(A1)');
  });
});

test('a mark is hidden, can be moved, follows a renamed sheet and goes with a deleted one', async () => {
  expect(await workbook.marked('scenario')).toBeUndefined();
  await workbook.mark('scenario', at('A1:A9'));
  await workbook.mark('scenario', at('A1:B40'));
  expect([...model.defined.values()]).toMatchObject([{ visible: false }]);
  sheet.name = 'Study';
  expect(await workbook.marked('scenario')).toEqual(parseAddress('Study!A1:B40'));
  sheet.delete();
  expect(await workbook.marked('scenario')).toBeUndefined();
});

test('settings are kept', async () => {
  expect(await workbook.setting('view')).toBeUndefined();
  await workbook.saveSetting('view', 'charts');
  expect(await workbook.setting('view')).toBe('charts');
});

test('a listener hears of edits and recalculations until it stops', async () => {
  const listener = jest.fn();
  const stop = workbook.onChange(listener);
  await workbook.sheets();
  const fire = (event) => model.worksheets[event].forEach((handler) => handler());
  fire('onChanged');
  fire('onCalculated');
  stop();
  fire('onChanged');
  expect(listener).toHaveBeenCalledTimes(2);
});
