import type { IOrAlt, ParserMethod } from 'chevrotain';
import type { Reporter } from '../diagnostics';
import { limits } from '../limits';
import { type Span, textOf } from '../source';
import { ExpressionGrammar } from './expression-grammar';
import { bracesAsValue, markStatement, type StatementPlace, statementType, triggerOf } from './keywords';
import type { Statement } from './layout';
import { headingOf, repairStatement, reportExtraBrace, reportUnclosed } from './recovery';
import * as t from './tokens';
import { is, nameOf, type Token } from './tokens';
import type * as tree from './tree';

type Production = ParserMethod<[], void>;

interface OpenBlock {
  body: tree.Body;
  /** False where the opening brace was reported missing. */
  braced: boolean;
}

const emptyLayer = (): Omit<tree.VariantBlock, 'name'> => ({ sections: [], lines: [], lets: [], columns: [] });

/**
 * The grammar of a scenario. It knows no setting, and a section's name is whatever the declarations say.
 *
 *     scenario     = [ formatLine ] { variant | section | columnsBlock | letStatement | setting }
 *     formatLine   = "format" [ ":" ] Numeral End
 *     variant      = "variant" Label "{" { section | columnsBlock | letStatement | setting } "}"
 *     section      = SectionName [ Label ] "{" { rule | columnsBlock | letStatement | setting } "}"
 *     rule         = ( "always" | ( "when" | "once" ) value ) "{" { letStatement | setting } "}"
 *     columnsBlock = "columns" Name "{" { column } "}"
 *     column       = ColumnName ":" ( Name | Text ) End
 *     letStatement = "let" Label "=" value End
 *     setting      = SettingName ( ":" | Comparison ) value End
 *
 * Only a goal's limit takes a comparison. A block that lacks its `}` ends at the first statement that it cannot hold. A rule outside a section, and a spare `}`,
 * are parsed so that they can be reported. A new kind of block needs a first token in keywords.ts, a rule here, and a
 * repair in recovery.ts.
 */
export class ScenarioGrammar extends ExpressionGrammar {
  private statements: Statement[] = [];
  private nextIndex = 0;
  private current!: { statement: Statement; place: StatementPlace };
  private parsed!: tree.Parsed;
  private open: OpenBlock[] = [];
  private textLength = 0;

  constructor(validate = false) {
    super(validate);
    this.performSelfAnalysis();
  }

  parseScenario(statements: Statement[], textLength: number, report: Reporter): tree.Parsed {
    this.start(report);
    this.statements = [];
    for (const { tokens, brace } of statements) {
      // A closing brace is a statement of its own, so that repairing the one before it leaves it in place.
      if (is(brace, t.CloseBrace) && tokens.length > 0) this.statements.push({ tokens }, { tokens: [], brace });
      else this.statements.push({ tokens, brace });
    }
    [this.nextIndex, this.open, this.textLength] = [0, [], textLength];
    this.parsed = { document: { format: 1, ...emptyLayer(), variants: [] }, bodies: [] };
    this.scenario();
    return this.parsed;
  }

  /** There must be at least one token. */
  parseValue(tokens: Token[], report: Reporter): tree.Formula {
    this.start(report, [...tokens, t.makeToken(t.End, '', tokens[0].span)]);
    this.statements = [];
    return this.loneValue();
  }

  private readonly loneValue = this.RULE('loneValue', () => this.valueToEnd());

  private readonly scenario: Production = this.RULE('scenario', () => {
    this.OPTION(() => this.SUBRULE(this.formatLine));
    const { variant, section, rule, columnsBlock, letStatement, setting, extraBrace } = this;
    this.anyOf(variant, section, rule, columnsBlock, letStatement, setting, extraBrace);
  });

  private readonly formatLine: Production = this.RULE('formatLine', () => {
    this.statement(() => {
      this.CONSUME(t.Format);
      this.OPTION(() => this.CONSUME(t.Colon));
      const version = this.CONSUME(t.Numeral);
      this.CONSUME(t.End);
      return this.ACTION(() => (this.parsed.document.format = Number(version.image)));
    });
  });

  private readonly variant: Production = this.RULE('variant', () => {
    const heading = (): tree.Body['block'] => {
      this.CONSUME(t.Variant);
      const label = this.CONSUME(t.Label) as Token;
      return this.openBlock((extent) => {
        const block = { name: nameOf(label), ...emptyLayer() };
        this.parsed.document.variants.push(block);
        return { ...extent, of: 'variant', block };
      });
    };
    this.block(heading, this.section, this.rule, this.columnsBlock, this.letStatement, this.setting);
  });

  private readonly section: Production = this.RULE('section', () => {
    const heading = (): tree.Body['block'] => {
      const name = this.CONSUME(t.SectionName) as Token;
      const label = this.OPTION(() => this.CONSUME(t.Label) as Token);
      return this.openBlock((extent) => {
        const block = { name: nameOf(name), label: label && nameOf(label), settings: [], rules: [] };
        if (name.image) this.layer().sections.push(block);
        return { ...extent, of: 'section', block };
      });
    };
    this.block(heading, this.rule, this.columnsBlock, this.letStatement, this.setting);
  });

  private readonly rule: Production = this.RULE('rule', () => {
    const heading = (): tree.Body['block'] => {
      const start = this.OR1<[Token, tree.Formula?]>([
        { ALT: () => [this.CONSUME(t.Always) as Token] },
        { ALT: () => [this.CONSUME(t.Trigger) as Token, this.SUBRULE(this.value)] },
      ]);
      return this.openBlock((extent) => {
        const [word, condition] = start;
        const trigger = triggerOf(word);
        const block = { trigger: trigger ?? 'when', settings: [], span: word.span, ...(condition && { condition }) };
        if (trigger) this.openSection()?.rules.push(block);
        return { ...extent, of: 'rule', block };
      });
    };
    this.block(heading, this.rule, this.letStatement, this.setting);
  });

  private readonly columnsBlock: Production = this.RULE('columnsBlock', () => {
    const heading = (): tree.Body['block'] => {
      this.CONSUME(t.Columns);
      const name = this.CONSUME(t.Name) as Token;
      return this.openBlock((extent) => {
        const block = { setting: nameOf(name), section: this.openSection(), entries: [] };
        if (name.image) this.layer().columns.push(block);
        return { ...extent, of: 'columns', block };
      });
    };
    this.block(heading, this.column);
  });

  private readonly column: Production = this.RULE('column', () => {
    this.statement(() => {
      const name = this.CONSUME(t.ColumnName) as Token;
      this.CONSUME(t.Colon);
      const meaning = this.oneOf(1, t.Name, t.Text);
      this.CONSUME(t.End);
      return this.ACTION(() => {
        const column = /^[\d.]/.test(name.image) ? Number(name.image) : unquoted(name);
        const { entries } = this.open[this.open.length - 1].body.block as tree.ColumnsBlock;
        return entries.push({ column, meaning: unquoted(meaning), span: name.span });
      });
    });
  });

  private readonly letStatement: Production = this.RULE('letStatement', () => {
    this.statement(() => {
      this.CONSUME(t.Let);
      const name = this.CONSUME(t.Label) as Token;
      this.CONSUME(t.Equals);
      const value = this.valueToEnd();
      return this.ACTION(() => this.layer().lets.push({ name: nameOf(name), value }));
    });
  });

  private readonly setting: Production = this.RULE('setting', () => {
    this.statement(() => {
      const name = this.CONSUME(t.SettingName) as Token;
      const sign = this.OR([
        { ALT: () => void this.CONSUME(t.Colon) },
        { GATE: () => this.openSection()?.name.key === 'goal', ALT: () => this.CONSUME(t.Comparison) as Token },
      ]);
      const value = this.valueToEnd();
      return this.ACTION(() =>
        this.settingsFor(name).push({ name: nameOf(name), value, ...(sign && { sign: nameOf(sign) }) }),
      );
    });
  });

  private readonly extraBrace: Production = this.RULE('extraBrace', () => {
    const brace = this.CONSUME(t.CloseBrace) as Token;
    this.ACTION(() => reportExtraBrace(brace, this.report));
  });

  private valueToEnd(): tree.Formula {
    const value = this.SUBRULE(this.value);
    this.CONSUME(t.End);
    return value;
  }

  private anyOf(...productions: Production[]): void {
    const choices = productions.map((production): IOrAlt<void> => ({ ALT: () => this.SUBRULE(production) }));
    this.MANY({ GATE: () => !this.ruleFollowsRule(), DEF: () => this.OR(choices) });
  }

  /** A rule holds no rules. But one outside any section may be a mistyped section, so it is left to hold them. */
  private ruleFollowsRule(): boolean {
    if (this.open.at(-1)?.body.of !== 'rule' || !is(this.LA(1) as Token, t.Always, t.Trigger)) return false;
    return this.openSection() !== undefined || this.open.length > limits.nesting;
  }

  private statement(parse: () => NonNullable<unknown>): void {
    this.parseOrRepair(parse, () => repairStatement(this.current.statement, this.current.place, this.report));
  }

  private block(heading: () => tree.Body['block'], ...contents: Production[]): void {
    const span = this.ACTION(() => headingOf(this.current.statement));
    this.statement(heading);
    this.anyOf(...contents);
    const brace = this.OPTION1(() => this.CONSUME(t.CloseBrace) as Token);
    this.ACTION(() => this.closeBlock(span, brace));
  }

  private openBlock(make: (extent: { from: number; to: number }) => tree.Body): tree.Body['block'] {
    const brace = this.CONSUME(t.OpenBrace) as Token;
    return this.ACTION(() => {
      const body = make({ from: brace.span.to, to: this.textLength });
      this.parsed.bodies.push(body);
      this.open.push({ body, braced: brace.image !== '' });
      return body.block;
    });
  }

  private closeBlock(heading: Span, brace: Token | undefined): void {
    const next: Partial<Token> = brace ?? this.LA(1);
    const { body, braced } = this.open.pop() as OpenBlock;
    body.to = next.span?.from ?? this.textLength;
    if (braced && !brace) reportUnclosed(body, heading, this.report);
  }

  private layer(): tree.Document | tree.VariantBlock {
    const outer = this.open.at(0)?.body;
    return outer?.of === 'variant' ? outer.block : this.parsed.document;
  }

  private openSection(): tree.SectionBlock | undefined {
    for (const { body } of this.open) if (body.of === 'section') return body.block;
    return undefined;
  }

  /** A section with no opening brace has no end, so a dotted line after it is taken to be outside it. */
  private settingsFor(name: Token): tree.Assignment[] {
    const inner = this.open.at(-1);
    const inside = inner && (inner.braced || !name.image.includes('.'));
    return inside && 'settings' in inner.body.block ? inner.body.block.settings : this.layer().lines;
  }

  protected nextStatement(): Token[] | undefined {
    const statement = this.statements.at(this.nextIndex);
    if (!statement) return undefined;
    const first = this.nextIndex++ === 0;
    if (statement.brace && is(statement.brace, t.CloseBrace)) return [statement.brace];

    const place = { first, within: this.open.at(-1)?.body.of, inSection: this.openSection() !== undefined };
    this.current = { statement, place };
    const type = statementType(statement, place);
    if (type) return markStatement(statement, type);
    if (statement.brace && bracesAsValue(statement.tokens)) this.skipPastBrace();
    return repairStatement(statement, place, this.report);
  }

  /** Braces in place of a value are probably a table's, and its rows are no use as statements. */
  private skipPastBrace(): void {
    const closing = this.statements.findIndex(({ brace }, i) => i >= this.nextIndex && is(brace, t.CloseBrace));
    this.nextIndex = closing < 0 ? this.statements.length : closing + 1;
  }
}

/** From the original text, because a heading may really hold a dash or a curly apostrophe. */
const unquoted = ({ image, span }: Token): string => (/^["']/.test(image) ? textOf(span).slice(1, -1) : image);

let built: ScenarioGrammar | undefined;

/** Built at its first use, since many functions read no scenario. */
export const grammar = (): ScenarioGrammar => (built ??= new ScenarioGrammar());
