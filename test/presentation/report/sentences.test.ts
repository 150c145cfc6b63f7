// The report's words, given results that are made up. No two figures are alike, so none can stand in for another.
import { measures } from '../../../dsl/settings';
import type { Result } from '../../../src/functions/declare';
import { buildReport, type Report } from '../../../src/presentation/report';
import { measureWording } from '../../../src/presentation/wording/measures';
import { testEngine } from '../../support/engine';
import { closed, member } from '../charts/scenarios';
import { blocks, printedTables, sentences } from './support';

const engine = testEngine();
const none = { error: '#N/A', message: 'There is none.' };

const valuation = (basis: string, figures: Record<string, number>) =>
  Object.entries(figures).map((figure) => [basis, 'accrued', ...figure]);
const valued = (assets: number) => [
  ['basis', 'method', 'measure', 'value'],
  ...valuation('ongoing', {
    liability: 200e6,
    assets,
    funding_level: assets / 200e6,
    duration: 14.2,
    pv01: 284e3,
    ie01: 171e3,
  }),
  ...valuation('buy_out', {
    liability: 250e6,
    assets,
    funding_level: assets / 250e6,
    duration: 15.6,
    pv01: 390e3,
    ie01: 233e3,
  }),
];
const named = (values: Record<string, number>) => [['name', 'value'], ...Object.entries(values)];
const summary = (values: Record<string, unknown>) => [
  ['measure', 'value', 'standard_error'],
  ...Object.entries(values).map(([measure, value]) => [
    measure,
    value,
    typeof value === 'number' ? Math.abs(value) / 50 : value,
  ]),
];
const percentiles = ['p5', 'p25', 'p50', 'p75', 'p95'];
const journey = (...rows: unknown[][]) => [
  ['year', 'duration', ...percentiles, 'probability_reached', 'maturity_year'],
  ...rows,
];
const region = (low: unknown, high: unknown) => [
  ['normal_rate', 'low', 'high', 'least_shortfall', 'least_excess', 'least_cost'],
  [1e6, low, high, 0.11, 0.22, 0.33],
];
const sources = (rates: number, growth: number, total: number) => [
  ['source', 'value_at_risk', 'standard_error'],
  ['rates', rates, 0.3e6],
  ['inflation', 4e6, 0.1e6],
  ['growth_assets', growth, 0.4e6],
  ['longevity', 2e6, 0.2e6],
  ['diversification', -9e6, 0.5e6],
  ['total', total, 0.6e6],
];
const stresses = (level: number, changes: number[]) => [
  ['stress', 'assets', 'liability', 'funding_level', 'change'],
  ...['none', 'rates', 'inflation', 'growth_assets', 'longevity', 'combined'].map((stress, row) => {
    const [liability, change] = [250e6 + row * 10e6, [0, ...changes][row]];
    return [stress, (level + change) * liability, liability, level + change, change];
  }),
];
const change = (measure: string, from: number, to: number, standardError = 1e-4) => ({
  measure,
  from,
  to,
  standardError,
});

const deficit = {
  SCHEMEVALUATION: valued(160e6),
  JOURNEYPLAN: journey(
    [0, 15.6, 0.64, 0.64, 0.64, 0.64, 0.64, 0, none],
    [6, 12.1, 0.52, 0.68, 0.79, 0.91, 1.13, 0.23, none],
  ),
  STRATEGYSUMMARY: summary({
    mean_shortfall: 0.0861,
    excess_contribution: 3.4e6,
    average_contribution: 4.7e6,
    shortfall_probability: 0.61,
    tail_expectation: 0.372,
    mean_excess_loss: 0.141,
    negative_fund_probability: 0.02,
  }),
  EFFICIENTREGION: region(0.551, 0.748),
  FUNDPROJECTION: [
    ['year', 'mean', ...percentiles],
    [6, 0.89, 0.57, 0.72, 0.87, 1.02, 1.24],
  ],
  PORTFOLIOSUMMARY: named({
    expected_return: 0.061,
    interest_hedge_ratio: 0.48,
    leverage: 1.7,
    collateral_headroom: none,
  }),
  FUNDINGVAR: sources(12e6, 18e6, 27e6),
  FUNDINGSTRESS: stresses(0.64, [-0.031, -0.012, -0.058, -0.024, -0.119]),
  SURPLUSRELEASE: named({
    release: 0,
    surplus: -90e6,
    funding_level_before: 0.64,
    funding_level_after: 0.64,
    probability_before: 0.03,
    probability_after: 0.03,
  }),
  MEMBEROUTCOME: named({
    mean: 0.47,
    p5: 0.213,
    p25: 0.324,
    p50: 0.435,
    p75: 0.546,
    p95: 0.768,
    probability_missed: 0.83,
  }),
  changes: [
    change('mean_shortfall', 0.0861, 0.0742, 0.002),
    change('excess_contribution', 3.4e6, 3.3e6, 0.06e6),
    change('average_contribution', 4.7e6, 4.7e6),
    change('tail_expectation', 0.372, 0.415, 0.01),
  ],
};

const surplus = {
  ...deficit,
  SCHEMEVALUATION: valued(300e6),
  JOURNEYPLAN: journey([0, 15.6, 1.2, 1.2, 1.2, 1.2, 1.2, 1, 4], [6, 8.3, 1.04, 1.22, 1.37, 1.55, 1.86, 1, 4]),
  STRATEGYSUMMARY: summary({
    mean_shortfall: 0,
    excess_contribution: 0,
    average_contribution: 0.25e6,
    shortfall_probability: 0,
    mean_excess_loss: none,
    negative_fund_probability: 0,
  }),
  EFFICIENTREGION: region(0.2, 0.45),
  FUNDINGVAR: sources(18.4e6, 18e6, 33.4e6),
  FUNDINGSTRESS: stresses(1.2, [-0.092, 0.013, -0.065, -0.044, -0.181]),
  SURPLUSRELEASE: named({
    release: 21.5e6,
    surplus: 50e6,
    funding_level_before: 1.2,
    funding_level_after: 1.114,
    probability_before: 0.998,
    probability_after: 0.9,
  }),
  changes: [
    change('mean_shortfall', 0, 0),
    change('excess_contribution', 0, 0),
    change('tail_expectation', -0.2, -0.1),
  ],
};

const settings = `
study.confidence: 99%; study.release_probability: 90%; study.release_years: 4; funding.period: 7; funding.valuation_every: 3
study.stress_rates: -1%; study.stress_inflation: 0.5%; study.stress_growth: -20%; study.stress_longevity: 4%`;

function reportGiven(
  results: Partial<typeof deficit>,
  scenario = closed + settings,
  pairs: string[] = [],
): Promise<Report> {
  const given = { ...deficit, ...results };
  const standIn = {
    ...engine,
    call: async (name: string, args) => given[name] ?? engine.call(name, args),
    compare: async () => given.changes,
  };
  return buildReport(standIn, scenario, pairs, { charts: false });
}

const opening = [
  'The strategy studied holds 40% of the fund in growth assets (equities) and the rest in matching assets (liability hedge), with a normal contribution of 1m a year.',
  'Every 3 years, the contribution is adjusted to spread the surplus or deficit over 7 years.',
];

test('the made-up results have the columns and rows of the real ones', async () => {
  const labels = (result: Result) => result.flat().filter((cell) => typeof cell === 'string');
  for (const [name, result] of Object.entries(deficit).filter(([name]) => name !== 'changes')) {
    const real = await engine.call(name, [name === 'MEMBEROUTCOME' ? member : closed]);
    expect(labels(real)).toEqual(expect.arrayContaining(labels(result as Result)));
  }
});

describe('a scheme in deficit', () => {
  let report: Report;
  beforeAll(async () => void (report = await reportGiven(deficit)));

  test('findings', () =>
    expect(sentences(report)).toEqual([
      ...opening,
      'The scheme is 80.0% funded on the ongoing basis and 64.0% funded on the buy out basis.',
      'Its assets of 160.0m leave a deficit of 40.0m on the ongoing basis and a deficit of 90.0m on the buy out basis.',
      'Contributions and the risk measures use the ongoing basis.',
      'The chance of reaching the target of 100% on the buy out basis within 6 years is 23%.',
      'In year 6 the median funding level is 79%, and one future in twenty is below 52%.',
      'The chance of a deficit after 6 years, on the ongoing basis, is 61%.',
      'Where there is one, it averages 14.1% of opening fund, with no discounting.',
      'Averaged over all futures, the deficit is 8.61% of opening fund: this is the mean shortfall.',
      'The chance that the fund runs out before then is 2%.',
      'Contributions average 4.70m a year.',
      'Payments above the normal contribution average 3.40m a year: this is the excess contribution.',
      'The strategy is outside the efficient region.',
      'At a normal contribution of 1m a year, the region is 55% to 75% in growth assets, and the strategy holds 40%.',
      'Moving to 55% lowers mean shortfall (from 8.61% to 7.42%), raises tail expectation (from 37.2% to 41.5%), changes excess contribution by no more than sampling error, and leaves average contribution unchanged.',
      'There is a 1% chance that the next year leaves the scheme at least 27.0m worse off.',
      'That is on the buy out basis, compared with a year with no shocks.',
      'The largest source of risk is growth assets (18.0m).',
      'The sudden shocks together would take the funding level from 64.0% to 52.1%.',
      'That is on the buy out basis.',
      'The worst alone (growth assets down 20%) would take it to 58.2%.',
      'No surplus can be paid out now under the stated test.',
      'The chance of being at least 100% funded on the buy out basis at every year-end for 4 years is 3%, and the test asks for 90%.',
    ]));

  test.each([
    [
      'Valuation',
      0,
      `The position at the start, on each basis
      Figure | Ongoing | Buy out
      Assets | 160.0m | 160.0m
      Liability | 200.0m | 250.0m
      Surplus, or deficit if negative | -40.0m | -90.0m
      Funding level | 80.0% | 64.0%
      Duration in years | 14.2 | 15.6
      PV01 | 284k | 390k
      IE01 | 171k | 233k`,
    ],
    [
      'Journey plan',
      0,
      `Funding level on the buy out basis, by percentile
      Year | 5th | 25th | Median | 75th | 95th | Target reached | Duration in years
      0 | 64% | 64% | 64% | 64% | 64% | 0.0% | 15.6
      6 | 52% | 68% | 79% | 91% | 113% | 23.0% | 12.1`,
    ],
    [
      'Risks and cost',
      0,
      `The strategy's risks and cost; lower is better
      Measure | Value | Standard error
      Mean shortfall (% of opening fund) | 8.61% | 0.17%
      Excess contribution (amount a year) | 3.40m | 0.07m
      Average contribution (amount a year) | 4.70m | 0.09m
      Shortfall probability | 61.0% | 1.2%
      Tail expectation (% of opening fund) | 37.2% | 0.7%
      Mean excess loss (% of opening fund) | 14.1% | 0.3%
      Negative fund probability | 2.00% | 0.04%`,
    ],
    [
      'Efficient region',
      0,
      `The efficient region, and the share in growth assets that is best for each measure
      Normal contribution (amount a year) | Region from | Region to | Least shortfall | Least excess | Least cost
      1m | 55% | 75% | 11% | 22% | 33%`,
    ],
    [
      'Efficient region',
      1,
      `Moving from 40% to 55% in growth assets
      Measure | Now | At 55% | Change | Standard error | Verdict
      Mean shortfall (% of opening fund) | 8.61% | 7.42% | -1.19% | 0.20% | Lower
      Excess contribution (amount a year) | 3.40m | 3.30m | -0.10m | 0.06m | Not clear
      Average contribution (amount a year) | 4.70m | 4.70m | 0 | 0 | The same
      Tail expectation (% of opening fund) | 37.2% | 41.5% | 4.3% | 1.0% | Higher`,
    ],
    [
      'The years ahead',
      0,
      `Funding level on the ongoing basis, by percentile
      Year | 5th | 25th | Median | 75th | 95th
      6 | 57% | 72% | 87% | 102% | 124%`,
    ],
    [
      'Risk by source',
      0,
      `The one-year rise in the deficit on the buy out basis that has a 1% chance of being exceeded
      Source | Value at risk | Standard error
      Interest rates | 12.0m | 0.3m
      Inflation | 4.0m | 0.1m
      Growth assets | 18.0m | 0.4m
      Longevity | 2.0m | 0.2m
      Diversification | -9.0m | 0.5m
      Total | 27.0m | 0.6m`,
    ],
    [
      'Stresses',
      0,
      `The position on the buy out basis just after each shock
      Shock | Assets | Liability | Funding level | Change
      No shock | 160.0m | 250.0m | 64.0% | 0.0%
      Interest rates down 1 point | 158.3m | 260.0m | 60.9% | -3.1%
      Expected inflation up 0.5 points | 169.6m | 270.0m | 62.8% | -1.2%
      Growth assets down 20% | 163.0m | 280.0m | 58.2% | -5.8%
      Longevity: liability up 4% | 178.6m | 290.0m | 61.6% | -2.4%
      All together | 156.3m | 300.0m | 52.1% | -11.9%`,
    ],
  ])('%s, table %i', (heading, index, lines) =>
    expect(printedTables(report, heading)[index]).toEqual(lines.split(/\n */)),
  );

  test('the notes that hold figures', () => {
    expect(sentences(report, 'Journey plan')).toContain('Its standard error is at most 3%.');
    expect(sentences(report, 'Risks and cost')).toContain('Each figure is estimated from 256 simulated futures.');
    expect(blocks(report, 'Risks and cost').find((block) => block.kind === 'glossary').entries).toContainEqual([
      'Tail expectation',
      'the average deficit after 6 years in the worst 1% of futures.',
    ]);
  });
});

describe('a scheme in surplus', () => {
  let report: Report;
  beforeAll(async () => void (report = await reportGiven(surplus)));

  test('findings', () =>
    expect(sentences(report)).toEqual([
      ...opening,
      'The scheme is 150.0% funded on the ongoing basis and 120.0% funded on the buy out basis.',
      'Its assets of 300.0m leave a surplus of 100.0m on the ongoing basis and a surplus of 50.0m on the buy out basis.',
      'Contributions and the risk measures use the ongoing basis.',
      'The scheme is already at its target of 100% on the buy out basis.',
      'In year 6 the median funding level is 137%, and one future in twenty is below 104%.',
      'By its duration, the scheme is mature from year 4.',
      "The scheme's deficit after 6 years, on the ongoing basis, is nil in every simulated future.",
      'Contributions average 250k a year.',
      'In no simulated future do they rise above the normal contribution.',
      'The strategy is inside the efficient region.',
      'At a normal contribution of 1m a year, the region is 20% to 45% in growth assets, and the strategy holds 40%.',
      'Moving to 45% leaves mean shortfall and excess contribution unchanged.',
      'Moving to 20% leaves mean shortfall and excess contribution unchanged.',
      'There is a 1% chance that the next year leaves the scheme at least 33.4m worse off.',
      'That is on the buy out basis, compared with a year with no shocks.',
      'The largest sources of risk, interest rates (18.4m) and growth assets (18.0m), are within sampling error of each other.',
      'The sudden shocks together would take the funding level from 120.0% to 101.9%.',
      'That is on the buy out basis.',
      'The worst alone (interest rates down 1 point) would take it to 110.8%.',
      'Up to 21.5m could be paid out now under the stated test.',
      'The test asks for a chance of at least 90% of being at least 100% funded on the buy out basis at every year-end for 4 years.',
      'The payment would take the funding level from 120.0% to 111.4%.',
    ]));

  test('the table of surplus release', () =>
    expect(printedTables(report, 'Surplus release')[0].slice(1)).toEqual([
      'Figure | With no payment | After the payment',
      'Payment | 0 | 21.5m',
      'Assets above the target | 50.0m | 28.5m',
      'Funding level | 120.0% | 111.4%',
      'Chance of staying at the target | 99.8% | 90.0%',
    ]));
});

const flat = Array(5).fill(1);

test.each([
  [
    { SCHEMEVALUATION: valued(220e6) },
    'Its assets of 220.0m leave a surplus of 20.0m on the ongoing basis and a deficit of 30.0m on the buy out basis.',
  ],
  [{ SCHEMEVALUATION: valued(200e6 - 1) }, 'leave no surplus or deficit on the ongoing basis and a deficit of 50.0m'],
  [
    { JOURNEYPLAN: journey(...[0, 0.5, 0.51, 0.77].map((chance, year) => [year, 9, ...flat, chance, none])) },
    'more likely than not to have reached its target of 100% on the buy out basis by year 2. The chance of having reached it by year 3 is 77%.',
  ],
  [{ STRATEGYSUMMARY: summary({ shortfall_probability: 0.004 }) }, 'on the ongoing basis, is under 1%.'],
  [{ STRATEGYSUMMARY: summary({ shortfall_probability: 0.996 }) }, 'on the ongoing basis, is over 99%.'],
  [{ EFFICIENTREGION: region(0.05, 0.25) }, 'and the strategy holds 40%. Moving to 25% lowers'],
  [
    { EFFICIENTREGION: region(0.4, 0.4) },
    'at the edge of the efficient region. At a normal contribution of 1m a year, the region is a single mix, 40%',
  ],
  [{ FUNDINGVAR: sources(0, 0, 0) }, 'Even at 99% confidence, the next year is no worse than one with no shocks.'],
  [
    { FUNDINGSTRESS: stresses(1, [0.01, 0.02, 0.03, 0.04, 0.1]) },
    'from 100.0% to 110.0%. That is on the buy out basis. No surplus',
  ],
  [
    { SURPLUSRELEASE: named({ release: 6e6, surplus: 5e6, funding_level_before: 1.02, funding_level_after: 0.996 }) },
    'from 102.0% to 99.6%. That is below the target, so it relies on future returns or contributions.',
  ],
])('case %# between the two', async (results, words) =>
  expect(sentences(await reportGiven(results)).join(' ')).toContain(words),
);

describe('a variant', () => {
  const scenario = `${closed}\nvariant bold { investment.allocation: 60% }`;
  const [lower, higher] = [change('mean_shortfall', 0.08, 0.07), change('average_contribution', 1e6, 2e6)];
  const unclear = change('shortfall_probability', 0.5, 0.4, 0.051);

  test.each([
    [[lower], 'is better on every main measure'],
    [[higher], 'is worse on every main measure'],
    [[lower, unclear], 'is better on 1 of the 2 main measures'],
    [[lower, { ...unclear, standardError: 0.049 }], 'is better on every main measure'],
    [[lower, higher], 'is better on some measures and worse on others'],
    [[unclear], 'shows no difference beyond sampling error'],
    [[{ ...lower, standardError: undefined }], 'shows no difference beyond sampling error'],
    [[{ ...lower, to: lower.from }], 'leaves the main measures as they are'],
    [[], 'has no measure in common with the base'],
  ])('case %#', async (changes, verdict) =>
    expect(sentences(await reportGiven({ changes }, scenario))).toContain(`The variant bold ${verdict}.`),
  );

  test('says what it changes, what that does, and where it then stands', async () =>
    expect(sentences(await reportGiven({ changes: [lower, higher] }, scenario)).slice(-3)).toEqual([
      'It changes investment.allocation from 40% to 60%.',
      'This lowers mean shortfall (from 8.00% to 7.00%), and raises average contribution (from 1.00m to 2.00m).',
      'The efficient region is then 55% to 75% in growth assets, and the strategy is inside it.',
    ]));

  test("takes a measure's name, unit and direction from its declarations", async () => {
    const gain = { name: 'value to members', scale: 'amount', meaning: () => 'a gain.' } as const;
    jest.replaceProperty(measureWording, 'mean_shortfall', gain);
    jest.replaceProperty(measures, 'mean_shortfall', { ...measures.mean_shortfall, moreIsBetter: true });
    const report = await reportGiven({ changes: [change('mean_shortfall', 2e6, 3e6)] }, scenario).finally(() =>
      jest.restoreAllMocks(),
    );
    expect(sentences(report)).toContain('The variant bold is better on every main measure.');
    expect(sentences(report)).toContain('This improves value to members (from 2.00m to 3.00m).');
    expect(printedTables(report, 'Risks and cost')[0][0]).toMatch(/lower is better, except where it says otherwise$/);
  });
});

test("a member's findings", async () =>
  expect(sentences(await reportGiven({}, `${member}scheme.target: 55%`)).slice(-4)).toEqual([
    'The median pension after 20 years is 43.5% of final salary.',
    'In nine futures out of ten it is between 21.3% and 76.8%.',
    'The chance of missing the target pension is 83%.',
    'The target is 55% of final salary.',
  ]));

test.each([
  [
    'funding amortise_losses { period: 8; valuation_every: 1 }',
    'Every year, the contribution is adjusted to pay off the new gain or loss over 8 years.',
  ],
  ['funding schedule { normal_rate: 2m; years: 5 }', 'a normal contribution of 2m a year. That is paid for 5 years.'],
  ['investment.allocation: 0%', 'holds the whole fund in liability hedge,'],
  ['investment.allocation: 100%', 'holds the whole fund in equities,'],
  ['investment.lifestyle_years: 3', 'The fund moves into matching assets (liability hedge) over the last 3 years.'],
  ['scheme.timing: mid_year', 'with benefits paid in the middle of each year.'],
])('what is said of %s', async (change, words) => {
  const report = await reportGiven({}, `${closed}\nvariant it { ${change} }`, ['variant', 'it']);
  expect([...sentences(report), ...sentences(report, 'Limits of the model')].join(' ')).toContain(words);
});

describe('the endgame, the hedge and the basis of the measures', () => {
  const said = async (scenario: string) => sentences(await reportGiven({}, scenario)).join(' ');
  const withPortfolio = closed.replace(
    'matching: liability_hedge; allocation: 40%',
    'portfolio: 30% equities + 70% liability_hedge',
  );

  test.each([
    ['study.measure_basis: buy_out', 'Contributions use the ongoing basis, and the risk measures the buy out basis.'],
    ['study.release_test: each_year', 'basis at each year-end, taken alone, for'],
    [
      'investment.hedge_ratio: 90%; investment.inflation_hedge_ratio: 70%',
      'The fund aims to hedge 90% of the interest-rate risk and 70% of the inflation risk in the liabilities.',
    ],
    ['investment.hedge_ratio: 90%; investment.hedge_of: assets', 'in the liabilities, times the funding level.'],
    ['endgame buy_out { }', 'The scheme buys out once its funding level reaches 100% on the buy out basis.'],
    [
      'endgame run_on { basis: ongoing; release_above: 125%; members_share: 30% }',
      'Each year, any surplus above a funding level of 125% on the ongoing basis is paid out. Members get 30% of any surplus paid out.',
    ],
    [
      'buy_in { year: 2; share: 35% }',
      'In year 2, 35% of the remaining benefits are insured, at their price on the buy out basis.',
    ],
  ])('%s', async (lines, words) => expect(await said(closed + lines)).toContain(words));

  test('format 2 measures the deficit on study.basis', async () =>
    expect(await said(`format 2${closed}`)).toContain(
      'The chance of a deficit after 6 years, on the buy out basis, is',
    ));

  test('a portfolio', async () =>
    expect(await said(withPortfolio)).toContain(
      'holds the portfolio 30% equities + 70% liability hedge, with a normal',
    ));
});
