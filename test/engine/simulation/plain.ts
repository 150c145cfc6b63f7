// The final-salary scheme and its fund, one path at a time, straight from the formulas in docs/methods.md.
import serviceTable from '../../../src/inputs/members/service-table.csv';
import { range, sum } from '../../support/arithmetic';

const table = new Map(
  serviceTable
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number))
    .map(([age, lx, withdrawals, deaths, illHealth, , scale]) => [
      age,
      { g: (deaths + illHealth) / lx, w: withdrawals / lx, s: scale },
    ]),
);
const q = (age) => (age >= 120 ? 1 : 1 - Math.exp(Math.exp((age - 88) / 8) * (1 - Math.exp(1 / 8))));
const lifeAnnuity = (age, v) => (age >= 120 ? 1 : 1 + v * (1 - q(age)) * lifeAnnuity(age + 1, v));

/** `economy` has a row a year, with the columns of SCENARIOPATH. */
export function plainScheme(economy, { entry = 25, retirement = 65, floor = 0, cap = 0.05, fixed = false } = {}) {
  const [n, p] = [{ [entry]: 1 }, { [entry]: 0 }];
  const ages = range(retirement - entry).map((k) => entry + k);
  for (const x of ages) {
    const { g, w } = table.get(x);
    n[x + 1] = n[x] * (1 - g);
    p[x + 1] = (p[x] + 1) * (1 - w / (1 - g));
  }
  const s = (x) => table.get(x).s;
  const newPension = (n[retirement] * p[retirement] * s(retirement)) / 60;
  let pensions = [newPension];
  for (let x = retirement; x < 120; x++) pensions.push(pensions.at(-1) * (1 - q(x)));

  let wages = 1;
  return economy.map(({ inflation, wage_growth, real_yield, nominal_yield }, year) => {
    if (year > 0) {
      wages *= 1 + wage_growth;
      const rise = 1 + Math.min(Math.max(inflation, floor), cap);
      pensions = [
        wages * newPension,
        ...pensions.slice(0, -1).map((pension, k) => pension * (1 - q(retirement + k)) * rise),
      ];
    }
    const v = 1 / (1 + real_yield);
    const annuity = (age) => lifeAnnuity(age, fixed ? (1 + cap) / (1 + nominal_yield) : v);
    const perUnit = (wages * annuity(retirement)) / 60;
    const actives = perUnit * sum(ages.map((x) => n[x] * p[x] * s(x) * v ** (retirement - x)));
    const leavers =
      perUnit * sum(ages.map((x) => n[x] * table.get(x).w * (p[x] + 1) * s(x + 1) * v ** (retirement - x - 1)));
    return {
      payroll: wages * sum(ages.map((x) => n[x] * s(x))),
      liability: actives + sum(pensions.map((pension, k) => pension * annuity(retirement + k))),
      outgo: leavers + sum(pensions),
    };
  });
}

const defaults = { level: 1, allocation: 0.6, normal: 0.15, period: 3, every: 3, delay: 0, minimum: 0, interest: 0.04 };

/** `rule` stands for the rules: at each valuation it may change a copy of the settings. */
export function plainFund(economy, scheme, given = {}, rule = () => {}) {
  const settings = { ...defaults, ...given };
  const takesEffect = [];
  let [fund, rate, now] = [settings.level * scheme[0].liability, settings.normal, settings];
  return scheme.map(({ liability, payroll, outgo }, year) => {
    if (year % settings.every === 0) {
      now = { ...settings };
      rule(now, { year, funding_level: fund / liability, ...economy[year] });
      const annuity =
        now.interest === 0 ? now.period : ((1 - (1 + now.interest) ** -now.period) / now.interest) * (1 + now.interest);
      takesEffect[year + settings.delay] = Math.max(now.normal + (liability - fund) / (annuity * payroll), now.minimum);
    }
    rate = takesEffect[year] ?? rate;
    const allocation = Math.min(Math.max(now.allocation, 0), 1);
    const row = { liability, payroll, outgo, fund, contribution_rate: rate, allocation };
    const next = economy[year + 1];
    if (next) fund = (fund + rate * payroll - outgo) * (1 + allocation * next.equities + (1 - allocation) * next.gilts);
    return row;
  });
}

/** What one path adds to each measure that is a mean. */
export function plainOutcomes(economy, accounts, normal = 0.15) {
  const horizon = accounts.length - 1;
  const years = range(horizon);
  const deficit = (year) => (accounts[year].liability - accounts[year].fund) / accounts[0].fund;
  let [solvent, lost] = [1, 0];
  for (let year = 1; year <= horizon; year++) {
    const force = Math.log(1 + 0.56 * economy[year].equities + 0.44 * economy[year].gilts);
    const fails = deficit(year) > 0 ? solvent / (1 + 49 * Math.exp(2.49 * (force - 0.0927))) : 0;
    lost += fails * deficit(year) * 1.0616 ** (horizon - year);
    solvent -= fails;
  }
  return {
    mean_shortfall: Math.max(deficit(horizon), 0),
    excess_contribution:
      sum(years.map((t) => Math.max(accounts[t].contribution_rate - normal, 0) / 1.015 ** t)) /
      sum(years.map((t) => 1.015 ** -t)),
    average_contribution: sum(years.map((t) => accounts[t].contribution_rate)) / horizon,
    shortfall_probability: Number(deficit(horizon) > 0),
    default_risk: lost,
    semivariance: Math.max(deficit(horizon), 0) ** 2,
    negative_fund_probability: Number(accounts.some(({ fund }) => fund < 0)),
  };
}
