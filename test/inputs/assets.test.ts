import { readLognormalAssets } from '../../src/inputs/assets/lognormal-assets';
import { readMarketAssets } from '../../src/inputs/assets/market-assets';
import { mean, simulate } from '../models/economy/simulate';
import { close, listening, oneDoubt } from './market-data';
import { range } from './tables/inputs';

async function market(content, columns = undefined) {
  const { input, notes, doubts } = listening(content, { columns, setting: 'economy.assets' });
  return { assets: await readMarketAssets(input, ['cash', 'gilts']), notes, doubts };
}

async function lognormal(content, basis = 'nominal') {
  const { input, doubts } = listening(content);
  return { assets: await readLognormalAssets(input, basis), doubts };
}

const whole = (kind) => ({ expectedReturn: { value: 0.07, mean: kind } });

test.each([
  ['Asset class,Expected return (%),Volatility (%)\nEquity,7,16', whole('arithmetic')],
  ['Asset,Expected return % p.a.,Std. dev. % p.a.\nEquity,7,16', whole('arithmetic')],
  ['All figures in %\nAsset,Arithmetic mean,Risk\nEquity,7,16', whole('arithmetic')],
  [',Long-term nominal return,Annualised volatility,Sharpe ratio\nEquity,7%,16%,0.2', whole('arithmetic')],
  ['Strategy,Geometric return,Arithmetic return,Standard deviation of returns\nEquity,6%,7%,16%', whole('arithmetic')],
  ['Asset,Real return,Nominal return,Vol\nEquity,4%,7%,16%', whole('arithmetic')],
  ['Asset,Return,Vol,Equity\nEquity,7%,16%,1', whole('arithmetic')],
  ['Asset,10-year median return (net of fees),1-year volatility\nEquity,7%,16%', whole('geometric')],
  ['Asset,Compound return 2026,Volatility\nEquity,7%,16%', whole('geometric')],
  ['Asset,Return,Volatility\nEquity,7%,16%\nNote: returns are geometric averages', whole('geometric')],
  ['Asset,Risk premium,Expected return,sd\nEquity,7%,11%,16%', { premium: 0.07, geometricPremium: false }],
  ['Asset,Expected return over gilts,Volatility\nEquity,7%,16%', { premium: 0.07, geometricPremium: false }],
  ['Returns above cash\nAsset,Median return,Volatility\nEquity,7%,16%', { premium: 0.07, geometricPremium: true }],
])('%j', async (text, expected) =>
  expect(await market(text)).toMatchObject({ assets: [{ name: 'equity', sd: 0.16, ...expected }], doubts: [] }),
);

test('durations may be fractions or dashes', async () => {
  const { assets } = await market(
    'Asset,Return,Vol,Modified duration (years),Spread duration\nEquity,7%,16%,-,n/a\nCredit,5%,4%,7.4,6.9',
  );
  expect(assets.map(({ term, spreadDuration }) => [term, spreadDuration])).toEqual([
    [undefined, undefined],
    [7.4, 6.9],
  ]);
});

test('of two horizons, the user chooses', async () => {
  const text = 'Asset,10y return,20y return,Volatility\nEquity,6%,7%,16%';
  await expect(market(text)).rejects.toThrow('columns economy.assets { "10y return": ignore }');
  for (const line of [
    { column: '10y return', meaning: 'ignore' },
    { column: 3, meaning: 'expected_return' },
  ])
    expect(await market(text, [line])).toMatchObject({ assets: [whole('arithmetic')], doubts: [] });
});

test("a provider's row for cash is not used, and the others keep their own figures", async () => {
  const { assets, doubts } = await market('Asset,Return,Vol,Duration\nCash,4%,1%,0\nCredit,7%,4%,8');
  expect(assets).toMatchObject([{ name: 'credit', sd: 0.04, term: 8, ...whole('arithmetic') }]);
  expect(doubts).toEqual(oneDoubt('row_lost', 'Cash'));
});

test.each([
  ['asset,premium,vol\ncredit,0.5,4%', 'implausible', 'is 50%'],
  ['asset,premium,vol\nequity,17%,4%', 'implausible', 'right column'],
  ['asset,premium,vol\ncredit,1%,0.8', 'implausible', 'is 80%'],
  ['asset,premium,10y premium,vol\nequity,4%,3%,17%', 'unread_figures', '"10y premium": ignore'],
  ['Real returns\nasset,return,vol\nequity,4%,17%', 'heading_mismatch', 'on top of inflation'],
  [
    range([
      ['asset', 'premium', 'vol'],
      ['equity', 0.04, 0],
    ]),
    'blank_as_zero',
    'volatility of "equity"',
  ],
])('%j is in doubt', async (content, code, text) =>
  expect((await market(content)).doubts).toEqual(oneDoubt(code, text)),
);

test.each([
  ['asset,real return,vol\nequity,4%,17%', /on top of inflation. Give nominal returns/],
  ['asset,return,vol\nequity,7,17', /did you mean 7%/],
  ['asset,return\nequity,7%', /no column of volatility/],
])('%j is refused', (text, message) => expect(market(text)).rejects.toThrow(message));

test('lognormal takes a geometric mean, and checks that real returns are used as such', async () => {
  // Growth with mean 1.2 and deviation 0.5 has a median of 1.44 / 1.3.
  const { assets } = await lognormal(`asset,geometric return,sd\nequity,${1.44 / 1.3 - 1},50%`);
  expect([assets[0].mean, assets[0].sd]).toEqual(close([0.2, 0.5]));
  const text = 'asset,real return,sd\nequity,4%,17%';
  await expect(lognormal(text)).rejects.toThrow('Write returns: real');
  expect(await lognormal(text, 'real')).toMatchObject({ assets: [{ mean: 0.04 }], doubts: [] });
});

test('a geometric premium is the mean log return over cash', async () => {
  const economy = 'market { assets: table { asset, median return over cash, vol; shares, 3%, 20% } }';
  const { series } = await simulate(economy, { paths: 4000, years: 1 });
  const logs = series.shares[1].map((growth, path) => Math.log(growth / series.cash[1][path]));
  expect(Math.abs(mean(logs) - Math.log(1.03))).toBeLessThan((3 * 0.2) / Math.sqrt(4000));
});
