import { type Schemes, schemes, showNumber } from '../../../../dsl/settings';
import { InputError, type Warn } from '../../../errors';
import type { Column } from '../../../numerics/kernels/block';
import { clip, combine, linear } from '../../../numerics/kernels/columns';
import { type Basis, interestGrowth, priceGrowth, yieldsNeeded } from '../basis';
import { compound } from '../compound';
import type { EconomyAtStart, EconomyPaths, OpeningRates, SchemeColumns, SchemeModel, Valuation } from '../scheme';
import { activesProspects, careerRates, methodsNeed, valueByMethods } from './methods';
import { type FinalSalary, prepareFinalSalary } from './prepare';
import { randomDeaths } from './random-deaths';
import { atRealYield, type Workforce, MembershipValuer } from './valuer';

/** The relative change in the discount factor from which duration is measured. */
const TILT = 1e-5;

/** A floor and cap this close make a fixed increase in all but name, which is valued quite differently. */
const NEARLY_FIXED = 0.011;

function* memberships(scheme: FinalSalary, economy: EconomyPaths): Generator<Workforce> {
  const { block, series, risks, expectedDeathsIn } = economy;
  const wages = block.columns(block.years + 1);
  compound(wages, series.wage_growth);
  const ages = scheme.survival.length;
  const cohorts = block.columns(ages + block.years, scheme.newPension);
  const [increases, rise] = block.columns(2, 1);
  const random = scheme.mortalityRisk.form !== 'none' && risks.includes('longevity');
  const deaths = random ? randomDeaths(scheme, block) : undefined;

  for (let year = 0; year <= block.years; year++) {
    if (year > 0) {
      const retiring = year + ages - 1;
      if (year !== expectedDeathsIn) deaths?.(year, (age) => cohorts[retiring - 1 - age]);
      clip(rise, linear(rise, 1, series.inflation[year], 1), scheme.floor, scheme.cap);
      combine(increases, increases, 'multiply', rise);
      combine(cohorts[retiring], linear(rise, scheme.newPension, wages[year]), 'divide', increases);
    }
    yield { year, wages: wages[year], increases, oldest: cohorts[year] };
  }
}

function valueFuture(
  scheme: FinalSalary,
  { series }: EconomyPaths,
  basis: Basis,
  { year, wages }: Workforce,
  { annuity, pensioners }: MembershipValuer,
  out: NonNullable<SchemeColumns['future']>,
): void {
  const rates = { wage_growth: series.wage_growth[0][0], inflation: series.inflation[0][0] } as OpeningRates;
  wages.forEach((level, path) => {
    rates.nominal_yield = series.nominal_yield?.[year][path];
    rates.real_yield = series.real_yield?.[year][path];
    const actives = activesProspects(scheme, careerRates(scheme, basis, rates, annuity[path]));
    out.benefits[year][path] = (level * actives.benefits + pensioners[path]) * (1 + basis.loading);
    out.salaries[year][path] = level * actives.salaries;
  });
}

function valueTarget(valuer: MembershipValuer, membership: Workforce, spare: Column, out: Valuation): void {
  const liability = valuer.liability(out.liability[membership.year], membership, out.basis);
  const duration = valuer.liability(out.duration[membership.year], membership, out.basis, 1 + TILT);
  combine(duration, duration, 'subtract', valuer.liability(spare, membership, out.basis, 1 - TILT));
  combine(duration, duration, 'divide', linear(spare, 2 * TILT, liability));
}

function checkEconomy({ floor, cap }: FinalSalary, { bases, rates, given }: EconomyAtStart, warn: Warn): void {
  for (const basis of bases) {
    if (basis.marginByYear) {
      const message = 'A margin by year needs a cashflows or members scheme. Give a final_salary scheme one rate.';
      throw new InputError(message, { setting: `basis.${basis.name}.margin` });
    }
  }
  const prices = priceGrowth(bases[0], rates.nominal_yield, rates.real_yield);
  if (!given('scheme.increases') || floor === cap || !(prices < floor || prices > cap)) return;
  const [expected, limit] = [prices, prices > cap ? cap : floor].map((x) =>
    showNumber(Number((x - 1).toFixed(4)), 'rate'),
  );
  const problem = `A final_salary scheme is valued as if pensions rose with inflation of ${expected}, though they will rise by ${limit}.`;
  const doubt = cap - floor < NEARLY_FIXED ? 'defaults_disagree' : undefined;
  warn('scheme.increases', `${problem} To value that increase, write fixed(${limit}).`, doubt);
}

export const finalSalary: SchemeModel<Schemes['final_salary'], FinalSalary> = {
  kind: schemes.final_salary,
  prepare: prepareFinalSalary,
  outline: () => ({ takesBasis: true }),
  needs: (scheme, basis) => [
    'inflation',
    'wage_growth',
    ...(atRealYield(scheme, basis) ? (['real_yield'] as const) : yieldsNeeded(basis, true)),
  ],
  openingFund: (settings, liability) => settings.funding_level * liability,
  valuationYield: (scheme, basis, { nominal_yield, real_yield }) =>
    atRealYield(scheme, basis)
      ? real_yield
      : interestGrowth(basis, nominal_yield) / priceGrowth(basis, nominal_yield, real_yield) - 1,
  methods: { needs: methodsNeed, value: valueByMethods },
  checkEconomy,
  usesOnlyKernels: (scheme, basis) => atRealYield(scheme, basis) && scheme.mortalityRisk.form === 'none',

  project(scheme, economy, basis, out) {
    const valuer = new MembershipValuer(scheme, economy);
    const spare = economy.block.column();
    for (const membership of memberships(scheme, economy)) {
      const { year, wages } = membership;
      linear(out.payroll[year], scheme.payroll, wages);
      valuer.liability(out.liability[year], membership, basis);
      valuer.outgo(out.outgo[year], membership);
      if (out.future) valueFuture(scheme, economy, basis, membership, valuer, out.future);
      for (const valuation of out.valuations) valueTarget(valuer, membership, spare, valuation);
    }
  },
};
