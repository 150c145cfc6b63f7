import { declarationOf } from '../checking/lookup';
import { Reporter } from '../diagnostics';
import { markKeywords, triggers } from '../syntax/keywords';
import { tokenise } from '../syntax/lexer';
import * as t from '../syntax/tokens';
import { is, type Token } from '../syntax/tokens';

export type TokenStyle =
  | 'comment'
  | 'keyword'
  | 'section'
  | 'kind'
  | 'setting'
  | 'name'
  | 'number'
  | 'string'
  | 'table'
  | 'operator'
  | 'invalid';

const openers = new Set<string>(['let', 'variant', 'format', 'columns', ...triggers]);

/** The styled stretches of the text, in order and never overlapping. Punctuation has no style. */
export function highlight(text: string): { from: number; to: number; style: TokenStyle }[] {
  const statements: Token[][] = [[]];
  for (const token of tokenise({ text }, new Reporter()) ?? []) {
    if (is(token, t.LineBreak, t.Semicolon, t.OpenBrace, t.CloseBrace)) statements.push([]);
    else statements[statements.length - 1].push(token);
  }
  return statements.flatMap((statement) =>
    [...statement.slice(0, 1), ...markKeywords(statement.slice(1))].flatMap((token, i) => {
      const style = is(token, t.Name) ? styleOfName(statement, i) : styleOf(token);
      const { from, to } = token.span;
      if (style !== 'table') return style ? [{ from, to, style }] : [];
      const body = from + 'table'.length;
      return [
        { from, to: body, style: 'keyword' as TokenStyle },
        { from: body, to, style },
      ];
    }),
  );
}

function styleOfName(statement: Token[], i: number): TokenStyle {
  const head = statement[0].image.toLowerCase();
  if (is(statement[i + 1], t.Colon) || (i === 0 && head.includes('.'))) return 'setting';
  if (i === 1 && head === 'columns') return 'setting';
  if (i === 0) return openers.has(head) ? 'keyword' : declarationOf(head) ? 'section' : 'name';
  return i === 1 && (declarationOf(head) || head === 'variant') ? 'kind' : 'name';
}

function styleOf(token: Token): TokenStyle | undefined {
  if (is(token, t.Comment)) return 'comment';
  if (is(token, t.Numeral, t.IsoDate)) return 'number';
  if (is(token, t.Text, t.UnclosedText)) return 'string';
  if (is(token, t.Table)) return 'table';
  if (is(token, t.To, t.Step, t.And, t.Or, t.Not)) return 'keyword';
  if (is(token, t.Plus, t.Minus, t.Times, t.Comparison, t.Equals)) return 'operator';
  return is(token, t.Unknown) ? 'invalid' : undefined;
}
