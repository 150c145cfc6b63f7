import { readLong, readStacked, readWide } from '../../src/inputs/paths/layouts';
import { givenPaths } from '../../src/inputs/paths/series';
import { close, listening, oneDoubt } from './market-data';

async function read(text, values = 'returns', layout = readWide) {
  const { input, doubts } = listening(text);
  const panels = (await layout(input, 'equities')).map((panel) => ({ ...panel, onNote: input.onNote }));
  const { paths, rates } = givenPaths(panels, { values, first_year: undefined });
  return { returns: [...rates.get('equities').subarray(paths)], doubts };
}

const csv = (rows) => rows.map((row) => row.join()).join('\n');
const upTo = (last) => [...Array(last + 1).keys()];
const growth = [1.12, 0.95, 1.07];
const yearly = { returns: close([0.12, -0.05, 0.07, 0.12, -0.05, 0.07]), doubts: [] };
const index = (path, years) => 100 * growth[path] ** years;
const pathRows = (steps, perYear) =>
  growth.map((_, path) => [path + 1, ...steps.map((step) => index(path, step / perYear))]);
const yearRows = (label) => upTo(2).map((year) => [label(year), ...growth.map((_, path) => index(path, year))]);

test.each([
  ['months', [['Month', ...upTo(24)], ...pathRows(upTo(24), 12)]],
  ['months that end within a year', [['Path', ...upTo(30).map((month) => `M${month}`)], ...pathRows(upTo(30), 12)]],
  ['every twelfth month', [['Path/Month', 0, 12, 24], ...pathRows([0, 12, 24], 12)]],
  ['quarters', [['Quarter', ...upTo(8)], ...pathRows(upTo(8), 4)]],
  ['paths across the top', [['Year', 'Sim 1', 'Sim 2', 'Sim 3'], ...yearRows((year) => year)]],
  ['years down the side', [['Year', 1, 2, 3], ...yearRows((year) => year)]],
  ['calendar years down the side', [['', 1, 2, 3], ...yearRows((year) => 2026 + year)]],
])('indices by %s', async (_, rows) => expect(await read(csv(rows), 'indices')).toEqual(yearly));

test('long and stacked tables may be by month too', async () => {
  const long = growth.flatMap((_, path) => upTo(24).map((month) => [path, month, index(path, month / 12)]));
  expect(await read(csv([['Trial', 'Month', 'Equities'], ...long]), 'indices', readLong)).toEqual(yearly);
  const header = ['series', 'path', ...upTo(24).map((month) => `Month ${month}`)];
  const stacked = pathRows(upTo(24), 12).map((row) => ['equities', ...row]);
  expect(await read(csv([header, ...stacked]), 'indices', readStacked)).toEqual(yearly);
});

test('paths may be numbered like years', async () =>
  expect((await read('path,1,2\n2001,0.1,0.2\n2002,0.3,0.4')).returns).toEqual([0.1, 0.3, 0.2, 0.4]));

test('monthly returns are refused', () =>
  expect(read('Month,1,2\n1,0.01,0.02\n2,0.03,-0.01')).rejects.toThrow('steps are months, not years'));

const body = 'path,1,2\n1,0.1,0.2\n2,-0.1,0.05\n3,0.02,0.3';
test.each([
  [`Monthly returns\n${body}`, 'heading_mismatch', 'each step is read as a year'],
  [`Log returns\n${body}`, 'heading_mismatch', 'exp'],
  [`Real returns\n${body}`, 'heading_mismatch', 'on top of inflation'],
  [`Cumulative returns\n${body}`, 'heading_mismatch', 'values: indices'],
  [body.replace('path', 'Year'), 'heading_mismatch', 'rows or the columns'],
  ['Year,1,2\n0,0.1,0.2\n1,0.3,0.1', 'heading_mismatch', 'rows or the columns'],
  [body.replace('0.2', '2'), 'implausible', 'If 2% was meant'],
  ['path,1,2\n1,0.1,0\n2,-0.1,0\n3,0.02,0', 'blank_as_zero', 'exactly 0 from here'],
  ['path,1,2,3,4\n1,0.1,0.2,0.1,0.3\n2,-0.1,0,0,0', 'blank_as_zero', 'row 3, column 2'],
  [csv([Array(36).fill(0.03), Array(36).fill(-0.02)]), 'heading_mismatch', 'as if they were months'],
])('%j is in doubt', async (text, code, message) => expect((await read(text)).doubts).toEqual(oneDoubt(code, message)));

test('weights are not ignored in silence', async () => {
  const { doubts } = await read('path,year,equities,weight\n1,1,0.1,0.3\n2,1,0,0.6', 'returns', readLong);
  expect(doubts).toEqual(oneDoubt('unread_figures', 'equally likely'));
});

test.each([
  `Real-world annual total returns, from a monthly model\n${body}`,
  body.replace('0.05', '0'),
  csv([Array(36).fill(0.13), Array(36).fill(-0.02)]),
])('%j is not in doubt', async (text) => expect((await read(text)).doubts).toEqual([]));
