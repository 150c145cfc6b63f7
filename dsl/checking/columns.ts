import { listed, notAmong, quote, type Reporter } from '../diagnostics';
import type { ColumnMeaning, Section, Sections, Value } from '../scenario';
import type { ColumnsBlock, Document, Formula, Layer, Name, VariantBlock } from '../syntax/tree';
import { spelling, takesTable } from './describe';
import { onLine } from './drafts';
import { declarationOf, sectionNames } from './lookup';

/** The setting that a block is for. */
interface TableSetting {
  section: string;
  /** Where the section is a basis, its name. */
  basis?: string;
  setting: string;
}

const dotted = ({ section, basis, setting }: TableSetting): string =>
  [section, basis, setting].filter(Boolean).join('.');

/**
 * Checks every `columns` block, and gives the scenario's tables those of the base and of the chosen variant, the later
 * winning. Whether a heading or a meaning suits its table is for the table's reader to say.
 */
export function applyColumns(
  scenario: Sections,
  document: Document,
  variant: VariantBlock | undefined,
  report: Reporter,
): void {
  const inForce = new Map<string, { target: TableSetting; block: ColumnsBlock }>();
  for (const layer of [document, ...document.variants]) {
    const written = new Map<string, Name>();
    for (const block of layer.columns) {
      checkEntries(block, report);
      const target = targetOf(block, scenario, document, report);
      if (!target) continue;
      const name = dotted(target);
      const first = written.get(name);
      if (first) {
        const message = `The columns of ${name} are given twice${onLine(first)}.`;
        report.add(block.setting.span, 'repeated_section', { message, fix: 'Join the two blocks.' });
      }
      written.set(name, block.setting);
      if (layer === variant || (layer === document && !isReplaced(block, variant)))
        inForce.set(name, { target, block });
    }
  }

  for (const [name, { target, block }] of inForce) {
    if (block.entries.length === 0) continue;
    const settings = sectionOf(scenario, target)?.settings;
    const value: Value | undefined = settings?.[target.setting];
    if (settings && typeof value === 'object' && 'table' in value) {
      const columns = block.entries.map(({ column, meaning }): ColumnMeaning => ({ column, meaning }));
      settings[target.setting] = { ...value, columns };
    } else if (!report.failed && !givesTable(document, target)) {
      report.add(block.setting.span, 'no_effect', {
        message: `This columns block has no effect, as ${name} is given no table.`,
        fix: `Give ${name} its table, or remove the block.`,
      });
    }
  }
}

function checkEntries({ entries }: ColumnsBlock, report: Reporter): void {
  const seen = new Set<string | number>();
  for (const { column, meaning, span } of entries) {
    const name = typeof column === 'number' ? `Column ${column}` : `The column ${quote(column)}`;
    if (typeof column === 'number' && !(Number.isInteger(column) && column >= 1)) {
      const message = 'The position of a column must be a whole number, counted from 1.';
      report.add(span, 'out_of_bounds', { message, fix: 'If this is a heading, put it in quotes.' });
    } else if (String(column).trim() === '') {
      const fix = 'Give the position of a column that has no heading, as in 1: year.';
      report.add(span, 'missing_value', { message: 'This heading is blank.', fix });
    } else if (meaning.trim() === '') {
      report.add(span, 'missing_value', {
        message: `${name} has no meaning.`,
        fix: 'Say what it holds, or write ignore.',
      });
    } else if (seen.has(column)) {
      const fix = 'Remove one line. If two columns have this heading, give their positions.';
      report.add(span, 'repeated_setting', { message: `${name} is given twice.`, fix });
    }
    seen.add(column);
  }
}

/** The names of the section's settings, of any kind, that may be a table. */
function tableSettings(section: string): string[] {
  const settings = (declarationOf(section)?.kinds ?? []).flatMap((kind) => Object.entries(kind.settings));
  return [...new Set(settings.filter(([, setting]) => takesTable(setting)).map(([name]) => name))];
}

function targetOf(
  block: ColumnsBlock,
  scenario: Sections,
  document: Document,
  report: Reporter,
): TableSetting | undefined {
  const { text, key, span } = block.setting;
  const parts = key.split('.');
  const inner = parts.length === 1 ? block.section : undefined;
  const section = inner?.name.key ?? parts[0];
  // A mistake in the section's own heading is reported there.
  if (inner && !declarationOf(section)) return undefined;
  const named = declarationOf(section)?.named;
  const setting = spelling(parts[parts.length - 1], tableSettings(section));
  if (setting === undefined || !(inner || parts.length === 2 || (named && parts.length === 3))) {
    const all = sectionNames.flatMap((each) => tableSettings(each).map((name) => `${each}.${name}`));
    const choices = inner && tableSettings(section).length > 0 ? tableSettings(section) : all;
    const fault = notAmong(text, `${quote(text)} is not a setting that takes a table`, choices);
    return report.add(span, 'unknown_setting', fault);
  }
  if (!named) return { section, setting };

  const basis = inner ? (inner.label?.key ?? 'funding') : parts.length === 3 ? parts[1] : scenario.bases.at(0)?.name;
  const headings = [document, ...document.variants].flatMap((layer) => layer.sections);
  const labels = headings.filter(({ name }) => name.key === section).map(({ label }) => label?.key ?? 'funding');
  const known = [...new Set([...scenario.bases.map(({ name }) => name), ...labels])];
  if (basis === undefined || known.includes(basis)) return { section, basis, setting };
  const fix = known.length > 0 ? `Write ${listed(known)}.` : `Add basis ${basis} { }.`;
  return report.add(span, 'unknown_basis', { message: `There is no basis called ${quote(basis)}.`, fix });
}

/** A block that is written inside a section goes with it, when a variant replaces that section. */
function isReplaced({ section }: ColumnsBlock, variant: VariantBlock | undefined): boolean {
  if (!section || !variant) return false;
  const { named } = declarationOf(section.name.key) ?? {};
  return variant.sections.some(
    ({ name, label }) => name.key === section.name.key && (!named || label?.key === section.label?.key),
  );
}

function sectionOf(scenario: Sections, { section, basis }: TableSetting): Section | undefined {
  if (declarationOf(section)?.named) return scenario.bases.find(({ name }) => name === basis);
  return scenario[section as keyof Sections] as Section | undefined;
}

/** Whether the base or any variant gives the setting a table. If so the block has a use, though not in this call. */
function givesTable(document: Document, { setting }: TableSetting): boolean {
  const layers: Layer[] = [document, ...document.variants];
  const isTable = (value: Formula): boolean =>
    value.node === 'table' || (value.node === 'call' && value.name.key === 'file');
  const names = new Set(
    layers.flatMap(({ lets }) => lets.filter(({ value }) => isTable(value)).map(({ name }) => name.key)),
  );
  return layers
    .flatMap(({ sections, lines }) => [...lines, ...sections.flatMap(({ settings }) => settings)])
    .filter(({ name }) => name.key.split('.').at(-1) === setting.toLowerCase())
    .some(({ value }) => isTable(value) || (value.node === 'name' && names.has(value.name.key)));
}
