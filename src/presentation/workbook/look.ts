import { penFor } from '../charts/svg';
import { areaOf, parseAddress, type Area } from './address';
import type { SheetPlan, CellStyle } from './plan';

/** How a named style is drawn, in terms that every spreadsheet has. */
interface Appearance {
  bold?: boolean;
  /** In points. */
  size?: number;
  font?: string;
  ink?: string;
  fill?: string;
  /** The colour of a line under the cells. */
  rule?: string;
}

const navy = '#17365d';

const appearances: Record<CellStyle, Appearance> = {
  title: { bold: true, size: 16, ink: navy },
  heading: { bold: true, size: 12, ink: navy },
  note: { ink: '#595959' },
  label: { ink: '#262626' },
  header: { bold: true, ink: navy, fill: '#e6edf5', rule: navy },
  // Blue on pale yellow is the modeller's sign for an input.
  input: { ink: '#0000cc', fill: '#fff8dc' },
  result: { bold: true },
  code: { font: 'Consolas', size: 10, fill: '#f6f8fa' },
};

export const seriesColour = (index: number): string => penFor(index).colour;

export interface AreaLook extends Appearance {
  area: Area;
  numberFormat?: string;
  right?: boolean;
}

/** A plan's looks, in the order in which to apply them. */
export function looksOf(plan: SheetPlan, sheet: string): AreaLook[] {
  return [
    ...plan.blocks.map((block) => ({ ...block, area: areaOf(parseAddress(block.at, sheet), block.rows) })),
    ...(plan.formats ?? []).map((format) => ({ ...format, area: parseAddress(format.range, sheet) })),
  ]
    .filter(({ area, style, numberFormat, right }) => area.rows * area.columns > 0 && (style || numberFormat || right))
    .flatMap(({ area, style, numberFormat, right }) => [
      { area, numberFormat, right, ...(style && appearances[style]) },
      ...(style === 'header' && right === undefined ? overNumbers(plan, area) : []),
    ]);
}

function overNumbers(plan: SheetPlan, header: Area): AreaLook[] {
  const isText = (row: number, column: number): boolean =>
    plan.blocks.some(({ at, rows }) => {
      const corner = parseAddress(at);
      return typeof rows[row - corner.row]?.[column - corner.column] === 'string';
    });
  return Array.from({ length: header.columns }, (_, across) => header.column + across)
    .filter((column) => !isText(header.row + header.rows, column))
    .map((column) => ({ area: { ...header, column, columns: 1 }, right: true }));
}
