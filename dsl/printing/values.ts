import { rangeText } from '../cells/tables';
import type { Form, Mix, TableSource, Value } from '../scenario';
import type { Setting, Unit } from '../settings/declare';
import { namePattern } from '../syntax/tokens';

/** Reads back as the very same number: a percentage only moves the point in the shortest digits that do. */
export function printNumber(value: number, unit?: Unit): string {
  if (unit !== 'rate') return String(value);
  const [mantissa, exponent] = Math.abs(value).toExponential().split('e');
  const sign = value < 0 ? '-' : '';
  const digits = mantissa.replace('.', '');
  const point = value === 0 ? 1 : Number(exponent) + 3;
  if (point < -6 || point > 15) return `${sign}${mantissa}e${point - 1}%`;
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}%`;
  return `${sign}${digits.slice(0, point).padEnd(point, '0')}${digits.length > point ? '.' : ''}${digits.slice(point)}%`;
}

const quoted = (text: string): string => (/["“”„‟]/.test(text) ? `'${text}'` : `"${text}"`);

const bareName = new RegExp(`^${namePattern}$`);
const word = (text: string): string =>
  bareName.test(text) && !/^(auto|to|step|and|or|not)$/.test(text) ? text : quoted(text);

/** A table as the language writes it: `table { … }` over several lines, or `file(…)`. */
export function inlineTable(source: TableSource): string {
  if (source.table === 'file') return `file(${[source.path, ...source.choose].map(quoted).join(', ')})`;
  return `table {\n${source.table === 'text' ? source.text : rangeText(source.rows)}\n}`;
}

export const isTable = (value: Value | undefined): value is TableSource =>
  typeof value === 'object' && 'table' in value;

/** A value in the language's own words, which read back as the same value. */
export function printValue(value: Value | undefined, setting: Setting): string {
  if (value === undefined) return 'auto';
  if (isTable(value)) return inlineTable(value);
  if (typeof value === 'string') return setting.type === 'date' ? value : word(value);
  if (typeof value === 'number') return printNumber(value, 'unit' in setting ? setting.unit : undefined);
  if (Array.isArray(value)) return `[${value.map((item) => printValue(item, setting)).join(', ')}]`;
  return 'form' in value ? printForm(value, setting) : printMix(value);
}

function printForm({ form, args }: Form, setting: Setting): string {
  const parameters = setting.type === 'form' ? setting.forms[form].parameters : [];
  return args.length > 0 ? `${form}(${args.map((arg, i) => printNumber(arg, parameters[i]?.unit)).join(', ')})` : form;
}

export function printMix({ holdings }: Mix): string {
  if (holdings.length === 1 && holdings[0].weight === 1) return word(holdings[0].asset);
  return holdings.map(({ asset, weight }) => `${printNumber(weight, 'rate')} ${word(asset)}`).join(' + ');
}
