// Where two features of the fund meet, and where a limit binds, against hand calculations.
import { expectSame, range, sum } from '../../support/arithmetic';
import { byName, records, testEngine } from '../../support/engine';

const { call } = testEngine();
const YEARS = 10;

/** 100 at the start of each year, and every asset earns 4% for certain. */
const certain = (extra) => `
scheme cashflows { when_exhausted: stop; cashflows: table {\nyear, fixed\n${range(YEARS)
  .map((year) => `${year}, 100`)
  .join('\n')}\n} }
economy market { nominal_yield: 4%; volatility_scale: 0; equity_premium: 0% }
basis own { }
funding schedule { valuation_every: 1 }
study { paths: 4; horizon: 5 }
${extra}`;
const owed = sum(range(YEARS).map((year) => 100 / 1.04 ** year));
const path = async (text) => records(await call('SCENARIOPATH', [text, 1]));
const measure = async (text, name) => (await call('STRATEGYMEASURE', [text, name]))[0][0];

test('a buy-in does not pay for the reserve for expenses', async () => {
  const [opening] = await path(certain('scheme.expenses: 10; basis.own.expenses: reserved\nbuy_in { share: 30% }'));
  expect(opening.liability).toBeGreaterThan(owed + 80);
  expectSame(opening.insurance_premium, 0.3 * owed);
});

test('a refund takes no more than the fund holds', async () => {
  const text = certain('scheme.assets: 500; funding.normal_rate: -300');
  const rows = await path(text);
  [-300, -104, 0].forEach((paid, year) => expectSame(rows[year].contribution + 1, paid + 1));
  expectSame(await measure(text, 'unpaid_value'), sum([1, 2, 3, 4].map((year) => 100 / 1.04 ** year)));
});

test("a refund of surplus counts as the sponsor's", async () =>
  expectSame(
    await measure(
      certain('scheme.funding_level: 130%; funding.release_above: 110%; study.horizon: 2'),
      'sponsor_surplus_value',
    ),
    // A year on, the 10% that was kept is more than 10% of what is still owed.
    0.2 * owed + 0.1 * 100,
  ));

describe('a hedge ratio', () => {
  const leverage = async (extra) =>
    byName(await call('PORTFOLIOSUMMARY', [certain(`investment.hedge_ratio: 80%\n${extra}`)])).leverage;

  test('covers only the benefits that are not insured', async () =>
    expectSame(
      await leverage(
        'scheme.funding_level: 120%; investment.portfolio: 50% cash + 50% liability_hedge\nbuy_in { share: 30% }',
      ),
      (0.8 * 0.7 * (owed - 100)) / (0.5 * (0.9 * owed - 70)),
    ));

  test('that bonds exceed leaves the hedge empty, and not short', async () => {
    const text = certain('investment.hedge_ratio: 80%; investment.portfolio: 50% gilts + 50% liability_hedge');
    const later = range(YEARS).map((year) => (year * 100) / 1.04 ** year);
    const { interest_hedge_ratio } = byName(await call('PORTFOLIOSUMMARY', [text]));
    expectSame(interest_hedge_ratio, (0.5 * (owed - 100) * 20) / sum(later));
  });
});

test('share_paid scales the agreed payments after normal_rate has ended', async () => {
  const plan =
    'funding.normal_rate: 10; funding.years: 1; funding.share_paid: 50%\nfunding.payments: table {\nyear, amount\n0, 20\n1, 40\n}';
  expect((await path(certain(plan))).slice(0, 3).map(({ contribution }) => contribution)).toEqual([15, 20, 0]);
});

test('amortised gains take the contribution no lower than its minimum', async () => {
  const text = `scheme stationary { funding_level: 150% }
    economy lognormal { sd: 0% }
    funding amortise_losses { period: 2; minimum_rate: 3% }
    study { paths: 1; horizon: 3 }`;
  expect((await path(text)).slice(0, 2).map(({ contribution_rate }) => contribution_rate)).toEqual([0.03, 0.03]);
});

test('a once rule holds after its condition has passed', async () => {
  const text = certain('').replace('valuation_every: 1', 'valuation_every: 1; once year = 1 { normal_rate: 5 }');
  expect((await path(text)).slice(0, 5).map(({ contribution }) => contribution)).toEqual([0, 5, 5, 5, 5]);
});
