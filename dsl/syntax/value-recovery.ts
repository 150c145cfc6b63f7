import { type Fault, quote, type Reporter } from '../diagnostics';
import { limits } from '../limits';
import { joinBounds, markKeywords } from './keywords';
import { mendCommas } from './numbers';
import * as t from './tokens';
import { is, type Token } from './tokens';

const operators = [t.Plus, t.Minus, t.Times, t.Comparison, t.Equals, t.To, t.And, t.Or, t.Not];

/** A value's tokens as the grammar reads them. Undefined where a reported mistake makes them not worth parsing. */
export function prepareValue(written: Token[], report: Reporter): Token[] | undefined {
  const tokens = mendCommas(markKeywords(joinBounds(written)), report).filter(
    (token, i, all) => !(is(token, t.Comma) && is(all[i + 1], t.CloseSquare)),
  );
  return reportStrays(tokens, report) || reportSize(tokens, report) ? undefined : tokens;
}

const hints: [RegExp, string][] = [
  [/^[£$€¥]$/, 'Write the amount without a currency sign.'],
  [/^%$/, 'Put % straight after a number, as in 60%.'],
  [/^[&|!]+$/, 'Join conditions with and, or and not.'],
  [/^[×÷^]$/, 'The operators are + - * and /.'],
];

/** Reports the characters that mean nothing in the language. */
export function reportStrays(tokens: Token[], report: Reporter): boolean {
  const strays = tokens.filter((token) => is(token, t.Unknown, t.UnclosedText));
  for (const { image, span, tokenType } of strays) {
    if (tokenType === t.UnclosedText) {
      const message = `The quotation mark before ${quote(image.slice(1))} is never closed.`;
      report.add(span, 'unclosed_quote', { message, fix: `Add ${image[0]} at the end of the text.` });
      continue;
    }
    const visible = /^[\p{L}\p{N}\p{P}\p{S}]+$/u.test(image);
    const shown = visible
      ? quote(image)
      : `The character U+${image.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
    report.add(span, 'unknown_character', {
      message: `${shown} has no meaning here.`,
      fix: hints.find(([pattern]) => pattern.test(image))?.[1] ?? 'Remove it, or start a comment with #.',
      ...((!visible || hints[0][0].test(image)) && { replacement: '' }),
    });
  }
  return strays.length > 0;
}

/** Bounds the depth of the tree, before anything recurses over it. */
function reportSize(tokens: Token[], report: Reporter): boolean {
  let [depth, count] = [0, 0];
  const fix = 'Name its parts with let.';
  for (const [i, token] of tokens.entries()) {
    if (is(token, t.OpenRound, t.OpenSquare)) depth++;
    if (is(token, t.CloseRound, t.CloseSquare)) depth--;
    if (operators.includes(token.tokenType) && !is(tokens[i - 1], t.Comma)) count++;
    if (depth > limits.nesting) report.overLimit(token.span, 'This value', limits.nesting, 'nested brackets', fix);
    else if (count > limits.operators) report.overLimit(token.span, 'This value', limits.operators, 'operators', fix);
    else continue;
    return true;
  }
  return false;
}

/** Why the grammar stopped at the token `at`, which is -1 at the end of the value. */
export function explainValue(tokens: Token[], at: number, text: string): Fault {
  const before = at < 0 ? tokens : tokens.slice(0, at);
  const closers: string[] = [];
  for (const token of before) {
    if (is(token, t.OpenRound, t.OpenSquare)) closers.unshift(token.image === '(' ? ')' : ']');
    if (is(token, t.CloseRound, t.CloseSquare)) closers.shift();
  }
  const previous = before.at(-1);
  const found = at < 0 ? 'the end of the line' : quote(tokens[at].image);
  if (!previous || is(previous, ...operators, t.Step, t.Comma, t.OpenRound, t.OpenSquare)) {
    const where = previous ? ` after ${quote(previous.image)}` : '';
    return { message: `Expected a value${where}, but found ${found}.`, fix: 'Give a value, such as 3, 60% or a name.' };
  }
  if (at < 0) {
    const replacement = text + closers.join('');
    return { message: `A bracket in ${quote(text)} is never closed.`, fix: `Add ${closers.join('')}.`, replacement };
  }
  if (closers.length > 0) {
    const message = `Expected a comma or "${closers[0]}" after ${quote(previous.image)}, but found ${found}.`;
    return { message, fix: `Separate values with commas, and end with ${closers[0]}.` };
  }
  const message = `Expected the end of the setting after ${quote(previous.image)}, but found ${found}.`;
  const last = at === tokens.length - 1;
  if (is(tokens[at], t.Numeral) || (is(tokens[at], t.Comma) && !last))
    return { message, fix: joiningHint(before, tokens[at]) };
  return { message, fix: 'Remove it, or start a comment with #.', ...(last && { replacement: '' }) };
}

/** How to join a value to the one that follows it. */
function joiningHint(before: Token[], next: Token): string {
  if (before.some((token) => is(token, t.To))) return 'Write a range as in 0% to 100% step 5%.';
  if (is(before.at(-1), t.Name) && is(before.at(-2), t.Numeral)) return 'Join the assets of a mix with +.';
  if (is(before.at(-1), t.Numeral) && /^\d{3}$/.test(next.image)) return 'Write a number with no spaces in it.';
  return 'Give one value, or a list in square brackets such as [20%, 40%].';
}
