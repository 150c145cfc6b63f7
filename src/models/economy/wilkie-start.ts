import { type Economies, type SettingsOf, showNumber } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { exp, log, log1p } from '../../numerics/elementary';

export type WilkieSettings = SettingsOf<Economies['wilkie']>;

/** The state at year 0, by Wilkie's names. `M` starts both DM and CM, and `RN` is ln(R / RMU). */
export type WilkieStart = Record<'I' | 'J' | 'M' | 'Y' | 'YN' | 'C' | 'CN' | 'B' | 'BD' | 'R' | 'RN', number>;

/** The neutral start, but for whatever opening values the user gave. */
export function wilkieStart(settings: WilkieSettings): WilkieStart {
  const { WW1, WW2, WMU, WA2, YW, YMU, CW, CMU, CMIN, BMU, RMU } = settings;
  const { opening_inflation, opening_smoothed_inflation, opening_nominal_yield } = settings;
  const meanInflation = settings.QMU1 ?? settings.QMU;
  const I = opening_inflation === undefined ? meanInflation : log1p(opening_inflation);
  const M = opening_smoothed_inflation === undefined ? I : log1p(opening_smoothed_inflation);
  const J = WA2 === undefined ? (WW1 + WW2) * I + WMU : WMU + WA2 * (I - meanInflation);

  const neutralY = YMU * exp(YW * I);
  const Y = settings.opening_dividend_yield ?? neutralY;

  const C = opening_nominal_yield ?? Math.max(CW * M + CMU, CMIN);
  const refuse = (reason: string): InputError =>
    new InputError(`opening_nominal_yield is ${showNumber(C, 'rate')}, but ${reason}`, {
      setting: 'economy.opening_nominal_yield',
    });
  if (C < CMIN) throw refuse(`the floor CMIN is ${showNumber(CMIN, 'rate')}. Lower CMIN, or raise the yield.`);
  if (C <= CW * M) {
    throw refuse(
      `Wilkie's long yield is always above its allowance for inflation, here ${(100 * CW * M).toFixed(2)}%. ` +
        'Give a lower opening_smoothed_inflation, or use economy market.',
    );
  }
  const CN = opening_nominal_yield === undefined ? 0 : log((C - CW * M) / CMU);

  const B = settings.opening_short_rate ?? C * exp(-BMU);
  const BD = settings.opening_short_rate === undefined ? BMU : log(C / B);
  const R = settings.opening_real_yield ?? RMU;
  return { I, J, M, Y, YN: log(Y / neutralY), C, CN, B, BD, R, RN: log(R / RMU) };
}
