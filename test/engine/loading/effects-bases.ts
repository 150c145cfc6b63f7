// Small scenarios in which to change each setting, and the values to change some to.
const table = (header, rows) => `table {\n${header}\n${rows.join('\n')}\n}`;
const count = (length) => [...Array(length).keys()];

const payments = (scale) =>
  table(
    'year, indexed, lpi_0_3, cpi',
    [90, 90, 80, 70, 60, 50, 40, 30, 20, 10, 5, 1].map((amount, year) => [year, amount * scale, amount, amount]),
  );
const people = (pension) =>
  table('status, sex, age, pension, salary, service', [
    'active, M, 60, , 40000, 20',
    'deferred, F, 58, 4000, ,',
    `pensioner, M, 80, ${pension}, ,`,
  ]);
const curve = (rate) =>
  table('tenor, rate', [`1, ${rate}%`, `5, ${rate + 0.4}%`, `20, ${rate + 0.6}%`, `50, ${rate + 0.3}%`]);
const correlations = (other, value) =>
  table(`asset, equities, ${other}`, [`equities, 1, ${value}`, `${other}, ${value}, 1`]);
const meansOfAssets = (mean) => table('asset, mean, sd', [`equities, ${mean}%, 18%`, 'gilts, 4%, 8%']);
const premiums = (premium) =>
  table('asset, premium, volatility, duration, spread_duration', [
    `equities, ${premium}%, 17%, ,`,
    'credit, 1%, 3%, 8, 8',
  ]);
const rateOn = (path, year, level) => `${(level * (1 + 0.3 * Math.sin((7 * path + 1) * year))).toFixed(2)}%`;
const wide = (level) =>
  table(
    ['path', ...count(7)].join(),
    count(12).map((path) => [path + 1, ...count(7).map((year) => rateOn(path, year, level))]),
  );
const long = (level) =>
  table(
    'path, year, equities',
    count(12).flatMap((path) => count(7).map((year) => [path + 1, year, rateOn(path, year, level)])),
  );
const stacked = (level) =>
  table(
    ['series, path', ...count(7)].join(),
    count(12).map((path) => ['infrastructure', path + 1, ...count(7).map((year) => rateOn(path, year, level))]),
  );

const open = 'scheme final_salary { funding_level: 90% }\n';
const stationary = 'scheme stationary { funding_level: 90% }\n';
const closed = `scheme cashflows { funding_level: 95%; expenses: 3; cashflows: ${payments(1)} }\n`;
const members = (settings) => `scheme members { ${settings}; members: ${people(9000)} }\n`;
const [wilkie, market] = ['economy wilkie { }\n', 'economy market { }\n'];
const funded = 'scheme.funding_level: 99%\nfunding.normal_rate: 30\n';
const twoBases = 'basis first { margin: 1% }\nbasis second { }\n';
const series = 'inflation wage_growth real_yield nominal_yield short_rate dividend_yield gilts index_linked cash';
const wideSeries = `${series} credit property`.split(' ');
const macro = 'inflation: 3%; inflation_sd: 1%; nominal_yield: 4%; real_yield: 1%';
const ofMacro = /^economy\.(returns|inflation|real_wage|cpi_gap)/;

/** Each scenario, with the settings to change in it. */
const history = (step) =>
  table(
    'year, equities, gilts, cash, inflation, nominal_yield, real_yield, short_rate',
    Array.from(
      { length: 40 },
      (_, i) =>
        `${1970 + i}, ${((i * 7 * step) % 31) - 8}%, ${(i % 9) + 1}%, 3%, ${(i % 5) + 1}%, ${4 + (i % 3) / 4}%, ${1 + (i % 4) / 4}%, 3%`,
    ),
  );

export const bases = {
  'an open scheme': [`${open}${wilkie}${twoBases}study.floor: 95%`, /^(?!study\.(basis|mat|rel|stress|target|long))/],
  'ARCH inflation': [`${open}economy wilkie { inflation_model: arch; QSA: 0.0006; QSB: 0.5; QSC: 4% }`, /^economy\.Q/],
  'threshold inflation and other wages': [
    `${open}economy wilkie {
      inflation_model: threshold; QR: 6%; QMU1: 4%; QA1: 0.5; QSD1: 3%; QMU2: 12%; QSD2: 5%
      wage_model: yakoubov_teeger_duval; WMU: 6%; WA1: 0.3; WA2: 0.6; WSD: 2%
    }`,
    /^economy\.[QW]/,
  ],
  'losses amortised': [`${open}economy smith_southall { }\nfunding amortise_losses { }`, /^(economy|funding)/],
  ...Object.fromEntries(
    ['spread', 'amortise_losses', 'aggregate'].map((kind) => [
      `smoothing under ${kind}`,
      [`${open}${wilkie}funding ${kind} { smoothing_years: 5 }`, /smoothing/],
    ]),
  ),
  'a market annuity': [`scheme defined_contribution { annuity: market }\n${wilkie}`, /^scheme/],
  'aggregate funding': [`${open}${wilkie}funding aggregate { }`, /^funding/],
  'pay as you go': [`${open}${wilkie}funding pay_as_you_go { release_above: 110% }`, /^funding/],
  'a schedule': [
    `${open}${wilkie}funding schedule { release_above: 110% }\ninvestment { when funding_level > 90% { allocation: 20% } }`,
    /^(funding|investment|study.discount)/,
  ],
  'one asset': [
    `${stationary}economy lognormal { sd: 8%; inflation: 3% }\nfunding.minimum_rate: none\nstudy.long_run_years: 500`,
    /^(scheme|economy|investment.(alloc|life)|study.long)/,
  ],
  'two assets': [
    `${closed}economy lognormal { ${macro}; assets: ${meansOfAssets(7)}; correlations: ${correlations('gilts', 0.2)} }\nfunding schedule { }`,
    /^(economy|investment.(alloc|life))/,
  ],
  'autoregressive returns': [`${stationary}economy autoregressive { }`, /^economy/],
  'autoregressive returns with prices': [`${closed}economy autoregressive { ${macro} }`, ofMacro],
  jumps: [`${stationary}economy jump_diffusion { }`, /^economy/],
  'jumps with prices': [`${closed}economy jump_diffusion { ${macro} }`, ofMacro],
  history: [`${closed}economy historical { history: ${history(1)} }`, /^economy/],
  'history with wages': [`${open}economy historical { history: ${history(1)}; real_wage_growth: 1% }`, /real_wage/],
  'no cash': [`${stationary}economy lognormal { }\nfunding schedule { }`, /^study.discount/],
  'one member': ['scheme defined_contribution { }\neconomy cairns_1994 { }', /^(scheme|economy|investment.life)/],
  'CPI in cairns_1994': [
    `${closed}economy cairns_1994 { }\nbasis { discount_rate: 7%; pension_increases: 5% }`,
    /cpi_gap/,
  ],
  'CPI in wilkie': [`${closed}${wilkie}funding schedule { }`, /cpi_gap|study.discount/],
  'CPI in smith_southall': [`${closed}economy smith_southall { }\nfunding schedule { }`, /cpi_gap|study.discount/],
  'cash flows': [
    `${closed}${market}${twoBases}funding spread { normal_rate: 5 }\nstudy { normal_rates: [0, 10]; release_probability: 80% }`,
    /^(scheme.(?!when)|economy|basis|study\.(basis|mat|stress|target|measure_basis))/,
  ],
  'a surplus': [`${closed}${market}scheme.funding_level: 130%\nstudy.paths: 100`, /^study.rel/],
  'a fund that runs out': [
    `${closed}${market}funding schedule { }\nscheme.funding_level: 35%`,
    /when_exhausted|study.discount/,
  ],
  'projected amounts': [
    `${closed}${market}scheme.amounts: projected\nscheme.projected_inflation: 3%`,
    /^scheme.(amo|proj)/,
  ],
  'curves and spreads': [
    `${closed}economy market {
      nominal_curve: ${curve(4)}; real_curve: ${curve(1)}; slope_volatility: 0.5%; spread_volatility: 0.4%
      assets: ${premiums(4)}; correlations: ${correlations('credit', 0.2)}
    }\nbasis { }`,
    /^(economy\.(.*curve|slope|spread|assets|corr)|basis.*spread)/,
  ],
  'a hedge': [`${closed}${market}investment { matching: liability_hedge }`, /^investment/],
  'a hedge ratio': [`${closed}${market}investment { matching: liability_hedge; hedge_ratio: 80% }`, /^investment/],
  'both hedge ratios': [
    `${closed}${market}investment { matching: liability_hedge; interest_hedge_ratio: 80%; inflation_hedge_ratio: 70% }`,
    /^investment.*hedge/,
  ],
  'a buy-out': [
    `${closed}${funded}${market}${twoBases}endgame buy_out { }\nbuy_in { share: 20% }`,
    /^(endgame|buy_in)/,
  ],
  'running on': [`${closed}${funded}${market}${twoBases}endgame run_on { }`, /^endgame/],
  'members with few settings': [
    `${members('retirement_age: 65')}${market}basis { }`,
    /^(scheme\.(base_year|commutation_f|proportion)|basis.*salary)/,
  ],
  members: [
    `${members(`valuation_date: 2026-03-31; assumed_inflation: 3%; spouse_fraction: 50%; male_improvements: flat(1%)
      base_year: 2020; increases: lpi(0%, 2%); deferment: assumed
      commutation: 20%; commutation_factor: 15`)}${market}`,
    /^scheme.(?!when)/,
  ],
  'members who are not paid': [
    `${members('assets: 200k')}${market}funding schedule { }\nstudy.horizon: 25`,
    /when_exhausted/,
  ],
  'imported paths': [
    `${closed}economy imported {
      values: returns; scenarios: ${long(7)}; stacked: ${stacked(6)}
      ${wideSeries.map((name) => `${name}: ${wide(name === 'real_yield' ? 1 : 4)}`).join('\n')}
    }\ninvestment.matching: 50% gilts + 50% index_linked`,
    /^economy.(?!equities|first_year)/,
  ],
  'imported returns': [`${stationary}economy imported { values: returns; equities: ${wide(7)} }`, /^economy.equities/],
};

const lives = (rate) =>
  table(
    'age, qx',
    count(101).map((age) => [age + 20, Math.min(1, rate * 1.1 ** age).toFixed(6)]),
  );

/** By a setting's name, or by its kind and name: for tables, names and mixes, and for limits that must bind. */
export const samples = {
  ...Object.fromEntries([...wideSeries, 'equities'].map((name) => [`imported ${name}`, wide(3)])),
  scenarios: long(5),
  history: history(2),
  last_year: 2000,
  stacked: stacked(5),
  cashflows: payments(2),
  members: people(5000),
  payments: table('year, amount', ['1, 5%', '2, 5%']),
  nominal_curve: curve(3),
  real_curve: curve(0.5),
  inflation_curve: curve(2.5),
  'lognormal assets': meansOfAssets(6),
  'market assets': premiums(3),
  'lognormal correlations': correlations('gilts', 0.6),
  'market correlations': correlations('rates', 0.6),
  service_table: table(
    'age, lx, withdrawals, deaths, salary_scale',
    count(41).map((k) => [25 + k, 1000 - k, 0, 1, 1 + k / 50]),
  ),
  mortality: 'gompertz(85, 9)',
  male_mortality: 'gompertz(85, 9)',
  female_mortality: lives(0.0001),
  mortality_risk: 'shocks(5%, 0%)',
  increases: 'lpi(0%, 3%)',
  revaluation: 'fixed(1%)',
  male_improvements: 'flat(2%)',
  female_improvements: 'flat(2%)',
  valuation_date: '2027-03-31',
  portfolio: '30% equities + 70% cash',
  growth: 'cash',
  matching: 'cash',
  index: 'equities',
  basis: 'second',
  measure_basis: 'second',
  allocations: '[10%, 90%]',
  normal_rates: '[10%, 20%]',
  region_measures: '[semivariance, average_contribution]',
  minimum_rate: '60%',
  maximum_rate: '10%',
  smoothing_corridor: '2%',
  release_above: '101%',
  years: 2,
  paths: 20,
  maturity_duration: 2,
  equity_premium: '3%',
  max_leverage: 1,
  CMIN: '8%',
  'cashflows assets': 1500,
  'members assets': '600k',
  expenses: 5,
  contribution_rise: '20%',
  base_year: 2015,
  long_run_years: 600,
};
