import type { Form, Mix, Section, Sections, TableSource, Value } from '../scenario';

/**
 * `rate` is a fraction, usually typed as a percentage. `contribution` is a share of payroll or a yearly amount,
 * as the scheme's kind says.
 */
export type Unit = 'rate' | 'contribution' | 'amount' | 'years' | 'number';

export interface Bounds {
  unit: Unit;
  /** Inclusive bounds. */
  min?: number;
  max?: number;
  /** Exclusive bounds. */
  above?: number;
  below?: number;
  whole?: boolean;
  /** A legal value outside this range is a doubt. */
  plausible?: readonly [number, number];
  /** So is one that is nearer to 0 than this and is not 0, such as 0.6% for 60%. */
  smallest?: number;
  /** Where an unusual value misleads nobody, why not. It is then a note, not a doubt. */
  harmless?: string;
}

export interface FormDeclaration {
  help: string;
  parameters: readonly (Bounds & { name: string })[];
}

export type ValueType =
  | ({ type: 'number'; words?: readonly string[]; orTable?: boolean } & Bounds)
  /** A list, a range `a to b step c`, or one number; sorted, with no repeats. */
  | ({ type: 'numbers'; most: number } & Bounds)
  | { type: 'choice'; choices: readonly string[] }
  /** One choice, or a list of them in square brackets. */
  | { type: 'choices'; choices: readonly string[] }
  /** A bare or quoted name of the user's own, in lower case. */
  | { type: 'name' }
  /** Written `2026-03-31`, quoted or not, or a spreadsheet's serial date; held as ISO text. */
  | { type: 'date' }
  | { type: 'mix' }
  | { type: 'form'; forms: Readonly<Record<string, FormDeclaration>>; orTable?: boolean }
  | { type: 'table' };

/** With neither `default` nor `auto`, the user must give the setting. */
interface SettingInfo {
  /** One sentence, for hover help and the reference. */
  help: string;
  /** In the language's own words. */
  default?: string;
  /** What stands in when the setting is left out or written `auto`, as a phrase: "the opening valuation yield". */
  auto?: string;
  /** Whether a rule may set it. */
  byRule?: boolean;
  /** Settings that it stands in place of. Those given before it are dropped, and a later override changes its part. */
  displaces?: readonly string[];
  /** It has an effect only where all of these hold. To give it elsewhere is a doubt. */
  usedIf?: readonly Condition[];
  /** The format that it came with. It works in every one, but an earlier format's audit lists it only if it is given. */
  since?: number;
}

/** Something that must be true of a scenario for a setting to matter. */
export interface Condition {
  holds(scenario: Sections): boolean;
  /** Completes "has no effect": "with no liability_hedge held". */
  otherwise: string;
  /** Completes "Remove it, or": what was probably meant. */
  instead?: string;
}

/** `holds` is never set: it only carries the value's type to the models. */
export type Setting<T extends Value | undefined = Value | undefined> = ValueType & SettingInfo & { holds?: [T] };

export type Settings = Readonly<Record<string, Setting>>;

export interface Kind<S extends Settings = Settings, Name extends string = string> {
  /** Empty for a section that has no kinds. */
  name: Name;
  help: string;
  settings: S;
  /** Schemes only: how contributions are stated. `either` takes a percentage or a plain number. */
  contributions?: 'share' | 'amount' | 'either';
  /** Defaults that this kind gives to other sections' settings, by dotted name; `auto` is allowed. */
  implies?: Readonly<Record<string, string>>;
  /** Groups of settings that say one thing in different ways. A later override displaces the others of its group. */
  alternatives?: readonly (readonly string[])[];
  /** Checks settings against each other, once each is sound by itself. `given` names those that the user wrote. */
  check?(settings: Values<S>, given: ReadonlySet<string>): Conflict[];
}

/** `setting` is a name within the section. */
export interface Conflict {
  setting: string;
  message: string;
  fix: string;
}

type Values<S extends Settings> = { [Name in keyof S]: NonNullable<S[Name]['holds']>[0] };

export type SettingsOf<K extends Kind> = Values<K['settings']>;

type ValueOrAuto<T, A> = A extends { auto: string } ? T | undefined : T;
type Words<A> = A extends { words: readonly (infer W extends string)[] } ? W : never;
type OrTable<A> = A extends { orTable: true } ? TableSource : never;
type Choices = SettingInfo & { choices: readonly string[] };
type Forms = SettingInfo & { forms: Readonly<Record<string, FormDeclaration>>; orTable?: boolean };

export const number = <const A extends SettingInfo & Bounds & { words?: readonly string[]; orTable?: boolean }>(
  about: A,
): Setting<ValueOrAuto<number | Words<A> | OrTable<A>, A>> => ({ type: 'number', ...about });

export const numbers = <const A extends SettingInfo & Bounds & { most: number }>(
  about: A,
): Setting<ValueOrAuto<number[], A>> => ({
  type: 'numbers',
  ...about,
});

export const choice = <const A extends Choices>(about: A): Setting<ValueOrAuto<A['choices'][number], A>> => ({
  type: 'choice',
  ...about,
});

export const choices = <const A extends Choices>(about: A): Setting<ValueOrAuto<A['choices'][number][], A>> => ({
  type: 'choices',
  ...about,
});

export const name = <const A extends SettingInfo>(about: A): Setting<ValueOrAuto<string, A>> => ({
  type: 'name',
  ...about,
});

export const date = <const A extends SettingInfo>(about: A): Setting<ValueOrAuto<string, A>> => ({
  type: 'date',
  ...about,
});

export const mix = <const A extends SettingInfo>(about: A): Setting<ValueOrAuto<Mix, A>> => ({ type: 'mix', ...about });

export const form = <const A extends Forms>(about: A): Setting<ValueOrAuto<Form | OrTable<A>, A>> => ({
  type: 'form',
  ...about,
});

export const table = <const A extends SettingInfo>(about: A): Setting<ValueOrAuto<TableSource, A>> => ({
  type: 'table',
  ...about,
});

export const kind = <S extends Settings, Name extends string>(declaration: Kind<S, Name>): Kind<S, Name> => declaration;

/** A section's kinds by name. Models are listed under the same names, so the compiler finds one that is missing. */
export const kindsByName = <const K extends readonly Kind[]>(
  ...kinds: K
): { [Each in K[number] as Each['name']]: Each } => Object.fromEntries(kinds.map((each) => [each.name, each])) as never;

/** A checked section's settings, with the types that its kind declares. */
export const settingsOf = <K extends Kind>(section: Section): SettingsOf<K> => section.settings as SettingsOf<K>;
