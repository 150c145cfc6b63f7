import { EmbeddedActionsParser, type ParserMethod, type TokenType } from 'chevrotain';
import type { BinaryOperator, TableSource } from '../scenario';
import { between, textOf } from '../source';
import { numeralValue } from './numbers';
import * as t from './tokens';
import type { Token } from './tokens';
import type { Formula } from './tree';

type Production = ParserMethod<[], Formula>;

const spellings: Record<string, BinaryOperator> = { '==': '=', '!=': '<>', '≠': '<>', '≤': '<=', '≥': '>=' };

function binary(image: string, left: Formula, right: Formula): Formula {
  const operator = spellings[image] ?? (image.toLowerCase() as BinaryOperator);
  return { node: 'binary', operator, left, right, span: between(left.span, right.span) };
}

function literal(token: Token): Formula {
  const { image, span, tokenType } = token;
  if (tokenType === t.Numeral)
    return { node: 'number', value: numeralValue(image), percent: image.endsWith('%'), span };
  if (tokenType === t.IsoDate) return { node: 'date', text: image, span };
  if (tokenType === t.Table) return { node: 'table', table: token.table as TableSource, span };
  if (tokenType === t.Name) return { node: 'name', name: t.nameOf(token), span };
  // From the original, because a file's name may really hold a dash or a curly apostrophe.
  return { node: 'text', text: textOf(span).slice(1, -1), span };
}

/** The grammar of a value or a condition, from the loosest binding to the tightest. It knows no setting. */
export class FormulaGrammar extends EmbeddedActionsParser {
  constructor() {
    super(t.vocabulary, { maxLookahead: 1 });
    this.performSelfAnalysis();
  }

  readonly formula: Production = this.RULE('formula', () => {
    const first = this.SUBRULE(this.either);
    const range = this.OPTION((): Formula => {
      this.CONSUME(t.To);
      const last = this.SUBRULE1(this.either);
      const step = this.OPTION1(() => {
        this.CONSUME(t.Step);
        return this.SUBRULE2(this.either);
      });
      return this.ACTION(() => ({ node: 'range', first, last, step, span: between(first.span, (step ?? last).span) }));
    });
    return range ?? first;
  });

  private readonly either: Production = this.RULE('either', () => this.chain(this.both, t.Or));

  private readonly both: Production = this.RULE('both', () => this.chain(this.denial, t.And));

  private readonly denial: Production = this.RULE('denial', () =>
    this.OR([{ ALT: () => this.prefixed('not', t.Not, this.denial) }, { ALT: () => this.SUBRULE(this.comparison) }]),
  );

  private readonly comparison: Production = this.RULE('comparison', () => this.chain(this.sum, t.Comparison, t.Equals));

  private readonly sum: Production = this.RULE('sum', () => this.chain(this.product, t.Plus, t.Minus));

  /** A weight and an asset side by side, as in `70% equities` or `1/3 cash`, are a product. */
  private readonly product: Production = this.RULE('product', () => {
    const weight = this.chain(this.signed, t.Times);
    const asset = this.OPTION(() => this.oneOf(1, t.Name, t.Text));
    return this.ACTION(() => (asset ? binary('*', weight, literal(asset)) : weight));
  });

  private readonly signed: Production = this.RULE('signed', () =>
    this.OR([
      { ALT: () => this.prefixed('negate', t.Minus, this.signed) },
      {
        ALT: () => {
          this.OPTION(() => this.CONSUME(t.Plus));
          return this.SUBRULE(this.atom);
        },
      },
    ]),
  );

  private readonly atom: Production = this.RULE('atom', () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.call) },
      { ALT: () => this.SUBRULE(this.group) },
      { ALT: () => this.SUBRULE(this.list) },
      {
        ALT: () => {
          const token = this.oneOf(1, t.Numeral, t.Text, t.IsoDate, t.Table);
          return this.ACTION(() => literal(token));
        },
      },
    ]),
  );

  private readonly call: Production = this.RULE('call', () => {
    const name = this.CONSUME(t.Name) as Token;
    const call = this.OPTION((): Formula => {
      this.CONSUME(t.OpenRound);
      const args = this.items();
      const close = this.CONSUME(t.CloseRound) as Token;
      return this.ACTION(() => ({ node: 'call', name: t.nameOf(name), args, span: between(name.span, close.span) }));
    });
    return this.ACTION(() => call ?? literal(name));
  });

  private readonly group: Production = this.RULE('group', () => {
    const open = this.CONSUME(t.OpenRound) as Token;
    const inner = this.SUBRULE(this.formula);
    const close = this.CONSUME(t.CloseRound) as Token;
    return this.ACTION(() => ({ ...inner, span: between(open.span, close.span) }));
  });

  private readonly list: Production = this.RULE('list', () => {
    const open = this.CONSUME(t.OpenSquare) as Token;
    const items = this.items();
    const close = this.CONSUME(t.CloseSquare) as Token;
    return this.ACTION((): Formula => ({ node: 'list', items, span: between(open.span, close.span) }));
  });

  private items(): Formula[] {
    const items: Formula[] = [];
    this.MANY_SEP({ SEP: t.Comma, DEF: () => items.push(this.SUBRULE(this.formula)) });
    return items;
  }

  private oneOf(index: number, ...types: TokenType[]): Token {
    return this.or(
      index,
      types.map((type) => ({ ALT: () => this.consume(index, type) })),
    ) as Token;
  }

  private prefixed(node: 'negate' | 'not', type: TokenType, production: Production): Formula {
    const sign = this.CONSUME(type) as Token;
    const operand = this.SUBRULE(production);
    return this.ACTION(() => ({ node, operand, span: between(sign.span, operand.span) }));
  }

  /** Operands joined from the left by any of the operators. */
  private chain(operand: Production, ...operators: TokenType[]): Formula {
    let left = this.SUBRULE(operand);
    this.MANY(() => {
      const operator = this.oneOf(0, ...operators);
      const right = this.SUBRULE1(operand);
      this.ACTION(() => (left = binary(operator.image, left, right)));
    });
    return left;
  }
}
