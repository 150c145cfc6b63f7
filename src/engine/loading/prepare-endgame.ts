import type { Scenario } from '../../../dsl';
import {
  type buyIn as buyInKind,
  type Endgames,
  settingsOf,
  type study as studyKind,
  TARGET_BASIS,
} from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { BuyIn, Endgame, FundEvents } from '../../models/fund/fund';
import type { Basis } from '../../models/scheme/basis';
import type { SchemeOutline } from '../../models/scheme/scheme';
import type { Goals } from '../simulation/study';

function checkedBasis(bases: readonly Basis[], setting: string, name: string): string {
  if (bases.some((basis) => basis.name === name)) return name;
  const message = `${setting} is ${name}, but there is no such basis. Choose from ${bases.map((basis) => basis.name).join(', ')}.`;
  throw new InputError(message, { setting });
}

export function prepareGoals(scenario: Scenario, bases: readonly Basis[]): Goals {
  const first = bases[0].name;
  const {
    basis = first,
    measure_basis = first,
    target,
    floor,
    contribution_rise,
    alpha,
    beta,
  } = settingsOf<typeof studyKind>(scenario.study);
  return {
    basis: checkedBasis(bases, 'study.basis', basis),
    target,
    floor,
    measureBasis: measure_basis === TARGET_BASIS ? basis : checkedBasis(bases, 'study.measure_basis', measure_basis),
    contributionRise: contribution_rise,
    preferences: { alpha, beta: beta === 'infinite' ? Infinity : beta },
  };
}

function prepareEndgame({ endgame }: Scenario, bases: readonly Basis[], goals: Goals): Endgame | undefined {
  if (!endgame || endgame.kind === 'none') return undefined;
  const {
    basis = goals.basis,
    at,
    release_above,
    members_share,
    tax,
  } = {
    ...settingsOf<Endgames['buy_out']>(endgame),
    ...settingsOf<Endgames['run_on']>(endgame),
  };
  const level = at ?? release_above ?? goals.target;
  if (endgame.kind === 'run_on' && level < 1) {
    const message =
      'study.target is below 100%, so running on would pay out a surplus that is not there. Give endgame.release_above.';
    throw new InputError(message, { setting: 'endgame' });
  }
  const kind = endgame.kind as Endgame['kind'];
  return { kind, basis: checkedBasis(bases, 'endgame.basis', basis), level, membersShare: members_share, tax };
}

function prepareBuyIn(
  { buy_in }: Scenario,
  bases: readonly Basis[],
  goals: Goals,
  lastYear: number,
): BuyIn | undefined {
  if (!buy_in) return undefined;
  const { year, share, basis = goals.basis } = settingsOf<typeof buyInKind>(buy_in);
  if (year > lastYear) {
    const message = `buy_in.year is ${year}, but the last benefit is paid in year ${lastYear}. Give an earlier year.`;
    throw new InputError(message, { setting: 'buy_in.year' });
  }
  const priced = checkedBasis(bases, 'buy_in.basis', basis);
  return share > 0 ? { year, share, basis: priced } : undefined;
}

export function prepareEvents(
  scenario: Scenario,
  { runOff }: SchemeOutline,
  bases: readonly Basis[],
  goals: Goals,
): FundEvents {
  const endgame = prepareEndgame(scenario, bases, goals);
  const buyIn = prepareBuyIn(scenario, bases, goals, runOff?.lastYear ?? Infinity);
  if (!runOff && (endgame ?? buyIn)) {
    const setting = endgame ? 'endgame' : 'buy_in';
    const message = `${setting} is for a closed scheme, which a ${scenario.scheme.kind} scheme is not. Remove the section, or use a cashflows or members scheme.`;
    throw new InputError(message, { setting });
  }
  return { endgame, buyIn, stopsAtZero: scenario.scheme.settings.when_exhausted === 'stop' };
}
