import fc from 'fast-check';
import { correlationsOf } from '../../src/inputs/assets/asset-table';
import { readCorrelations } from '../../src/inputs/tables';
import { isPositiveSemiDefinite } from '../../src/numerics/cholesky';
import { nearestCorrelations } from '../../src/numerics/nearest-correlation';
import { close, listening, oneDoubt } from './market-data';
import { inline, range } from './tables/inputs';

async function read(content, names = ['equities', 'credit'], drivers = []) {
  const { input, notes, doubts } = listening(content);
  const assets = names.map((name) => ({ name, sd: 0.1 }));
  return { matrix: await correlationsOf(assets, {}, () => input, drivers), notes, doubts };
}

test.each([
  ',Property,Credit,Equities\nProperty,1,0.1,0.5\nCredit,0.1,1,0.2\nEquities,0.5,0.2,1',
  'Property,1\nCredit,0.1,1\nEquities,0.5,0.2,1',
  ',Property,Credit,Equities\nProperty,1,0.1,0.5\nCredit,-,1,0.2\nEquities,-,-,1',
  ',Prop,Cr,Eq\nProperty,1\nCredit,0.1,1\nEquities,0.5,0.2,1',
  'Asset,1,2,3\n1. Property,1\n2. Credit,0.1,1\n3. Equities,0.5,0.2,1',
  '1,Property,1\n2,Credit,0.1,1\n3,Equities,0.5,0.2,1',
  'Group,Asset,Property,Credit,Equities\nGrowth,Property,1\nBonds,Credit,0.1,1\nGrowth,Equities,0.5,0.2,1',
  'Asset,Return,Volatility,Credit,Equities\nCredit,5%,4%,1,0.2\nEquities,7%,16%,0.2,1',
  ',Credit,Equities\nCredit,100,20\nEquities,20,100',
  ',Credit,Equities\nCredit,,0.2\nEquities,0.2,',
  // The whole is impossible, but the part that is used is not.
  'Property,1\nCredit,-0.9,1\nEquities,0.9,0.2,1',
])('%j', async (text) =>
  expect(await read(text)).toMatchObject({
    matrix: [
      [1, 0.2],
      [0.2, 1],
    ],
    doubts: [],
  }),
);

test.each([
  ['equity,1\ncredit,0.2,1', undefined, /No correlations are given for equities. The table has "equity"/],
  ['equity,1\nrates,0.2,1', ['equities'], /No correlations are given for equities/],
  [',Eq,Cr\nCredit,0.2,1\nEquities,1,0.2', undefined, /with itself is 0.2/],
  ['equities,0.03\ncredit,0.001,0.002', undefined, /covariances/],
])('%j is refused', (text, names, message) => expect(read(text, names, ['rates'])).rejects.toThrow(message));

test.each(['Interest rates', 'Gilts', 'rate'])('%s is not taken for an asset that is not held', async (label) => {
  const { doubts } = await read(`equities,1\n${label},0.2,1\nHigh yield,0,0,1`, ['equities'], ['rates', 'inflation']);
  expect(doubts).toEqual(oneDoubt('unread_figures', `"${label}".*label them rates`));
});

test('a pair that is blank in a range is in doubt', async () =>
  expect(
    (
      await read(
        range([
          [1, null],
          [null, 1],
        ]),
      )
    ).doubts,
  ).toEqual(oneDoubt('blank_as_zero', 'equities with credit')));

describe('impossible correlations', () => {
  const names = ['a', 'b', 'c'];
  const rounded = '1\n0.9,1\n0.9,0.6,1';

  test('move to the nearest possible, with a doubt that says how far', async () => {
    const { matrix, doubts } = await read(rounded, names);
    const [x, y] = [matrix[0][1], matrix[1][2]];
    // On the boundary, y = 2x² - 1. There the slope of 2(x - 0.9)² + (y - 0.6)² is 0.
    expect([y, x - 0.9 + 2 * x * (y - 0.6)]).toEqual(close([2 * x * x - 1, 0], 6));
    expect(doubts).toEqual(oneDoubt('impossible_correlations', 'more than 0.0048: that of a with'));
  });

  test('are refused where rounding cannot explain them, or where no doubt can be raised', async () => {
    await expect(read('1\n0.9,1\n0.9,0.3,1', names)).rejects.toThrow('Check their signs');
    await expect(readCorrelations(inline(rounded), names)).rejects.toThrow('not positive semi-definite');
  });

  test("Higham's (2002) example", () => {
    const [first, second] = nearestCorrelations([
      [1, 1, 0],
      [1, 1, 1],
      [0, 1, 1],
    ]);
    expect([first[1], first[2], second[2]]).toEqual(close([0.7607, 0.1573, 0.7607], 4));
  });

  test('the nearest is possible, and no farther than the matrix that was rounded', () => {
    const loadings = fc.array(fc.tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: -9, max: 9 })), {
      minLength: 3,
      maxLength: 8,
    });
    const gap = (a, b) => Math.hypot(...a.flatMap((row, i) => row.map((x, j) => x - b[i][j])));
    fc.assert(
      fc.property(loadings, (vectors) => {
        const angles = vectors.map(([x, y]) => Math.atan2(y, x));
        const exact = angles.map((a) => angles.map((b) => Math.cos(a - b)));
        const given = exact.map((row) => row.map((x) => Math.round(10 * x) / 10));
        const nearest = nearestCorrelations(given);
        expect(isPositiveSemiDefinite(nearest)).toBe(true);
        expect(gap(nearest, given)).toBeLessThan(gap(exact, given) + 1e-6);
      }),
      { seed: 1, numRuns: 50 },
    );
  });
});
