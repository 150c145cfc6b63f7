import { grouped, type RawCell, sectionNames, takesTable } from '../../../../dsl';
import { ParsedText } from '../../../../dsl/editing';
import { InputError } from '../../../errors';
import { gallerySheet, offset } from '../../../presentation/example-sheets/sheet';
import { columnName, formatAddress } from '../../../presentation/workbook/address';
import type { Area, SheetPlan } from '../../../presentation/workbook/workbook';
import { failWith } from '../failure';
import type { Ask } from '../question';
import type { Binding } from './binding';
import { textOf } from './lines';
import { save } from './save';
import { inOneCell } from './save-plan';
import { around } from './settings';

/** Every formula is sent the whole scenario, and Excel caps a message at 5 MB. */
const LIMITS = { rows: 10_000, cells: 100_000 };
/** The row of an imported sheet on which its table starts, counted from 0. */
const TOP = 3;

export interface ImportedTable {
  /** The file's name. */
  name: string;
  rows: RawCell[][];
  notes: string[];
}

export const toCommandLine = (name: string): string =>
  `Save the scenario as a file, give the table there as file("${name}"), and run it with the alm command.`;

/** Why a table cannot be used in a workbook, if it cannot. */
export function tooLarge({ name, rows }: ImportedTable): string | undefined {
  const cells = rows.length * rows[0].length;
  if (rows.length - 1 <= LIMITS.rows && cells <= LIMITS.cells) return undefined;
  return (
    `${name} is too large for Excel: it has ${grouped(rows.length - 1)} rows and ${grouped(cells)} cells, and the ` +
    `limits are ${grouped(LIMITS.rows)} and ${grouped(LIMITS.cells)}. ${toCommandLine(name)}`
  );
}

/** The settings of a scenario that take a table, by dotted name. The scenario need not be sound. */
export function tableSettings(text: string): { name: string; help: string }[] {
  const reading = new ParsedText(text);
  return sectionNames.flatMap((section) =>
    Object.entries(reading.kindAt(section, 0)?.settings ?? {})
      .filter(([, setting]) => takesTable(setting))
      .map(([name, { help }]) => ({ name: `${section}.${name}`, help })),
  );
}

/** The setting that a file is plainly for, if there is just one. */
export function likelySetting(names: string[], { name, rows: [header] }: ImportedTable): string | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
  const clue = header.includes('qx') ? 'mortality' : '';
  const likely = names.filter((dotted) => {
    const setting = letters(dotted.split('.')[1]);
    return letters(name).includes(setting) || setting === clue;
  });
  return likely.length === 1 ? likely[0] : undefined;
}

/** A cell of a table is one line, and the language reads a curly quote as a straight one. */
const plain = (cell: RawCell): RawCell =>
  typeof cell === 'string' ? cell.replace(/\s*[\r\n↵]\s*/g, ' ').replace(/[“”„‟]/g, '"') || null : cell;

/** A sheet with the table, and beside it how the file was read. */
export function importedSheet({ name, rows, notes }: ImportedTable): SheetPlan {
  const [header, ...body] = rows.map((row) => row.map(plain));
  const about = {
    name: name.replace(/\.[^.]*$/, ''),
    title: name,
    description:
      'A linked scenario follows changes to these figures. To add or remove rows or columns, import the file again.',
    columnWidths: Object.fromEntries(header.map((_, column) => [columnName(column), 110])),
  };
  const blocks = [
    { at: offset('A1', TOP, 0), rows: [header], style: 'header' as const },
    { at: offset('A1', TOP + 1, 0), rows: body },
    { at: offset('A1', TOP, header.length + 1), rows: notes.map((note) => [note]), style: 'note' as const },
  ];
  return gallerySheet(about, [{ blocks }]).plan;
}

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;
const reference = (area: Area): string => formatAddress(area, { sheet: true, absolute: true });

/**
 * A formula that gives a row of the sheet as a line of a table. The locale's decimal mark, which is that of 1/2, becomes
 * a point. Any other comma was typed as text, and becomes a space, which still groups thousands.
 */
function lineFormula(sheet: string, row: number, cells: RawCell[]): string {
  const needsQuotes = (column: number): boolean => /[,;|{}#"\t]|\/\//.test(String(cells[column]));
  const parts: string[] = [];
  for (let column = 0; column < cells.length;) {
    const first = column++;
    while (!needsQuotes(first) && column < cells.length && !needsQuotes(column)) column++;
    const range = reference({ sheet, row, column: first, rows: 1, columns: column - first });
    parts.push(
      needsQuotes(first)
        ? `CHAR(34)&SUBSTITUTE(${range},CHAR(34),CHAR(34)&CHAR(34))&CHAR(34)`
        : `SUBSTITUTE(SUBSTITUTE(SUBSTITUTE(TEXTJOIN("|",FALSE,${range}),MID(1/2,2,1),"."),","," "),"|",",")`,
    );
  }
  return `=${parts.join('&","&')}`;
}

/** The table's closing brace, which becomes a mistake if rows or columns are added that the scenario would not read. */
function closingFormula(sheet: string, rows: RawCell[][]): string {
  const column = reference({ sheet, row: TOP, column: 0, rows: 2 * LIMITS.rows, columns: 1 });
  const header = reference({ sheet, row: TOP, column: 0, rows: 1, columns: rows[0].length + 1 });
  const filled = [...rows.map(([first]) => first), ...rows[0]].filter((cell) => cell !== null).length;
  const warning = quoted('}; "The linked table has changed size: import the file again"');
  return `=IF(COUNTA(${column},${header})=${filled},"}",${warning})`;
}

/**
 * Puts a table in a new sheet and makes it the value of a setting. Its rows go into the scenario's own range, as
 * formulas, so that everything which reads the scenario reads the table. Returns what happened, as a sentence.
 */
export async function link(
  binding: Binding,
  ask: Ask,
  table: ImportedTable,
  setting: string,
): Promise<string | undefined> {
  const { area, cells } = await binding.saved();
  if (inOneCell(cells)) {
    throw new InputError(
      `The scenario is all in one cell, which has no room for a table. Lay it out with a line to a row, or import ` +
        `without linking and add the pair "${setting}" and the table's range to each formula.`,
    );
  }
  const base = textOf(cells);
  const [before, after] = around(base, setting);
  if (/^table\b/i.test(base.slice(before.length))) {
    const details = [`${setting} already has a table in ${formatAddress(area)}. ${table.name} will take its place.`];
    if (!(await ask({ title: 'Replace the table?', details, action: 'Replace' }))) return undefined;
  }

  const sheet = await binding.workbook.addSheet(importedSheet(table));
  const rows = table.rows.map((row) => row.map(plain));
  const lines = [...rows.map((row, at) => lineFormula(sheet, TOP + at, row)), closingFormula(sheet, rows)];
  const first = before.split('\n').length;
  // A comment on the old value goes with it; anything else on its line moves under the table.
  const rest = after.replace(/^[ \t;]*((#|\/\/).*)?\n?/, '');
  const text = `${before}table {${'\n'.repeat(lines.length)}}\n${rest}`;
  const formulas = new Map(lines.map((line, at) => [first + at, line]));
  const imported = `Put ${table.name} in the new sheet "${sheet}".`;
  const linked = await save(binding, ask, { base, text, formulas }).catch(failWith(`${imported} Linking it failed.`));
  return `${imported} ${linked ? `The scenario now reads ${setting} from it.` : 'The scenario does not use it.'}`;
}
