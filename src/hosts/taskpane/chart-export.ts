import type { Result } from '../../functions/declare';
import { exampleSheet } from '../../presentation/example-sheets/sheet';
import { columnName, formatAddress, overlap } from '../../presentation/workbook/address';
import type { Picture, SheetPlan } from '../../presentation/workbook/workbook';
import type { Binding } from './scenario/binding';

/** Somewhat less than a default cell, in pixels. */
const CELL = { width: 60, height: 18 };

/** A new sheet with a chart's figures. `source` says what they were drawn from. */
export function dataSheet(title: string, source: string, [header, ...rows]: Result): SheetPlan {
  const entries = (cells: Result[number]): (string | number | boolean)[] =>
    cells.map((cell) => (typeof cell === 'object' ? cell.error : cell));
  const columnWidths = Object.fromEntries(header.map((_, column) => [columnName(column), 140]));
  const about = { name: `${title} data`, title, description: `${source} Rates are fractions.`, columnWidths };
  return exampleSheet(about, [
    {
      blocks: [
        { at: 'A4', rows: [entries(header)], style: 'header' },
        { at: 'A5', rows: rows.map(entries) },
      ],
    },
  ]).plan;
}

/** Puts a picture at the selected cell if it would hide nothing there, and otherwise in a new sheet. Says which. */
export async function insertPicture(
  binding: Binding,
  title: string,
  source: string,
  picture: Picture,
): Promise<string> {
  const { workbook } = binding;
  const { active } = await workbook.selection();
  const covered = {
    ...active,
    rows: Math.ceil(picture.height / CELL.height),
    columns: Math.ceil(picture.width / CELL.width),
  };
  const scenario = binding.bound.value?.area;
  const cells = (await workbook.read(covered)).flat();
  if (cells.every(({ value }) => value === null) && !(scenario && overlap(covered, scenario))) {
    await workbook.insertPicture(active, picture);
    return `Put the picture at ${formatAddress(active)}.`;
  }
  const { plan } = exampleSheet({ name: title, title, description: source }, []);
  const sheet = await workbook.addSheet({ ...plan, pictures: [{ ...picture, at: 'A4' }] });
  return `Put the picture in the new sheet "${sheet}", since it would have hidden cells at ${formatAddress(active)}.`;
}
