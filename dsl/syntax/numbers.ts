import { quote, type Reporter } from '../diagnostics';
import { between, textOf } from '../source';
import * as t from './tokens';
import { is, type Token } from './tokens';

const powers: Record<string, number> = { '': 0, '%': -2, k: 3, m: 6, bn: 9 };

/** A suffix moves the decimal point before the one rounding to binary, so 1.1% is exactly what 0.011 is. */
export function numeralValue(image: string): number {
  const [, digits, exponent = '0', suffix] = /^([\d.]+)(?:e([+-]?\d+))?\s*(.*)$/i.exec(image) as RegExpExecArray;
  const power = Math.max(-999_999, Math.min(999_999, Number(exponent))) + powers[suffix.toLowerCase()];
  return Number(`${digits}e${power}`);
}

/**
 * Reports decimal commas and thousands separators, and joins their parts so that checking can go on. Between a form's
 * own brackets a comma only ever separates.
 */
export function mendCommas(tokens: Token[], report: Reporter): Token[] {
  const mended: Token[] = [];
  const within: ('form' | 'list' | 'group')[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    if (is(token, t.OpenSquare)) within.push('list');
    else if (is(token, t.CloseRound, t.CloseSquare)) within.pop();
    else if (is(token, t.OpenRound)) {
      within.push(!is(tokens[i - 1], t.Name) ? 'group' : /^(min|max)$/i.test(tokens[i - 1].image) ? 'list' : 'form');
    }
    const parts = within.at(-1) === 'form' ? [] : joinedNumerals(tokens, i);
    const inList = within.at(-1) === 'list';
    // [1,2,3] is three numbers, but [1,5%] and [1,000] are more likely one.
    if (parts.length < 2 || (inList && !/^0\d|[%a-df-z]$/i.test(parts[1].image))) {
      mended.push(token);
      continue;
    }
    const images = parts.map((part) => part.image);
    const thousands = /^[1-9]\d{0,2}(,\d\d\d?)*,\d{3}(\.\d*)?(k|m|bn)?$/i.test(images.join());
    const used = thousands ? parts : parts.slice(0, 2);
    const span = between(token.span, used[used.length - 1].span);
    const replacement =
      thousands || images[1].includes('.') ? images.slice(0, used.length).join('') : `${images[0]}.${images[1]}`;
    report.add(span, 'comma_in_number', {
      message: `A comma always separates values, so ${quote(textOf(span))} is not one number; write ${replacement}.`,
      fix: inList
        ? `Write ${replacement}, or put a space after the comma if these are two values.`
        : `Write ${replacement}, with ${thousands ? 'no thousands separator' : 'a decimal point'}.`,
      replacement,
    });
    mended.push(t.makeToken(t.Numeral, replacement, span));
    i += 2 * (used.length - 1);
  }
  return mended;
}

/** The numerals from `start` that have only a comma between them, each but the last being plain digits. */
function joinedNumerals(tokens: Token[], start: number): Token[] {
  const parts = [tokens[start]];
  for (let i = start; parts.length < 8 && /^\d+$/.test(tokens[i].image); i += 2) {
    const next = tokens[i + 2];
    if (!is(tokens[i + 1], t.Comma) || !is(next, t.Numeral) || next.span.from !== tokens[i].span.to + 1) break;
    parts.push(next);
  }
  return parts;
}
