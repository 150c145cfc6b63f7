import { decode, encode } from '../../../src/hosts/workbench/file-format';
import { changed, released } from './released-workbook';

test('values and formulas are stored, and results are not', () => {
  const cellData = { 0: { 0: { v: 0.6, t: 2 }, 1: { f: '=A1', v: 0.6, t: 2, s: 'bold' }, 2: null }, 1: null };
  const text = encode({ sheet: 'a', workbook: { sheetOrder: ['a'], sheets: { a: { id: 'a', name: 'A', cellData } } } });
  expect(decode(text, 'It').workbook.sheets.a.cellData).toEqual({
    0: { 0: { v: 0.6, t: 2 }, 1: { f: '=A1', s: 'bold' }, 2: null },
    1: null,
  });
});

test("the released version's workbook is read and written again unchanged", () => {
  const saved = decode(released, 'It');
  expect([encode(saved), saved.damage]).toEqual([released, undefined]);
});

const noSheets = changed((book) => (book.sheets = { opening: 'lost' }));

test.each([released.slice(0, -9), '', 'null', '[]', '{"format":1}', noSheets])(
  'what is no workbook is refused (%#)',
  (text) => {
    expect(() => decode(text, 'study.json')).toThrow('study.json is damaged, or is not a workbook');
  },
);

test('a later format is refused by name', () => {
  expect(() => decode(released.replace('"format":1', '"format":2'), 'It')).toThrow('later version');
});

const sheets = 'its list of sheets';
const drawings = 'the charts and pictures of the sheet "The case study"';

test.each([
  [sheets, (book) => book.sheetOrder.pop()],
  [sheets, (book) => book.sheetOrder.push('opening')],
  [sheets, (book) => delete book.sheets.opening],
  [sheets, (book) => (book.sheets.opening = 'lost')],
  [sheets, (_, sheet) => (sheet.id = 'other')],
  [sheets, (_, sheet) => (sheet.name = 'Sheet1')],
  ['the cells of', (_, sheet) => (sheet.cellData = 'lost')],
  ['the cells of', (_, sheet) => (sheet.cellData.x = {})],
  ['row 6 of', (_, sheet) => (sheet.cellData[5] = 7)],
  ['row 6 of', (_, sheet) => (sheet.cellData[5][-1] = {})],
  ['cell A7 of the sheet "The case study"', (_, sheet) => (sheet.cellData[6][0] = 'text')],
  ['cell B7', (_, sheet) => (sheet.cellData[6][1] = { v: {} })],
  ['cell B7', (_, sheet) => (sheet.cellData[6][1] = { f: 5 })],
  ['cell B7', (_, sheet) => (sheet.cellData[6][1] = { p: { body: {} } })],
  ['the size', (_, sheet) => (sheet.rowCount = -1)],
  ['the size', (_, sheet) => (sheet.rowCount = 1e12)],
  ['the column widths', (_, sheet) => (sheet.columnData[0].w = 'wide')],
  ['the merged cells', (_, sheet) => (sheet.mergeData = [null])],
  [drawings, (_, sheet) => (sheet.custom.figures = {})],
  [drawings, (_, sheet) => (sheet.custom.figures[0].at = 'nowhere')],
  [drawings, (_, sheet) => (sheet.custom.figures[0].content.series[1].y = null)],
  [drawings, (_, sheet) => (sheet.custom.figures[0].content = { png: 'lost' })],
  ['its styles', (book) => (book.styles = [])],
  ['its names', (book) => (book.resources[4].data = '{"cut off')],
  ['its settings', (book) => (book.custom = 'lost')],
])('damage in %s is named, and taken out (%#)', (place, damage) => {
  const saved = decode(changed(damage), 'study.json');
  expect(saved.damage).toContain(`study.json is damaged, in ${place}`);
  expect(decode(encode(saved), 'It').damage).toBeUndefined();
});

test('lost cells become errors, and everything else is kept', () => {
  const lose = (cell) =>
    changed((_, sheet) => [4, 5, 6, 7, 8, 9, 10].forEach((row) => ((sheet.cellData[row] ??= {})[1] = cell)));
  const saved = decode(lose('lost'), 'It');
  expect(JSON.parse(encode(saved))).toEqual(JSON.parse(lose({ f: '=NA()' })));
  expect(saved.damage).toMatch(/in cell B5 .* cell B9 of the sheet "The case study", and 2 more\.$/);
});

test('a sheet that has dropped out of the list is kept', () => {
  expect(
    encode(
      decode(
        changed((book) => book.sheetOrder.pop()),
        'It',
      ),
    ),
  ).toBe(released);
});
