// Wilkie (1995), in his notation. Each part of the cascade is a function that moves its own state on by a year.
import { wilkie } from '../../../dsl/settings/economies/wilkie';
import type { Block, Column } from '../../kernels/block';
import { expColumn } from '../../kernels/columns';
import { expm1 } from '../../maths/elementary';
import { type EconomyModel, rateSeries, type RiskSource, type SeriesColumns } from './economy';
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
  risks: readonly RiskSource[];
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
    lastI.set(I);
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

function wages({ settings, start, block, series, risks, I, lastI }: Cascade): Step {
  const { wage_model: model, WW1, WW2, WMU, WA, WA1 = 0, WA2 = 0 } = settings;
  const meanInflation = settings.QMU1 ?? settings.QMU;
  const WSD = settings.volatility_scale * settings.WSD;
  const draw = shocks(block, risks, 'inflation', factors.W, WSD);
  const J = block.column(start.J);
  const WN = block.column();
  return (year) => {
    const z = draw(year);
    if (model === 'wilkie') {
      for (let path = 0; path < J.length; path++) {
        WN[path] = WA * WN[path] + WSD * z[path];
        J[path] = WW1 * I[path] + WW2 * lastI[path] + WMU + WN[path];
      }
    } else {
      for (let path = 0; path < J.length; path++) {
        J[path] = WMU + WA1 * (J[path] - WMU) + WA2 * (I[path] - meanInflation) + WSD * z[path];
      }
    }
    rateFromForce(series.wage_growth[year], J);
  };
}

function shares({ settings, start, block, series, risks, I, YE }: Cascade): Step {
  const { volatility_scale: scale, YW, YA, YMU, DW, DD, DMU, DY, DB } = settings;
  const [YSD, DSD] = [scale * settings.YSD, scale * settings.DSD];
  const drawY = shocks(block, risks, 'growth_assets', factors.Y, YSD);
  const drawD = shocks(block, risks, 'growth_assets', factors.D, DSD);
  const [YN, DM, DE] = [block.column(start.YN), block.column(start.M), block.column()];
  return (year) => {
    const zY = drawY(year);
    const zD = drawD(year);
    const Y = series.dividend_yield[year];
    const lastY = series.dividend_yield[year - 1];
    const growth = series.equities[year];
    for (let path = 0; path < Y.length; path++) {
      const lagged = DY * YE[path] + DB * DE[path];
      YE[path] = YSD * zY[path];
      DE[path] = DSD * zD[path];
      YN[path] = YA * YN[path] + YE[path];
      DM[path] = DD * I[path] + (1 - DD) * DM[path];
      Y[path] = YW * I[path] + YN[path];
      growth[path] = DW * DM[path] + (1 - DW) * I[path] + DMU + lagged + DE[path];
    }
    expColumn(Y);
    expColumn(growth);
    for (let path = 0; path < Y.length; path++) {
      Y[path] *= YMU;
      growth[path] *= (1 / Y[path] + 1) * lastY[path];
    }
  };
}

function bonds({ settings, start, block, series, risks, I, YE }: Cascade): Step {
  const { volatility_scale: scale, CW, CD, CMU, CA, CY, CMIN, BMU, BA, RMU, RA, RBC } = settings;
  const [CSD, BSD, RSD] = [scale * settings.CSD, scale * settings.BSD, scale * settings.RSD];
  const drawC = shocks(block, risks, 'rates', factors.C, CSD);
  const drawB = shocks(block, risks, 'rates', factors.B, BSD);
  const drawR = shocks(block, risks, 'rates', factors.R, RSD);
  const [CM, CN, BD, RN] = [start.M, start.CN, start.BD, start.RN].map((value) => block.column(value));
  return (year) => {
    const zC = drawC(year);
    const zB = drawB(year);
    const zR = drawR(year);
    const C = series.nominal_yield[year];
    const B = series.short_rate[year];
    const R = series.real_yield[year];
    for (let path = 0; path < C.length; path++) {
      const CE = CSD * zC[path];
      CM[path] = CD * I[path] + (1 - CD) * CM[path];
      CN[path] = CA * CN[path] + CY * YE[path] + CE;
      BD[path] = BMU + BA * (BD[path] - BMU) + BSD * zB[path];
      RN[path] = RA * RN[path] + RBC * CE + RSD * zR[path];
    }
    expColumn(C, CN);
    expColumn(B, BD);
    expColumn(R, RN);

    const lastC = series.nominal_yield[year - 1];
    const lastB = series.short_rate[year - 1];
    const lastR = series.real_yield[year - 1];
    const inflation = series.inflation[year];
    const gilts = series.gilts[year];
    const linked = series.index_linked[year];
    const cash = series.cash[year];
    for (let path = 0; path < C.length; path++) {
      const long = CW * CM[path] + CMU * C[path];
      C[path] = long < CMIN ? CMIN : long;
      B[path] = C[path] / B[path];
      R[path] *= RMU;
      gilts[path] = (1 / C[path] + 1) * lastC[path];
      linked[path] = (1 / R[path] + 1) * lastR[path] * (1 + inflation[path]);
      cash[path] = 1 + lastB[path];
    }
  };
}

export const wilkieModel: EconomyModel<typeof wilkie, Wilkie> = {
  kind: wilkie,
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

  project({ settings, start }, block, series, risks) {
    series.inflation[0].fill(expm1(start.I));
    series.wage_growth[0].fill(expm1(start.J));
    series.dividend_yield[0].fill(start.Y);
    series.nominal_yield[0].fill(start.C);
    series.short_rate[0].fill(start.B);
    series.real_yield[0].fill(start.R);
    block.borrow(() => {
      const [I, lastI, YE] = [block.column(start.I), block.column(), block.column()];
      const cascade = { settings, start, block, series, risks, I, lastI, YE };
      const steps = [prices, wages, shares, bonds].map((part) => part(cascade));
      for (let year = 1; year <= block.years; year++) for (const step of steps) step(year);
    });
  },
};
