// Turns groups of members into the payments that they are expected to receive.
import { canonicalName, type Increases } from '../../../inputs/cashflows/increases';
import type { CashflowColumn } from '../../../inputs/cashflows/cashflow-table';
import {
  type Amounts,
  type Benefit,
  type CpiGap,
  increaseAt,
  MONTHLY,
  type Revaluation,
  type Timing,
  withPrices,
} from './schedule';

export interface Pensions {
  pension: number;
  spousePension: number;
}

/** Members whose payments differ only in size, and in their measure of inflation. */
export interface Group extends Pensions {
  increases: Increases;
  /** The part of the pensions that follows CPI. */
  onCpi: Pensions;
  /** The years until the pension starts. */
  wait: number;
  active: boolean;
  /** Whether the pension has yet to start, even if it does so at once. */
  retires: boolean;
  /** The chances that the member, and the spouse, are alive in 0, 1, … years. */
  alive: number[];
  spouseAlive: number[];
}

export interface Membership {
  groups: Group[];
  timing: Timing;
  deferment: 'assumed' | 'simulated';
  revaluation: Revaluation;
  assumedInflation: number;
  realSalaryGrowth: number;
  commutation: number;
  commutationFactor: number;
}

/** With no gap, CPI and RPI are one index. */
function splitByIndex(group: Group, gap?: CpiGap): Group[] {
  const onRpi = { ...group, increases: { ...group.increases, index: 'rpi' as const } };
  const { pension, spousePension } = group.onCpi;
  if (!gap || pension === 0) return [onRpi];
  const onCpi = { ...group, pension, spousePension, increases: { ...group.increases, index: 'cpi' as const } };
  const rest = { ...onRpi, pension: group.pension - pension, spousePension: group.spousePension - spousePension };
  return rest.pension === 0 ? [onCpi] : [rest, onCpi];
}

/** What a group is expected to be paid in each year, before any increase. */
function expectedPayments(group: Group, membership: Membership): Amounts {
  const { wait, alive, spouseAlive, spousePension } = group;
  const commuted = group.retires ? membership.commutation * group.pension : 0;
  const pension = group.pension - commuted;
  // The pension of `year`, to those who are alive at `when`.
  const paid = (year: number, when: number): number => {
    const living = alive[when] ?? 0;
    return (year >= wait ? pension * living : 0) + spousePension * (1 - living) * (spouseAlive[when] ?? 0);
  };
  const length = Math.max(alive.length, spouseAlive.length);
  const byYear = (amount: (year: number) => number): number[] => Array.from({ length }, (_, year) => amount(year));
  const payments: Amounts =
    membership.timing === 'monthly'
      ? {
          amounts: byYear((year) => MONTHLY.start * paid(year, year)),
          atYearEnd: byYear((year) => MONTHLY.end * paid(year, year + 1)),
        }
      : { amounts: byYear((year) => paid(year, year)) };
  if (wait < alive.length) payments.amounts[wait] += commuted * membership.commutationFactor * alive[wait];
  return payments;
}

/**
 * By year up to retirement: the growth that the amounts themselves must hold. Where deferment is assumed, the valuer
 * applies the increases in payment from year 0, so this makes up the difference at the assumed rate of inflation.
 */
function growthInAmounts({ active, increases, wait }: Group, membership: Membership, gap?: CpiGap): number[] {
  const { assumedInflation: inflation, realSalaryGrowth, revaluation } = membership;
  const sizes = [1];
  const index = { free: 1, cap: 1, revalued: 1 };
  const revalue = (year: number): number => {
    if (!revaluation.cumulative) return 1 + increaseAt(revaluation, inflation, year, gap);
    const before = index.revalued;
    index.free *= 1 + increaseAt({ ...withPrices, index: revaluation.index }, inflation, year, gap);
    index.cap *= 1 + revaluation.cap;
    index.revalued = Math.min(Math.max(index.free, 1), index.cap);
    return index.revalued / before;
  };
  for (let year = 0; year < wait; year++) {
    const growth =
      membership.deferment === 'simulated'
        ? 1 + (active ? realSalaryGrowth : 0)
        : (active ? (1 + inflation) * (1 + realSalaryGrowth) : revalue(year)) /
          (1 + increaseAt(increases, inflation, year, gap));
    sizes.push(sizes[year] * growth);
  }
  return sizes;
}

/** The members' benefits, for `years` years. */
export function memberBenefits(membership: Membership, years: number, gap?: CpiGap): Benefit[] {
  const zeros = (length: number): Amounts => ({
    amounts: Array<number>(length).fill(0),
    atYearEnd: membership.timing === 'monthly' ? Array<number>(length).fill(0) : undefined,
  });
  const retirementYears = Math.min(years, 1 + membership.groups.reduce((most, { wait }) => Math.max(most, wait), 0));
  const revaluation = gap ? membership.revaluation : { ...membership.revaluation, index: 'rpi' as const };
  const benefits = new Map<string, Benefit>();

  for (const group of membership.groups.flatMap((each) => splitByIndex(each, gap))) {
    const { increases, wait, active } = group;
    const name = canonicalName(increases);
    if (!benefits.has(name)) benefits.set(name, { increases, ...zeros(years), deferred: [] });
    const benefit = benefits.get(name)!;
    const before: Revaluation = active ? withPrices : revaluation;
    const changesAtRetirement =
      membership.deferment === 'simulated' && wait > 0 && (before.cumulative || canonicalName(before) !== name);
    let deferred = benefit.deferred.find((each) => each.revaluation === before);
    if (changesAtRetirement && !deferred) {
      deferred = { revaluation: before, retirementYears, ...zeros(years * retirementYears) };
      benefit.deferred.push(deferred);
    }

    const target = changesAtRetirement ? deferred! : benefit;
    const sizes = growthInAmounts(group, membership, gap);
    const { amounts, atYearEnd } = expectedPayments(group, membership);
    for (let year = 0; year < Math.min(years, amounts.length); year++) {
      // A spouse's pension that starts early is revalued, like the member's, until the member would have retired.
      const revaluedTo = Math.min(year, wait);
      const at = changesAtRetirement ? year * retirementYears + revaluedTo : year;
      target.amounts[at] += sizes[revaluedTo] * amounts[year];
      if (atYearEnd) target.atYearEnd![at] += sizes[revaluedTo] * atYearEnd[year];
    }
  }
  return [...benefits.keys()].sort().map((name) => benefits.get(name)!);
}

/** The members' payments as a table, with growth before retirement at the assumed rate of inflation. */
export function assumedCashflows(membership: Membership): CashflowColumn[] {
  const years = membership.groups.reduce(
    (most, group) => Math.max(most, group.alive.length, group.spouseAlive.length),
    0,
  );
  return memberBenefits({ ...membership, deferment: 'assumed' }, years).map(({ increases, amounts, atYearEnd }) => ({
    ...increases,
    amounts: amounts.map((amount, year) => amount + (atYearEnd?.[year] ?? 0)),
  }));
}
