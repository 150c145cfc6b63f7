import { likelySetting, link, tableSettings, tooLarge } from '../../../src/hosts/taskpane/scenario/link';
import { bound } from './bound';

const table = {
  name: 'Cash flows.csv',
  notes: [],
  rows: [
    ['year', 'fixed', 'note'],
    [0, 100.5, 'first, "full" year'],
    [1, 90, null],
  ],
};
const scenario = (value: string) => [['scheme cashflows {'], [`cashflows: ${value}`], ['}'], ['economy market { }']];

test('offers the tables of the kinds in use, though the scenario cannot yet run', () => {
  const names = tableSettings(scenario('file("x.csv")').join('\n')).map(({ name }) => name);
  expect(names).toEqual(expect.arrayContaining(['scheme.cashflows', 'economy.nominal_curve']));
  expect(names).not.toContain('scheme.mortality');
  expect(likelySetting(names, table)).toBe('scheme.cashflows');
  expect(likelySetting(names, { ...table, name: 'export.csv' })).toBeUndefined();
});

test('puts a formula for each row in the place of the old value, inside the range', async () => {
  const sheet = await bound(scenario('file("x.csv") # from the administrator'), 'A1:A4');
  await link(sheet.binding, sheet.ask, table, 'scheme.cashflows');
  expect(sheet.questions).toEqual([]);
  expect(await sheet.range()).toBe('A1:A8');
  expect((await sheet.cells('A1:A8')).flat()).toEqual([
    'scheme cashflows {',
    'cashflows: table {',
    expect.stringContaining("'Cash flows'!$A$4:$C$4"),
    expect.stringMatching(/!\$A\$5:\$B\$5.*CHAR\(34\)&SUBSTITUTE\('Cash flows'!\$C\$5/),
    expect.stringContaining("'Cash flows'!$A$6:$C$6"),
    expect.stringMatching(/^=IF\(COUNTA\(.*,'Cash flows'!\$A\$4:\$D\$4\)=6,"}"/),
    '}',
    'economy market { }',
  ]);
  expect(await sheet.cells("'Cash flows'!A4:C6")).toEqual(table.rows);
});

test('asks before it replaces a table, and adds nothing if refused', async () => {
  const sheet = await bound(scenario('table { year, fixed; 0, 5 }'), 'A1:A4', false);
  await link(sheet.binding, sheet.ask, table, 'scheme.cashflows');
  expect(sheet.questions).toEqual([expect.stringMatching(/^Replace the table/)]);
  expect(await sheet.workbook.sheets()).toEqual(['Sheet1']);
});

test('says what to do with a scenario in one cell', async () => {
  const sheet = await bound([[scenario('file("x.csv")').join('\n')]], 'A1');
  await expect(link(sheet.binding, sheet.ask, table, 'scheme.cashflows')).rejects.toThrow(/a line to a row/);
});

test('sends a table past the limits to the command line', () => {
  const rows = (count: number) => [['age'], ...Array.from({ length: count }, () => [65])];
  expect(tooLarge({ ...table, rows: rows(10_000) })).toBeUndefined();
  expect(tooLarge({ ...table, rows: rows(10_001) })).toMatch(/10,001 rows.*file\("Cash flows.csv"\).*alm command/);
});
