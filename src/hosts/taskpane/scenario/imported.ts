// A file's table, the setting that it is for, and the sheet that it goes into.
import { grouped, linkSeparator, type RawCell, sectionNames, takesTable } from '../../../../dsl';
import { ParsedText } from '../../../../dsl/editing';
import { exampleSheet, offset } from '../../../presentation/example-sheets/sheet';
import { columnName } from '../../../presentation/workbook/address';
import type { SheetPlan } from '../../../presentation/workbook/workbook';

/** Every formula is sent the whole table, and Excel caps a message at 5 MB. */
export const LIMITS = { rows: 10_000, cells: 100_000 };
/** The row of an imported sheet on which its table starts, counted from 0. */
export const TOP = 3;

export interface ImportedTable {
  /** The file's name. */
  name: string;
  rows: RawCell[][];
  notes: string[];
  /** Which row is the header, if titles stand above it. */
  headerRow?: number;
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
  const bases = reading.basisNames(0).map((name) => `basis.${name}`);
  return sectionNames.flatMap((section) =>
    (section === 'basis' && bases.length > 0 ? bases : [section]).flatMap((owner) =>
      Object.entries(reading.kindAt(section, 0)?.settings ?? {})
        .filter(([, setting]) => takesTable(setting))
        .map(([name, { help }]) => ({ name: `${owner}.${name}`, help })),
    ),
  );
}

/** Other words for a setting, as they are found in files' names. */
const CLUES: Record<string, RegExp> = {
  mortality: /life|qx/,
  members: /member/,
  cashflows: /cashflow/,
  nominal_curve: /^(?!.*(real|inflation|rpi)).*(curve|nominal)/,
  real_curve: /real/,
  inflation_curve: /inflation|rpi/,
  assets: /assumptions|returns/,
  correlations: /correlation/,
  payments: /recovery/,
};

/** The setting that a file is plainly for, if there is just one. */
export function likelySetting(names: string[], fileName: string): string | undefined {
  const letters = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, '');
  const likely = names.filter((dotted) => {
    const setting = dotted.slice(dotted.lastIndexOf('.') + 1);
    return letters(fileName).includes(letters(setting)) || CLUES[setting]?.test(letters(fileName));
  });
  return likely.length === 1 ? likely[0] : undefined;
}

/** The cells as a link can carry them: each is one line, and the language reads a curly quote as a straight one. */
export const plainRows = ({ rows }: ImportedTable): RawCell[][] =>
  rows.map((row) =>
    row.map((cell) =>
      typeof cell === 'string'
        ? cell
            .replace(/\s*[\r\n↵\u0085\u2028\u2029]\s*/g, ' ')
            .replace(/[“”„‟]/g, '"')
            .replaceAll(linkSeparator, '|') || null
        : cell,
    ),
  );

/** A sheet with the table, and beside it how the file was read. */
export function importedSheet(table: ImportedTable): SheetPlan {
  const { name, notes, headerRow = 0 } = table;
  const rows = plainRows(table);
  const header = rows[headerRow];
  const width = (heading: RawCell): number => Math.min(Math.max(7 * String(heading).length + 16, 110), 220);
  const about = {
    name: name.replace(/\.[^.]*$/, ''),
    title: name,
    description: 'A linked scenario follows changes to this table. Insert any new row above the last one.',
    columnWidths: Object.fromEntries(header.map((heading, column) => [columnName(column), width(heading)])),
  };
  const blocks = [
    { at: offset('A1', TOP, 0), rows: rows.slice(0, headerRow) },
    { at: offset('A1', TOP + headerRow, 0), rows: [header], style: 'header' as const },
    { at: offset('A1', TOP + headerRow + 1, 0), rows: rows.slice(headerRow + 1) },
    { at: offset('A1', TOP, header.length + 1), rows: notes.map((note) => [note]), style: 'note' as const },
  ];
  return exampleSheet(about, [{ blocks: blocks.filter((block) => block.rows.length > 0) }]).plan;
}
