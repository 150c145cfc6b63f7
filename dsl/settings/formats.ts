// A released default never changes, so a better one belongs to the next format.
import { TARGET_BASIS } from './study';

export const LATEST_FORMAT = 2;

/** The kinds of the sections on which a default may depend. */
export type SectionKinds = Readonly<Record<'scheme' | 'economy' | 'funding', string>>;

export interface NewDefault {
  /** A dotted name. */
  setting: string;
  /** In the language's own words. */
  value: string;
  /** The scenarios that it is for, as a test and as a phrase for the reference. */
  appliesTo(kinds: SectionKinds): boolean;
  where: string;
  /** What it does, completing "Without this line, …". An upgrade writes that beside the old default. */
  effect: string;
}

export const isClosed = ({ scheme }: Pick<SectionKinds, 'scheme'>): boolean =>
  scheme === 'cashflows' || scheme === 'members';

const closed = { appliesTo: isClosed, where: 'A closed scheme' };

/** The defaults that differ in format 2. */
export const newDefaults: readonly NewDefault[] = [
  {
    setting: 'scheme.timing',
    value: 'mid_year',
    appliesTo: ({ scheme }) => scheme === 'cashflows',
    where: 'A cashflows scheme',
    effect: 'payments fall in the middle of each year, not at its start',
  },
  {
    setting: 'scheme.timing',
    value: 'monthly',
    appliesTo: ({ scheme }) => scheme === 'members',
    where: 'A members scheme',
    effect: 'pensions are paid monthly, not yearly in advance',
  },
  {
    setting: 'scheme.floors_and_caps',
    value: 'option',
    appliesTo: (kinds) => isClosed(kinds) && kinds.economy === 'market',
    where: 'A closed scheme in the market economy',
    effect: 'floors and caps on increases are valued as options',
  },
  {
    setting: 'scheme.deferment',
    value: 'simulated',
    appliesTo: ({ scheme }) => scheme === 'members',
    where: 'A members scheme',
    effect: "pensions grow until retirement with each path's inflation, not at assumed_inflation",
  },
  {
    setting: 'investment.review_every',
    value: '1',
    ...closed,
    effect: 'investment rules are applied every year, not only at valuations',
  },
  {
    setting: 'scheme.when_exhausted',
    value: 'stop',
    ...closed,
    effect: 'a fund that runs out stops at 0, and does not carry on as a debt',
  },
  {
    setting: 'study.measure_basis',
    value: TARGET_BASIS,
    ...closed,
    effect: 'the deficit at the horizon is measured on study.basis, not on the first basis',
  },
  {
    setting: 'study.region_measures',
    value: '[probability_reached, tail_expectation]',
    appliesTo: (kinds) => isClosed(kinds) && kinds.funding === 'schedule',
    where: 'A closed scheme under funding schedule',
    effect: 'the efficient region weighs the chance of the target against the tail',
  },
  {
    setting: 'study.region_edges',
    value: 'refined',
    appliesTo: () => true,
    where: 'Any scheme',
    effect: "the efficient region's edges are found more exactly, and have standard errors",
  },
];

/** By dotted name. */
export function defaultsOfFormat(format: number, kinds: SectionKinds): Record<string, string> {
  const rows = format < 2 ? [] : newDefaults.filter((row) => row.appliesTo(kinds));
  return Object.fromEntries(rows.map(({ setting, value }) => [setting, value]));
}
