import { economicRisks } from '../../../src/models/economy/economy';
import { draws, expectMean, mean, prepare, refusal, sd, simulate } from './simulate';

const wilkie1995 = {
  ...{ QMU: 0.047, QA: 0.58, QSD: 0.0425, WW1: 0.6, WW2: 0.27, WMU: 0.021, WA: 0, WSD: 0.0233 },
  ...{ YW: 1.8, YA: 0.55, YMU: 0.0375, YSD: 0.155, DW: 0.58, DD: 0.13, DMU: 0.016, DY: -0.175, DB: 0.57, DSD: 0.07 },
  ...{ CW: 1, CD: 0.045, CMU: 0.0305, CA: 0.9, CY: 0.34, CSD: 0.185, CMIN: 0.005 },
  ...{ BMU: 0.23, BA: 0.74, BSD: 0.18, RMU: 0.04, RA: 0.55, RBC: 0.22, RSD: 0.05 },
};

/** One path, straight from the published equations. `z` holds each year's seven draws. */
function plainWilkie(p, z) {
  const mu = p.QMU1 ?? p.QMU;
  let [I, DM, CM, YN, CN, WN, YE, DE, BD, R, J] = [mu, mu, mu, 0, 0, 0, 0, 0, p.BMU, p.RMU, p.WMU];
  let Y = p.YMU * Math.exp(p.YW * I);
  let C = p.CW * CM + p.CMU;
  let B = C * Math.exp(-BD);
  return z.map(([QZ, WZ, YZ, DZ, CZ, BZ, RZ]) => {
    const last = { I, YE, DE, Y, C, B, R };
    if (p.QR === undefined) {
      I = p.QMU + p.QA * (I - p.QMU) + (p.QSA ? Math.sqrt(p.QSA + p.QSB * (I - p.QSC) ** 2) : p.QSD) * QZ;
    } else I = I <= p.QR ? p.QMU1 + p.QA1 * (I - p.QMU1) + p.QSD1 * QZ : p.QMU2 + p.QSD2 * QZ;
    WN = p.WA * WN + p.WSD * WZ;
    J = p.WA1 ? p.WMU + p.WA1 * (J - p.WMU) + p.WA2 * (I - mu) + p.WSD * WZ : p.WW1 * I + p.WW2 * last.I + p.WMU + WN;
    [YE, DE] = [p.YSD * YZ, p.DSD * DZ];
    YN = p.YA * YN + YE;
    Y = p.YMU * Math.exp(p.YW * I + YN);
    DM = p.DD * I + (1 - p.DD) * DM;
    const K = p.DW * DM + (1 - p.DW) * I + p.DMU + p.DY * last.YE + p.DB * last.DE + DE;
    CM = p.CD * I + (1 - p.CD) * CM;
    CN = p.CA * CN + p.CY * YE + p.CSD * CZ;
    C = Math.max(p.CW * CM + p.CMU * Math.exp(CN), p.CMIN);
    BD = p.BMU + p.BA * (BD - p.BMU) + p.BSD * BZ;
    B = C * Math.exp(-BD);
    R = Math.exp(Math.log(p.RMU) + p.RA * Math.log(R / p.RMU) + p.RBC * p.CSD * CZ + p.RSD * RZ);
    return {
      ...{ inflation: Math.expm1(I), wage_growth: Math.expm1(J) },
      ...{ dividend_yield: Y, nominal_yield: C, short_rate: B, real_yield: R },
      equities: Math.exp(K) * (1 / Y + 1) * last.Y,
      gilts: (1 / C + 1) * last.C,
      index_linked: (1 / R + 1) * last.R * Math.exp(I),
      cash: 1 + last.B,
    };
  });
}

test.each([
  ['the 1995 parameters', '', {}],
  ['lasting wage shocks and a floor that bites', '', { WA: 0.4, CMIN: 0.07 }],
  ['ARCH inflation', 'inflation_model: arch', { QSA: 0.00066, QSB: 0.55, QSC: 0.04 }],
  [
    'threshold inflation',
    'inflation_model: threshold',
    { QR: 0.06, QMU1: 0.04, QA1: 0.5, QSD1: 0.0325, QMU2: 0.12, QSD2: 0.05 },
  ],
  ['the other wage model', 'wage_model: yakoubov_teeger_duval', { WMU: 0.06, WA1: 0.4, WA2: 0.5, WSD: 0.02 }],
])('follows the equations path by path, with %s', async (_, option, parameters) => {
  const lines = Object.entries(parameters).map(([name, value]) => `${name}: ${value}`);
  const { series } = await simulate(`wilkie { ${[...lines, option].join('\n')} }`, { paths: 8, years: 12 });
  for (let path = 0; path < 8; path++) {
    plainWilkie({ ...wilkie1995, ...parameters }, draws(path, 12, 7)).forEach((values, year) => {
      for (const [name, value] of Object.entries(values)) expect(series[name][year + 1][path]).toBeCloseTo(value, 12);
    });
  }
});

test('has the first-year mean returns of Ngwira (2004, 8.3.2)', async () => {
  const { series } = await simulate('wilkie { }', { paths: 100_000, years: 1 });
  expectMean(series.equities[1], 1.1264);
  expectMean(series.gilts[1], 1.07641);
  expect(mean(series.cash[1])).toBeCloseTo(1.0616, 4);
});

test.each(['volatility_scale: 0%', 'QSD: 0; WSD: 0; YSD: 0; DSD: 0; CSD: 0; BSD: 0; RSD: 0'])(
  'stays at its neutral start with %s',
  async (settings) => {
    const { series } = await simulate(`wilkie { ${settings} }`, { paths: 1, years: 20 });
    const Y = 0.0375 * Math.exp(1.8 * 0.047);
    const rates = {
      ...{ inflation: Math.expm1(0.047), wage_growth: Math.expm1(0.87 * 0.047 + 0.021), dividend_yield: Y },
      ...{ nominal_yield: 0.0775, short_rate: 0.0775 * Math.exp(-0.23), real_yield: 0.04 },
    };
    for (const [name, rate] of Object.entries(rates)) {
      for (const year of [0, 1, 20]) expect(series[name][year][0]).toBeCloseTo(rate, 14);
    }
    expect(series.equities[20][0]).toBeCloseTo(Math.exp(0.063) * (1 + Y), 14);
    expect(series.index_linked[20][0]).toBeCloseTo(1.04 * Math.exp(0.047), 14);
  },
);

test('starts from the opening values, and reverts from them', async () => {
  const { series, outline } = await simulate(
    `wilkie { volatility_scale: 0%; opening_inflation: 2%; opening_dividend_yield: 3%
      opening_nominal_yield: 4%; opening_short_rate: 5%; opening_real_yield: 1% }`,
    { paths: 1, years: 1 },
  );
  const opening = { inflation: 0.02, dividend_yield: 0.03, nominal_yield: 0.04, short_rate: 0.05, real_yield: 0.01 };
  for (const [name, rate] of Object.entries(opening)) expect(series[name][0][0]).toBeCloseTo(rate, 15);
  const [I0, I1] = [Math.log(1.02), 0.047 + 0.58 * (Math.log(1.02) - 0.047)];
  const C = 0.045 * I1 + 0.955 * I0 + 0.0305 * ((0.04 - I0) / 0.0305) ** 0.9;
  const Y = 0.0375 * Math.exp(1.8 * I1) * (0.03 / 0.0375 / Math.exp(1.8 * I0)) ** 0.55;
  expect(series.nominal_yield[1][0]).toBeCloseTo(C, 14);
  expect(series.dividend_yield[1][0]).toBeCloseTo(Y, 14);
  expect(series.short_rate[1][0]).toBeCloseTo(C * Math.exp(-0.23 - 0.74 * (Math.log(0.8) - 0.23)), 14);
  expect(series.real_yield[1][0]).toBeCloseTo(0.04 * 0.25 ** 0.55, 14);
  expect(outline.bonds).toEqual({
    gilts: { yield: 'nominal', duration: 25 },
    index_linked: { yield: 'real', duration: 100 },
  });
});

test('only the chosen sources of risk are random', async () => {
  const own = { rates: 'real_yield', inflation: 'inflation', growth_assets: 'equities' };
  for (const source of economicRisks) {
    const { series } = await simulate('wilkie { }', { paths: 8, years: 2, risks: [source] });
    expect(sd(series[own[source]][2])).toBeGreaterThan(1e-4);
    for (const other of ['rates', 'inflation']) {
      if (other !== source) expect(sd(series[own[other]][2])).toBeLessThan(1e-15);
    }
  }
});

test.each([
  ['QA: 1.2', /QA is 1.2.*explosive/],
  ['CA: -1', /CA is -1.*explosive/],
  ['inflation_model: arch; QSA: 0.0006', /lacks QSB, QSC/],
  ['inflation_model: arch; QSA: 0.0006; QSB: 0.7; QSC: 0.04', /variance of inflation explosive/],
  [
    'inflation_model: arch; QSA: 0.0006; QSB: 0.5; QSC: 0.04; QSD: 0.02',
    /QSD has no effect with inflation_model: arch/,
  ],
  ['QSB: 0.5', /QSB has no effect without inflation_model: arch/],
  ['wage_model: yakoubov_teeger_duval; WA1: 0.4; WA2: 0.5', /lacks WMU, WSD/],
  ['opening_nominal_yield: 4%', /allowance for inflation, here 4.70%.*opening_smoothed_inflation/],
  ['QSD: 4.25', /did you mean 4.25%/],
])('refuses %s', async (settings, message) => {
  expect(await refusal(prepare(`wilkie { ${settings} }`))).toMatch(message);
});
