import { readCashflows } from '../../../src/inputs/cashflows/cashflow-table';
import { file, onEveryPlatform } from '../tables/inputs';
import { scheme } from '../../support/scheme';

const read = (input, date = 'auto') =>
  readCashflows(
    ...scheme(
      'cashflows',
      `cashflows: file("x"); valuation_date: ${date}`,
      typeof input === 'string' ? file(input) : input,
    ),
  );

test('each header gives a floor and a cap, and a total is not counted', async () => {
  const text = 'Year;Fixed;Index linked;LPI (0%, 2.5%);lpi_-1_5;Total;Remarks\n0;1;2;3;4;10;new\n1;5;-;(1);;4;';
  expect(await read(text)).toEqual({
    firstYear: 0,
    columns: [
      { name: 'fixed', floor: 0, cap: 0, index: 'rpi', amounts: [1, 5] },
      { name: 'indexed', floor: -Infinity, cap: Infinity, index: 'rpi', amounts: [2, 0] },
      { name: 'lpi_0_2.5', floor: 0, cap: 0.025, index: 'rpi', amounts: [3, -1] },
      { name: 'lpi_-1_5', floor: -0.01, cap: 0.05, index: 'rpi', amounts: [4, 0] },
    ],
  });
});

test.each([
  ['0', '1', 'auto', 0, [5, 6]],
  ['1', '2', 'auto', 0, [0, 5, 6]],
  ['Year 0', 'Year 1', '2026-03-31', 2026, [5, 6]],
  ['2026', '2027', 'auto', 2026, [5, 6]],
  ['2026/27', '2027/28', '2026-03-31', 2026, [5, 6]],
  ['01/04/2026', '01/04/2027', 'auto', 2026, [5, 6]],
  ['2026-04-01', '2027-04-01', 'auto', 2026, [5, 6]],
  ['2026', '2027', '2025-12-31', 2026, [5, 6]],
  ['2026/2027', '2027/2028', 'auto', 2026, [5, 6]],
  ['2026-12-31', '2027-12-31', '2025-12-31', 2026, [0, 5, 6]],
  ['31/12/2026', '31/12/2027', '2026-01-01', 2026, [0, 5, 6]],
  ['2025-12-31', '2026-12-31', '2025-12-31', 2026, [5, 6]],
  ['2027-01-15', '2028-01-15', '2026-03-31', 2026, [0, 5, 6]],
  ['2026-09-30', '2027-09-30', '2026-03-31', 2026, [5, 6]],
  ['2028', '2029', '2026-03-31', 2026, [0, 0, 5, 6]],
])('years %s and %s, valued at %s', async (first, second, date, firstYear, amounts) =>
  expect(await read(`year,fixed\n${first},5\n${second},6`, date)).toMatchObject({ firstYear, columns: [{ amounts }] }),
);

test('a late start is noted', async () => {
  const onNote = jest.fn();
  await read({ ...file('year,fixed\n1,5'), onNote });
  expect(onNote).toHaveBeenCalledWith(expect.stringContaining('first payments fall a year from now'));
});

test('a range reads the same on every platform, with nothing due in year 0', async () => {
  const rows = [
    ['year', 'fixed', null],
    [0, 0, null],
    [1, 5, null],
    [2, null, null],
    [3, 6, null],
    [null, null, null],
  ];
  for (const input of onEveryPlatform(rows)) expect((await read(input)).columns[0].amounts).toEqual([0, 5, 0, 6]);
});

test('rounded totals pass', async () =>
  expect((await read('year,fixed,indexed,total\n0,50.4,50.4,100.9\n1,0.1,0.1,0.3')).columns).toHaveLength(2));

test.each([
  ['year,fixed,transfers\n0,1,2', 'row 1, column "transfers": It is not a kind of increase'],
  ['year,lpi_5_0\n0,1', 'not a kind of increase'],
  ['year,lpi_0_0.05\n0,1', 'not a kind of increase'],
  ['year,total\n0,1', 'No payments stand beside it'],
  ['year,fixed,total\n0,100,150', "row 2, column total: It is 150, but the row's payments add up to 100"],
  ['year,fixed\n0,\n1,5', 'row 2, column fixed: It is blank'],
  ['year,fixed\n0,1\n2,1', 'year 1 is missing'],
  ['year,fixed\n0.3,1', 'must be a whole number'],
  ['year,fixed\n0,-1', 'positive amounts'],
  ['year,fixed\n149,1\n150,1', 'row 3, column year: It is past the limit of 150 years'],
  ['date,fixed\n2026-01-01,1', '2026-01-01 is before the valuation_date'],
  ['year,fixed\n2025,1', 'before the valuation_date'],
])('%j is refused', (text, message) => expect(read(text, '2026-03-31')).rejects.toThrow(message));

test('a heading may give a fixed rate of increase', async () =>
  expect((await read('year,Fixed (3%)\n0,1')).columns).toMatchObject([{ floor: 0.03, cap: 0.03 }]));

test('yearly dates near the halfway point all go the same way', async () => {
  const rows = [2027, 2028, 2029, 2030].map((year) => `${year}-04-07,1`);
  expect((await read(['date,fixed', ...rows].join('\n'), '2026-08-31')).columns[0].amounts).toEqual([1, 1, 1, 1]);
});
