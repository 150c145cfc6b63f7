import { normalBelow } from '../../../src/numerics/normal';
import { expectSame, expectWithin, mean, range, sum, variance } from '../../support/arithmetic';
import { project } from './project';

const flows = (headings, settings = '') => {
  const rows = range(30).map((year) => [year, ...headings.split(',').map(() => 100)].join(', '));
  return `format 2\nscheme cashflows { ${settings}\ncashflows: table { year, ${headings}; ${rows.join('; ')} } }\n`;
};
const mixedMembers = (settings = '') => `format 2
  scheme members {
    members: table {
      status, sex, age, pension, salary, service, increases
      active, F, 61, , 300, 20, lpi_0_5
      deferred, M, 57, 100, , , cpi_lpi_0_2.5
      deferred, F, 63, 100, , , fixed
      pensioner, M, 80, 100, , , indexed
    }
    revaluation: cpi_cumulative(2.5%); spouse_fraction: 50%; commutation: 25%; commutation_factor: 18
    ${settings}
  }
  economy market { cpi_gap: table { year, gap; 0, 1%; 3, 0.1% } }\n`;
const market = 'economy market { }\n';
const product = (values) => values.reduce((all, value) => all * value, 1);
const between = (value, floor, cap) => Math.min(Math.max(value, floor), cap);

describe('a fund that earns what the hedge does stays at 100% on every path', () => {
  const reserved = 'basis { expenses: reserved }';
  const cases = [
    ...['start', 'mid_year'].map((timing) => [
      `cash flows at ${timing}`,
      flows('fixed, indexed, lpi_0_2.5', `timing: ${timing}; expenses: 9`) + market + reserved,
    ]),
    ...['start', 'mid_year', 'monthly'].map((timing) => [
      `members at ${timing}`,
      mixedMembers(`timing: ${timing}; expenses: 9`) + reserved,
    ]),
  ];
  test.each(cases)('%s, to the last payment', async (_, text) => {
    for (const { liability, outgo, hedge } of await project(text, { years: 50 })) {
      let fund = liability[0];
      for (let year = 1; year <= 50; year++) {
        fund = (fund - outgo[year - 1]) * (hedge.cash[year] + hedge.interest[year] + hedge.inflation[year]);
        expectWithin(fund, liability[year], 1e-9 * liability[0]);
      }
      expect(liability[50]).toBe(0);
    }
  });
});

describe('what inflation adds to the hedge', () => {
  /** Its mean over five years, in standard errors. */
  async function drift(text) {
    const gains = (await project(text, { paths: 4096, years: 5 })).map(({ hedge }) => sum(hedge.inflation));
    return mean(gains) / Math.sqrt(variance(gains) / gains.length);
  }

  test.each([
    ['capped pensions', flows('lpi_0_2.5') + market],
    ['pensions with a high floor', flows('lpi_3_5') + market],
    ['members', mixedMembers()],
  ])('has a mean of 0 for %s', async (_, text) => expectWithin(await drift(text), 0, 3));

  test('does not, where the options are ignored', async () =>
    expect(await drift(flows('lpi_0_2.5', 'floors_and_caps: intrinsic') + market)).toBeLessThan(-10));
});

test("a later year's option value is the recursion's, on that path's curves", async () => {
  const paths = await project(flows('lpi_1_4', 'timing: start') + market, { paths: 32, years: 9, terms: 20 });
  for (const { liability, series, forces } of paths) {
    const price = (curve, term) => (term === 0 ? 1 : Math.exp(-term * forces[curve][term - 1]));
    const breakEven = (term) => price('real', term) / price('nominal', term);
    let pension = 100 * product(series.inflation.slice(1).map((rate) => 1 + between(rate, 0.01, 0.04)));
    let [value, V, c] = [pension, 0, 0];
    for (let k = 1; k <= 20; k++) {
      V = 0.81 * V + 0.008 ** 2;
      const [v, F] = [Math.sqrt(V + 0.008 ** 2), (breakEven(k) / breakEven(k - 1)) * Math.exp(-c)];
      const d = (K) => Math.log(F / K) / v + v / 2;
      const call = (K) => F * normalBelow(d(K)) - K * normalBelow(d(K) - v);
      const g = 1.01 + call(1.01) - call(1.04);
      c = 0.9 * (c + (1 - (F * (normalBelow(d(1.01)) - normalBelow(d(1.04)))) / g) * V);
      pension *= g;
      value += pension * price('nominal', k);
    }
    expectWithin(liability[9] / value, 1, 1e-5);
  }
});

describe("a deferred pension follows each path's inflation", () => {
  const cpi = (inflation) => inflation.map((rate, year) => rate - (year < 2 ? 0.01 : 0.002));
  const growth = (inflation) => product(inflation.map((rate) => 1 + rate));
  const capped = (inflation, cap) => growth(inflation.map((rate) => between(rate, 0, cap)));

  test.each([
    ['prices', growth],
    ['lpi(0%, 2.5%)', (inflation) => capped(inflation, 0.025)],
    ['fixed(4%)', () => 1.04 ** 4],
    ['cumulative(2.5%)', (inflation) => between(growth(inflation), 1, 1.025 ** 4)],
    ['cpi_cumulative(2.5%)', (inflation) => between(growth(cpi(inflation)), 1, 1.025 ** 4)],
    ['cpi', (inflation) => growth(cpi(inflation))],
  ])('by %s, and then by its increases', async (revaluation, factor) => {
    const text = `format 2
      scheme members {
        members: table { sex, age, pension; M, 61, 100 }
        male_mortality: table { age, qx; ${range(8)
          .map((year) => `${61 + year}, ${year < 7 ? 0 : 1}`)
          .join('; ')} }
        timing: start; revaluation: ${revaluation}; increases: cpi_lpi(0%, 3%)
      }
      economy market { inflation: 1.5%; inflation_noise: 3%; cpi_gap: table { year, gap; 0, 1%; 2, 0.2% } }`;
    for (const { outgo, series } of await project(text, { paths: 24 })) {
      const inflation = series.inflation.slice(1);
      expect(outgo[3]).toBe(0);
      expectSame(outgo[6], 100 * factor(inflation.slice(0, 4)) * capped(cpi(inflation).slice(4), 0.03));
    }
  });
});

test("mid-year payments are set aside at the path's one-year rate, and longevity leaves expenses alone", async () => {
  const text = (sd) => flows('indexed', `expenses: 7; longevity_sd: ${sd}`) + market;
  const [steady, shocked] = [await project(text('0%')), await project(text('2%'))];
  steady.forEach(({ outgo, expenses, series }, path) => {
    const perPound = product(series.inflation.slice(1).map((rate) => 1 + rate)) / Math.sqrt(1 + series.short_rate[6]);
    expectSame(outgo[6], 107 * perPound);
    expectSame(expenses[6], 7 * perPound);
    expect(shocked[path].expenses).toEqual(expenses);
    expect(shocked[path].outgo[6]).not.toBeCloseTo(outgo[6], 4);
  });
});

test('a further basis is valued as it would be if it were the first', async () => {
  const bases = [
    'basis a { margin: table { year, margin; 0, 2%; 4, 0.5% } }',
    'basis b { margin: -0.1%; loading: 2%; expenses: reserved }',
    'basis c { discount_rate: 5%; pension_increases: 2% }',
  ];
  const scheme = mixedMembers('expenses: 9; longevity_sd: 1%');
  const together = await project([scheme, 'basis first { }', ...bases].join('\n'));
  for (const [i, basis] of bases.entries()) {
    (await project(scheme + basis)).forEach(({ liability, reserve, outgo }, path) => {
      expect(together[path].valuations[i]).toMatchObject({ liability, reserve });
      expect(together[path].outgo).toEqual(outgo);
    });
  }
});

test("the hedge's value and durations are those of what remains after the year's outgo", async () => {
  const [{ hedge }] = await project(flows('fixed, indexed') + market, { paths: 1 });
  const later = range(29).map((i) => i + 1);
  const total = (weight) => sum(later.map((year) => (100 * weight(year, 1.03 ** year)) / 1.045 ** (year + 0.5)));
  const value = total((_, index) => 1 + index);
  expectSame(hedge.value[0], value);
  expectSame(hedge.interestDuration[0], total((year, index) => (year + 0.5) * (1 + index)) / value);
  expectSame(hedge.inflationDuration[0], total((year, index) => year * index) / value, 3);
});

test("the spread moves a basis's margin by its share, and credit by its spread duration", async () => {
  const text = `scheme cashflows { cashflows: table { year, fixed; 20, 100 } }
    economy market {
      rates_volatility: 0%; spread_volatility: 0.5%; spread_reversion: 25%
      assets: table { asset, geometric_return, volatility, spread_duration; credit, 5%, 0%, 7 }
    }
    basis { margin: 0.3%; spread_share: 40% }`;
  const paths = await project(text, { paths: 4096 });
  for (const { liability, spread, series } of paths.slice(0, 8)) {
    expectSame(liability[6], 100 / (1.048 + 0.4 * spread[6]) ** 14);
    expectSame(product(series.credit.slice(1)), 1.05 ** 6 * Math.exp(-7 * spread[6]));
  }
  const expected = 0.005 ** 2 * sum(range(6).map((year) => 0.75 ** (2 * year)));
  expectWithin(variance(paths.map(({ spread }) => spread[6])) / expected, 1, 3 * Math.sqrt(2 / 4096));
});
