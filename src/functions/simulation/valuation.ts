import { valuationMethods } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { type Basis, shifted } from '../../models/scheme/basis';
import type { LoadedScenario } from '../../engine/loading/loader';
import { openingEconomy, valueAtStart } from '../../engine/simulation/opening';
import { methodValues } from '../../engine/loading/prepare';
import { schemeModel } from '../../engine/simulation/study';
import type { ResultCell } from '../declare';
import { studyFunction } from './study-function';

export const family = 'Valuation and closed schemes';
const BASIS_POINT = 0.0001;

function accruedMeasures({ study, scheme }: LoadedScenario, basis: Basis): Record<string, number> {
  const { spec } = study;
  const { liability, payroll, outgo, duration, rates } = valueAtStart(spec, basis);
  const perBasisPoint = (interest: number, inflation: number): number => {
    const [up, down] = [BASIS_POINT, -BASIS_POINT].map((move) =>
      valueAtStart(spec, shifted(basis, interest * move, inflation * move)),
    );
    return (up.liability - down.liability) / 2;
  };
  // A shifted basis may need a yield that the plain one does not.
  const shiftable = schemeModel(spec.scheme.kind)
    .needs(spec.scheme.prepared, shifted(basis, BASIS_POINT, 0))
    .every((name) => !Number.isNaN(rates[name]));
  return {
    liability,
    assets: study.opening.fund,
    funding_level: study.opening.fund / liability,
    ...(!scheme.runOff && { payroll }),
    outgo,
    ...(scheme.takesBasis && { duration }),
    ...(scheme.takesBasis && shiftable && { pv01: perBasisPoint(-1, 0), ie01: perBasisPoint(0, 1) }),
    ...(scheme.balancingRate !== undefined && { rate: scheme.balancingRate }),
  };
}

const valuationColumns = ['basis', 'method', 'measure', 'value'];

const schemeValuation = studyFunction({
  name: 'SCHEMEVALUATION',
  family,
  help: 'The opening liability, funding level and sensitivities on each basis, and the liability and rate by each method.',
  parameters: [],
  columns: valuationColumns,
  example: 'SCHEMEVALUATION(A1:A40)',
  run(loaded) {
    const { spec } = loaded.study;
    const rows = loaded.study.bases.flatMap((basis) => {
      const byMethod: [string, Record<string, number>][] = [['accrued', accruedMeasures(loaded, basis)]];
      if (schemeModel(spec.scheme.kind).methods) {
        const values = methodValues(spec, basis, 'Valuing by the four methods');
        for (const method of valuationMethods) byMethod.push([method, values[method]]);
      }
      return byMethod.flatMap(([method, measures]) =>
        Object.entries(measures).map((measure): ResultCell[] => [basis.name, method, ...measure]),
      );
    });
    return [valuationColumns, ...rows];
  },
});

const schemeCashflows = studyFunction({
  name: 'SCHEMECASHFLOWS',
  family,
  help: "A closed scheme's payments in today's money, by year and kind of increase, as a cashflows scheme reads them.",
  parameters: [],
  example:
    'SCHEMECASHFLOWS("scheme cashflows { }; economy market { }", "scheme.cashflows", {"year","fixed";0,100;1,90})',
  run({ study: { spec }, scenario }) {
    const table = schemeModel(spec.scheme.kind).cashflows?.(
      spec.scheme.prepared,
      openingEconomy(spec.economy),
      spec.basis,
    );
    if (!table) {
      const message = `A ${scenario.scheme.kind} scheme has no table of cash flows. Use a cashflows or members scheme, or FUNDPROJECTION's outgo.`;
      throw new InputError(message, { setting: 'scheme' });
    }
    const { firstYear, expenses } = table;
    const columns = expenses ? [...table.columns, { name: 'expenses', amounts: expenses }] : table.columns;
    const rows = columns[0].amounts.map((_, year) => [
      firstYear + year,
      ...columns.map(({ amounts }) => amounts[year]),
    ]);
    return [['year', ...columns.map(({ name }) => name)], ...rows];
  },
});

export const valuationFunctions = [schemeValuation, schemeCashflows];
