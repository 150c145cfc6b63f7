import type { DateOrder } from './dates';
import type { GridCell } from './grid';

/** What a header's cell says. */
export interface Heading {
  written: string;
  /** As written, less any unit. */
  label: string;
  /** In snake_case. */
  name: string;
  /** The power of ten that its unit stands for: -2 for `(%)`, 6 for `(£m)`. */
  shift: number;
  /** Stated by a pattern such as `(dd/mm/yyyy)`. */
  order?: DateOrder;
}

type HeadingUnit = Pick<Heading, 'shift' | 'order'>;

const money = '(?:[£$€]|gbp|eur|usd)';
const units = (
  [
    [`${money}?(?:'?000'?s?|thousands?)|${money}k`, { shift: 3 }],
    [`${money}?(?:mn|millions?)|${money}mm?`, { shift: 6 }],
    [`${money}?(?:bn|billions?)`, { shift: 9 }],
    ['%|percent|pct', { shift: -2 }],
    ['‰|permille|perthousand|per1,?000', { shift: -3 }],
    ['bps?|basispoints', { shift: -4 }],
    ['per100,?000', { shift: -5 }],
    ['dd?[-/.]mm?[-/.]y+', { shift: 0, order: 'day first' }],
    ['mm?[-/.]dd?[-/.]y+', { shift: 0, order: 'month first' }],
    [`${money}|years|yrs|m/f|y+-mm-dd|`, { shift: 0 }],
  ] as const
).map(([pattern, unit]): [RegExp, HeadingUnit] => [
  new RegExp(`^(?:in)?(?:${pattern})(?:p\\.?a\\.?|ayear|perannum)?$`),
  unit,
]);

export function unitOf(text: string): HeadingUnit | undefined {
  const squashed = text
    .toLowerCase()
    .replace(/[\s_]|^[([]|[)\]]$/g, '')
    .replaceAll('’', "'");
  return squashed === '' ? undefined : units.find(([pattern]) => pattern.test(squashed))?.[1];
}

/** The words by which a title scales the figures below it, as in "All figures in £000". */
export const scaleInTitle = (title: string): string | undefined =>
  /(?:[£$€]|\b(?:gbp|eur|usd)) ?(?:['’]?000s?|k|m|mn|bn|thousands?|millions?|billions?)\b|(?:\bin |\()(?:thousands|millions|billions|['’]?000s?)\b/i.exec(
    title,
  )?.[0];

/** A unit in brackets, or one that cannot be taken for part of a name. */
const trailingUnit =
  /[([][^([]*[)\]]$|(?<!\d\s?)%$|[£$€‰].*$|(?<=[\s_])(?:per[\s_]?(?:cent|mille|1[,0]+)|pct|(?:gbp|eur|usd)(?: ?(?:'?000s?|k|mn?|bn))?)$/i;

export function readHeading(cell: GridCell): Heading {
  let label = String(cell)
    .slice(0, 200)
    .normalize('NFKC')
    .replace(/[*†:]+$/, '');
  const found = trailingUnit.exec(label);
  let unit = found && found.index > 0 ? unitOf(found[0]) : undefined;
  if (found && unit) label = label.slice(0, found.index).replace(/[\s_,]+$/, '');
  // A heading may be nothing but a unit of money, such as £000.
  else if ((unitOf(label)?.shift ?? 0) > 0) unit = unitOf(label);
  if (/^1,?000\s*[*×]?\s*q/i.test(label)) [label, unit] = [label.slice(label.search(/q/i)), { shift: -3 }];
  return { written: String(cell), label, name: snakeCase(label), shift: 0, ...unit };
}

export const isOnlyUnit = ({ label, shift }: Heading): boolean => shift > 0 && unitOf(label) !== undefined;

/** `LPI (0%, 2.5%)` is `lpi_0_2.5`, and so is `lpi_0_2,5`. */
export function snakeCase(text: string): string {
  const plain = text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/\p{M}|\p{Cf}|['’]/gu, '');
  return (plain.includes('(') ? plain : plain.replace(/(?<=_\d+),(?=\d)/g, '.'))
    .replace(/(?<!\d)\.|\.(?!\d)|(?<![_(, ])-|-(?!\d)|[^\p{L}\d.-]/gu, '_')
    .replace(/_+/g, '_')
    .replace(/^_|_$/g, '');
}

/** Names that differ only in case or spacing have one key. */
export const keyOf = (name: string): string => snakeCase(name).replace(/(?<!\d)_|_(?!\d)/g, '');
