// A released default never changes, so a better one belongs to the next format.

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
    setting: 'investment.review_every',
    value: '1',
    ...closed,
    effect: 'investment rules are applied every year, not only at valuations',
  },
];

/** By dotted name. */
export function defaultsOfFormat(format: number, kinds: SectionKinds): Record<string, string> {
  const rows = format < 2 ? [] : newDefaults.filter((row) => row.appliesTo(kinds));
  return Object.fromEntries(rows.map(({ setting, value }) => [setting, value]));
}
