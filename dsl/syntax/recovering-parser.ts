import { createTokenInstance, EmbeddedActionsParser, EOF, isRecognitionException, type IToken } from 'chevrotain';
import { Reporter } from '../diagnostics';
import { type Token, vocabulary } from './tokens';

const endOfText = createTokenInstance(EOF, '', NaN, NaN, NaN, NaN, NaN, NaN);

/**
 * A chevrotain parser that is fed one statement at a time, and can rewrite the one that it is reading. chevrotain's own
 * recovery skips ahead to a token that fits, which loses later sections; here a mistake costs at most its statement.
 */
export abstract class RecoveringParser extends EmbeddedActionsParser {
  /** chevrotain's own index of the last token consumed. */
  declare private currIdx: number;
  /** The tokens so far. The current statement is at the end, and its last token is End or a brace. */
  private tokens: Token[] = [];
  protected report = new Reporter();

  /** Validating the grammar takes longer than building it, so only a test does that. */
  constructor(validate: boolean) {
    super(vocabulary, { maxLookahead: 1, skipValidations: !validate });
  }

  /** The next statement's tokens, which may be none. Undefined at the end of the text. */
  protected abstract nextStatement(): Token[] | undefined;

  protected start(report: Reporter, tokens: Token[] = []): void {
    this.reset();
    this.report = report;
    this.tokens = tokens;
  }

  // These two are how chevrotain reads its input.
  protected override LA_FAST(ahead: number): IToken {
    return this.LA(ahead);
  }

  protected override LA(ahead: number): IToken {
    while (this.currIdx + ahead >= this.tokens.length) {
      const next = this.nextStatement();
      if (!next) return endOfText;
      for (const token of next) this.tokens.push(token);
    }
    return this.tokens[this.currIdx + ahead];
  }

  /** What is left of the current statement, without the token that ends it. */
  protected rest(): Token[] {
    return this.tokens.slice(this.currIdx + 1, -1);
  }

  protected replaceRest(tokens: Token[]): void {
    this.replaceFrom(this.currIdx + 1, [...tokens, this.tokens[this.tokens.length - 1]]);
  }

  /** Undefined where the tokens do not fit, and then the next token is the one at fault. */
  protected attempt<T>(parse: () => T): T | undefined {
    try {
      return parse();
    } catch (error) {
      if (isRecognitionException(error as Error)) return undefined;
      throw error;
    }
  }

  /** Parses a statement. If it does not fit, parses in its place the tokens that `repair` gives, if there are any. */
  protected parseOrRepair<T>(parse: () => T, repair: () => Token[]): T | undefined {
    const before = this.currIdx;
    const parsed = this.attempt(parse);
    if (parsed !== undefined || this.RECORDING_PHASE) return parsed;
    const repaired = repair();
    if (repaired.length === 0) {
      this.currIdx = this.tokens.length - 1;
      return undefined;
    }
    this.currIdx = before;
    this.replaceFrom(before + 1, repaired);
    return parse();
  }

  private replaceFrom(index: number, tokens: Token[]): void {
    this.tokens.length = index;
    for (const token of tokens) this.tokens.push(token);
  }
}
