import { prepare, refusal, simulate } from './simulate';

const csv = (rows) => rows.map((row) => row.join(',')).join('\n');
const [paths, years] = [3, 2];
const size = { paths, years };

// By path, then year from 0.
// prettier-ignore
const given = {
  equities: [['', 0.1, -0.2], ['', -0.05, 0.3], ['', 0.25, 0.02]],
  cash: [['', 0.04, 0.05], ['', 0.04, 0.03], ['', 0.04, 0.01]],
  inflation: [['', 0.02, 0.03], ['', 0.05, -0.01], ['', 0.02, 0.04]],
  real_yield: [[0.01, 0.02, 0.015], [0.01, -0.005, 0], [0.01, 0.015, 0.03]],
};
const names = Object.keys(given);
const index = (returns) => returns.map((_, year) => returns.slice(1, year + 1).reduce((x, r) => x * (1 + r), 100));
const asIndices = Object.fromEntries(
  names.map((name) => [name, name === 'real_yield' ? given[name] : given[name].map(index)]),
);

const longRows = (data, firstYear = 0) =>
  [0, 1, 2].flatMap((path) =>
    [0, 1, 2].map((year) => [path + 1, firstYear + year, ...Object.values(data).map((series) => series[path][year])]),
  );
const long = (data, rows = longRows(data)) => ({ scenarios: csv([['path', 'year', ...Object.keys(data)], ...rows]) });
/** `layout` is given each series' rows, without a blank start, and the number of their first year. */
const wide = (data, layout) =>
  Object.fromEntries(
    names.map((name) => {
      const first = Number(data[name][0][0] === '');
      return [
        name,
        csv(
          layout(
            data[name].map((row) => row.slice(first)),
            first,
          ),
        ),
      ];
    }),
  );
const text = (files, settings) =>
  `imported { ${settings}\n${Object.keys(files)
    .map((name) => `${name}: file("${name}")`)
    .join('\n')}\n}`;
const run = (files, settings = 'values: returns', options = {}) =>
  simulate(text(files, settings), { ...size, files, ...options });

const numbered = (rows) => rows.map((row, path) => [path + 1, ...row]);
const yearsOf = (rows, first, label = (year) => year) => rows[0].map((_, i) => label(first + i));
const stacked = names.flatMap((name) => numbered(given[name]).map((row) => [name, ...row]));

test.each([
  ['a long table', long(given), 'returns'],
  ['a long table in another order', long(given, longRows(given).reverse()), 'returns'],
  ['a long table of calendar years', long(given, longRows(given, 2026)), 'returns'],
  ['a long table with remarks', long({ ...given, remarks: Array(3).fill(['', 'checked', 'see note 2']) }), 'returns'],
  ['a long table of indices', long(asIndices), 'indices'],
  ['bare wide tables', wide(given, (rows) => rows), 'returns'],
  ['bare wide tables of indices', wide(asIndices, (rows) => rows), 'indices'],
  ['wide tables with a header', wide(given, (rows, first) => [yearsOf(rows, first), ...rows]), 'returns'],
  ['wide tables with path numbers', wide(given, numbered), 'returns'],
  [
    'wide tables with both, out of order',
    wide(given, (rows, first) => [
      ['Scenario', ...yearsOf(rows, first, (y) => `Year ${y}`)],
      ...numbered(rows).reverse(),
    ]),
    'returns',
  ],
  [
    'wide tables of calendar years',
    wide(given, (rows, first) => [['', ...yearsOf(rows, 2026 + first)], ...numbered(rows)]),
    'returns',
  ],
  ['a stacked table', { stacked: csv([['series', 'path', 0, 1, 2], ...stacked]) }, 'returns'],
])('reads %s', async (_, files, values) => {
  const { series, outline } = await run(files, `values: ${values}`);
  expect(outline).toMatchObject({ rates: ['inflation', 'real_yield'], assets: ['equities', 'cash'], most: size });
  for (const name of names) {
    given[name].forEach((row, path) =>
      row.forEach((value, year) => {
        if (value !== '')
          expect(series[name][year][path] - Number(outline.assets.includes(name))).toBeCloseTo(value, 14);
      }),
    );
  }
  expect(series.inflation[0][2]).toBeCloseTo(0.03, 14);
});

test('each block takes its own paths', async () => {
  const rows = Array.from({ length: 300 }, (_, path) => [path / 1000]);
  const { series } = await run({ equities: csv(rows) }, undefined, { paths: 300, years: 1 });
  expect([...series.equities[1]]).toEqual(rows.map(([rate]) => 1 + rate));
});

test('a source of risk that is off takes its mean over all paths', async () => {
  const data = { ...given, index_linked: given.equities };
  const { series } = await run(long(data), undefined, { paths: 2, risks: ['inflation'] });
  expect([...series.inflation[1]]).toEqual([0.02, 0.05]);
  expect(series.equities[1][1]).toBeCloseTo(1.1, 14);
  expect(series.real_yield[2][0]).toBeCloseTo(0.015, 14);
  expect(series.index_linked[1][1]).toBeCloseTo((1.1 * 1.05) / 1.03, 14);
});

test('curves have constant forwards between tenors and constant yields outside them', async () => {
  const flat = (rate) => given.real_yield.map((row) => row.map((move) => rate + move));
  const data = { cash: given.cash, 'Nominal 30y': flat(0.04), nominal_2: flat(0.01), inflation_10: flat(0.02) };
  const { series, spots } = await run(long(data), undefined, { terms: [1, 9, 50] });
  const [short, far, prices] = [0.03, 0.06, 0.04].map(Math.log1p);
  const between = (term) => (2 * short + ((30 * far - 2 * short) * (term - 2)) / 28) / term;
  for (const [term, force] of [
    [1, short],
    [9, between(9)],
    [50, far],
  ]) {
    expect(spots.nominal[term][1][0]).toBeCloseTo(force, 14);
    expect(spots.real[term][1][0]).toBeCloseTo(force - prices, 14);
  }
  expect(series.short_rate[1][0]).toBeCloseTo(0.03, 14);
  expect(series.real_yield[1][0]).toBeCloseTo(Math.expm1(between(20) - prices), 14);
});

test('first_year says where returns begin, when the tables do not', async () => {
  const files = { equities: '0,0.1,0.2\n0,0.3,0.4\n0,0.5,0.6' };
  expect(await refusal(run(files))).toMatch(/first_year/);
  expect((await run(files, 'values: returns; first_year: 0')).series.equities[1][1]).toBe(1.3);
  expect((await run(files, 'values: returns; first_year: 1')).series.equities[1][1]).toBe(1);
});

const rows = longRows(given);
const changed = (row, column, value) => long(given, rows.with(row, rows[row].with(column, value)));
const percentages = (series) => series.map((row) => row.map((value) => value && 50 * value));

test.each([
  ['a missing year', long(given, rows.toSpliced(4, 1)), /row 6, column year: Path 2 has no year 1/],
  ['a missing path', long(given, rows.toSpliced(3, 3)), /row 5, column path:.*path 2 is missing/],
  ['a repeated year', long(given, [...rows, rows[4]]), /row 11, column year: Path 2 has year 1 twice/],
  ['a blank', changed(4, 2, ''), /row 6, column equities: It is blank/],
  ['one 20 for 20%', changed(4, 2, 20), /row 6, column equities:.*did you mean 20%/],
  ['a column of percentages', long({ cash: percentages(given.cash) }), /column cash:.*did you mean 2%/],
  ['indices called returns', long(asIndices), /values: indices/],
  ['a start that is blank on the first path', changed(0, 5, ''), /row 2, column real_yield: It is blank/],
  ['a start that differs', changed(3, 5, 0.02), /row 5, column real_yield:.*not the same on every path/],
  [
    'yields with no start',
    long(
      given,
      rows.filter(([, year]) => year > 0),
    ),
    /no year 0/,
  ],
  ['returns counted from 0', { equities: 'path,0,1\n1,0.1,0.2\n2,0.3,0.4' }, /first_year: 1/],
  [
    'a curve point by another name',
    long({ ...given, nominal_y20: given.real_yield }),
    /nominal_y20 is not known as a point/,
  ],
  ['a reserved name', long({ fund: given.cash }), /fund is taken/],
  ['no asset', long({ real_yield: given.real_yield }), /no asset/],
  ['a series given twice', { ...long(given), cash: csv(given.cash.map((row) => row.slice(1))) }, /cash is given twice/],
  ['a wide table with a missing path', { equities: '1,0.1,0.2\n2,0.3,0.4\n4,0.1,0.1' }, /row 3.*path 3 is missing/],
  ['a wide table with a repeated path', { equities: 'path,1,2\n1,0.1,0.2\n1,0.3,0.4' }, /row 3.*path 1 is repeated/],
  ['a wide table with a missing year', { equities: 'path,1,3\n1,0.1,0.2\n2,0.3,0.4' }, /year 2 is missing/],
  ['months', { equities: 'path,Month 1,Month 2\n1,0.1,0.2\n2,0.3,0.4' }, /steps are months, not years/],
  ['unequal paths', { equities: '0.1\n0.2\n0.3', cash: '0.01\n0.02' }, /cash has 2 paths, but equities has 3/],
  [
    'unequal years',
    { equities: '0.1\n0.2', cash: '0.01,0.01\n0.02,0.02' },
    /cash runs to year 2, but equities to year 1/,
  ],
  [
    'too many years',
    { equities: csv([Array(201).fill(0.1), Array(201).fill(0.2)]) },
    /201 years, and the limit is 200/,
  ],
])('refuses %s', async (_, files, message) => {
  expect(await refusal(run(files))).toMatch(message);
});

test('refuses returns called indices, and a scenario that does not say which it has', async () => {
  expect(await refusal(run(long(given), 'values: indices'))).toMatch(/column equities/);
  expect(await refusal(run(long(given), ''))).toMatch(/values/);
  expect(await refusal(prepare('imported { values: returns }'))).toMatch(/no table of paths/);
});

test.each([
  [
    'alone',
    0.1,
    [
      'equities, row 2, column 2: equities is 2, which is 200% and far above its usual returns. If 2% was meant, add the sign.',
    ],
  ],
  ['among other large ones', 0.9, []],
])('a return of 2 %s', async (_, other, expected) => {
  const notes = [];
  const files = {
    equities: csv([
      [other, -0.2],
      [-0.05, 2],
      [0.25, 0.02],
    ]),
  };
  await prepare(text(files, 'values: returns'), files, (note) => notes.push(note));
  expect(notes).toEqual(expected);
});

test('refuses yearly inflation among indices', async () => {
  const files = long({ ...asIndices, inflation: Array(3).fill([0.03, 0.024, 0.031]) });
  expect(await refusal(run(files, 'values: indices'))).toMatch(/column inflation.*looks like a yearly rate/);
});

test('a curve that stops short goes on to the long yield', async () => {
  const flat = (rate) => Array(3).fill([rate, rate, rate]);
  const data = { cash: given.cash, nominal_1: flat(0.02), nominal_yield: flat(0.05), real_yield: flat(0.01) };
  const { spots } = await run(long(data), undefined, { terms: [1, 20, 30] });
  expect([1, 20, 30].map((term) => Math.expm1(spots.nominal[term][1][0]))).toEqual(
    [0.02, 0.05, 0.05].map((rate) => expect.closeTo(rate, 14)),
  );
});
