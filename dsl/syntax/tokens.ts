import { createToken, type IToken, Lexer, type TokenType } from 'chevrotain';
import type { TableSource } from '../scenario';
import { between, type Span } from '../source';
import type { Name as WrittenName } from './tree';

export interface Token extends IToken {
  span: Span;
  table?: TableSource;
}

const token = (name: string, pattern: RegExp | string, label = `"${pattern}"`): TokenType =>
  createToken({ name, pattern, label, line_breaks: false });

/** A token that the lexer never gives, because it depends on what surrounds it. */
const contextual = (name: string): TokenType => createToken({ name, pattern: Lexer.NA, label: name.toLowerCase() });

const letter = 'A-Za-z_\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u1fff\\u3040-\\ud7ff';
export const namePattern = `[${letter}][${letter}0-9.]*`;

const Space = createToken({ name: 'Space', pattern: /[ \t]+/, group: Lexer.SKIPPED });
export const Comment = token('Comment', /(?:#|\/\/)[^\r\n↵]*/);
export const LineBreak = token('LineBreak', /[\r\n↵]+/);
export const Text = token('Text', /"[^"\r\n↵]*"|'[^'\r\n↵]*'/, 'text in quotes');
export const UnclosedText = token('UnclosedText', /["'][^\r\n↵{}]*/);
export const IsoDate = token('IsoDate', /\d{4}-\d\d?-\d\d?(?![\d.%])/, 'a date');
export const Numeral = token(
  'Numeral',
  /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?:[ \t]*%|(?:k|m|bn)(?![a-z_\d]))?/i,
  'a number',
);
export const Name = token('Name', new RegExp(namePattern), 'a name');
export const Comparison = token('Comparison', /<=|>=|<>|!=|==|[<>≤≥≠]/);
export const Equals = token('Equals', '=');
export const Plus = token('Plus', '+');
export const Minus = token('Minus', '-');
export const Times = token('Times', /[*/]/);
export const Colon = token('Colon', ':');
export const Semicolon = token('Semicolon', ';');
export const Comma = token('Comma', ',');
export const OpenBrace = token('OpenBrace', '{');
export const CloseBrace = token('CloseBrace', '}');
export const OpenRound = token('OpenRound', '(');
export const CloseRound = token('CloseRound', ')');
export const OpenSquare = token('OpenSquare', '[');
export const CloseSquare = token('CloseSquare', ']');
export const Unknown = contextual('Unknown');
export const Table = contextual('Table');
export const To = contextual('To');
export const Step = contextual('Step');
export const And = contextual('And');
export const Or = contextual('Or');
export const Not = contextual('Not');
export const Format = contextual('Format');
export const Let = contextual('Let');
export const Variant = contextual('Variant');
export const Columns = contextual('Columns');
export const Always = contextual('Always');
/** `when` or `once`. */
export const Trigger = contextual('Trigger');
export const SectionName = contextual('SectionName');
export const SettingName = contextual('SettingName');
/** A column's heading or position, in a `columns` block. */
export const ColumnName = contextual('ColumnName');
/** A name with no dots, after `let`, `variant` or a section's name. */
export const Label = contextual('Label');
/** The end of a statement that opens no block. */
export const End = contextual('End');
/** Stands in for a value whose mistake has been reported. */
export const Broken = contextual('Broken');

// prettier-ignore
export const vocabulary = [
  Space, Comment, LineBreak, Text, UnclosedText, IsoDate, Numeral, Name, Comparison, Equals, Plus, Minus, Times,
  Colon, Semicolon, Comma, OpenBrace, CloseBrace, OpenRound, CloseRound, OpenSquare, CloseSquare,
  Unknown, Table, To, Step, And, Or, Not,
  Format, Let, Variant, Columns, Always, Trigger, SectionName, SettingName, ColumnName, Label, End, Broken,
];

export const is = (found: Token | undefined, ...types: TokenType[]): boolean =>
  found !== undefined && types.includes(found.tokenType);

export const makeToken = (tokenType: TokenType, image: string, span: Span): Token => ({
  tokenType,
  tokenTypeIdx: tokenType.tokenTypeIdx as number,
  image,
  startOffset: span.from,
  span,
});

export const nameOf = ({ image, span }: Token): WrittenName => ({ text: image, key: image.toLowerCase(), span });

export const retype = ({ image, span }: Token, type: TokenType): Token => makeToken(type, image, span);

/** From the first of the tokens to the last. There must be at least one. */
export const spanOf = (tokens: Token[]): Span => between(tokens[0].span, tokens[tokens.length - 1].span);

/** A word in lower case, for comparing with keywords. */
export const wordOf = (found: Token | undefined): string => found?.image.toLowerCase() ?? '';
