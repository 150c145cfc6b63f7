// Independent figures for a closed scheme's value and for the market, beside ours. The tests and docs/validation.md
// share these.
import type { EngineApi } from '../../src/functions/engine-api';
import { simulate } from '../models/economy/simulate';
import { range, sum } from '../support/arithmetic';
import { defaultMarket, type Market, meanValue, type Pension, sampleMarket } from './plain-market';

type Call = EngineApi['call'];

export interface Figure {
  figure: string;
  reference: number;
  ours: number;
  /** How far ours may be from the reference. */
  within: number;
}

export interface Comparison {
  title: string;
  about: string;
  figures(call: Call): Promise<Figure[]>;
}

const flatMarket = (extra = ''): string => `economy market { nominal_yield: 4.5%; inflation: 3%\n${extra}\n}`;

/** 100 a year for years 0 to 29. */
const referenceFlows = (increases: string, settings: string): string =>
  `scheme cashflows { ${settings}\ncashflows: table { year, ${increases}; ${range(30)
    .map((year) => `${year}, 100`)
    .join('; ')} } }`;

const oneMan = (row: string, settings: string): string =>
  `format 2\nscheme members { members: table { sex, age, status, pension; M, ${row}, 1 }\n${settings}\n}`;

async function valued(call: Call, scenario: string, measure = 'liability', ...pairs: unknown[]): Promise<number> {
  const rows = await call('SCHEMEVALUATION', [scenario, ...pairs] as never);
  return rows.find((row) => row[2] === measure)![3] as number;
}

const timing: Comparison = {
  title: 'Timing',
  about:
    'The flows are 100 a year for years 0 to 29, indexed at 3% and discounted at 4.5%. The annuities are on `gompertz(88, 8)`, with increases of 3%.',
  async figures(call) {
    const flows = (when: string): Promise<number> =>
      valued(call, `${referenceFlows('indexed', `timing: ${when}`)}\n${flatMarket()}`);
    const settings = 'timing: monthly; increases: fixed(3%); male_mortality: gompertz(88, 8)';
    const annuity = (age: number): Promise<number> =>
      valued(call, `${oneMan(`${age}, pensioner`, settings)}\n${flatMarket()}`);
    return [
      { figure: 'Flows at the start of each year', reference: 2451.7155, ours: await flows('start'), within: 5e-5 },
      { figure: 'Flows in the middle of each year', reference: 2398.3465, ours: await flows('mid_year'), within: 5e-5 },
      { figure: 'A monthly annuity at 65', reference: 16.77697, ours: await annuity(65), within: 5e-6 },
      { figure: 'A monthly annuity at 85', reference: 5.70497, ours: await annuity(85), within: 5e-6 },
    ];
  },
};

const bases: Comparison = {
  title: 'Two bases',
  about:
    'Mid-year payments for t from 0 to 49: 300 exp(−(t / 18)²) fixed and 700 exp(−((t − 10) / 18)²) indexed, each to two decimals. Expenses of 40 a year are not reserved.',
  async figures(call) {
    const bell = (peak: number, years: number): string => (peak * Math.exp(-((years / 18) ** 2))).toFixed(2);
    const rows = range(50).map((year) => `${year}, ${bell(300, year)}, ${bell(700, year - 10)}`);
    const scheme = `scheme cashflows { expenses: 40; cashflows: table { year, fixed, indexed; ${rows.join('; ')} } }`;
    const on = async (basis: string, reference: number): Promise<Figure> => {
      const ours = await valued(call, `format 2\n${scheme}\n${flatMarket()}\nbasis { ${basis} }`);
      return { figure: `\`${basis}\``, reference, ours, within: 5e-5 };
    };
    return [await on('margin: 0.5%', 16492.5827), await on('margin: -0.1%; loading: 2%', 18072.7841)];
  },
};

const collarCases = [
  { increases: 'lpi_0_5', inflation: '3%', intrinsic: [2451.72, 3.194], option: [2417.18, 2.541] },
  { increases: 'lpi_0_5', inflation: '5.1%', intrinsic: [3217.74, 0], option: [2912.31, 1.881] },
  { increases: 'lpi_0_2.5', inflation: '3%', intrinsic: [2298.74, 0], option: [2164, 0.918] },
  { increases: 'lpi_3_5', inflation: '3%', intrinsic: [2451.72, 1.599], option: [2641.95, 1.28] },
];

const collars: Comparison = {
  title: 'Floors and caps',
  about:
    "The same flows, at the start of each year, with the market's default volatilities. An option's reference is its exact value, which our recursion must meet within 0.06%, and its IE01 within 1%.",
  async figures(call) {
    const figures: Figure[] = [];
    for (const { increases, inflation, ...references } of collarCases) {
      for (const method of ['intrinsic', 'option'] as const) {
        const scenario = `${referenceFlows(increases, `floors_and_caps: ${method}`)}\n${flatMarket()}`;
        for (const [i, measure] of ['liability', 'ie01'].entries()) {
          const reference = references[method][i];
          figures.push({
            figure: `\`${increases}\` at ${inflation}, ${method}: ${measure}`,
            reference,
            ours: await valued(call, scenario, measure, 'economy.inflation', inflation),
            within: method === 'option' ? [0.0006, 0.01][i] * reference : [0.005, 0.0005][i],
          });
        }
      }
    }
    return figures;
  },
};

const deferment: Comparison = {
  title: 'Deferment',
  about: 'The mean factor by which `cumulative(2.5%)` revalues a pension, at 3% inflation.',
  async figures(call) {
    const factor = async (years: number, reference: number): Promise<Figure> => {
      const scenario = `${oneMan(`${65 - years}, deferred`, 'increases: fixed(0%)')}\n${flatMarket()}`;
      const revalued = (form: string): Promise<number> =>
        valued(call, scenario, 'liability', 'scheme.revaluation', form);
      const ours = (await revalued('cumulative(2.5%)')) / (await revalued('fixed(0%)'));
      return { figure: `Over ${years} years`, reference, ours, within: 0.0005 };
    };
    return [await factor(10, 1.246), await factor(20, 1.549)];
  },
};

/** Fitted to US Treasury yields of 1990 to 2019. */
const twoFactors = {
  rates_volatility: 0.0133,
  rates_reversion: 0.0436,
  slope_volatility: 0.0164,
  slope_reversion: 0.2806,
  slope_correlation: -0.6328,
};

const settingsText = (settings: Record<string, number>): string =>
  Object.entries(settings)
    .map(([name, value]) => `${name}: ${value}`)
    .join('; ');

/** One fixed payment in 15 years, backed by credit alone, where only the spread moves. */
async function spreadRisk(call: Call, share: number): Promise<Figure> {
  const scenario = `scheme cashflows { cashflows: table { year, fixed; 15, 1000 } }
    ${flatMarket(`rates_volatility: 0%; spread_volatility: 0.5%
      assets: table { asset, premium, volatility, spread_duration; credit, 0%, 0%, 8 }`)}
    basis { spread_share: ${share} }
    funding schedule { }
    investment { growth: credit; allocation: 100% }
    study { paths: 10000; confidence: 95% }`;
  const deficit = (spread: number): number =>
    1000 / (1.045 + share * spread) ** 14 - (1000 / 1.045 ** 14) * Math.exp(-8 * spread - (8 * 0.005) ** 2 / 2);
  const [, ours, error] = (await call('FUNDINGVAR', [scenario])).find(([source]) => source === 'spread') as number[];
  const reference = Math.max(deficit(1.644854 * 0.005), deficit(-1.644854 * 0.005)) - deficit(0);
  return { figure: `Value at risk from the spread, at a share of ${share}`, reference, ours, within: 4 * error };
}

const market: Comparison = {
  title: 'The market',
  about:
    "The two factors are those fitted to US Treasury yields in [economies](economies.md#a-second-factor). The spread's references are worked by hand, for one payment of 1,000 in 15 years that is backed by credit with a spread duration of 8.",
  async figures(call) {
    const cashForces = async (settings: string): Promise<number[]> => {
      const { series } = await simulate(`market { ${settings} }`, { paths: 1, years: 20, risks: [] as never });
      return series.cash.slice(1).map(([growth]) => Math.log(growth));
    };
    const [withPremium, without] = [await cashForces('term_premium: 0.75%'), await cashForces('')];
    // With no shocks, cash outgrows the opening 20-year bond by half the variance.
    const variance = 2 * (sum(await cashForces(settingsText(twoFactors))) - 20 * Math.log(1.045));
    return [
      {
        figure: 'The drift, in standard deviations, for a term premium of 0.75%',
        reference: -0.0602268,
        ours: (withPremium[1] - without[1]) / 0.01,
        within: 5e-8,
      },
      { figure: "The variance of the log of 20 years' cash", reference: 0.163354, ours: variance, within: 5e-7 },
      await spreadRisk(call, 0),
      await spreadRisk(call, 0.25),
      await spreadRisk(call, 1),
    ];
  },
};

const markets: Record<string, Partial<Market>> = {
  uncorrelated: {},
  'correlation 0.6': { correlation: 0.6 },
  'two factors, correlation −0.6': { ...twoFactors, correlation: -0.6 },
};

/** A man of 45 who is sure to live to 85, and then has a half's chance of each further year, to 94. */
const lateDeaths = `table { age, qx; ${range(50)
  .map((year) => `${45 + year}, ${year < 40 ? 0 : year < 49 ? 0.5 : 1}`)
  .join('; ')} }`;

function deferredPension(cumulative: boolean): { scheme: string; pension: Pension } {
  const revaluation = cumulative ? 'cumulative(2.5%)' : 'lpi(0%, 2.5%)';
  return {
    scheme: oneMan('45, deferred', `timing: start; revaluation: ${revaluation}; male_mortality: ${lateDeaths}`),
    pension: {
      increases: [0, 0.05],
      amounts: range(50).map((year) => (year < 20 ? 0 : 0.5 ** Math.max(year - 40, 0))),
      deferred: { years: 20, cap: 0.025, cumulative },
    },
  };
}

const inPayment = (floor: number, cap: number): { scheme: string; pension: Pension } => ({
  scheme: referenceFlows(`lpi_${floor}_${cap}`, 'floors_and_caps: option'),
  pension: { increases: [floor / 100, cap / 100], amounts: Array<number>(30).fill(100) },
});

const pensions = {
  '`lpi_0_2.5`': inPayment(0, 2.5),
  '`lpi_3_5`': inPayment(3, 5),
  'Deferred, `lpi(0%, 2.5%)`': deferredPension(false),
  'Deferred, `cumulative(2.5%)`': deferredPension(true),
};

const simulated: Comparison = {
  title: 'Options, by simulation',
  about:
    'The reference is the mean discounted payment on 40,000 paths of a separate program, which fits the curves numerically. The correlation is between rates and inflation. A deferred pension of 1 starts in 20 years, and then has `lpi(0%, 5%)`. Ours must be within 0.1% in payment, and 0.3% in deferment.',
  async figures(call) {
    const figures: Figure[] = [];
    for (const [marketName, changes] of Object.entries(markets)) {
      const { correlation = 0, ...settings } = changes;
      const sample = sampleMarket({ ...defaultMarket, ...changes }, 49);
      const economy = flatMarket(`${settingsText(settings)}
        correlations: table { name, rates, inflation; rates, 1, ${correlation}; inflation, ${correlation}, 1 }`);
      for (const [name, { scheme, pension }] of Object.entries(pensions)) {
        const [reference, ours] = [meanValue(sample, pension), await valued(call, `${scheme}\n${economy}`)];
        const within = (pension.deferred ? 0.003 : 0.001) * reference;
        figures.push({ figure: `${name}, ${marketName}`, reference, ours, within });
      }
    }
    return figures;
  },
};

export const valuationComparisons = [timing, bases, collars, deferment, market, simulated];
