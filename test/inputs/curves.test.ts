import fc from 'fast-check';
import { openingCurves } from '../../src/inputs/curves/opening-curves';
import { plainCurveRows } from '../../src/inputs/curves/plain-rows';
import { spotForces } from '../../src/inputs/curves/spot-rates';
import { ReadContext } from '../../src/inputs/tables/read-context';
import { openSheets } from '../../src/inputs/tables/sheets';
import { close, listening, oneDoubt } from './market-data';
import { onEveryPlatform, range, workbook } from './tables/inputs';

async function read(content, { choose = [], columns = undefined, curve = 'nominal', ...settings } = {}) {
  const { input, notes, doubts } = listening(content, { choose, columns, setting: `economy.${curve}_curve` });
  const { nominal, real } = await openingCurves(
    { compounding: 'yearly', [`${curve}_curve`]: {}, ...settings },
    () => input,
  );
  const forces = { nominal, real, inflation: nominal.map((force, i) => force - real[i]) }[curve];
  return { forces, rates: [1, 5, 10].map((term) => Math.expm1(forces[term - 1])), notes, doubts };
}

const rates = [0.038, 0.041, 0.046];
const under = (header) => `${header}\n1,3.8%\n5,4.1%\n10,4.6%`;

// The publishers' layouts, with made-up figures.
const bankSheet = (title, scale = 1) => [
  [null, title],
  [null],
  [null, 'Maturity'],
  ['years:', 0.5, 1, 5, 10],
  [{ xml: 't="e"><v>#VALUE!</v>' }],
  [{ xml: 's="1"><v>46111</v>' }, null, ...[3.7, 4, 4.5].map((rate) => rate * scale)],
  [{ xml: 's="1"><v>46112</v>' }, null, ...[3.8, 4.1, 4.6].map((rate) => rate * scale)],
  [{ xml: 's="1"><v>46113</v>' }],
];
const bank = (curve = 'nominal') =>
  workbook({
    info: [['Bank of England UK yield curve data'], ['Rates at each maturity, and yields'], ['to 25 years, or so']],
    '2. fwd curve': bankSheet(`UK instantaneous ${curve} forward curve`, 1.1),
    '3. spot, short end': bankSheet(`UK ${curve} spot curve, short end`, 0.9),
    '4. spot curve': bankSheet(`UK ${curve} spot curve`),
  });
const eiopa = workbook({
  RFR_spot_no_VA: [
    [null, 'Main menu', 'Euro', 'United Kingdom'],
    [null, null, 'EUR_31_03_2026_SWP', 'UK_31_03_2026_OIS'],
    [null, 'Coupon_freq', 1, 1],
    [null, 'LLP', 20, 50],
    [null, 'UFR', 3.3, 3.3],
    ...[1, 5, 10].map((term, i) => [null, term, 0.02, rates[i]]),
  ],
});
const treasury = `Date,"1 Mo","3 Mo","6 Mo","1 Yr","2 Yr","3 Yr","5 Yr","7 Yr","10 Yr","30 Yr"
03/04/2026,,4.2,4.1,4.0,3.9,3.95,4.1,4.3,4.5,4.9
03/03/2026,4.3,4.3,4.2,4.1,4.0,4.05,4.2,4.4,4.6,5.0`;

test.each([
  [under('Term (years),Gilt yield')],
  [under('year,zero_spot')],
  ['Term,Gilt spot yield % p.a.\n1,3.8\n5,4.1\n10,4.6'],
  ['Rates in per cent\nTerm,Rate\n1,3.8\n5,4.1\n10,4.6'],
  ['Term (months),Rate (bp)\n12,380\n60,410\n120,460'],
  ['Tenor,Rate\nO/N,3.5%\n1 Mo,3.6%\n1 Yr,3.8%\n5 Yr,4.1%\n10 Yr,4.6%'],
  ['Maturity,1Y,5Y,10Y\nSpot rate,3.8%,4.1%,4.6%'],
  ['Term,Forward,Spot\n1,3.8%,3.8%\n5,4.4%,4.1%\n10,5.3%,4.6%'],
  ['Term,Implied RPI (%),Nominal spot (%)\n1,3,3.8\n5,3,4.1\n10,3,4.6'],
  [under('Spot rates, not forward rates\nTerm,Rate')],
  ['Term,31/12/2025,31/03/2026\n1,3%,3.8%\n5,3%,4.1%\n10,3%,4.6%'],
  ['Date,Tenor,Rate\n2026-03-31,1,3.8%\n2026-03-31,5,4.1%\n2026-03-31,10,4.6%\n2026-03-30,1,3%'],
  ['Date,1 Yr,5 Yr,10 Yr\n03/31/2026,3.7,4,4.5\n03/30/2026,3.8,4.1,4.6', '2026-03-30'],
  ['1 Yr,5 Yr,10 Yr,Date\n3.8,4.1,4.6,2026-03-31'],
  ['Type,Date,Term,Rate\n' + [1, 5, 10].map((term, i) => `Gilt,2026-03-31,${term},${rates[i]}`).join('\n')],
  [',Real,,Nominal,\nTerm,Spot,Forward,Spot,Forward\n1,1%,1%,3.8%,4%\n5,1%,1%,4.1%,5%\n10,1%,1%,4.6%,5%'],
  ['Term,Nominal forward,Spot\n1,3.8%,3.8%\n5,4.4%,4.1%\n10,5.3%,4.6%'],
  [under('Looking forward\nTerm,Rate')],
  ['Term,Gilts,Swaps\n1,3%,3.8%\n5,3%,4.1%\n10,3%,4.6%', 'Swaps'],
  [`Term,Discount factor\n1,${1 / 1.038}\n5,${1.041 ** -5}\n10,${1.046 ** -10}`],
])('%j is the plain curve', async (text, ...choose) =>
  expect(await read(text, { choose })).toMatchObject({ rates: close(rates), doubts: [] }),
);

test('a columns block names what no heading does', async () => {
  const columns = [
    { column: 1, meaning: 'tenor' },
    { column: 'B', meaning: 'rate' },
  ];
  expect((await read(under('A,B'), { columns })).rates).toEqual(close(rates));
});

describe('publishers', () => {
  test("the Bank of England's spot curve is in per cent and continuous, and its latest day is noted", async () => {
    const { forces, notes, doubts } = await read(bank());
    expect([forces[0], forces[9], doubts]).toEqual([...close([0.038, 0.046]), []]);
    expect(notes).toContainEqual(expect.stringContaining('that of 2026-03-31, the latest of 2 dates'));
    expect((await read(bank(), { choose: ['2026-03-30'] })).forces[9]).toBeCloseTo(0.045, 12);
  });

  test("EIOPA's parameters are not rates", async () =>
    expect(await read(eiopa, { choose: ['United Kingdom'] })).toMatchObject({ rates: close(rates), doubts: [] }));

  test("the Treasury's bonds, with half-yearly coupons, are worth par", async () => {
    const { forces, doubts } = await read(treasury, { choose: ['2026-03-04'] });
    expect((await read(treasury.toUpperCase())).forces).toEqual(forces);
    const whole = (term) => (term === 0 ? 1 : Math.exp(-term * forces[term - 1]));
    const discount = (time) => Math.sqrt(whole(Math.floor(time)) * whole(Math.ceil(time)));
    const price = (term, coupon) =>
      Array.from({ length: 2 * term }, (_, i) => (coupon / 2) * discount((i + 1) / 2)).reduce(
        (a, b) => a + b,
        whole(term),
      );
    expect([price(2, 0.039), price(10, 0.045), price(30, 0.049), doubts]).toEqual([...close([1, 1, 1], 9), []]);
  });

  test.each([
    ['the Bank of England', bank(), []],
    ['EIOPA', eiopa, ['United Kingdom']],
    ['the Treasury', treasury, ['2026-03-03']],
    ['a title', under('One-year forward rates\nTerm,Rate'), []],
  ])('what %s says survives as plain rows', async (_, content, choose) => {
    const reading = new ReadContext(listening(content, { choose }).input);
    const rows = plainCurveRows(reading, openSheets(reading));
    expect((await read(range(rows))).forces).toEqual((await read(content, { choose })).forces);
  });

  test.each([
    ['a day with no rates', bank(), ['2026-04-01'], /no curve for 2026-04-01.*"2026-03-31"/],
    ['instantaneous forwards', bank(), ['2. fwd curve'], /instantaneous.*Give the spot curve/],
    ['another curve', bank('implied inflation'), [], /holds inflation rates, but is used as the nominal/],
    ['no country', eiopa, [], /Choose one of "Euro", "United Kingdom"/],
    ['a date that could be two', treasury, ['03/04/2026'], /could be more than one date/],
  ])('%s is refused', (_, content, choose, message) => expect(read(content, { choose })).rejects.toThrow(message));
});

describe('kinds of rate', () => {
  test.each([
    ['Term,Rate', 'forward'],
    ['Term,Forward rate', undefined],
    ['One-year forward rates\nTerm,Rate', undefined],
  ])('forward rates under %j compound', async (header, curve_rates) => {
    const { forces, doubts } = await read(`${header}\n1,3%\n2,5%\n4,7%`, { curve_rates });
    const growth = [1, 2, 3, 4, 8].map((term) => Math.exp(term * forces[term - 1]));
    const third = 1.03 * 1.05 * Math.sqrt(1.05 * 1.07);
    expect([growth, doubts]).toEqual([close([1.03, 1.03 * 1.05, third, third * 1.07, (third * 1.07) ** 2]), []]);
  });

  test('par yields of 3% and 5%', async () => {
    const { forces } = await read('Term,Rate\n1,3%\n2,5%', { curve_rates: 'par' });
    expect(Math.exp(-2 * forces[1])).toBeCloseTo((1 - 0.05 / 1.03) / 1.05, 10);
  });

  test('a flat curve is the same in every kind', () =>
    fc.assert(
      fc.property(
        fc.integer({ min: -100, max: 1200 }),
        fc.uniqueArray(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 6 }),
        fc.constantFrom('spot', 'forward', 'par'),
        (points, tenors, kind) => {
          const rate = points / 10_000;
          const curve = tenors.sort((a, b) => a - b).map((tenor) => ({ tenor, rate }));
          const errors = spotForces(curve, kind, 'half-yearly').map((force) => force - 2 * Math.log1p(rate / 2));
          expect(Math.max(...errors.map(Math.abs))).toBeLessThan(1e-9);
        },
      ),
      { seed: 1, numRuns: 50 },
    ));
});

describe('doubts', () => {
  test.each([
    ['Term,Rate\n1,3.9%\n5,4.4%\n10,4.5%\n20,0', 'blank_as_zero', 'exactly 0 at 20 years'],
    ['Term,Rate\n1,3.9%\n5,0\n10,4.5%', 'blank_as_zero', 'at 5 years'],
    ['Term,Rate\n1,0.038%\n5,0.041%', 'implausible', 'multiply them by 100'],
    ['Term,Rate\n1,0.15\n5,0.2', 'implausible', 'outside the usual'],
    ['Term,Rate\n12,3.8%\n60,4.1%\n120,4.6%', 'heading_mismatch', 'as months would'],
    ['Term,Rate\n26,3.8%\n27,3.9%\n28,4%', 'heading_mismatch', 'as calendar years would'],
    ['Term,Rate\n9,1%\n10,1.1%\n11,5.1%', 'heading_mismatch', 'curve_rates: forward'],
    [under('Real yields\nTerm,Rate'), 'heading_mismatch', 'holds real rates'],
    ['Term,Nominal,Real\n1,,1%\n10,4%,1%', 'stops_short', 'start at 10 years'],
    ['Term,Nominal,Real\n5,4%,1%\n30,,1%', 'stops_short', 'end at 5 years'],
    [under('Margin,0.5%\nTerm,Rate'), 'unread_figures', 'above the header'],
    [
      workbook({
        Curve: [
          ['Term', 'Rate'],
          [1, 0.04],
        ],
        Margin: [['Add', 0.005]],
      }),
      'unread_figures',
      'sheet "Margin"',
    ],
    ['Term,Rate,Margin\n1,3.8%,0.5%', 'unread_figures', '"Margin": ignore'],
  ])('%j', async (text, code, message) => expect((await read(text)).doubts).toEqual(oneDoubt(code, message)));

  test('a setting that contradicts the heading', async () =>
    expect((await read(under('Term,Spot rate'), { curve_rates: 'par' })).doubts).toEqual(
      oneDoubt('heading_mismatch', 'curve_rates: par'),
    ));

  test.each([
    ['real', 'Term,Rate\n1,-1%\n5,0\n10,0.7%'],
    ['nominal', 'Term,Rate\n1,0\n2,0.1%\n10,0.9%\n30,1.4%'],
    ['nominal', 'Term,Rate\n1,5.4%\n2,4.6%\n5,4%\n50,3.4%'],
  ])('an ordinary %s curve has none', async (curve, text) => expect((await read(text, { curve })).doubts).toEqual([]));

  test('a blank rate in a range never passes', async () => {
    for (const input of onEveryPlatform([
      ['tenor', 'rate'],
      [1, 0.04],
      [10, 0.045],
      [30, null],
    ])) {
      const outcome = await read(input).then(({ doubts }) => doubts.join(), String);
      expect(outcome).toMatch(/blank/);
    }
  });
});
