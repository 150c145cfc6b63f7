// Wilkie (1995), in his notation. Each part of the cascade is a function that moves its own state on by a year.
import { type Economies, rateSeries } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import { addScaled, clip, combine, copy, expColumn, fill, grow, linear } from '../../numerics/kernels/columns';
import { expm1 } from '../../numerics/elementary';
import { type EconomyModel, type AnyRisk, type SeriesColumns } from './economy';
import { autoregress, rateFromForce } from './series';
import { shocks } from './shocks';
import { type WilkieSettings, type WilkieStart, wilkieStart } from './wilkie-start';

interface Wilkie {
  settings: WilkieSettings;
  start: WilkieStart;
}

interface Cascade extends Wilkie {
  block: Block;
  series: SeriesColumns;
  risks: readonly AnyRisk[];
  /** This year's and last year's force of inflation, and this year's shock to the dividend yield. */
  I: Column;
  lastI: Column;
  YE: Column;
}

type Step = (year: number) => void;

const factors = { Q: 0, W: 1, Y: 2, D: 3, C: 4, B: 5, R: 6 };

function prices({ settings, block, series, risks, I, lastI }: Cascade): Step {
  const { inflation_model: model, volatility_scale: scale, QMU, QA, QSD } = settings;
  const { QSA = 0, QSB = 0, QSC = 0, QR = 0, QMU1 = 0, QA1 = 0, QSD1 = 0, QMU2 = 0, QSD2 = 0 } = settings;
  const standard = { mean: QMU, persistence: QA, sd: scale * QSD };
  const spread = { autoregressive: QSD, arch: QSA + QSB, threshold: QSD1 + QSD2 }[model];
  const draw = shocks(block, risks, 'inflation', factors.Q, scale * spread);
  return (year) => {
    const z = draw(year);
    copy(lastI, I);
    if (model === 'autoregressive') {
      autoregress(I, I, standard, z);
    } else if (model === 'arch') {
      for (let path = 0; path < I.length; path++) {
        const gap = I[path] - QSC;
        I[path] = QMU + QA * (I[path] - QMU) + scale * Math.sqrt(QSA + QSB * gap * gap) * z[path];
      }
    } else {
      for (let path = 0; path < I.length; path++) {
        const shock = scale * z[path];
        I[path] = I[path] <= QR ? QMU1 + QA1 * (I[path] - QMU1) + QSD1 * shock : QMU2 + QSD2 * shock;
      }
    }
    rateFromForce(series.inflation[year], I);
  };
}

/** a x + b y + constant. `out` may be x. */
const blend = (out: Column, a: number, x: Column, b: number, y: Column, constant = 0): Column =>
  addScaled(linear(out, a, x, constant), b, y);

/** The growth of a holding that pays out its yield: (1 / Y + 1) Y'. */
const perpetuity = (out: Column, yields: readonly Column[], year: number): Column =>
  addScaled(combine(out, yields[year - 1], 'divide', yields[year]), 1, yields[year - 1]);

function wages({ settings, start, block, series, risks, I, lastI }: Cascade): Step {
  const { wage_model: model, WW1, WW2, WMU, WA, WA1 = 0, WA2 = 0 } = settings;
  const meanInflation = settings.QMU1 ?? settings.QMU;
  const WSD = settings.volatility_scale * settings.WSD;
  const draw = shocks(block, risks, 'inflation', factors.W, WSD);
  const [J, WN] = [block.column(start.J), block.column()];
  return (year) => {
    if (model === 'wilkie') {
      blend(WN, WA, WN, WSD, draw(year));
      addScaled(blend(J, WW1, I, WW2, lastI, WMU), 1, WN);
    } else {
      addScaled(blend(J, WA1, J, WA2, I, (1 - WA1) * WMU - WA2 * meanInflation), WSD, draw(year));
    }
    rateFromForce(series.wage_growth[year], J);
  };
}

function shares({ settings, start, block, series, risks, I, YE }: Cascade): Step {
  const { volatility_scale: scale, YW, YA, YMU, DW, DD, DMU, DY, DB } = settings;
  const [YSD, DSD] = [scale * settings.YSD, scale * settings.DSD];
  const drawY = shocks(block, risks, 'growth_assets', factors.Y, YSD);
  const drawD = shocks(block, risks, 'growth_assets', factors.D, DSD);
  const [YN, DM, DE, K] = [start.YN, start.M, 0, 0].map((value) => block.column(value));
  const { dividend_yield: Y, equities } = series;
  return (year) => {
    // Last year's shocks go into K before this year's replace them.
    blend(K, DY, YE, DB, DE, DMU);
    linear(YE, YSD, drawY(year));
    linear(DE, DSD, drawD(year));
    blend(YN, YA, YN, 1, YE);
    blend(DM, 1 - DD, DM, DD, I);
    addScaled(addScaled(addScaled(K, DW, DM), 1 - DW, I), 1, DE);
    linear(Y[year], YMU, expColumn(blend(Y[year], YW, I, 1, YN)));
    combine(equities[year], perpetuity(equities[year], Y, year), 'multiply', expColumn(K));
  };
}

function bonds({ settings, start, block, series, risks, I, YE }: Cascade): Step {
  const { volatility_scale: scale, CW, CD, CMU, CA, CY, CMIN, BMU, BA, RMU, RA, RBC } = settings;
  const [CSD, BSD, RSD] = [scale * settings.CSD, scale * settings.BSD, scale * settings.RSD];
  const drawC = shocks(block, risks, 'rates', factors.C, CSD);
  const drawB = shocks(block, risks, 'rates', factors.B, BSD);
  const drawR = shocks(block, risks, 'rates', factors.R, RSD);
  const [CM, CN, BD, RN] = [start.M, start.CN, start.BD, start.RN].map((value) => block.column(value));
  const { nominal_yield: C, short_rate: B, real_yield: R } = series;
  return (year) => {
    const CZ = drawC(year);
    blend(CM, 1 - CD, CM, CD, I);
    addScaled(blend(CN, CA, CN, CY, YE), CSD, CZ);
    blend(BD, BA, BD, BSD, drawB(year), (1 - BA) * BMU);
    addScaled(blend(RN, RA, RN, RBC * CSD, CZ), RSD, drawR(year));

    clip(C[year], blend(C[year], CMU, expColumn(C[year], CN), CW, CM), CMIN, Infinity);
    combine(B[year], C[year], 'divide', expColumn(B[year], BD));
    linear(R[year], RMU, expColumn(R[year], RN));

    perpetuity(series.gilts[year], C, year);
    grow(perpetuity(series.index_linked[year], R, year), series.inflation[year]);
    linear(series.cash[year], 1, B[year - 1], 1);
  };
}

export const wilkieModel: EconomyModel<Economies['wilkie'], Wilkie> = {
  prepare: (settings) => ({ settings, start: wilkieStart(settings) }),

  outline: ({ start }) => ({
    rates: rateSeries,
    assets: ['equities', 'gilts', 'index_linked', 'cash'],
    // Both bonds are perpetuities.
    bonds: {
      gilts: { yield: 'nominal', duration: 1 / start.C },
      index_linked: { yield: 'real', duration: 1 / start.R },
    },
  }),

  usesOnlyKernels: ({ settings }) => settings.inflation_model === 'autoregressive',

  project({ settings, start }, block, series, risks) {
    fill(series.inflation[0], expm1(start.I));
    fill(series.wage_growth[0], expm1(start.J));
    fill(series.dividend_yield[0], start.Y);
    fill(series.nominal_yield[0], start.C);
    fill(series.short_rate[0], start.B);
    fill(series.real_yield[0], start.R);
    block.borrow(() => {
      const [I, lastI, YE] = [block.column(start.I), block.column(), block.column()];
      const cascade = { settings, start, block, series, risks, I, lastI, YE };
      const steps = [prices, wages, shares, bonds].map((part) => part(cascade));
      for (let year = 1; year <= block.years; year++) for (const step of steps) step(year);
    });
  },
};
