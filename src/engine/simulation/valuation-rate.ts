// The interest that the first basis expects a fund to earn, against which a year's gain is measured.
import type { RateSeries } from '../../../dsl/settings';
import { rateIn } from '../../inputs/by-year';
import type { OpeningRates } from '../../models/scheme/scheme';
import { type PathValue, plus, times } from '../../numerics/kernels/path-values';
import { outlineOf, type PathSpec, schemeModel, type Study } from './study';

/** The economy's series that `valuationGrowth` reads. */
export function valuationSeries({ scheme, economy, basis }: PathSpec): RateSeries[] {
  if (!schemeModel(scheme.kind).outline(scheme.prepared).takesBasis || basis.discountRate !== undefined) return [];
  return outlineOf(economy).rates.includes('nominal_yield') ? ['nominal_yield'] : ['real_yield', 'inflation'];
}

/** What 1 grows to over the year from `year`, in the scheme's unit of account. `read` gives a series in that year. */
export function valuationGrowth(study: Study, year: number, read: (name: RateSeries) => PathValue): PathValue {
  const { scheme, basis } = study.spec;
  const model = schemeModel(scheme.kind);
  // Such a scheme has a rate of its own, and reads none of the economy's.
  if (!model.outline(scheme.prepared).takesBasis)
    return 1 + model.valuationYield(scheme.prepared, basis, {} as OpeningRates);
  const market = valuationSeries(study.spec).reduce<PathValue>(
    (growth, name) => times(growth, plus(1, read(name))),
    1 + (basis.discountRate ?? 0),
  );
  return plus(market, basis.margin + (basis.marginByYear ? rateIn(basis.marginByYear, year, study.firstYear) : 0));
}
