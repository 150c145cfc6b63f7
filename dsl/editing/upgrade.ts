import { rangeSource } from '../cells/rows';
import { unmetCondition } from '../checking/effects';
import { kindOf } from '../checking/lookup';
import { resolve } from '../checking/resolve';
import { Reporter } from '../diagnostics';
import { acceptedCodes } from '../doubts';
import type { Position, RawCell, Scenario, Sections } from '../scenario';
import type { Kind } from '../settings/declare';
import { LATEST_FORMAT, newDefaults } from '../settings/formats';
import { lineSpan, positionOf, type Source, type Span, textOf } from '../source';
import { tokenise } from '../syntax/lexer';
import { parse } from '../syntax/parser';
import * as t from '../syntax/tokens';
import { is, type Token } from '../syntax/tokens';
import type { Assignment, Layer } from '../syntax/tree';

/**
 * `replacement` takes the place of `text`, which starts at the line and column, as in a diagnostic. An edit with no
 * `text` at column 1 puts whole lines before that line.
 */
export interface TextEdit extends Position {
  text: string;
  replacement: string;
}

/** A dotted line to add. */
interface AddedLine {
  setting: string;
  value: string;
  /** Completes "Without this line, …". */
  effect: string;
}

type Version = Omit<Scenario, 'variants'>;

const ACCEPT = 'study.accept';

/**
 * The edits, in the order of the text, that put a sound scenario in the latest format with the same results. `doubts`
 * are the codes to accept. In a range, each line is a row.
 */
export function upgradeEdits(given: string | RawCell[][], doubts: readonly string[]): TextEdit[] {
  const source = typeof given === 'string' ? { text: given } : rangeSource(given);
  const parsed = parse(source, new Reporter());
  if (!parsed || parsed.document.format >= LATEST_FORMAT) return [];
  const { document, bodies } = parsed;
  const tokens = tokenise(source, new Reporter()) as Token[];
  const start = { source, from: 0, to: 0 };
  const edits: TextEdit[] = [];

  /** What a version needs that its own layer does not say. A list of codes that the layer has is extended in place. */
  const linesFor = (layer: Layer): AddedLine[] => {
    const resolving = { format: document.format, report: new Reporter(), start, rechecks: () => false };
    const version = resolve(layer === document ? [document] : [document, layer], resolving);
    const accepted = acceptedCodes(version);
    const value = `[${[...new Set([...accepted, ...doubts])].join(', ')}]`;
    const isEnough = doubts.every((code) => accepted.includes(code));
    const written = acceptIn(layer);
    if (written && !isEnough) edits.push(replacing(written.value.span, value));
    const accept = { setting: ACCEPT, value, effect: 'these doubts stop the scenario, or a result that needs them' };
    const isInherited = layer !== document && !replaces(layer, ACCEPT);
    return [...oldDefaults(version), ...(written || isEnough || isInherited ? [] : [accept])];
  };

  const inBase = linesFor(document);
  edits.push(...heading(source, tokens, inBase));
  for (const body of bodies) {
    if (body.of !== 'variant') continue;
    const isInherited = ({ setting, value }: AddedLine): boolean =>
      !replaces(body.block, setting) && inBase.some((line) => line.setting === setting && line.value === value);
    const lines = linesFor(body.block).filter((line) => !isInherited(line));
    const { span } = body.block.name;
    const brace = tokens.findIndex((token) => token.span.from >= span.to && is(token, t.OpenBrace));
    if (lines.length > 0) edits.push(insertionAfter(tokens, brace, lines, indentAt(span) + '  '));
  }
  return edits.sort((a, b) => a.line - b.line || a.column - b.column);
}

function oldDefaults(version: Version): AddedLine[] {
  const kinds = { scheme: version.scheme.kind, economy: version.economy.kind, funding: version.funding.kind };
  return newDefaults.flatMap(({ setting, appliesTo, effect }) => {
    if (!appliesTo(kinds) || setting in version.places) return [];
    const [section, name] = setting.split('.') as [Exclude<keyof Sections, 'bases'>, string];
    const declared = (kindOf(section, version[section]?.kind) as Kind).settings[name];
    if (unmetCondition(declared, version)) return [];
    const value = kindOf('scheme', kinds.scheme)?.implies?.[setting] ?? declared.default ?? 'auto';
    return [{ setting, value, effect }];
  });
}

/** A section written in a variant starts afresh, without the base's dotted lines. */
const replaces = ({ sections }: Layer, setting: string): boolean =>
  sections.some(({ name }) => setting.startsWith(`${name.key}.`));

const acceptIn = ({ lines, sections }: Layer): Assignment | undefined =>
  lines.find(({ name }) => name.key === ACCEPT) ??
  sections.flatMap(({ name, settings }) => settings.filter((each) => `${name.key}.${each.name.key}` === ACCEPT))[0];

/** The format line and the base's lines go before the first statement, and so after any title. */
function heading(source: Source, tokens: Token[], lines: AddedLine[]): TextEdit[] {
  const first = tokens.findIndex((token) => !is(token, t.Comment, t.LineBreak));
  const { span } = tokens[first];
  if (textOf(span).toLowerCase() !== 'format') {
    const replacement = wholeLines(source, [`format ${LATEST_FORMAT}`, ...printed(lines, indentAt(span)), '']);
    return [{ line: positionOf(span).line, column: 1, text: '', replacement }];
  }
  const version = tokens.findIndex((token) => is(token, t.Numeral));
  const last = is(tokens[version + 1], t.Semicolon) ? version + 1 : version;
  const added = lines.length > 0 ? [insertionAfter(tokens, last, lines, indentAt(span))] : [];
  return [replacing(tokens[version].span, String(LATEST_FORMAT)), ...added];
}

/** Under the token's line if it ends that line, and otherwise by breaking the line after it. */
function insertionAfter(tokens: Token[], at: number, lines: AddedLine[], indent: string): TextEdit {
  const { span } = tokens[at];
  const text = wholeLines(span.source, printed(lines, indent));
  if (is(tokens[at + 1], t.Comment, t.LineBreak))
    return { line: positionOf(span).line + 1, column: 1, text: '', replacement: text };
  return replacing({ ...span, from: span.to, to: tokens[at + 1].span.from }, lineEnd(span.source) + text + indent);
}

function printed(lines: AddedLine[], indent: string): string[] {
  const settings = lines.map(({ setting, value }) => `${indent}${setting}: ${value}`);
  const width = Math.max(...settings.map(({ length }) => length));
  return lines.map(({ effect }, i) => `${settings[i].padEnd(width)} # Without this line, ${effect}`);
}

const lineEnd = ({ text }: Source): string => /\r\n?|\n/.exec(text)?.[0] ?? '\n';

const wholeLines = (source: Source, lines: string[]): string => lines.map((line) => line + lineEnd(source)).join('');

const indentAt = (span: Span): string =>
  ' '.repeat(positionOf(lineSpan(span.source, positionOf(span).line)).column - 1);

const replacing = (span: Span, replacement: string): TextEdit => ({
  ...positionOf(span),
  text: textOf(span),
  replacement,
});

/** The edits must be in the order of the text. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const starts = [0, ...[...text.matchAll(/\r\n?|\n/g)].map((end) => end.index + end[0].length)];
  return edits.reduceRight((edited, edit) => {
    const from = starts[edit.line - 1] + edit.column - 1;
    return edited.slice(0, from) + edit.replacement + edited.slice(from + edit.text.length);
  }, text);
}
