import { loadLifeTable, readLifeTable } from '../../../src/inputs/mortality/life-table';
import { previewTable } from '../../../src/inputs/preview';
import { file, onEveryPlatform, range, workbook } from '../tables/inputs';
import { formats, scale, sheets } from './formats';

const rates = (input) => {
  const { firstAge, q } = readLifeTable(input);
  return [firstAge, ...q.map((rate) => Number(rate.toFixed(12)))];
};
const expected = [90, 0.2, 0.5, 1];

test.each(Object.entries({ ...formats, workbook: [workbook(sheets), '2020-2022', 'females'] }))(
  '%s loads, and so does its preview',
  async (_, [content, ...choose]) => {
    expect(rates(file(content, ...choose))).toEqual(expected);
    expect(rates(range((await previewTable(file(content, ...choose))).rows))).toEqual(expected);
  },
);

test('the choices are listed one at a time', async () => {
  const bytes = workbook(sheets);
  expect(() => rates(file(bytes))).toThrow('Choose one of "2020-2022", "2019-2021"');
  expect(() => rates(file(bytes, '2020-2022'))).toThrow('as in file("data.csv", "2020-2022", "males")');
  expect(await previewTable(file(bytes, '2020-2022'))).toMatchObject({ rows: [], choices: ['males', 'females'] });
});

test("a men's table is not passed off as the women's", () =>
  expect(() => rates(file(formats['aligned years'][0], '2021', 'females'))).toThrow('has no "females" to choose'));

test('ages that run on past the rates do not extend the table', () => {
  const rows = [
    ['age', 'qx'],
    [90, 0.2],
    [91, 0.5],
    [92, null],
    [93, null],
    [null, null],
  ];
  for (const input of onEveryPlatform(rows)) expect(rates(input)).toEqual(expected);
});

test('the built-in tables are closed at 101', async () => {
  const table = await loadLifeTable({ form: 'ons_uk_male', args: [] }, 'mortality', jest.fn());
  expect([table.firstAge, table.q[0], table.q.length, table.q[101]]).toEqual([0, 0.004602, 102, 1]);
});

const workingAges = Array.from({ length: 20 }, (_, i) => `${40 + i},${(0.1 + i / 40).toFixed(4)}`).join('\n');

test.each([
  ['age,qx\n60,0.1\n62,0.2', 'row 3, column age: 62 follows 60'],
  ['age,qx\n60,0.1\n60,0.2', 'row 3, column age: age 60 is repeated'],
  ['age,qx\n60,0.1\n61,\n62,0.2', 'row 3, column qx: It is blank'],
  ['age,qx\n60,-0.1', 'row 2, column qx'],
  ['age,qx\n60,8.2\n61,9.1', 'head the column "qx (%)" or "qx (per 1000)"'],
  [`age,qx\n${workingAges}`, 'too high a chance of dying at age 59'],
  ['age,qx\n60,1\n61,0.2', 'leaves nobody alive'],
  ['age,lx\n60,100\n61,110', 'row 3, column lx: Survivors rise'],
  ['age,qx\n60,0,01', 'has no header above it'],
  ['age,mx\n60,0.1', 'no header with age, and qx or lx'],
  [scale, 'is an improvement scale'],
  [formats.XTbML[0].slice(0, -30), 'damaged or cut short'],
])('fault %# is refused', (text, message) => expect(() => rates(file(text))).toThrow(message));
