// Each repair is given a statement that does not fit the grammar. It reports the mistake, and returns the tokens that were
// probably meant, so that checking can go on; or none, to drop the statement.
import type { TokenType } from 'chevrotain';
import { quote, type Reporter } from '../diagnostics';
import { between, positionOf, type Span, textOf } from '../source';
import { closestName } from '../suggest';
import {
  bracesAsValue,
  isLabel,
  meantAsRule,
  type StatementPlace,
  statementType,
  triggerOf,
  triggers,
} from './keywords';
import type { Statement } from './layout';
import * as t from './tokens';
import { is, makeToken, retype, spanOf, type Token, wordOf } from './tokens';
import type { Body } from './tree';
import { reportStrays } from './value-recovery';

/** A token that the user did not write. */
const inserted = (type: TokenType, span: Span): Token => makeToken(type, '', span);

export const headingOf = ({ tokens, brace }: Statement): Span => spanOf(tokens.length > 0 ? tokens : [brace as Token]);

export function repairStatement(statement: Statement, place: StatementPlace, report: Reporter): Token[] {
  const { tokens, brace } = statement;
  const type = statementType(statement, place);
  if (type === t.SettingName) return repairAssignment(tokens, ':', report);
  if (type === t.Let) return repairLet(tokens, report);
  if (type === t.ColumnName) return repairColumn(tokens, report);
  if (!brace && (!type || type === t.Format)) return dropLine(tokens, place, report);
  if (brace && bracesAsValue(tokens)) return repairBracedValue(tokens[0], brace, report);

  const heading = headingOf(statement);
  if (!brace) {
    const message = `${quote(textOf(heading))} has no opening brace.`;
    report.add(heading, 'missing_brace', { message, fix: 'Put its settings between { and }, which may be empty.' });
  }
  const opening = brace ?? inserted(t.OpenBrace, heading);
  if (type === t.Variant) return [...repairVariant(tokens, heading, report), opening];
  if (type === t.Columns) return [...repairColumnsHeading(tokens, heading, report), opening];
  if (type === t.SectionName) return [retype(tokens[0], type), ...repairLabel(tokens, report), opening];
  if (meantAsRule(tokens[0], place)) return [...repairRule(tokens[0], heading, place, report), opening];
  const message = 'Expected the name of a section before {.';
  report.add(heading, 'syntax', { message, fix: 'Name it, as in study { }.' });
  return [inserted(t.SectionName, heading), opening];
}

export function reportUnclosed(body: Body, heading: Span, report: Reporter): void {
  const title = quote(body.of === 'variant' ? body.block.name.text : textOf(heading));
  const table = body.of === 'section' && body.block.settings.some(({ value }) => value.node === 'table');
  const [block, item] = body.of === 'columns' ? ['block', 'column'] : [body.of, 'setting'];
  report.add(heading, 'missing_brace', {
    message: `The ${block} ${title} has no closing brace.`,
    fix: `Add } after its last ${item}${table ? ', and check that each table has a } of its own' : ''}.`,
  });
}

export function reportExtraBrace({ span }: Token, report: Reporter): void {
  report.add(span, 'extra_brace', { message: 'This } closes nothing.', fix: 'Remove it.', replacement: '' });
}

function dropLine(tokens: Token[], { within }: StatementPlace, report: Reporter): Token[] {
  const span = spanOf(tokens);
  if (within === 'columns') return repairColumn(tokens, report);
  if (wordOf(tokens[0]) === 'format') {
    const message = 'The format may only be given as the first line, as in format 2.';
    report.add(span, 'misplaced', { message, fix: 'Move it to the top, or remove it.' });
  } else if (triggerOf(tokens[0])) {
    const fix = 'Put its settings between braces, as in when year > 3 { period: 1 }.';
    report.add(tokens[0].span, 'missing_brace', { message: 'This rule has no opening brace.', fix });
  } else if (!reportStrays(tokens, report)) {
    report.add(span, 'syntax', {
      message: `Expected a section or a setting, but found ${quote(textOf(span))}.`,
      fix: 'Write a section such as study { horizon: 15 }, or start a comment with #.',
    });
  }
  return [];
}

function repairBracedValue(name: Token, { span }: Token, report: Reporter): Token[] {
  report.add(span, 'syntax', {
    message: `The value of ${quote(name.image)} cannot start with {.`,
    fix: 'Write a table as table { }, and a list in square brackets.',
    replacement: 'table {',
  });
  return [retype(name, t.SettingName), ...[t.Colon, t.Broken, t.End].map((type) => inserted(type, span))];
}

function repairLet(tokens: Token[], report: Reporter): Token[] {
  if (isLabel(tokens[1])) return [retype(tokens[0], t.Let), ...repairAssignment(tokens.slice(1), '=', report)];
  const message = 'let must be followed by a name of letters, digits and underscores.';
  report.add(spanOf(tokens), 'syntax', { message, fix: 'Write it as in let margin = 0.5%.' });
  return [];
}

function repairAssignment([head, ...rest]: Token[], sign: ':' | '=', report: Reporter): Token[] {
  const { image: name, span } = head;
  const at = rest.findIndex((token) => is(token, t.Colon, t.Equals));
  if (sign === ':' && at > 0 && rest.slice(0, at).every((token) => is(token, t.Name, t.Minus))) {
    // A name with spaces or hyphens: the checker will offer the spelling with underscores.
    const whole = between(span, rest[at - 1].span);
    return repairAssignment([makeToken(t.Name, textOf(whole), whole), ...rest.slice(at)], sign, report);
  }
  const written = at === 0 ? rest.shift() : undefined;
  const example = sign === ':' ? `${name}: VALUE` : `let ${name} = VALUE`;
  if (written?.image !== sign) {
    report.add((written ?? head).span, 'missing_colon', {
      message: `Expected "${sign}" after ${quote(name)}.`,
      fix: `Write ${example}.`,
      replacement: written ? sign : `${name}${sign === ':' ? ':' : ' ='}`,
    });
  } else if (rest.length === 0 && !isClearedCell(span)) {
    report.add(span, 'missing_value', {
      message: `${name} has no value.`,
      fix: `Write ${example}, or remove the line.`,
    });
  }
  const [nameType, signType] = sign === ':' ? [t.SettingName, t.Colon] : [t.Label, t.Equals];
  const value = rest.length > 0 ? rest : [inserted(t.Broken, span)];
  return [retype(head, nameType), inserted(signType, span), ...value, inserted(t.End, span)];
}

/** Such a cell has a message of its own. */
const isClearedCell = (span: Span): boolean =>
  (span.source.cellFaults ?? []).some(({ line, code }) => code === 'missing_value' && line === positionOf(span).line);

/** The words of a heading after its first. */
function withoutColon(tokens: Token[], report: Reporter): Token[] {
  const colon = tokens.find((token) => is(token, t.Colon));
  if (colon)
    report.add(colon.span, 'syntax', { message: 'A heading takes no colon.', fix: 'Remove it.', replacement: '' });
  return tokens.slice(1).filter((token) => !is(token, t.Colon));
}

/** The one word, if any, after `variant` or a section's name. */
function repairLabel(tokens: Token[], report: Reporter): Token[] {
  const words = withoutColon(tokens, report);
  if (words.length <= 1 && words.every(isLabel)) return words.map((word) => retype(word, t.Label));
  const span = spanOf(words);
  const joined = (textOf(span).match(/[\p{L}\d]+/gu) ?? []).join('_');
  report.add(span, 'syntax', {
    message: `Expected one name between ${quote(tokens[0].image)} and {, but found ${quote(textOf(span))}.`,
    fix: 'Use a single word of letters, digits and underscores that starts with a letter.',
    replacement: /^\p{L}/u.test(joined) ? joined : undefined,
  });
  return [makeToken(t.Label, joined, span)];
}

function repairVariant(tokens: Token[], heading: Span, report: Reporter): Token[] {
  const label = repairLabel(tokens, report).at(0);
  const fix = 'Name it, as in variant low_premium { }.';
  if (!label) report.add(heading, 'syntax', { message: 'This variant has no name.', fix });
  return [retype(tokens[0], t.Variant), label ?? retype(tokens[0], t.Label)];
}

function repairRule(head: Token | undefined, heading: Span, { inSection }: StatementPlace, report: Reporter): Token[] {
  const word = head ?? inserted(t.Trigger, heading);
  const trigger = triggerOf(word);
  if (!inSection) {
    const fix = 'Move it inside funding { } or investment { }.';
    report.add(word.span, 'misplaced', { message: 'This rule is outside any section.', fix });
  } else if (!trigger) {
    report.add(word.span, 'syntax', {
      message: `Expected a rule before {, but found ${quote(textOf(heading))}.`,
      fix: 'Start a rule with always, when or once.',
      replacement: wordOf(word) === 'if' ? 'when' : closestName(wordOf(word), triggers),
    });
  } else if (trigger === 'always') {
    const fix = 'Remove the condition, or write when.';
    report.add(word.span, 'syntax', { message: 'always takes no condition.', fix, replacement: 'when' });
    return [retype(word, t.Always)];
  } else {
    const fix = `Write one, as in ${trigger} funding_level < 90% { }.`;
    report.add(word.span, 'syntax', { message: `${trigger} needs a condition.`, fix });
  }
  return [retype(word, t.Trigger), inserted(t.Broken, heading)];
}

function repairColumnsHeading(tokens: Token[], heading: Span, report: Reporter): Token[] {
  const words = withoutColon(tokens, report);
  const named = words.length === 1 && is(words[0], t.Name);
  if (!named) {
    const message = 'columns must be followed by the name of one setting.';
    report.add(heading, 'syntax', { message, fix: 'Write it as in columns scheme.cashflows { }.' });
  }
  return [retype(tokens[0], t.Columns), named ? words[0] : inserted(t.Name, heading)];
}

/** A column with a mistake is dropped, since nothing else depends on it. */
function repairColumn(tokens: Token[], report: Reporter): Token[] {
  const example = 'Write it as in "Year to": year_ending.';
  const signs = tokens.filter((token) => is(token, t.Colon, t.Equals));
  const at = tokens.indexOf(signs[0]);
  const meaning = tokens.slice(at + 1);
  const fault = (span: Span, message: string, fix: string, replacement?: string): void =>
    report.add(span, 'syntax', { message, fix, replacement });
  const needsQuotes = (words: Token[], subject: string): void => {
    const text = textOf(spanOf(words));
    if (/["“”]/.test(text)) return fault(spanOf(words), `Expected one ${subject}, but found ${quote(text)}.`, example);
    fault(spanOf(words), `The ${subject} ${quote(text)} is not one word.`, 'Put it in quotes.', `"${text}"`);
  };

  const unclosed = tokens.filter((token) => is(token, t.UnclosedText));
  if (reportStrays(unclosed, report)) return [];
  if (at === 0) fault(signs[0].span, `Expected a heading or a position before "${signs[0].image}".`, example);
  else if (at < 0) {
    const message = `Expected a column, ":" and its meaning, but found ${quote(textOf(spanOf(tokens)))}.`;
    report.add(spanOf(tokens), 'missing_colon', { message, fix: example });
  } else if (at > 1 || !is(tokens[0], t.Text, t.Numeral, t.Name)) needsQuotes(tokens.slice(0, at), 'heading');
  else if (is(signs[0], t.Equals)) {
    const message = `Expected ":" after ${tokens[0].image}.`;
    report.add(signs[0].span, 'missing_colon', { message, fix: example, replacement: ':' });
  } else if (meaning.length === 0) {
    const fix = 'Say what it holds, or write ignore.';
    report.add(tokens[0].span, 'missing_value', { message: `The column ${tokens[0].image} has no meaning.`, fix });
  } else if (signs.length > 1 && meaning.length > 2) {
    report.add(meaning[1].span, 'missing_separator', {
      message: 'Two columns are on one line with no semicolon between them.',
      fix: 'End each with a semicolon or a line break.',
      replacement: is(meaning[1], t.Comma) ? ';' : `; ${textOf(meaning[1].span)}`,
    });
  } else needsQuotes(meaning, 'meaning');
  return [];
}
