import { quote, type Reporter } from '../diagnostics';
import { limits } from '../limits';
import { LATEST_FORMAT } from '../settings/formats';
import { sections } from '../settings/sections';
import { between, type Source, type Span, textOf } from '../source';
import { closestName } from '../suggest';
import { parseFormula, reportStrays } from './formula';
import { tokenise } from './lexer';
import { splitStatements, type Statement } from './statements';
import * as t from './tokens';
import { is, nameOf, type Token } from './tokens';
import type { Assignment, Body, Document, Formula, Layer, RuleBlock, SectionBlock, VariantBlock } from './tree';

export const triggers = ['always', 'when', 'once'] as const;

interface Open {
  body: Body;
  header: Span;
  /** False where the opening brace was itself reported missing. */
  braced: boolean;
}

export interface Parsed {
  document: Document;
  /** Outer bodies come before those inside them. */
  bodies: Body[];
}

/** Parses as much as it can. Undefined where the text is over a limit, or in a later format. */
export function parse(source: Source, report: Reporter): Parsed | undefined {
  const tokens = tokenise(source, report);
  if (!tokens) return undefined;
  const [word, version] = tokens.filter((token) => !is(token, t.Comment, t.LineBreak, t.Colon));
  const format = word?.image.toLowerCase() === 'format' && is(version, t.Numeral) ? Number(version.image) : 1;
  if (!(Number.isInteger(format) && format >= 1 && format <= LATEST_FORMAT)) {
    return report.add(between(word.span, version.span), 'unsupported_format', {
      message: `This scenario is in format ${version.image}, but this release of Pension ALM reads only formats 1 to ${LATEST_FORMAT}.`,
      fix: `Use a later release, or write the scenario in format ${LATEST_FORMAT}.`,
    });
  }
  const statements = splitStatements(tokens, report);
  if (statements.length > limits.statements) {
    const fix = 'Check that this is a scenario, and that its data is inside table { }.';
    return report.overLimit({ source, from: 0, to: 0 }, 'The text', limits.statements, 'statements', fix);
  }
  const outline = new Outline(report);
  outline.document.format = format;
  statements.forEach((statement, i) => outline.add(statement, i === 0));
  outline.closeFrom(0, source.text.length);
  return outline;
}

const spanOf = (tokens: Token[]): Span => between(tokens[0].span, tokens[tokens.length - 1].span);
const isSection = (word: string): boolean => Object.hasOwn(sections, word);

/** Nests statements into blocks. Where a brace is missing, the next statement that cannot belong closes the block. */
class Outline implements Parsed {
  readonly document: Document = { format: 1, sections: [], lines: [], lets: [], variants: [] };
  readonly bodies: Body[] = [];
  private readonly open: Open[] = [];
  private skipping = false;

  constructor(private readonly report: Reporter) {}

  add({ tokens, brace }: Statement, first: boolean): void {
    if (this.skipping) {
      this.skipping = !is(brace, t.CloseBrace);
      return;
    }
    if (brace && is(brace, t.OpenBrace)) {
      const isValue = tokens.length === 2 && is(tokens[1], t.Colon) && !isSection(tokens[0].image.toLowerCase());
      return isValue ? this.skipBraces(tokens[0], brace) : this.openBlock(tokens, brace);
    }
    if (tokens.length > 0) this.addLine(tokens, first);
    if (!brace) return;
    const closed = this.open.pop();
    if (closed) closed.body.to = brace.span.from;
    else
      this.report.add(brace.span, 'extra_brace', {
        message: 'This } closes nothing.',
        fix: 'Remove it.',
        replacement: '',
      });
  }

  /** Closes every block at `depth` and deeper, each of which lacks its brace. */
  closeFrom(depth: number, at: number): void {
    for (const { body, header, braced } of this.open.splice(depth)) {
      body.to = at;
      if (!braced) continue;
      const title = quote(body.of === 'variant' ? body.block.name.text : textOf(header));
      const name = `The ${body.of} ${title}`;
      const table = body.of === 'section' && body.block.settings.some(({ value }) => value.node === 'table');
      const fix = `Add } after its last setting${table ? ', and check that each table has a } of its own' : ''}.`;
      this.report.add(header, 'missing_brace', { message: `${name} has no closing brace.`, fix });
    }
  }

  private get layer(): Layer {
    const body = this.open[0]?.body;
    return body?.of === 'variant' ? body.block : this.document;
  }

  private closeSections(at: number): void {
    this.closeFrom(this.layer === this.document ? 0 : 1, at);
  }

  /** Braces in place of a value are probably a table's, and what they hold is no use as statements. */
  private skipBraces(name: Token, brace: Token): void {
    this.report.add(brace.span, 'syntax', {
      message: `The value of ${quote(name.image)} cannot start with {.`,
      fix: 'Write a table as table { }, and a list in square brackets.',
      replacement: 'table {',
    });
    this.skipping = true;
    this.store({ name: nameOf(name), value: { node: 'broken', span: brace.span } });
  }

  private store(assignment: Assignment): void {
    const inner = this.open.at(-1);
    // A section with no opening brace has no end, so a dotted line after it is taken to be outside it.
    const outside = !inner?.braced && assignment.name.key.includes('.');
    if (!inner || inner.body.of === 'variant' || outside) this.layer.lines.push(assignment);
    else inner.body.block.settings.push(assignment);
  }

  private addLine(tokens: Token[], first: boolean): void {
    const [head, second] = tokens;
    const word = head.image.toLowerCase();
    const inner = this.open.at(-1)?.body;
    if (word === 'format' && (first || !inner)) {
      if (first && is(tokens.at(-1), t.Numeral) && tokens.length === (is(second, t.Colon) ? 3 : 2)) return;
      const message = 'The format may only be given as the first line, as in format 2.';
      return this.report.add(spanOf(tokens), 'misplaced', { message, fix: 'Move it to the top, or remove it.' });
    }
    if (word === 'let' && !is(second, t.Colon)) return this.addLet(tokens);
    const opens = isSection(word) ? !inner || inner.of === 'variant' || word !== 'basis' : word === 'variant';
    if (opens && tokens.length <= 2 && tokens.every((token) => is(token, t.Name))) return this.openBlock(tokens);
    if (!is(head, t.Name)) return this.reportLine(tokens);
    if (triggers.some((trigger) => trigger === word)) {
      const fix = 'Put its settings between braces, as in when year > 3 { period: 1 }.';
      return this.report.add(head.span, 'missing_brace', { message: 'This rule has no opening brace.', fix });
    }

    if (!is(second, t.Colon, t.Equals) && !word.includes('.') && (!inner || inner.of === 'variant')) {
      return this.reportLine(tokens);
    }
    this.store(this.assignment(tokens, ':'));
  }

  private addLet(tokens: Token[]): void {
    if (!is(tokens[1], t.Name) || tokens[1].image.includes('.')) {
      const message = 'let must be followed by a name of letters, digits and underscores.';
      return this.report.add(spanOf(tokens), 'syntax', { message, fix: 'Write it as in let margin = 0.5%.' });
    }
    this.layer.lets.push(this.assignment(tokens.slice(1), '='));
  }

  private assignment([head, ...rest]: Token[], sign: ':' | '='): Assignment {
    const name = nameOf(head);
    const written = is(rest[0], t.Colon, t.Equals) ? rest.shift() : undefined;
    const example = sign === ':' ? `${name.text}: VALUE` : `let ${name.text} = VALUE`;
    const colon = written ? -1 : rest.findIndex((token) => is(token, t.Colon, t.Equals));
    if (colon > 0 && rest.slice(0, colon).every((token) => is(token, t.Name, t.Minus))) {
      // A name with spaces or hyphens: the checker will offer the spelling with underscores.
      const span = between(head.span, rest[colon - 1].span);
      if (sign === ':') return this.assignment([t.makeToken(t.Name, textOf(span), span), ...rest.slice(colon)], sign);
    }
    if (written?.image !== sign) {
      this.report.add((written ?? head).span, 'missing_colon', {
        message: `Expected "${sign}" after ${quote(name.text)}.`,
        fix: `Write ${example}.`,
        replacement: written ? sign : `${name.text}${sign === ':' ? ':' : ' ='}`,
      });
    } else if (rest.length === 0) {
      this.report.add(head.span, 'missing_value', {
        message: `${name.text} has no value.`,
        fix: `Write ${example}, or remove the line.`,
      });
    }
    return { name, value: rest.length > 0 ? parseFormula(rest, this.report) : { node: 'broken', span: head.span } };
  }

  private reportLine(tokens: Token[]): void {
    if (reportStrays(tokens, this.report)) return;
    this.report.add(spanOf(tokens), 'syntax', {
      message: `Expected a section or a setting, but found ${quote(textOf(spanOf(tokens)))}.`,
      fix: 'Write a section such as study { horizon: 15 }, or start a comment with #.',
    });
  }

  private openBlock(tokens: Token[], brace?: Token): void {
    const header = tokens.length > 0 ? spanOf(tokens) : (brace as Token).span;
    const extent = { from: (brace?.span ?? header).to, to: Infinity };
    const word = tokens[0]?.image.toLowerCase() ?? '';
    const inSection = this.open.some(({ body }) => body.of === 'section');
    if (!brace) {
      const message = `${quote(textOf(header))} has no opening brace.`;
      this.report.add(header, 'missing_brace', {
        message,
        fix: 'Put its settings between { and }, which may be empty.',
      });
    }
    let body: Body;
    if (word === 'variant') body = { ...extent, of: 'variant', block: this.variant(tokens, header) };
    else if (triggers.some((trigger) => trigger === word) || (inSection && !closestName(word, Object.keys(sections)))) {
      body = { ...extent, of: 'rule', block: this.rule(tokens, header) };
    } else body = { ...extent, of: 'section', block: this.section(tokens, header) };
    this.bodies.push(body);
    this.open.push({ body, header, braced: brace !== undefined });
  }

  /** The word after `variant` or a section's name. */
  private label(tokens: Token[]): Token | undefined {
    const words = tokens.slice(1).filter((token) => !is(token, t.Colon));
    const colon = tokens.find((token) => is(token, t.Colon));
    if (colon)
      this.report.add(colon.span, 'syntax', {
        message: 'A heading takes no colon.',
        fix: 'Remove it.',
        replacement: '',
      });
    if (words.length === 0 || (words.length === 1 && is(words[0], t.Name) && !words[0].image.includes('.')))
      return words[0];
    const span = spanOf(words);
    const joined =
      textOf(span)
        .match(/[\p{L}\d]+/gu)
        ?.join('_') ?? '';
    const replacement = /^\p{L}/u.test(joined) ? joined : undefined;
    this.report.add(span, 'syntax', {
      message: `Expected one name between ${quote(tokens[0].image)} and {, but found ${quote(textOf(span))}.`,
      fix: 'Use a single word of letters, digits and underscores that starts with a letter.',
      replacement,
    });
    return t.makeToken(t.Name, joined, span);
  }

  private variant(tokens: Token[], header: Span): VariantBlock {
    this.closeFrom(0, header.from);
    const label = this.label(tokens);
    if (!label)
      this.report.add(header, 'syntax', {
        message: 'This variant has no name.',
        fix: 'Name it, as in variant low_premium { }.',
      });
    const variant = { name: nameOf(label ?? tokens[0]), sections: [], lines: [], lets: [] };
    this.document.variants.push(variant);
    return variant;
  }

  private section(tokens: Token[], header: Span): SectionBlock {
    this.closeSections(header.from);
    if (!is(tokens[0], t.Name)) {
      this.report.add(header, 'syntax', {
        message: 'Expected the name of a section before {.',
        fix: 'Name it, as in study { }.',
      });
      return { name: { text: '', key: '', span: header }, settings: [], rules: [] };
    }
    const label = this.label(tokens);
    const section = { name: nameOf(tokens[0]), label: label && nameOf(label), settings: [], rules: [] };
    this.layer.sections.push(section);
    return section;
  }

  private rule([head, ...rest]: Token[], header: Span): RuleBlock {
    const depth = this.open.findIndex(({ body }) => body.of === 'section');
    const word = head?.image.toLowerCase() ?? '';
    const trigger = triggers.find((candidate) => candidate === word);
    const rule: RuleBlock = { trigger: trigger ?? 'when', settings: [], span: head?.span ?? header };
    const fault = (message: string, fix: string, replacement?: string): Formula => {
      this.report.add(rule.span, depth < 0 ? 'misplaced' : 'syntax', { message, fix, replacement });
      return { node: 'broken', span: header };
    };
    if (depth < 0) {
      fault('This rule is outside any section.', 'Move it inside funding { } or investment { }.');
      return rule;
    }
    this.closeFrom(depth + 1, header.from);
    if (!trigger) {
      const meant = word === 'if' ? 'when' : closestName(word, triggers);
      fault(
        `Expected a rule before {, but found ${quote(textOf(header))}.`,
        'Start a rule with always, when or once.',
        meant,
      );
      return rule;
    }
    if (trigger === 'always') {
      if (rest.length > 0) fault('always takes no condition.', 'Remove the condition, or write when.', 'when');
    } else if (rest.length > 0) rule.condition = parseFormula(rest, this.report);
    else
      rule.condition = fault(`${trigger} needs a condition.`, `Write one, as in ${trigger} funding_level < 90% { }.`);
    (this.open[depth].body.block as SectionBlock).rules.push(rule);
    return rule;
  }
}
