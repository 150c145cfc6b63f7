// No word is reserved. Each is a keyword only in its own place, so a new keyword never breaks a scenario's own names.
import type { TokenType } from 'chevrotain';
import { type SectionDeclaration, sections } from '../settings/sections';
import { closestName } from '../suggest';
import type { Statement } from './layout';
import * as t from './tokens';
import { is, retype, type Token, wordOf } from './tokens';
import type { Body } from './tree';

export const triggers = ['always', 'when', 'once'] as const;

export const triggerOf = (token: Token | undefined): (typeof triggers)[number] | undefined =>
  triggers.find((trigger) => trigger === wordOf(token));

const isSection = (word: string): boolean => Object.hasOwn(sections, word);

const isSetting = (word: string): boolean =>
  Object.values<SectionDeclaration>(sections).some(({ kinds }) =>
    kinds.some((kind) => Object.hasOwn(kind.settings, word)),
  );

const infixWords = new Map([t.To, t.Step, t.And, t.Or].map((type) => [type.name.toLowerCase(), type]));

/** A word is a keyword only where a name could not stand, so `let step = 5%` is fine. */
export function markKeywords(tokens: Token[]): Token[] {
  let afterValue = false;
  return tokens.map((token, i) => {
    const word = is(token, t.Name) ? token.image.toLowerCase() : '';
    const negates = word === 'not' && is(tokens[i + 1], t.Name, t.Numeral, t.OpenRound, t.Minus);
    const keyword = afterValue ? infixWords.get(word) : negates ? t.Not : undefined;
    afterValue = !keyword && is(token, t.Name, t.Numeral, t.Text, t.IsoDate, t.CloseRound, t.CloseSquare);
    return keyword ? retype(token, keyword) : token;
  });
}

const bounds = new Map([
  ['at most', '<='],
  ['at least', '>='],
]);

/** Turns `at most` and `at least` into comparisons. A second bound may follow the first, with or without `and`. */
export function joinBounds(tokens: Token[]): Token[] {
  const signAt = (i: number): string | undefined => bounds.get(`${wordOf(tokens[i])} ${wordOf(tokens[i + 1])}`);
  return tokens.flatMap((token, i) => {
    const sign = signAt(i);
    if (sign) return t.makeToken(t.Comparison, sign, t.spanOf(tokens.slice(i, i + 2)));
    return signAt(i - 1) || (wordOf(token) === 'and' && signAt(i + 1)) ? [] : token;
  });
}

/** Where a statement stands. */
export interface StatementPlace {
  first: boolean;
  /** The innermost open block. */
  within?: Body['of'];
  inSection: boolean;
}

/** The type of the statement's first token, by which the grammar chooses a rule. Undefined where no rule starts so. */
export function statementType(statement: Statement, place: StatementPlace): TokenType | undefined {
  return is(statement.brace, t.OpenBrace) ? headingType(statement.tokens, place) : lineType(statement.tokens, place);
}

/** The statement as the grammar reads it: with its first token typed, and ending in `{` or End. */
export function markStatement({ tokens, brace }: Statement, type: TokenType): Token[] {
  const marked = [...tokens, brace && is(brace, t.OpenBrace) ? brace : t.makeToken(t.End, '', tokens[0].span)];
  marked[0] = retype(marked[0], type);
  if (is(marked[0], t.Let, t.Variant, t.SectionName) && isLabel(marked[1])) marked[1] = retype(marked[1], t.Label);
  return marked;
}

export const isLabel = (token: Token | undefined): boolean => is(token, t.Name) && !token?.image.includes('.');

/** `name: {` is a setting whose value wrongly starts with a brace, unless the name is a section's. */
export const bracesAsValue = (tokens: Token[]): boolean =>
  tokens.length === 2 && is(tokens[1], t.Colon) && !isSection(wordOf(tokens[0]));

/** In a section, a heading is taken for a rule's unless it is close to a section's name. */
export const meantAsRule = (head: Token | undefined, { inSection }: StatementPlace): boolean =>
  triggerOf(head) !== undefined ||
  (inSection && !isSection(wordOf(head)) && !closestName(wordOf(head), Object.keys(sections)));

function headingType(tokens: Token[], place: StatementPlace): TokenType | undefined {
  const word = wordOf(tokens[0]);
  if (!is(tokens[0], t.Name) || bracesAsValue(tokens)) return undefined;
  if (word === 'variant') return t.Variant;
  if (word === 'columns') return t.Columns;
  if (!meantAsRule(tokens[0], place)) return t.SectionName;
  if (!place.inSection || !triggerOf(tokens[0])) return undefined;
  return word === 'always' ? t.Always : t.Trigger;
}

function lineType(tokens: Token[], { first, within }: StatementPlace): TokenType | undefined {
  const [head, second] = tokens;
  const word = wordOf(head);
  const amongSettings = within !== undefined && within !== 'variant';
  if (word === 'format' && !within) return first ? t.Format : undefined;
  if (word === 'let' && !is(second, t.Colon)) return t.Let;

  if (tokens.length <= 2 && tokens.every((token) => is(token, t.Name))) {
    // A heading that lacks its brace. But in a section, `basis buy_out` is a setting that lacks its colon.
    if (word === 'variant') return t.Variant;
    if (word === 'columns' && second && !isLabel(second)) return t.Columns;
    if (isSection(word) && !(amongSettings && isSetting(word))) return t.SectionName;
  }
  const dotted = word.includes('.');
  if (within === 'columns' && !(dotted && isSection(word.split('.')[0])))
    return is(head, t.Text, t.Numeral, t.Name) ? t.ColumnName : undefined;
  if (!is(head, t.Name) || triggerOf(head)) return undefined;
  return amongSettings || dotted || is(second, t.Colon, t.Equals) ? t.SettingName : undefined;
}
