// The credit spread, from scenario to measure, against a simulation that shares no code or random numbers with the engine.
import { expectWithin, range, variance } from '../../support/arithmetic';
import { records, testEngine } from '../../support/engine';

const { call } = testEngine();
const scenario = `scheme cashflows { cashflows: table { year, fixed; 20, 100 } }
economy market {
  rates_volatility: 0%; spread_volatility: 0.5%; spread_reversion: 25%
  assets: table { asset, geometric_return, volatility, spread_duration; credit, 5%, 0%, 7 }
}
basis { margin: 0.3% }
funding schedule { }
study { horizon: 6; paths: 4096 }`;

let state = 1;
const uniform = () => (state = (state * 48271) % 2147483647) / 2147483647;
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const spreads = range(50_000).map(() => range(6).reduce((spread) => 0.75 * spread + 0.005 * normal(), 0));

async function varianceOfLevel(asset, share) {
  const levels = spreads.map((spread) => {
    const growth = asset === 'cash' ? 1.045 ** 6 : 1.05 ** 6 * Math.exp(-7 * spread);
    return (growth * (1.048 + share * spread) ** 14) / 1.048 ** 20;
  });
  const pairs = ['investment.portfolio', asset, 'basis.spread_share', share];
  const rows = records(await call('STRATEGYSUMMARY', [scenario, null, null, null, ...pairs]));
  const { value } = rows.find(({ measure }) => measure === 'funding_variance');
  // A variance from 4,096 paths has a standard error of 2.2%.
  expectWithin(value, variance(levels), 0.08 * variance(levels) + 1e-20);
  return value;
}

test('credit adds to the risk where a basis ignores spreads, and cuts it where the basis takes half of them', async () => {
  expect(await varianceOfLevel('credit', 0)).toBeGreaterThan(await varianceOfLevel('cash', 0));
  expect(await varianceOfLevel('credit', 0.5)).toBeLessThan(await varianceOfLevel('cash', 0.5));
});
