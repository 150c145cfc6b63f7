import { testEngine } from '../support/engine';

const engine = testEngine();
const annuity = async (...args) => (await engine.call('LIFEANNUITY', args))[0][0];

// Alive with chances 1, 0.8 and 0.4.
const table = [
  ['age', 'qx'],
  [90, 0.2],
  [91, 0.5],
];

test("Makeham's law gives the figure of Dickson, Hardy and Waters", async () =>
  expect(await annuity('makeham(0.00022, 2.7e-6, 1.124)', 65, 0.05)).toBeCloseTo(13.5498, 4));

test("the case study's Gompertz law", async () =>
  expect(await annuity('gompertz(88, 8)', 65, 0.04)).toBeCloseTo(13.71647, 5));

test.each([
  [[90, 0.25], 1 + 0.64 + 0.256],
  [[90, 0], 2.2],
  [[90, -0.2], 1 + 1 + 0.625],
  [[90, 0.03, 'increases', 0.03], 2.2],
  [[88, 0, 'age_rating', 2, 'scaling', 0.5], 1 + 0.9 + 0.675],
  [[90, 0, 'deferral', 1, 'increases', 0.5], 0.8 + 0.6],
  [[90, 0, 'deferral', 1, 'term', 1], 0.8],
])('%j by hand', async (args, value) => expect(await annuity(table, ...args)).toBeCloseTo(value, 12));

test.each(['age,qx\n90,0.2\n91,0.5', 'table {\nage qx\n90 0.2\n91 0.5\n}'])('%j in one cell', async (text) =>
  expect(await annuity(text, 90, 0)).toBeCloseTo(2.2, 12),
);

test('a column of ages by a row of rates spills a table', async () =>
  expect(await engine.call('LIFEANNUITY', [table, [[90], [91], [92]], [[0, 0.25]]])).toEqual(
    [
      [2.2, 1.896],
      [1.5, 1.4],
      [1, 1],
    ].map((row) => row.map((value) => expect.closeTo(value, 12))),
  ));

test('a pair chooses between tables', async () => {
  const both = [
    ['age', 'males', 'females'],
    [90, 0.5, 0.2],
  ];
  await expect(annuity(both, 90, 0)).rejects.toThrow('with a pair such as "choose", "males"');
  expect(await annuity(both, 90, 0, 'choose', 'females')).toBeCloseTo(1.8, 12);
});

test.each([
  [[table, 60, 0], 'age 60 is outside mortality, which covers ages 90 to 92'],
  [[table, 90, 4], 'did you mean 4%?'],
  [['ons_uk_mal', 65, 0], 'ons_uk_male'],
])('%j is refused', (args, message) => expect(annuity(...args)).rejects.toThrow(message));
