/** What to put in a cell. Text stays text, whatever it looks like. A formula has its `=`, commas and no namespace. */
export type Entry = number | string | boolean | null | { formula: string };

/** `header` is a table's top row, `input` a cell for the user to change, and `code` a scenario's text. */
export type CellStyle = 'title' | 'heading' | 'note' | 'label' | 'header' | 'input' | 'result' | 'code';

interface Look {
  style?: CellStyle;
  /** An Excel format code in English, such as `0.0%`. */
  numberFormat?: string;
  /** Whether text stands to the right, as numbers do. Unless told, a header's does, but for where the plan has text under it. */
  right?: boolean;
}

/** Cells written rightwards and down from `at`, such as `A3`. */
export interface CellBlock extends Look {
  at: string;
  rows: readonly (readonly Entry[])[];
}

/** The look of a range, such as one into which a formula will spill. */
export interface Format extends Look {
  range: string;
}

export interface SeriesPlan {
  name: string;
  /** One row or column each, without a header. `x` holds the categories of a line or bar chart. */
  x: string;
  y: string;
  /** Whether a scatter chart joins the points, as it does unless told otherwise. */
  joined?: boolean;
}

export interface AxisPlan {
  title?: string;
  numberFormat?: string;
  min?: number;
  max?: number;
}

/** A chart that follows its cells. Blanks and #N/A are left out; Excel plots text as 0. */
export interface ChartPlan {
  kind: 'scatter' | 'line' | 'bar';
  title: string;
  /** The range that the chart covers. */
  over: string;
  series: readonly SeriesPlan[];
  x?: AxisPlan;
  y?: AxisPlan;
}

export interface Picture {
  /** A PNG file in base 64, with no `data:` prefix. */
  png: string;
  /** The size at which to show it, in pixels. */
  width: number;
  height: number;
  /** What it shows, for a reader who cannot see it. */
  description: string;
}

/** A new sheet, as plain data. Its addresses, like those in its formulas, name no sheet: its name may have to change. */
export interface SheetPlan {
  name: string;
  blocks: readonly CellBlock[];
  /** Applied after the blocks' own looks, in order. */
  formats?: readonly Format[];
  /** In pixels, by column letter. */
  columnWidths?: Readonly<Record<string, number>>;
  charts?: readonly ChartPlan[];
  pictures?: readonly (Picture & { at: string })[];
}
