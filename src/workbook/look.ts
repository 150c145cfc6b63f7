import { areaOf, parseAddress, type Area } from './address';
import type { SheetPlan, Style } from './plan';

/** How a named style is drawn, in terms that every spreadsheet has. */
export interface Appearance {
  bold?: boolean;
  /** In points. */
  size?: number;
  font?: string;
  ink?: string;
  fill?: string;
  /** The colour of a line under the cells. */
  rule?: string;
  align?: 'right';
}

const navy = '#17365d';

const appearances: Record<Style, Appearance> = {
  title: { bold: true, size: 16, ink: navy },
  heading: { bold: true, size: 12, ink: navy },
  note: { ink: '#595959' },
  label: { ink: '#262626' },
  header: { bold: true, ink: navy, fill: '#e6edf5', rule: navy, align: 'right' },
  // Blue on pale yellow is the modeller's sign for an input.
  input: { ink: '#0000cc', fill: '#fff8dc' },
  result: { bold: true },
  code: { font: 'Consolas', size: 10, fill: '#f6f8fa' },
};

/** The colours of a chart's series, in order, which the colour-blind can tell apart (Okabe and Ito, 2008). */
const colours = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000'];

export const seriesColour = (index: number): string => colours[index % colours.length];

export interface AreaLook extends Appearance {
  area: Area;
  numberFormat?: string;
}

/** A plan's looks, in the order in which to apply them. */
export function looksOf(plan: SheetPlan, sheet: string): AreaLook[] {
  return [
    ...plan.blocks.map((block) => ({ ...block, area: areaOf(parseAddress(block.at, sheet), block.rows) })),
    ...(plan.formats ?? []).map((format) => ({ ...format, area: parseAddress(format.range, sheet) })),
  ]
    .filter(({ area, style, numberFormat }) => area.rows * area.columns > 0 && (style || numberFormat))
    .map(({ area, style, numberFormat }) => ({ area, numberFormat, ...(style && appearances[style]) }));
}
