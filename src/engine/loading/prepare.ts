import type { Scenario } from '../../../dsl';
import {
  contributionBounds,
  type FundingKinds,
  type investment as investmentKind,
  type logistic,
  rateSeries,
  settingsOf,
  type study as studyKind,
} from '../../../dsl/settings';
import { InputError, type Warn } from '../../errors';
import { economicRisks } from '../../models/economy/economy';
import type { Funding } from '../../models/funding/funding';
import { readPayments } from '../../inputs/cashflows/recovery-plan';
import { unlimited } from '../../models/funding/terms';
import { holdsHedge, type Investment, LIABILITY_HEDGE } from '../../models/investment/investment';
import { namesRead } from '../../models/rules/rules';
import { type Basis, marketBasis, readBasis } from '../../models/scheme/basis';
import type { MethodValues, SchemeOutline, ValuationMethod } from '../../models/scheme/scheme';
import type { OpenTable } from '../../inputs/tables';
import { outlineOf, requireSeries, resolveMix } from '../simulation/requirements';
import { economyAtStart, valueAtStart } from '../simulation/opening';
import { type PreparedModel, schemeModel, type Strategy, type Study, type PathSpec } from '../simulation/study';
import { checkUnits } from './units';

/** A scenario whose sections are known to fit, ready to simulate. */
export interface PreparedStudy {
  study: Study;
  strategy: Strategy;
  /** At least one. */
  bases: Basis[];
  /** The one that `study.basis` names. */
  targetBasis: Basis;
  scheme: SchemeOutline;
}

/** The liability and rate by each valuation method. `user` is what asks, for the message where there are none. */
export function methodValues(spec: PathSpec, basis: Basis, user: string, setting?: string): MethodValues {
  const { methods } = schemeModel(spec.scheme.kind);
  if (!methods) {
    const message = `${user} needs members who earn salaries, and a ${spec.scheme.kind} scheme has none. Use another, or a final_salary scheme.`;
    throw new InputError(message, { setting });
  }
  requireSeries(spec.economy, methods.needs(basis), user);
  return methods.value(spec.scheme.prepared, basis, valueAtStart(spec, basis).rates);
}

async function prepareBases(
  scenario: Scenario,
  scheme: PreparedModel,
  economy: PreparedModel,
  openTable: OpenTable,
): Promise<Pick<PreparedStudy, 'bases' | 'targetBasis'>> {
  const model = schemeModel(scheme.kind);
  const given: Basis[] = [];
  for (const section of scenario.bases) given.push(await readBasis(section, openTable));
  if (given.length > 0 && !model.outline(scheme.prepared).takesBasis) {
    throw new InputError(`A ${scheme.kind} scheme is not valued on a basis. Remove the basis section.`, {
      setting: `basis.${given[0].name}`,
    });
  }
  const bases = given.length > 0 ? given : [marketBasis];
  for (const basis of bases) requireSeries(economy, model.needs(scheme.prepared, basis), `A ${scheme.kind} scheme`);

  const { basis: name = bases[0].name } = settingsOf<typeof studyKind>(scenario.study);
  const targetBasis = bases.find((basis) => basis.name === name);
  if (targetBasis) return { bases, targetBasis };
  const message = `study.basis is ${name}, but there is no such basis. Choose from ${bases.map((basis) => basis.name).join(', ')}.`;
  throw new InputError(message, { setting: 'study.basis' });
}

function prepareInvestment({ investment, funding }: Scenario, economy: PreparedModel, horizon: number): Investment {
  const { growth, matching, review_every, lifestyle_years, interest_hedge, inflation_hedge } =
    settingsOf<typeof investmentKind>(investment);
  const reviews = review_every ?? (funding.settings.valuation_every as number);
  return {
    growth: resolveMix(growth, 'growth', economy),
    matching: resolveMix(matching, 'matching', economy),
    settings: { review_every: reviews, lifestyle_years, interest_hedge, inflation_hedge },
    horizon,
    rules: investment.rules,
  };
}

async function prepareFunding(
  { funding, scheme }: Scenario,
  outline: SchemeOutline,
  valuationYield: number,
  openTable: OpenTable,
): Promise<Funding> {
  if (scheme.kind === 'defined_contribution' && funding.kind !== 'schedule') {
    const message = `A defined_contribution member makes good no deficit, so funding cannot be ${funding.kind}. Write funding schedule.`;
    throw new InputError(message, { setting: 'funding' });
  }
  const settings: Record<string, number> = {};
  for (const [name, value] of Object.entries(funding.settings)) {
    if (name === 'normal_rate' || name === 'payments') continue;
    settings[name] = typeof value === 'number' ? value : (unlimited[name] ?? valuationYield);
  }
  const source = settingsOf<FundingKinds['schedule']>(funding).payments;
  const bounds = contributionBounds(schemeModel(scheme.kind).kind);
  const payments = source
    ? await readPayments(
        source,
        openTable,
        bounds,
        outline.runOff?.cashflows.firstYear ?? 0,
        scheme.settings.valuation_date as string | undefined,
      )
    : [];
  return { kind: funding.kind as keyof FundingKinds, settings, payments, rules: funding.rules };
}

/** The number that a normal rate stands for, where it names a valuation method or is left to the scheme. */
export function resolveNormalRate(given: number | string | undefined, spec: PathSpec): number {
  const setting = 'funding.normal_rate';
  if (typeof given === 'number') return given;
  if (given !== undefined)
    return methodValues(spec, spec.basis, `A normal_rate of ${given}`, setting)[given as ValuationMethod].rate;
  const { balancingRate } = schemeModel(spec.scheme.kind).outline(spec.scheme.prepared);
  if (balancingRate !== undefined) return balancingRate;
  throw new InputError('Only a stationary scheme has an automatic normal_rate. Give a number.', { setting });
}

function checkPolicies(scenario: Scenario, { spec, investment }: Study, outline: SchemeOutline): void {
  for (const section of ['funding', 'investment'] as const) {
    for (const rule of scenario[section].rules) {
      const read = namesRead([rule]);
      requireSeries(
        spec.economy,
        rateSeries.filter((name) => read.includes(name)),
        `The rule on line ${rule.line}`,
      );
    }
  }
  if (spec.futureService) methodValues(spec, spec.basis, 'Aggregate funding', 'funding');
  if (!spec.hedge) return;
  const setting = holdsHedge(investment.growth) ? 'investment.growth' : 'investment.matching';
  if (!outline.runOff) {
    const message = `${LIABILITY_HEDGE} needs the cash flows of a cashflows or members scheme. Hold gilts or index_linked instead.`;
    throw new InputError(message, { setting });
  }
  requireSeries(
    spec.economy,
    schemeModel(spec.scheme.kind).needs(spec.scheme.prepared, marketBasis),
    LIABILITY_HEDGE,
    setting,
  );
}

export async function prepareStudy(
  scenario: Scenario,
  scheme: PreparedModel,
  economy: PreparedModel,
  openTable: OpenTable,
  warn: Warn,
): Promise<PreparedStudy> {
  const model = schemeModel(scheme.kind);
  const outline = model.outline(scheme.prepared);
  const { horizon, paths, seed, discount, confidence } = settingsOf<typeof studyKind>(scenario.study);
  const { bases, targetBasis } = await prepareBases(scenario, scheme, economy, openTable);
  model.checkEconomy?.(scheme.prepared, economyAtStart(scenario, economy, bases), warn);
  const investment = prepareInvestment(scenario, economy, horizon);
  const spec: PathSpec = {
    economy,
    scheme,
    basis: bases[0],
    furtherBases: [],
    hedge: holdsHedge(investment.growth) || holdsHedge(investment.matching),
    futureService: scenario.funding.kind === 'aggregate',
    risks: [...economicRisks, 'longevity', ...(outlineOf(economy).risks ?? [])],
    seed,
    years: horizon,
  };

  const { liability, rates } = valueAtStart(spec, spec.basis);
  if (!(liability > 0 && liability < Infinity)) {
    const message =
      'The opening liability is not a positive amount. Give payments as positive amounts, and check the opening yields.';
    throw new InputError(message, { setting: 'scheme' });
  }
  const study: Study = {
    spec,
    funding: await prepareFunding(
      scenario,
      outline,
      model.valuationYield(scheme.prepared, spec.basis, rates),
      openTable,
    ),
    investment,
    sponsor: settingsOf<typeof logistic>(scenario.sponsor),
    opening: { liability, fund: model.openingFund(scenario.scheme.settings as never, liability) },
    lastYear: outline.runOff?.lastYear ?? Infinity,
    paths: 'study.paths' in scenario.places ? paths : (outlineOf(economy).most?.paths ?? paths),
    discount,
    confidence,
  };
  checkPolicies(scenario, study, outline);
  checkUnits(scenario, study, warn);

  const strategy = {
    allocation: settingsOf<typeof investmentKind>(scenario.investment).allocation,
    normalRate: resolveNormalRate(scenario.funding.settings.normal_rate as number | string | undefined, spec),
  };
  return { study, strategy, bases, targetBasis, scheme: outline };
}
