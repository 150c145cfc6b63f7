import type { Scenario } from '../../../dsl';
import {
  contributionBounds,
  type FundingKinds,
  holdsHedge,
  isQuantity,
  LIABILITY_HEDGE,
  rateSeries,
  settingsOf,
  type study as studyKind,
} from '../../../dsl/settings';
import { InputError, type Warn } from '../../errors';
import { economicRisks, pathsAvailable } from '../../models/economy/economy';
import { uncertainMean } from '../../models/economy/uncertain-mean';
import type { Funding } from '../../models/funding/funding';
import { readPayments } from '../../inputs/cashflows/recovery-plan';
import { unlimited } from '../../models/funding/ruled-settings';
import { readingsOf } from '../../models/rules/readings';
import { type Basis, marketBasis, readBasis } from '../../models/scheme/basis';
import type { MethodValues, SchemeOutline, ValuationMethod } from '../../models/scheme/scheme';
import type { OpenTable } from '../../inputs/tables';
import { requireSeries, whyNoHedgeRatio, whyNoQuantity } from '../simulation/requirements';
import { economyAtStart, valueAtStart } from '../simulation/opening';
import { gridAxes, type Strategy } from '../simulation/strategy';
import { basisNamed, outlineOf, type PreparedModel, schemeModel, type Study, type PathSpec } from '../simulation/study';
import { prepareEvents, prepareGoals } from './prepare-endgame';
import { prepareInvestment } from './prepare-investment';
import { prepareSponsor } from './prepare-sponsor';

/** A scenario whose sections are known to fit, ready to simulate. */
export interface PreparedStudy {
  study: Study;
  strategy: Strategy;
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
): Promise<Basis[]> {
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
  return bases;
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

function checkReadings(scenario: Scenario, study: Study): void {
  const { settings } = study.investment;
  for (const section of ['funding', 'investment'] as const) {
    for (const [index, rule] of scenario[section].rules.entries()) {
      const read = readingsOf([rule]).map(({ name }) => name);
      const rates = rateSeries.filter((name) => read.includes(name));
      requireSeries(study.spec.economy, rates, `The rule on line ${rule.line}`);
      for (const name of read) {
        const isOwn = Object.hasOwn(scenario[section].settings, name);
        const isUnset = isOwn && name.endsWith('hedge_ratio') && !(name in settings || 'hedge_ratio' in settings);
        const fault = isUnset
          ? `The rule reads ${name}, which has no value to start from. Give investment.${name}.`
          : !isOwn && isQuantity(name) && whyNoQuantity(study, name);
        if (fault) throw new InputError(fault, { setting: `${section}.rules.${index}` });
      }
    }
  }
}

function checkPolicies({ places }: Scenario, study: Study, outline: SchemeOutline): void {
  const { spec, investment } = study;
  if (spec.futureService) methodValues(spec, spec.basis, 'Aggregate funding', 'funding');
  if (!spec.hedge) return;
  const side = holdsHedge(investment.portfolios[0].growth) ? 'growth' : 'matching';
  const setting = 'investment.portfolio' in places ? 'investment.portfolio' : `investment.${side}`;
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
  const fault = investment.hedgeOf && whyNoHedgeRatio(study);
  if (fault) throw new InputError(fault, { setting });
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
  const { horizon, paths, seed, sampling, discount, confidence } = settingsOf<typeof studyKind>(scenario.study);
  const bases = await prepareBases(scenario, scheme, economy, openTable);
  const goals = prepareGoals(scenario, bases);
  model.checkEconomy?.(scheme.prepared, economyAtStart(scenario, economy, bases), warn);
  const { investment, allocation } = prepareInvestment(scenario, economy, horizon);
  const spec: PathSpec = {
    economy,
    scheme,
    basis: bases[0],
    furtherBases: [],
    hedge: investment.portfolios.some((sides) => Object.values(sides).some(holdsHedge)),
    futureService: scenario.funding.kind === 'aggregate',
    risks: [...economicRisks, 'longevity', ...(outlineOf(economy).risks ?? [])],
    uncertainMean: uncertainMean(scenario.economy.settings, investment, warn),
    seed,
    sobolYears: sampling === 'sobol' ? horizon : undefined,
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
    axes: gridAxes,
    bases,
    funding: await prepareFunding(
      scenario,
      outline,
      model.valuationYield(scheme.prepared, spec.basis, rates),
      openTable,
    ),
    investment,
    events: prepareEvents(scenario, outline, bases, goals),
    goals,
    sponsor: prepareSponsor(scenario, spec),
    opening: { liability, fund: model.openingFund(scenario.scheme.settings as never, liability) },
    firstYear: outline.runOff?.cashflows.firstYear ?? 0,
    lastYear: outline.runOff?.lastYear ?? Infinity,
    paths: 'study.paths' in scenario.places ? paths : (pathsAvailable(outlineOf(economy), horizon) ?? paths),
    discount,
    confidence,
  };
  checkReadings(scenario, study);
  checkPolicies(scenario, study, outline);

  const normalRate = resolveNormalRate(scenario.funding.settings.normal_rate as number | string | undefined, spec);
  return { study, strategy: [allocation, normalRate], targetBasis: basisNamed(study, goals.basis), scheme: outline };
}
