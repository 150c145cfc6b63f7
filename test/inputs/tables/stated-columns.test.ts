import { readMatrix, readTable } from '../../../src/inputs/tables';
import { file } from './inputs';

const stating = (text, ...lines) => ({
  ...file(text),
  columns: lines.map(([column, meaning]) => ({ column, meaning })),
});
const expected = { required: ['year', 'amount'], others: 'refuse' } as const;

test.each([
  ['A plan\nWhen,Paid (£000),Other\n1,2,3', ['when', 'year'], ['Paid', 'amount'], ['OTHER', 'ignore']],
  ['A plan\nWhen,Paid (£000),Other\n1,2,3', [1, 'year'], ['Paid (£000)', 'amount'], [3, 'ignore']],
  ['A plan\n,Amount,Paid (£000)\n1,7,2', [1, 'year'], [2, 'ignore'], [3, 'amount']],
])('%j is read as the user says', async (text, ...lines) => {
  const table = await readTable(stating(text, ...lines), expected);
  expect(table.headers).toEqual(['year', 'amount']);
  expect([...table.numbers('year'), ...table.numbers('amount')]).toEqual([1, 2000]);
});

test.each([
  [
    [['Payed', 'amount']],
    'names "Payed", which is not in the header. Give one of these headings, or its position: 1 "Year", 2 "Paid"',
  ],
  [[[3, 'amount']], 'names column 3, which is not in the header'],
  [[['Paid', 'sum']], 'Write one of year, amount, ignore'],
  [
    [
      ['Paid', 'ignore'],
      [2, 'amount'],
    ],
    'gives column 2 two meanings',
  ],
])('%j is refused', (lines, message) =>
  expect(readTable(stating('Year,Paid\n1,2', ...lines), expected)).rejects.toThrow(message),
);

test('a first row of data is not taken for the header', () =>
  expect(readTable(stating('Year 1,5\nYear 2,6', [1, 'year'], [2, 'amount']), expected)).rejects.toThrow(
    'looks like data',
  ));

test('a rectangle of numbers is renamed and cut in the same way', () => {
  const { header, rows } = readMatrix(stating('a,b,c\n0.5,0.2,0.3', ['a', 'gilts'], [2, 'ignore']));
  expect([header, [...rows[0]]]).toEqual([
    ['gilts', 'c'],
    [0.5, 0.3],
  ]);
});
