// A doubt that cries wolf teaches users to accept them all, so scenarios such as an actuary writes must raise none.
import fc from 'fast-check';
import { testEngine } from '../../support/engine';

const { check } = testEngine();

/** Text in which each arbitrary is drawn afresh. */
const text = (parts, ...values) =>
  fc.tuple(...values).map((drawn) => parts.reduce((all, part, i) => all + drawn[i - 1] + part));
const arbitrary = (each) => (typeof each === 'string' ? fc.constant(each) : each);
const oneOf = (...choices) => fc.oneof(...choices.map(arbitrary));
const all = (...lines) => fc.tuple(...lines.map(arbitrary)).map((drawn) => drawn.join('\n'));
const some = (...lines) => all(...lines.map((line) => oneOf('', line)));
const whole = (min, max) => fc.integer({ min, max });
const percent = (low, high, step = 0.05) =>
  whole(Math.round(low / step), Math.round(high / step)).map((steps) => `${Number((steps * step).toFixed(4))}%`);
const table = (header, rows) => `table {\n${header}\n${rows.join('\n')}\n}`;

const inflation = percent(1.5, 4.5);
const level = percent(50, 150, 1);
const volatility = percent(5, 30, 1);
const increases = oneOf('prices', text`lpi(0%, ${percent(2.5, 5, 0.5)})`, text`fixed(${percent(0, 5, 0.5)})`);

const curve = (low, high) =>
  fc.tuple(whole(low * 10, high * 10), whole(-10, 15)).map(([start, slope]) =>
    table(
      'tenor, rate',
      [1, 2, 5, 10, 20, 30, 50].map(
        (t) => `${t}, ${(0.013 + (start + slope * (1 - Math.exp(-t / 8))) / 10).toFixed(3)}%`,
      ),
    ),
  );

const market = text`economy market {
  ${oneOf('', text`nominal_yield: ${percent(0.5, 7)}; inflation: ${inflation}`, text`nominal_curve: ${curve(2, 5)}\nreal_curve: ${curve(-2, 2)}`)}
  ${some(
    text`rates_volatility: ${percent(0.3, 1.5)}; rates_reversion: ${percent(1, 20, 1)}`,
    text`inflation_volatility: ${percent(0.2, 1.5)}`,
    text`equity_premium: ${percent(0, 7)}; equity_volatility: ${volatility}`,
    text`slope_volatility: ${percent(0.2, 1)}; slope_reversion: ${percent(10, 60, 5)}`,
    text`term_premium: ${percent(0, 1)}; bond_term: ${whole(10, 40)}`,
  )}
}`;
const wilkie = text`economy wilkie { ${some(
  text`QMU: ${percent(1.5, 6)}; QSD: ${percent(0.5, 5)}`,
  text`DMU: ${percent(0, 4)}; YMU: ${percent(2, 6)}; YW: 0`,
  text`RMU: ${percent(0.25, 5)}; CMU: ${percent(0.5, 4)}`,
  text`volatility_scale: ${percent(0, 200, 25)}`,
)} }`;
const withYields = oneOf(market, wilkie, text`economy smith_southall { wage_margin: ${percent(0, 2.5)} }`);
const ofReturns = (more) =>
  oneOf(
    text`economy lognormal { mean: ${percent(0, 10)}; sd: ${volatility}; ${more} }`,
    text`economy autoregressive { mean: ${percent(0, 10)}; autocorrelation: ${percent(-50, 50, 10)}; ${more} }`,
    text`economy jump_diffusion { jump_sd: ${volatility}; jump_rate: ${percent(5, 100, 5)}; ${more} }`,
  );
const wages = text`inflation: ${inflation}; real_wage_growth: ${percent(0, 2.5)}`;

const basis = text`basis own { ${some(text`margin: ${percent(-0.5, 3)}`, text`loading: ${percent(0, 10)}`)} }`;
const spread = (normal) =>
  text`funding ${oneOf('spread', 'amortise_losses')} { ${some(
    text`normal_rate: ${normal}`,
    text`period: ${whole(1, 30)}; valuation_every: ${whole(1, 3)}; delay: ${whole(0, 2)}`,
    'minimum_rate: none',
    text`release_above: ${percent(105, 200, 5)}`,
  )} }`;
const investment = (...more) =>
  text`investment { allocation: ${percent(0, 100, 5)}\n${some(
    text`once funding_level >= ${percent(90, 130, 5)} { allocation: ${percent(0, 40, 5)} }`,
    ...more,
  )} }`;
const study = text`study { horizon: ${whole(5, 40)}\n${some(
  text`paths: ${whole(10, 100_000)}; confidence: ${percent(75, 99.5, 0.5)}`,
  text`target: ${percent(80, 130, 5)}; floor: ${percent(50, 100, 5)}`,
  text`stress_rates: ${percent(-3, 3)}; stress_inflation: ${percent(-2, 2)}; stress_growth: ${percent(-60, -5, 5)}`,
  text`stress_longevity: ${percent(-10, 15, 0.5)}`,
)} }`;
const sponsor = some(text`sponsor { probability: ${percent(0.05, 15)}; delta: ${percent(2, 10)} }`);

const open = all(
  text`scheme final_salary { funding_level: ${level}\n${some(
    text`accrual: 1/${whole(40, 120)}; entry_age: ${whole(18, 40)}; retirement_age: ${whole(55, 65)}`,
    text`increases: ${increases}`,
    text`mortality: ${oneOf('ons_uk_male', 'makeham(0.00022, 0.0000027, 1.124)', text`gompertz(${whole(80, 95)}, ${whole(7, 12)})`)}`,
  )} }`,
  withYields,
  some(basis),
  oneOf(spread(oneOf('entry_age', percent(0, 45, 0.5))), 'funding aggregate { }', 'funding pay_as_you_go { }'),
  investment(),
  sponsor,
);

const stationary = all(
  fc
    .tuple(oneOf('1', '5', '100'), whole(3, 15), level)
    .map(
      ([size, outgo, funded]) =>
        `scheme stationary { liability: ${size}; benefits: ${size} * ${outgo / 100}; funding_level: ${funded} }`,
    ),
  ofReturns(oneOf('', wages)),
  spread(arbitrary('auto')),
);

const member = all(
  text`scheme defined_contribution { fund: ${whole(0, 10)}; annuity: ${whole(10, 35)}; target: ${percent(20, 70, 5)} }`,
  text`funding schedule { normal_rate: ${percent(3, 30, 1)} }`,
  oneOf(
    ofReturns(wages),
    all(oneOf(wilkie, 'economy cairns_1994 { }'), text`investment.lifestyle_years: ${whole(0, 10)}`),
  ),
);

/** In pounds, thousands or millions: `unit` is a million in each. */
const cashflows = (unit) =>
  fc
    .tuple(whole(0, 20), whole(12, 25), oneOf('indexed', 'fixed', 'lpi_0_5'), fc.constantFrom(0, 2026))
    .map(([peak, width, column, first]) => {
      const paid = (t) => (4 * unit * Math.exp(-(((t - peak) / width) ** 2))).toPrecision(6);
      const rows = Array.from({ length: peak + 3 * width }, (_, t) => `${first + t}, ${Number(paid(t))}`);
      return `scheme cashflows { cashflows: ${table(`year, ${column}`, rows)} }`;
    });

const person = fc
  .tuple(oneOf('M', 'F'), whole(35, 95), whole(500, 60_000), fc.boolean())
  .map(([sex, age, pension, works]) =>
    age < 65 && works
      ? `active, ${sex}, ${age}, , ${20_000 + pension}, ${age - 30}, 40`
      : `${age < 65 ? 'deferred' : 'pensioner'}, ${sex}, ${age}, ${pension}, , , 40`,
  );
const members = text`scheme members {
  members: ${fc.array(person, { minLength: 5, maxLength: 10 }).map((rows) => table('status, sex, age, pension, salary, service, count', ['pensioner, M, 70, 20000, , , 100', ...rows]))}
  ${some(
    text`increases: ${increases}; real_salary_growth: ${percent(0, 2)}`,
    text`spouse_fraction: ${percent(30, 70, 5)}; proportion_married: ${percent(50, 100, 5)}`,
    text`valuation_date: 2026-03-31; male_improvements: flat(${percent(0.5, 2.5)}); male_scaling: ${percent(70, 130, 1)}`,
    text`commutation: ${percent(5, 30, 5)}; commutation_factor: ${whole(9, 30)}`,
  )}
}`;

const closed = (scheme, unit) => {
  const amount = (low, high) => whole(low, high).map((tenths) => (tenths * unit) / 10);
  return all(
    scheme,
    text`scheme.funding_level: ${level}`,
    some(text`scheme.expenses: ${amount(1, 8)}`, text`scheme.longevity_sd: ${percent(0, 3)}`, basis),
    oneOf(spread(amount(0, 50)), text`funding schedule { normal_rate: ${amount(0, 50)}; years: ${whole(1, 15)} }`),
    oneOf(
      all(withYields, investment()),
      all(
        market,
        text`investment { matching: liability_hedge; allocation: ${percent(0, 40, 5)}; hedge_ratio: ${percent(40, 80, 5)} }`,
      ),
    ),
    oneOf(
      '',
      text`endgame buy_out { at: ${percent(90, 110, 5)} }`,
      text`endgame run_on { release_above: ${percent(100, 130, 5)}; tax: 25% }`,
    ),
  );
};

test.each([
  ['final_salary', open],
  ['stationary', stationary],
  ['defined_contribution', member],
  ['cashflows', fc.oneof(...[1e6, 1000, 1].map((unit) => closed(cashflows(unit), unit)))],
  ['members', closed(members, 1e6)],
])('ordinary %s scenarios raise no doubt', async (_, scenarios) => {
  const raisesNone = async (scenario) =>
    expect((await check(scenario)).filter(({ code }) => code !== 'note')).toEqual([]);
  await fc.assert(fc.asyncProperty(all('format 2', scenarios, study), raisesNone), {
    seed: 1,
    numRuns: Number(process.env.FUZZ_RUNS ?? 60),
    endOnFailure: true,
  });
});
