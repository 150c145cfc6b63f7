import { is, Name } from '../syntax/tokens';
import { type ColumnMeanings, optionsAt } from './completions';
import { ParsedText } from './parsed-text';

/** Help on the name at the offset: what completion would have said of it there. */
export function hover(
  text: string,
  offset: number,
  meanings?: ColumnMeanings,
): { from: number; to: number; title: string; help: string } | undefined {
  const reading = new ParsedText(text);
  const token = reading.tokens.find((one) => is(one, Name) && one.span.from <= offset && offset <= one.span.to);
  if (!token) return undefined;
  const parts = token.image.split('.');
  const index = text.slice(token.span.from, offset).split('.').length - 1;
  const path = parts.slice(0, index);
  const options = optionsAt(
    reading,
    token.span.from,
    path.map((part) => part.toLowerCase()),
    meanings,
  );
  const option = options.find(({ label }) => label.toLowerCase() === parts[index].toLowerCase());
  if (!option) return undefined;
  const from = token.span.from + [...path, ''].join('.').length;
  const title = option.detail.startsWith(`${option.label}(`) ? option.detail : [...path, option.label].join('.');
  return { from, to: from + parts[index].length, title, help: option.help };
}
