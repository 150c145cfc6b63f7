import { type ParserMethod, type TokenType } from 'chevrotain';
import type { BinaryOperator, TableSource } from '../scenario';
import { between, textOf } from '../source';
import { numeralValue } from './numbers';
import { RecoveringParser } from './recovering-parser';
import * as t from './tokens';
import { is, type Token } from './tokens';
import type { Formula } from './tree';
import { explainValue, prepareValue } from './value-recovery';

type ExpressionRule = ParserMethod<[], Formula>;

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

/**
 * The grammar of a value or a condition, from the loosest binding to the tightest:
 *
 *     value                    = rangeExpression
 *     rangeExpression          = orExpression [ "to" orExpression [ "step" orExpression ] ]
 *     orExpression             = andExpression { "or" andExpression }
 *     andExpression            = notExpression { "and" notExpression }
 *     notExpression            = "not" notExpression | comparisonExpression
 *     comparisonExpression     = additionExpression { ( Comparison | "=" ) additionExpression }
 *     additionExpression       = multiplicationExpression { ( "+" | "-" ) multiplicationExpression }
 *     multiplicationExpression = unaryExpression { ( "*" | "/" ) unaryExpression } [ Name | Text ]
 *     unaryExpression          = "-" unaryExpression | [ "+" ] primaryExpression
 *     primaryExpression        = nameOrCall | parenthesisExpression | listExpression | Numeral | Text | Date | Table
 *     nameOrCall               = Name [ "(" items ")" ]
 *     parenthesisExpression    = "(" rangeExpression ")"
 *     listExpression           = "[" items "]"
 *     items                    = [ rangeExpression { "," rangeExpression } ]
 */
export abstract class ExpressionGrammar extends RecoveringParser {
  /** Takes the rest of its statement. A mistake in it is reported here, and gives a broken value. */
  protected readonly value: ExpressionRule = this.RULE('value', (): Formula => {
    const parse = (): Formula => this.SUBRULE(this.rangeExpression);
    if (this.RECORDING_PHASE) return parse();
    const written = this.rest();
    // With no value at all the statement fails, and its own repair says what is missing.
    if (written.length === 0) return parse();

    const span = t.spanOf(written);
    const tokens = is(written[0], t.Broken) ? undefined : prepareValue(written, this.report);
    if (tokens) {
      this.replaceRest(tokens);
      const formula = this.attempt(parse);
      const stop = this.LA(1) as Token;
      if (formula && is(stop, t.End, t.OpenBrace)) return formula;
      const at = tokens.indexOf(stop);
      this.report.add(at < 0 ? span : stop.span, 'syntax', explainValue(tokens, at, textOf(span)));
    }
    this.replaceRest([]);
    return { node: 'broken', span };
  });

  private readonly rangeExpression: ExpressionRule = this.RULE('rangeExpression', () => {
    const first = this.SUBRULE(this.orExpression);
    const range = this.OPTION((): Formula => {
      this.CONSUME(t.To);
      const last = this.SUBRULE1(this.orExpression);
      const step = this.OPTION1(() => {
        this.CONSUME(t.Step);
        return this.SUBRULE2(this.orExpression);
      });
      return this.ACTION(() => ({ node: 'range', first, last, step, span: between(first.span, (step ?? last).span) }));
    });
    return range ?? first;
  });

  private readonly orExpression: ExpressionRule = this.RULE('orExpression', () => this.chain(this.andExpression, t.Or));

  private readonly andExpression: ExpressionRule = this.RULE('andExpression', () =>
    this.chain(this.notExpression, t.And),
  );

  private readonly notExpression: ExpressionRule = this.RULE('notExpression', () =>
    this.OR([
      { ALT: () => this.prefixed('not', t.Not, this.notExpression) },
      { ALT: () => this.SUBRULE(this.comparisonExpression) },
    ]),
  );

  private readonly comparisonExpression: ExpressionRule = this.RULE('comparisonExpression', () =>
    this.chain(this.additionExpression, t.Comparison, t.Equals),
  );

  private readonly additionExpression: ExpressionRule = this.RULE('additionExpression', () =>
    this.chain(this.multiplicationExpression, t.Plus, t.Minus),
  );

  /** A weight and an asset side by side, as in `70% equities` or `1/3 cash`, are a product. */
  private readonly multiplicationExpression: ExpressionRule = this.RULE('multiplicationExpression', () => {
    const weight = this.chain(this.unaryExpression, t.Times);
    const asset = this.OPTION(() => this.oneOf(1, t.Name, t.Text));
    return this.ACTION(() => (asset ? binary('*', weight, literal(asset)) : weight));
  });

  private readonly unaryExpression: ExpressionRule = this.RULE('unaryExpression', () =>
    this.OR([
      { ALT: () => this.prefixed('negate', t.Minus, this.unaryExpression) },
      {
        ALT: () => {
          this.OPTION(() => this.CONSUME(t.Plus));
          return this.SUBRULE(this.primaryExpression);
        },
      },
    ]),
  );

  private readonly primaryExpression: ExpressionRule = this.RULE('primaryExpression', () =>
    this.OR([
      { ALT: () => this.SUBRULE(this.nameOrCall) },
      { ALT: () => this.SUBRULE(this.parenthesisExpression) },
      { ALT: () => this.SUBRULE(this.listExpression) },
      {
        ALT: () => {
          const token = this.oneOf(1, t.Numeral, t.Text, t.IsoDate, t.Table);
          return this.ACTION(() => literal(token));
        },
      },
    ]),
  );

  private readonly nameOrCall: ExpressionRule = this.RULE('nameOrCall', () => {
    const name = this.CONSUME(t.Name) as Token;
    const call = this.OPTION((): Formula => {
      this.CONSUME(t.OpenRound);
      const args = this.items();
      const close = this.CONSUME(t.CloseRound) as Token;
      return this.ACTION(() => ({ node: 'call', name: t.nameOf(name), args, span: between(name.span, close.span) }));
    });
    return this.ACTION(() => call ?? literal(name));
  });

  private readonly parenthesisExpression: ExpressionRule = this.RULE('parenthesisExpression', () => {
    const open = this.CONSUME(t.OpenRound) as Token;
    const inner = this.SUBRULE(this.rangeExpression);
    const close = this.CONSUME(t.CloseRound) as Token;
    return this.ACTION(() => ({ ...inner, span: between(open.span, close.span) }));
  });

  private readonly listExpression: ExpressionRule = this.RULE('listExpression', () => {
    const open = this.CONSUME(t.OpenSquare) as Token;
    const items = this.items();
    const close = this.CONSUME(t.CloseSquare) as Token;
    return this.ACTION((): Formula => ({ node: 'list', items, span: between(open.span, close.span) }));
  });

  private items(): Formula[] {
    const items: Formula[] = [];
    this.MANY_SEP({ SEP: t.Comma, DEF: () => items.push(this.SUBRULE(this.rangeExpression)) });
    return items;
  }

  protected oneOf(index: number, ...types: TokenType[]): Token {
    return this.or(
      index,
      types.map((type) => ({ ALT: () => this.consume(index, type) })),
    ) as Token;
  }

  private prefixed(node: 'negate' | 'not', type: TokenType, production: ExpressionRule): Formula {
    const sign = this.CONSUME(type) as Token;
    const operand = this.SUBRULE(production);
    return this.ACTION(() => ({ node, operand, span: between(sign.span, operand.span) }));
  }

  /** Operands joined from the left by any of the operators. */
  private chain(operand: ExpressionRule, ...operators: TokenType[]): Formula {
    let left = this.SUBRULE(operand);
    this.MANY(() => {
      const operator = this.oneOf(0, ...operators);
      const right = this.SUBRULE1(operand);
      this.ACTION(() => (left = binary(operator.image, left, right)));
    });
    return left;
  }
}
