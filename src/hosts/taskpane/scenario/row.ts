import { breakInCell } from '../../../../dsl';
import { fieldCell, numberCell } from '../../../presentation/example-sheets/scenario-cells';
import type { Cell, Entry } from '../../../presentation/workbook/workbook';
import { isFilled, partsOf, valueColumn } from './lines';

/** What a cell is to hold: something new, or what stands in a column of the row that its line came from. */
export type CellContent = Entry | { keep: number };

export const isKept = (content: CellContent | undefined): content is { keep: number } =>
  typeof content === 'object' && content !== null && 'keep' in content;

/** A row and the line that it reads as. */
export interface SourceRow {
  cells: readonly Cell[];
  line: string;
}

export const keepAll = ({ cells }: SourceRow): CellContent[] => cells.map((_, keep) => ({ keep }));

export const asText = (line: string): CellContent[] => [line.trim() ? line.replaceAll(breakInCell, '\n') : null];

const typed = (text: string, read: typeof numberCell): Entry => read(text)?.value ?? (text || null);

/** The fields of a table's line. */
export function fieldsOf(line: string): string[] {
  return [...`,${line.trim()}`.matchAll(/,\s*(?:"((?:[^"]|"")*)"\s*(?=,|$)|([^,]*))/g)].map(([, quoted, plain]) =>
    (quoted?.replaceAll('""', '"') ?? plain).trim(),
  );
}

/** A table's line as cells from column `left`. A field that is as it was keeps its cell. */
export function tableRow(line: string, left: number, source?: SourceRow): CellContent[] {
  const before = source ? fieldsOf(source.line) : [];
  const fields = fieldsOf(line).map((field, at) =>
    field === before[at] ? { keep: left + at } : typed(field, fieldCell),
  );
  return [...Array<null>(left).fill(null), ...fields];
}

/** An edited setting in the cells that it had: its name, its value and its comment. Otherwise the line is one text. */
export function settingRow(line: string, source: SourceRow): CellContent[] {
  const { cells } = source;
  const column = valueColumn(cells);
  const [now, before] = [partsOf(line), partsOf(source.line)];
  if (column === undefined || !now || !before) return asText(line);
  const row = keepAll(source);
  if (now.label !== before.label) row[cells.findIndex(isFilled)] = now.label;
  const oneValue = cells
    .slice(column + 1)
    .every(({ value }) => value === null || before.comment.includes(String(value).trim()));
  if (now.value === before.value && now.comment === before.comment) return row;
  if (!oneValue) return asText(line);
  if (now.value !== before.value) row[column] = typed(now.value, numberCell);
  if (now.comment === before.comment) return row;
  if (now.comment && column === cells.length - 1) return asText(line);
  return [...row.slice(0, column + 1), now.comment || null].slice(0, cells.length);
}
