// An imported table stays on its own sheet, and one formula in the scenario's range gives it to a setting.
import { linkMark, linkSeparator, linkText, pairMark } from '../../../../dsl';
import { ParsedText } from '../../../../dsl/editing';
import { InputError } from '../../../errors';
import type { Argument, FunctionDescription } from '../../../functions/declare';
import { formatAddress } from '../../../presentation/workbook/address';
import type { Area, Entry } from '../../../presentation/workbook/workbook';
import { failWith } from '../failure';
import type { Ask } from '../question';
import { type Binding, type BoundRange, pairsOf } from './binding';
import { valueOf, variantGiving, withoutColumns, withoutSetting, withOwnLine, withValue } from './edits';
import { type ImportedTable, importedSheet, LIMITS, plainRows, TOP } from './imported';
import { isFilled, textOf } from './lines';
import { reference, rewriteFormulas, SEARCHED } from './pairs';
import { save } from './save';
import { inOneCell } from './save-plan';
import { firstUsedBelow } from './save-warnings';

/** In characters. A cell holds 32,767, so this leaves the table room to grow. */
const LONGEST_LINK = 24_000;

/** What a table is for. */
export interface LinkTarget {
  /** More than one where a file holds both of the market's curves. */
  settings: string[];
  /** The user's `columns` block, written for the first of them. */
  block?: string;
  /** Other settings that say how to read it. One with no value is removed. */
  answers?: Record<string, string | undefined>;
}

const bodyOf = (table: ImportedTable): string => linkText({ rows: plainRows(table), firstRow: TOP + 1 });

export const needsPair = (table: ImportedTable): boolean => bodyOf(table).length > LONGEST_LINK;

/** The setting whose place a table takes: its own, or one that says the same thing, as a flat yield does for a curve. */
function displaced(text: string, dotted: string): string {
  const [section, name] = dotted.split('.');
  const group = new ParsedText(text).kindAt(section, 0)?.alternatives?.find((names) => names.includes(name)) ?? [];
  return [dotted, ...group.map((each) => `${section}.${each}`)].find((each) => valueOf(text, each)) ?? dotted;
}

/** The text with each of the settings on a line of its own, holding a table with the given body. */
function revised(
  base: string,
  { settings, block, answers = {} }: LinkTarget,
  body: (setting: string) => string,
): string {
  let text = base;
  for (const setting of settings) {
    const old = displaced(text, setting);
    text = withOwnLine(withoutColumns(text, old), setting, `table { ${body(setting)} }`, old);
    if (block) text = `${text.trimEnd()}\n${block.replace(settings[0], setting)}`;
  }
  for (const [setting, value] of Object.entries(answers)) {
    if (value === undefined) text = withoutSetting(text, setting);
    else text = (valueOf(text, setting) ? withValue : withOwnLine)(text, setting, value);
  }
  return text;
}

const placeHolder = (setting: string): string => `${pairMark} ${setting}`;

/** The scenario and its pairs as they would be with the table linked. */
export function asLinked(bound: BoundRange, table: ImportedTable, use: LinkTarget): [text: string, pairs: Argument[]] {
  const base = textOf(bound.cells);
  const replaced = use.settings.map((setting) => displaced(base, setting));
  const kept = pairsOf({ ...bound, tables: bound.tables.filter(({ setting }) => !replaced.includes(setting)) });
  if (!needsPair(table)) return [revised(base, use, () => bodyOf(table)), kept];
  return [revised(base, use, placeHolder), [...kept, ...use.settings.flatMap((name) => [name, plainRows(table)])]];
}

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** A formula for what `linkText` gives, after the start of a line. */
function joined(start: string, table: Area): string {
  const cells = reference(table);
  const above = reference({ ...table, row: 0, rows: table.row + 1, columns: 1 });
  const fields = `TEXTJOIN("${linkSeparator}",FALSE,ROWS(${above}),ROWS(${cells}),COLUMNS(${cells}),1/2,${cells})`;
  const escaped = `SUBSTITUTE(SUBSTITUTE(${fields},CHAR(34),CHAR(34)&CHAR(34)),CHAR(10)," ")`;
  return `${quoted(`${start}${linkMark} "`)}&${escaped}&${quoted('" }')}`;
}

/** Nothing, or a mistake once cells that the link would miss are filled under or beside the table. */
function guard(table: Area): string {
  const around = reference({ ...table, rows: 2 * LIMITS.rows, columns: table.columns + 1 });
  const warning = quoted('; "A linked table has cells outside it: import the file again"');
  return `IF(COUNTA(${around})=COUNTA(${reference(table)}),"",${warning})`;
}

/** The cells that stand for the place holders' lines, by index. */
function linkRows(text: string, settings: string[], table: ImportedTable, area: Area): Map<number, Entry[]> {
  const lines = text.split('\n');
  return new Map(
    settings.map((setting) => {
      const at = lines.findIndex((line) => line.endsWith(`{ ${placeHolder(setting)} }`));
      const value = needsPair(table) ? quoted(lines[at]) : joined(lines[at].split(pairMark)[0], area);
      // The note also keeps the long text from running across the sheet.
      return [at, [{ formula: `=${value}&${guard(area)}` }, `# linked: ${table.name}`]];
    }),
  );
}

/** Deletes the rows that a replaced table has left blank, which may still look like input cells. */
async function closeGaps(binding: Binding, table: Area): Promise<void> {
  const { area, cells } = binding.bound.value as BoundRange;
  const gaps = cells.flatMap(([first], at) => {
    if (!first.formula?.includes(reference(table))) return [];
    const rows = cells.slice(at + 1).findIndex((row) => row.some(isFilled));
    return rows > 1 ? { ...area, row: area.row + at + 1, rows } : [];
  });
  // Whatever is under the range would move up.
  if (gaps.length === 0 || (await firstUsedBelow(binding.workbook, area))) return;
  for (const gap of gaps.reverse()) await binding.workbook.deleteCells(gap);
  await binding.refresh();
}

/** What the user must agree to before the table is linked. It throws if the table cannot be. */
function warningsFor({ area, cells }: BoundRange, table: ImportedTable, { settings }: LinkTarget): string[] {
  if (inOneCell(cells)) {
    throw new InputError(
      `The scenario is all in one cell, which has no room for a table. Lay it out with a line to a row, or import ` +
        `without linking and add the pair "${settings[0]}" and the table's range to each formula.`,
    );
  }
  const base = textOf(cells);
  return settings.flatMap((setting) => {
    const variant = needsPair(table) && variantGiving(base, setting);
    if (variant) {
      throw new InputError(
        `${table.name} is so large that it must be passed as a pair, which would override the ${setting} of the ` +
          `variant ${variant}. Remove that variant, or use the alm command.`,
      );
    }
    const old = displaced(base, setting);
    const isTable = /^table\b/i.test(valueOf(base, old) ?? '');
    return isTable ? `${old} already has a table in ${formatAddress(area)}. ${table.name} will take its place.` : [];
  });
}

/** Puts a table in a new sheet, and has everything that reads the scenario read it. Returns what happened. */
export async function link(
  binding: Binding,
  ask: Ask,
  table: ImportedTable,
  use: LinkTarget,
  functions: readonly FunctionDescription[],
): Promise<string | undefined> {
  const { workbook } = binding;
  const bound = await binding.saved();
  const details = warningsFor(bound, table, use);
  if (details.length > 0 && !(await ask({ title: 'Replace the table?', details, action: 'Replace' }))) return undefined;

  const base = textOf(bound.cells);
  const text = revised(base, use, placeHolder);
  const relinked = use.settings.map((setting) => displaced(base, setting));
  const sheet = await workbook.addSheet(importedSheet(table));
  const area = { sheet, row: TOP, column: 0, rows: table.rows.length, columns: table.rows[0].length };
  const revision = { base, text, relinked, rows: linkRows(text, use.settings, table, area) };
  const imported = `Put ${table.name} in the new sheet "${sheet}".`;
  if (!(await save(binding, ask, revision).catch(failWith(`${imported} Linking it failed.`))))
    return `${imported} The scenario does not use it.`;
  const linked = `${imported} The scenario now reads ${use.settings.join(' and ')} from it.`;

  // A pair outranks the scenario, so one that is left from an earlier table must go.
  const pairs = new Map<string, Area | undefined>();
  for (const { setting } of bound.tables) if (relinked.includes(setting)) pairs.set(setting, undefined);
  if (needsPair(table)) for (const setting of use.settings) pairs.set(setting, area);
  const said = [linked];
  for (const [setting, range] of pairs) {
    const pair = range ? `the pair "${setting}", ${reference(range)}` : `no pair "${setting}"`;
    const rewriting = rewriteFormulas(workbook, functions, (binding.bound.value ?? bound).area, setting, range);
    const changed = await rewriting.catch(failWith(`${linked} Each formula on it must have ${pair}.`));
    const searched = formatAddress({ sheet, ...SEARCHED });
    said.push(
      `Formulas on it must have ${pair}: ${changed} changed. Change any outside a sheet's ${searched} yourself.`,
    );
  }
  await closeGaps(binding, area).catch(failWith(`${linked} The old table's blank rows remain.`));
  return said.join(' ');
}
