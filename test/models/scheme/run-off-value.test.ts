import { expectSame, range, sum } from '../../support/arithmetic';
import { records, testEngine } from '../../support/engine';

const { call, check } = testEngine();

const YEARS = 20;
const table = (headings, row = () => headings.split(',').map(() => 100), first = 0) =>
  `table { year, ${headings}; ${range(YEARS)
    .map((year) => [first + year, ...row(year)].join(', '))
    .join('; ')} }`;
const flows = (cashflows, settings = '') => `scheme cashflows { cashflows: ${cashflows}\n${settings}\n}`;
const market = (settings = '') => `\neconomy market { nominal_yield: 4.5%; inflation: 3%\n${settings}\n}\n`;

/** The accrued measures on the first basis. */
const valued = async (text, ...pairs) =>
  Object.fromEntries(
    records(await call('SCHEMEVALUATION', [text, ...pairs]))
      .filter(({ method }) => method === 'accrued')
      .map(({ measure, value }) => [measure, value]),
  );
const liability = async (text, ...pairs) => (await valued(text, ...pairs)).liability;
const presentValue = (amount, rate = 0.045) => sum(range(YEARS).map((year) => amount(year) / (1 + rate) ** year));
const compounded = (rateIn, years) => range(years).reduce((level, year) => level * (1 + rateIn(year)), 1);

describe('projected amounts', () => {
  const headings = 'fixed, indexed, lpi_0_2.5, cpi_lpi_0_5, expenses';
  const rest = `${market('cpi_gap: 1%')}basis { expenses: reserved }`;

  test.each([
    ['a rate', '3.4%', () => 0.034],
    ['a curve', 'table { tenor, rate; 1, 2%; 30, 4% }', (year) => (year ? (1.04 ** 30 / 1.02) ** (1 / 29) - 1 : 0.02)],
  ])("at %s are worth what they are in today's money", async (_, inflation, rateIn) => {
    const increases = [() => 0, rateIn, (t) => Math.min(rateIn(t), 0.025), (t) => rateIn(t) - 0.01, rateIn];
    const projected = table(headings, (year) => increases.map((each) => 100 * compounded(each, year)));
    const text = flows(projected, `amounts: projected; projected_inflation: ${inflation}`) + rest;
    expectSame(await liability(text), await liability(flows(table(headings)) + rest), 9);
    for (const amount of (await call('SCHEMECASHFLOWS', [text])).at(-1).slice(1)) expectSame(amount, 100, 9);
  });
});

describe('the CPI gap', () => {
  test('lowers only the columns that follow CPI', async () =>
    expectSame(
      await liability(flows(table('rpi, cpi, cpi_lpi_0_2.5')) + market('cpi_gap: 0.8%')),
      presentValue((year) => 100 * (1.03 ** year + 2 * 1.022 ** year)),
    ));

  test('can close in a calendar year', async () =>
    expectSame(
      await liability(
        flows(table('cpi', undefined, 2026)) + market('cpi_gap: table { year, gap; 2020, 1%; 2030, 0.1% }'),
      ),
      presentValue((year) => 100 * compounded((t) => (t < 4 ? 0.02 : 0.029), year)),
    ));

  test('under options, is a cap and a floor that are higher by the gap', async () => {
    const secondPayment = (heading, gap) =>
      liability(flows(`table { year, ${heading}; 1, 104.5 }`, 'floors_and_caps: option') + market(`cpi_gap: ${gap}`));
    expectSame(await secondPayment('cpi_lpi_0_2.5', '1%'), (await secondPayment('lpi_1_3.5', '0%')) - 1);
  });
});

describe('expenses', () => {
  const benefits = presentValue(() => 100);
  const expenses = presentValue((year) => 5 * 1.03 ** year);

  test.each([
    ['a setting', flows(table('fixed'), 'expenses: 5')],
    ['a column', flows(table('fixed, expenses', () => [100, 5]))],
  ])('as %s are paid, and are in a liability only where they are reserved', async (_, scheme) => {
    const plain = await valued(scheme + market());
    expectSame(plain.liability, benefits);
    expectSame(plain.outgo, 105);
    const reserved = await valued(`${scheme}${market()}basis { expenses: reserved; loading: 10% }`);
    expectSame(reserved.liability, 1.1 * benefits + expenses);
    expectSame(reserved.duration, presentValue((year) => year * (110 + 5 * 1.03 ** year)) / reserved.liability);
  });
});

describe('a margin by year', () => {
  const text = (margin, settings = '') => `${flows(table('fixed'), settings)}${market()}basis { margin: ${margin} }`;
  const runningDown = 'table { year, margin; 0, 2%; 10, 0.5% }';

  test('is earned in each year, and moves in equal steps between rows', async () => {
    const rateIn = (year) => 0.045 + Math.max(0.02 - 0.0015 * year, 0.005);
    const from = (start) => sum(range(YEARS - start).map((term) => 100 / compounded((t) => rateIn(start + t), term)));
    const rows = records(await call('SCENARIOPATH', [text(runningDown), 1, 'economy.volatility_scale', 0]));
    for (const year of [0, 3, 12]) expectSame(rows[year].liability, from(year));
  });

  test.each(['start', 'mid_year'])('that is level equals that one rate, at %s', async (timing) => {
    const level = await valued(text('table { year, margin; 0, 1%; 5, 1% }', `timing: ${timing}`));
    for (const [measure, value] of Object.entries(await valued(text('1%', `timing: ${timing}`))))
      expectSame(level[measure], value);
  });
});

describe('a basis with fixed rates', () => {
  const fixed = 'basis { discount_rate: 5%; pension_increases: 2% }';

  test('has the PV01 and IE01 of its own rates', async () => {
    const at = (rate, inflation) => presentValue((year) => 100 + 100 * (1 + inflation) ** year, rate);
    const { pv01, ie01 } = await valued(flows(table('fixed, indexed')) + market() + fixed);
    expectSame(pv01, (at(0.0499, 0.02) - at(0.0501, 0.02)) / 2, 9);
    expectSame(ie01, (at(0.05, 0.0201) - at(0.05, 0.0199)) / 2, 9);
  });

  test('has them for a final-salary scheme too', async () => {
    const text = `scheme final_salary { }\neconomy wilkie { }\nbasis b { discount_rate: 5%; pension_increases: 2% }`;
    const [up, down] = [0.0201, 0.0199].map((rate) => liability(text, 'basis.b.pension_increases', rate));
    expect(await up).toBeGreaterThan(await down);
    expectSame((await valued(text)).ie01, ((await up) - (await down)) / 2, 8);
  });

  test('values options about its own inflation', async () => {
    const scheme = flows(table('lpi_0_2.5'), 'floors_and_caps: option');
    const stated = await valued(scheme + market() + fixed);
    const implied = await valued(`${scheme}\neconomy market { nominal_yield: 5%; inflation: 2% }`);
    for (const measure of ['liability', 'ie01']) expectSame(stated[measure], implied[measure], 9);
  });
});

describe('members', () => {
  // From 64, each sex is alive in 0, 1, 2 and 3 years with chances 1, 0.9, 0.72 and 0.36.
  const rates = 'table { age, qx; 64, 0.1; 65, 0.2; 66, 0.5 }';
  const members = (row, settings) => `scheme members {
      members: table { status, sex, age, pension; ${row} }
      male_mortality: ${rates}; female_mortality: ${rates}
      increases: fixed(0%); revaluation: fixed(0%); ${settings}
    }${market()}`;
  const paid = async (text) => (await call('SCHEMECASHFLOWS', [text])).slice(1).map(([, amount]) => amount);
  const near = (amounts) => amounts.map((amount) => expect.closeTo(amount, 9));

  test('a husband is older by the age gap, whoever is the member', async () => {
    const settings = 'spouse_fraction: 100%; spouse_age_gap: 2';
    const eitherAlive = near([100, 100 * (1 - 0.5 * 0.1), 72, 36]);
    expect(await paid(members('pensioner, M, 66, 100', settings))).toEqual(eitherAlive);
    expect(await paid(members('pensioner, F, 64, 100', settings))).toEqual(eitherAlive);
  });

  test("commutation pays cash at retirement, and leaves the spouse's pension whole", async () => {
    const settings = 'commutation: 25%; commutation_factor: 20; spouse_fraction: 50%; spouse_age_gap: 0';
    const together = (own) => (alive) => own * alive + 50 * (1 - alive) * alive;
    const [first, ...later] = [0.9, 0.72, 0.36].map(together(75));
    expect(await paid(members('deferred, M, 64, 100', settings))).toEqual(near([0, first + 500 * 0.9, ...later]));
    expect(await paid(members('pensioner, M, 64, 100', settings))).toEqual(
      near([1, 0.9, 0.72, 0.36].map(together(100))),
    );
  });

  test('a deferred member at retirement age commutes at once, unless no status says so', async () => {
    const text = members('deferred, M, 65, 100', 'commutation: 25%; commutation_factor: 20');
    expect(await paid(text)).toEqual(near([575, 60, 30]));
    expect(await paid(text.replace('status, ', '').replace('deferred, ', ''))).toEqual(near([100, 80, 40]));
  });

  test("a part of a pension that names its own increases does not take the setting's index", async () => {
    const text = `scheme members {
      members: table { sex, age, pre 97, pension rpi; M, 65, 100, 10 }
      male_mortality: ${rates}; increases: cpi
    }${market('cpi_gap: 1%')}`;
    const onIndex = (growth) => 1 + (0.8 * growth) / 1.045 + 0.4 * (growth / 1.045) ** 2;
    expectSame(await liability(text), 100 * onIndex(1.02) + 10 * onIndex(1.03));
  });

  test('a monthly pension is paid from the year of retirement', async () =>
    expectSame(
      await liability(members('deferred, M, 64, 24', 'timing: monthly')),
      (13 * 0.9) / 1.045 + (24 * 0.72) / 1.045 ** 2 + (24 * 0.36) / 1.045 ** 3,
    ));

  test('with nothing random, simulated deferment equals that assumed at the same inflation', async () => {
    const text = `scheme members {
      members: table { status, sex, age, pension, increases; active, F, 50, 90, lpi_0_2.5; deferred, M, 45, 70, fixed }
      revaluation: cumulative(2.5%); real_salary_growth: 1%; spouse_fraction: 50%; assumed_inflation: 3%
    }${market('volatility_scale: 0%')}`;
    const [assumed, simulated] = [await valued(text), await valued(text, 'scheme.deferment', 'simulated')];
    expectSame(simulated.liability, assumed.liability);
    expect(assumed.ie01).toBe(0);
    expect(simulated.ie01).toBeGreaterThan(0);
  });
});

test.each(['final_salary {', 'members { members: table { sex, age, pension; M, 60, 1 };'])(
  'lpi(3%, 3%) is fixed(3%) in scheme %s',
  async (scheme) => {
    const [lpi, fixed] = ['lpi(3%, 3%)', 'fixed(3%)'].map((form) => `scheme ${scheme} increases: ${form} }${market()}`);
    expect(await call('SCHEMEVALUATION', [lpi])).toEqual(await call('SCHEMEVALUATION', [fixed]));
    expect(await call('SCENARIOPATH', [lpi, 1])).toEqual(await call('SCENARIOPATH', [fixed, 1]));
  },
);

const deferred = (settings = '', columns = ['', '']) =>
  `scheme members { members: table { status, sex, age, pension${columns[0]}; deferred, M, 45, 100${columns[1]} }\n${settings}\n}`;
const runOff = (headings, settings = '') =>
  flows(
    table(headings, (year) => headings.split(',').map(() => 100 - 5 * year)),
    settings,
  );

describe('the defaults of format 2', () => {
  test.each([
    [runOff('lpi_0_5') + market(), { timing: 'mid_year', floors_and_caps: 'option' }],
    [`${runOff('lpi_0_5')}\neconomy wilkie { }`, { timing: 'mid_year' }],
    [deferred('increases: fixed(1%)') + market(), { timing: 'monthly', deferment: 'simulated' }],
  ])('are format 1 with some settings given: %#', async (text, settings) => {
    const pairs = Object.entries(settings).flatMap(([name, value]) => [`scheme.${name}`, value]);
    expect(await valued(`format 2\n${text}`)).toEqual(await valued(text, ...pairs));
    expect(await liability(`format 2\n${text}`)).not.toBe(await liability(text));
  });
});

describe('messages', () => {
  const found = async (text) =>
    (await check(text)).map(({ severity, code, message, fix }) => ({ severity, code, text: `${message} ${fix}` }));

  test.each([
    [
      `${runOff('lpi_0_5', 'floors_and_caps: option')}\neconomy wilkie { }`,
      /wilkie economy has no market prices.*economy market, or floors_and_caps: intrinsic/,
    ],
    [runOff('indexed', 'amounts: projected') + market(), /at what inflation.*projected_inflation: 3%/],
    [runOff('fixed, expenses', 'expenses: 5') + market(), /both as a setting and as a column/],
    [deferred('commutation: 25%') + market(), /commutation_factor: 20/],
    [runOff('cpi') + market('cpi_gap: table { year, gap; 2026, 1% }'), /by calendar year.*valuation_date/],
    [`${runOff('fixed')}${market()}basis { margin: table { year, margin; 0, 1%; 0, 2% } }`, /0 is repeated/],
    [
      `${runOff('fixed')}${market()}basis { margin: table { year, margin; 0, 1%; 2030, 2% } }`,
      /Count every year from 0/,
    ],
    [
      `scheme final_salary { }${market()}basis { margin: table { year, margin; 0, 1% } }`,
      /needs a cashflows or members/,
    ],
    [runOff('fixed') + market('term_premium: 1%; bond_term: 1'), /longer bond_term/],
  ])('an error says what to fix: %#', async (text, message) =>
    expect(await found(text)).toMatchObject([{ severity: 'error', text: expect.stringMatching(message) }]),
  );

  test.each([
    [
      'defaults_disagree',
      deferred('deferment: assumed; increases: fixed(0%)') + market(),
      /about 9.3% lower.*assumed_inflation: 3%/,
    ],
    [
      'defaults_disagree',
      deferred().replace('deferred', 'active') + market('real_wage_growth: 1%'),
      /18% lower.*real_salary_growth/,
    ],
    [
      'no_effect',
      deferred('assumed_inflation: 2%; increases: fixed(0%)') + market(),
      /no effect while deferment is simulated/,
    ],
    ['no_effect', `${deferred()}${market()}basis { salary_growth: 4% }`, /real_salary_growth/],
    ['no_effect', deferred('base_year: 2017') + market(), /male_improvements/],
    ['no_effect', deferred('proportion_married: 80%') + market(), /give a spouse_fraction/],
    ['no_effect', deferred('increases: prices', [', increases', ', fixed']) + market(), /increases column/],
    [
      'no_effect',
      deferred('spouse_fraction: 50%', [', spouse_fraction', ', 60%']) + market(),
      /spouse_fraction column/,
    ],
    ['no_effect', runOff('indexed') + market('cpi_gap: 1%'), /no benefit follows CPI/],
    ['no_effect', runOff('indexed', 'projected_inflation: 3%') + market(), /amounts: projected/],
    ['no_effect', `${runOff('fixed')}${market()}basis { expenses: reserved }`, /give scheme.expenses/],
    ['no_effect', `${runOff('fixed')}${market()}basis { spread_share: 50% }`, /no spread_volatility/],
    ['no_effect', runOff('fixed') + market('spread_volatility: 0.5%'), /spread_duration/],
    ['implausible', 'scheme final_salary { }\neconomy wilkie { DMU: 0.5 }', /Write 0.5%/],
    ['implausible', `scheme final_salary { increases: fixed(0.3) }${market()}`, /outside the usual/],
    ['implausible', `${runOff('fixed')}${market()}basis { margin: 10% }`, /outside the usual/],
    [
      'implausible',
      `${runOff('fixed')}${market()}basis { margin: table { year, margin; 0, 10% } }`,
      /outside the usual/,
    ],
  ])('%s stops format 2: %#', async (code, text, message) =>
    expect(await found(`format 2\n${text}`)).toMatchObject([
      { severity: 'error', code, text: expect.stringMatching(message) },
    ]),
  );

  test.each([
    [runOff('rpi, cpi') + market(), /Give the economy a cpi_gap/],
    [
      runOff('fixed') + market('assets: table { asset, premium, volatility, spread_duration; equities, 1%, 2%, 6 }'),
      /Give a spread_volatility/,
    ],
    [`scheme final_salary { increases: lpi(0%, 2.5%) }${market()}`, /write fixed\(2.5%\)/],
  ])('a note leaves the result standing: %#', async (text, message) =>
    expect(await found(`format 2\n${text}`)).toMatchObject([
      { severity: 'warning', text: expect.stringMatching(message) },
    ]),
  );

  test.each([
    deferred() + market(),
    deferred('assumed_inflation: 2.5%; increases: fixed(0%)') + market(),
    deferred('deferment: assumed; assumed_inflation: 2%; increases: fixed(0%)') + market(),
    deferred('deferment: assumed; increases: prices') + market(),
    deferred('revaluation: cpi_cumulative(5%)') + market('cpi_gap: 0.8%'),
    `${deferred()}\neconomy wilkie { }`,
    runOff('cpi') + market(),
  ])('ordinary input raises nothing: %#', async (text) => expect(await found(`format 2\n${text}`)).toEqual([]));
});
