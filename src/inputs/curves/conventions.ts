// What a heading or a title says of a curve: which one it is, its kind of rate and its compounding.
import { snakeCase } from '../tables/headings';
import { saysPerCent, withoutAsides } from '../tables/surrounding-text';
import type { CurveName } from './tenors';

export type RateKind = 'spot' | 'forward' | 'par' | 'discount_factor' | 'instantaneous';
export type Compounding = 'yearly' | 'half-yearly' | 'continuous';

/** Each is absent where nothing is said. */
export interface Conventions {
  curve?: CurveName;
  kind?: RateKind;
  /** For par yields, also how often coupons are paid. */
  compounding?: Compounding;
}

export const kindNames: Record<RateKind, string> = {
  spot: 'spot rates',
  forward: 'forward rates',
  par: 'par yields',
  discount_factor: 'discount factors',
  instantaneous: 'instantaneous forward rates',
};

export const compoundingNames: Record<Compounding, string> = {
  yearly: 'compounded yearly',
  'half-yearly': 'compounded half-yearly',
  continuous: 'compounded continuously',
};

type Vocabulary<T extends string> = Partial<Record<T, RegExp>>;

const words = (pattern: string): RegExp => new RegExp(`\\b(?:${pattern})\\b`, 'g');
const plain = (text: string): string => snakeCase(text).replaceAll('_', ' ');

const curves: Vocabulary<CurveName> = {
  nominal: words('nominal'),
  real: words('real(?! (?:world|estate|time))|(?:index|inflation|rpi) ?linked|linkers?|ilgs?|tips'),
  inflation: words('(?:inflation|rpi)(?! ?linked)|cpih?|hicp|break ?evens?|bei'),
};
const kinds: Vocabulary<RateKind> = {
  spot: words('spots?|zero coupon|zero (?:rates?|curves?|yields?)|zc'),
  forward: words(
    '(?<!(?:carried|brought|rolled|roll|going|looking|moving) )forwards?(?! looking)|fwds?|year on year|yoy',
  ),
  par: words('par'),
};
const compounded = (how: string): RegExp =>
  words(`(?:${how})(?:ly)? (?:comp\\w*|coupons?)|compound\\w* (?:${how})(?:ly)?`);
const compoundings: Vocabulary<Compounding> = {
  continuous: words('continuous(?:ly)?|cont comp\\w*|cts|force of interest'),
  'half-yearly': words(
    'semi ?annual(?:ly)?|half yearly (?:comp\\w*|coupons?)|compound\\w* half yearly|bond equivalent',
  ),
  yearly: compounded('(?<!semi |half )(?:annual|year)'),
};

/** These name a nominal curve only in a heading, and where nothing else does: there are real gilt yields too. */
const nominalMarkets = words(
  'gilts?|swaps?|sonia|sofr|ois|treasury|government|govt|bonds?|corporate|aa|risk free|rfr|discount|interest|fixed|conventional',
);
const rateWords = words('rates?|yields?|curves?|zeros?');
const headingKinds: Vocabulary<RateKind> = {
  ...kinds,
  par: words('par|(?:gross )?redemption|gry|ytm|yields? to maturity'),
  discount_factor: words('discount factors?|dfs?'),
};
const fillers = words(
  'uk|us|gbp|eur|usd|euro|sterling|boe|bank of england|market|implied|expected|assumed|assumptions?|prices?|' +
    'annual(?:ly|ised|ized)?|effective|in|per ?cent|p a|pa|per annum|(?:one|1) ?(?:year|yr|y)|mid|instantaneous|compound\\w*|of|the',
);

function named<T extends string>(vocabulary: Vocabulary<T>, text: string): T[] {
  return (Object.keys(vocabulary) as T[]).filter((key) => text.search(vocabulary[key]!) >= 0);
}

const only = <T>(list: T[]): T | undefined => (list.length === 1 ? list[0] : undefined);

function conventionsIn(text: string, kindWords: Vocabulary<RateKind>): Conventions {
  const kind = only(named(kindWords, text));
  return {
    curve: only(named(curves, text)),
    kind: kind === 'forward' && text.includes('instantaneous') ? 'instantaneous' : kind,
    compounding: only(named(compoundings, text)),
  };
}

/** What a heading says, if it is wholly in the words of curves. `RPI cap` and `Yield volatility` are not. */
export function readCurveHeading(heading: string): Conventions | undefined {
  const text = plain(heading);
  const telling = [...Object.values(headingKinds), ...Object.values(curves), nominalMarkets, rateWords];
  const rest = [...Object.values(compoundings), ...telling, fillers].reduce(
    (left, known) => left.replace(known, ''),
    text,
  );
  if (rest.trim() !== '' || !telling.some((known) => text.search(known) >= 0)) return undefined;
  if (named(curves, text).length > 1 || named(headingKinds, text).length > 1) return undefined;
  const said = conventionsIn(text, headingKinds);
  const isNominal = text.replace(headingKinds.discount_factor!, '').search(nominalMarkets) >= 0;
  return { ...said, curve: said.curve ?? (isNominal ? 'nominal' : undefined) };
}

export interface Titles extends Conventions {
  inPerCent: boolean;
  /** Every kind of rate that they mention. */
  kinds: RateKind[];
}

/** What titles, notes and a sheet's name say together. A clause that denies something, or gives a source, is left out. */
export function readTitles(titles: readonly string[]): Titles {
  const text = titles.map((title) => plain(withoutAsides(title))).join(' | ');
  const inPerCent = titles.some(saysPerCent);
  return { ...conventionsIn(text, kinds), inPerCent, kinds: named(kinds, text) };
}

/** A heading that `readCurveHeading` reads back as these conventions. */
export function curveHeading({ curve, kind, compounding }: Conventions): string {
  const name = [curve, kind ? kindNames[kind] : 'rates'].filter(Boolean).join(' ');
  return compounding ? `${name} ${compoundingNames[compounding]}` : name;
}
