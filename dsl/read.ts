import { argumentFormula, cellSource, isOneCell, pairLabel, pairName } from './cells/pairs';
import { rangeSource } from './cells/rows';
import { applyColumns } from './checking/columns';
import { spelling } from './checking/describe';
import { declarationOf, homesOf } from './checking/lookup';
import { resolve } from './checking/resolve';
import { checkValue } from './checking/values';
import { checkOtherVariants, chooseVariant } from './checking/variants';
import { type ReportedFault, notAmong, quote, Reporter } from './diagnostics';
import { judgeDoubt } from './doubts';
import { limits } from './limits';
import type { Diagnostic, RawCell, Scenario, TableSource, Value } from './scenario';
import type { Setting } from './settings/declare';
import { lineSpan, type Source, type Span, wholeOf } from './source';
import { parse, type Parsed } from './syntax/parser';
import type { Document, Layer, VariantBlock } from './syntax/tree';

type Pairs = readonly (readonly [string, RawCell[][] | TableSource])[];

/**
 * Reads and checks a scenario from text or a range, under a function's pairs. It has no scenario if there is an error.
 * `isKnown` says that the text has been checked already, so that only errors that the pairs bring are looked for.
 */
export function readScenario(
  given: string | RawCell[][],
  overrides: Pairs = [],
  isKnown = false,
): { scenario?: Scenario; diagnostics: Diagnostic[] } {
  const report = new Reporter();
  const source = sourceOf(given, report);
  for (const { line, code, ...fault } of source?.cellFaults ?? [])
    report.add(lineSpan(source as Source, line), code, fault);
  const parsed = source && parseOnce(source, report);
  if (!parsed) return { diagnostics: report.diagnostics() };

  const { document } = parsed;
  const start = { source, from: 0, to: 0 };
  const { variant, pairs } = readPairs(overrides, document, report);
  const resolved = resolve([document, ...(variant ? [variant] : []), pairs], {
    format: document.format,
    report,
    start,
    rechecks: () => !isKnown,
    skipsDoubts: isKnown,
  });
  applyColumns(resolved, document, variant, report);
  if (!isKnown) checkOtherVariants(parsed, variant, pairs, start, report);
  const diagnostics = report.diagnostics((diagnostic) => (isKnown ? diagnostic : judgeDoubt(diagnostic, resolved)));
  if (diagnostics.some(({ severity }) => severity === 'error')) return { diagnostics };
  return { scenario: { ...resolved, variants: document.variants.map(({ name }) => name.key) }, diagnostics };
}

/** Reads a value that stands alone, such as a function's argument in the language's own words. */
export function readSetting(
  name: string,
  setting: Setting,
  cells: RawCell[][],
): { value?: Value; diagnostics: Diagnostic[] } {
  const report = new Reporter();
  const formula = argumentFormula(`the argument ${name}`, cells, [setting], report);
  const checked = checkValue(name, setting, formula, { report, names: new Map() });
  return { ...(!report.failed && checked), diagnostics: report.diagnostics() };
}

let lastParse: { key: string; parsed: Parsed | undefined; findings: ReportedFault[] } | undefined;

/** A sensitivity table reads one scenario under many pairs, so the last that was short and plain text is kept. */
function parseOnce(source: Source, report: Reporter): Parsed | undefined {
  if (source.tables?.size || source.cellFaults?.length || source.text.length > limits.charactersOutsideTables)
    return parse(source, report);
  const key = `${source.numberLines && [...source.numberLines].join()} ${source.text}`;
  if (lastParse?.key !== key) {
    const own = new Reporter();
    lastParse = { key, parsed: parse(source, own), findings: own.findings };
  }
  for (const finding of lastParse.findings) report.findings.push(finding);
  return lastParse.parsed;
}

function sourceOf(given: string | RawCell[][], report: Reporter): Source | undefined {
  let source: Source;
  if (typeof given === 'string') source = { text: given };
  else if (given.length * (given[0]?.length ?? 0) <= limits.rangeCells) source = rangeSource(given);
  else
    return report.overLimit(
      wholeOf({ text: '' }),
      'The range',
      limits.rangeCells,
      'cells',
      "Give only the scenario's own rows and columns.",
    );
  return { ...source, text: source.text.replace(/^\ufeff/, '') };
}

function readPairs(overrides: Pairs, document: Document, report: Reporter): { variant?: VariantBlock; pairs: Layer } {
  const pairs: Layer = { sections: [], lines: [], lets: [] };
  const named = overrides.map(([written, given]) => {
    const text = pairName(written);
    const argument = pairLabel(text);
    return { name: { text, key: text.toLowerCase(), span: wholeOf({ text, argument }) }, argument, given };
  });

  let choice: Span | undefined;
  for (const { name, argument, given } of named.filter((pair) => pair.name.key === 'variant')) {
    if (choice)
      report.add(name.span, 'repeated_setting', { message: 'A variant is chosen twice.', fix: 'Choose one.' });
    else if (Array.isArray(given) && isOneCell(given)) choice = wholeOf(cellSource(argument, given[0]?.[0]));
    else
      report.add(name.span, 'wrong_type', {
        message: 'The variant is a table, not a name.',
        fix: "Give one cell with a variant's name.",
      });
  }
  const variant = choice && chooseVariant(document.variants, choice, report);

  const lets = [...document.lets, ...(variant?.lets ?? [])].map(({ name }) => name.key);
  for (const { name, argument, given } of named.filter((pair) => pair.name.key !== 'variant')) {
    const isLet = lets.includes(name.key);
    if (isLet || name.key.includes('.') || declarationOf(name.key) || homesOf(name.key).length > 0) {
      (isLet ? pairs.lets : pairs.lines).push({
        name,
        value: argumentFormula(argument, given, settingsCalled(name.key), report),
      });
      continue;
    }
    const fault = notAmong(name.text, `There is no setting or let name ${quote(name.text)}`, ['variant', ...lets]);
    const fix = fault.replacement ? fault.fix : 'Give the section and the setting, as in "funding.period".';
    report.add(name.span, 'unknown_setting', { ...fault, fix });
  }
  return { variant, pairs };
}

/** The declarations of a dotted name, in every kind that has it. */
function settingsCalled(key: string): Setting[] {
  const parts = key.split('.');
  return (declarationOf(parts[0])?.kinds ?? []).flatMap(({ settings }) => {
    const name = spelling(parts[parts.length - 1], Object.keys(settings));
    return name === undefined ? [] : [settings[name]];
  });
}
