import fc from 'fast-check';
import { columnIndex, columnName, formatAddress, parseAddress } from '../../../src/presentation/workbook/address';
import { freeSheetName } from '../../../src/presentation/workbook/sheet-name';

test.each([
  ['A', 0],
  ['Z', 25],
  ['AA', 26],
  ['ZZ', 701],
  ['AAA', 702],
  ['XFD', 16_383],
])('column %s is %i', (name, index) => {
  expect([columnName(index), columnIndex(name)]).toEqual([name, index]);
});

test('an address is read as people write it', () => {
  const area = { sheet: "Trustees' view", row: 0, column: 0, rows: 40, columns: 2 };
  expect(parseAddress(" 'Trustees'' view'!$b$40:a1 ")).toEqual(area);
  expect(formatAddress(area, { sheet: true, absolute: true })).toBe("'Trustees'' view'!$A$1:$B$40");
});

test.each(['', 'A0', 'XFE1', 'A1048577', 'A1:B', 'A1,B2'])('"%s" is refused', (text) => {
  expect(() => parseAddress(text)).toThrow('is not a range of cells');
});

test.each([
  ['Data', 'Data!A1'],
  ['DS1', "'DS1'!A1"],
  ['R1C1', "'R1C1'!A1"],
  ['2024', "'2024'!A1"],
])('the sheet %s is written %s', (sheet, text) => {
  expect(formatAddress({ sheet, row: 0, column: 0 }, { sheet: true })).toBe(text);
});

test('a taken name gets a number, within 31 characters', () => {
  expect(freeSheetName('Study', ['STUDY', 'Study (2)'])).toBe('Study (3)');
  expect(freeSheetName('History', [])).toBe('History (2)');
  expect(freeSheetName('Joint funding and investment study', [], ' values')).toBe('Joint funding and invest values');
});

test('any wish gives a name that Excel allows, and that survives in an address', () => {
  const wishes = fc.string({ unit: fc.constantFrom(..."aZ1 '!:/[]*?\n£😀"), maxLength: 50, size: 'max' });
  fc.assert(
    fc.property(wishes, (wanted) => {
      const sheet = freeSheetName(wanted, [freeSheetName(wanted, [])]);
      expect(sheet).toMatch(/^(?!')[^\\/?*[\]:\n]{1,31}(?<!')$/);
      expect(sheet.isWellFormed()).toBe(true);
      const area = { sheet, row: 4, column: 30, rows: 2, columns: 3 };
      expect(parseAddress(formatAddress(area, { sheet: true }))).toEqual(area);
    }),
    { seed: 1 },
  );
});
