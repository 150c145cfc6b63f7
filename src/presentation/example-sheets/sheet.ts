import { formatAddress, parseAddress } from '../workbook/address';
import type { CellBlock, ChartPlan, Entry, Format, SheetPlan } from '../workbook/workbook';

/** A sheet that the Examples tab offers. */
export interface ExampleSheet {
  title: string;
  /** One sentence: the question that the sheet answers. */
  description: string;
  plan: SheetPlan;
  /** The range of its scenario, where it has one, to which the editor and the charts are bound. */
  scenario?: string;
}

/** Some of a sheet. */
export interface SheetFragment {
  blocks?: readonly CellBlock[];
  formats?: readonly Format[];
  charts?: readonly ChartPlan[];
}

interface SheetInfo extends Omit<ExampleSheet, 'plan'> {
  /** The sheet's name, of at most 31 characters. */
  name: string;
  /** In pixels, by column letter. */
  columnWidths?: Record<string, number>;
}

/** A sheet with its title in A1 and its description in A2. Parts start from row 4. */
export function exampleSheet(
  { name, columnWidths, ...about }: SheetInfo,
  parts: readonly SheetFragment[],
): ExampleSheet {
  const all: SheetFragment[] = [
    { blocks: [{ at: 'A1', rows: [[about.title]], style: 'title' }] },
    note('A2', about.description),
    ...parts,
  ];
  return {
    ...about,
    plan: {
      name,
      columnWidths,
      blocks: all.flatMap((part) => part.blocks ?? []),
      formats: all.flatMap((part) => part.formats ?? []),
      charts: all.flatMap((part) => part.charts ?? []),
    },
  };
}

/** The range of a size that starts some rows down and columns across from `at`. */
export function offset(at: string, down: number, across: number, rows = 1, columns = 1): string {
  const { row, column } = parseAddress(at);
  return formatAddress({ sheet: '', row: row + down, column: column + across, rows, columns });
}

export const heading = (at: string, text: string): SheetFragment => ({
  blocks: [{ at, rows: [[text]], style: 'heading' }],
});

export const note = (at: string, text: string): SheetFragment => ({ blocks: [{ at, rows: [[text]], style: 'note' }] });

export const chart = (plan: ChartPlan): SheetFragment => ({ charts: [plan] });

type Labelled = readonly [label: string, value: Entry, numberFormat?: string];

/** A label to a row, with a cell for the user to change on its right. */
export const inputs = (at: string, rows: readonly Labelled[]): SheetFragment => labelled(at, rows, 'input');

/** A label to a row, with a formula of one cell on its right. */
export const results = (at: string, rows: readonly Labelled[]): SheetFragment => labelled(at, rows, 'result');

function labelled(at: string, rows: readonly Labelled[], style: 'input' | 'result'): SheetFragment {
  return {
    blocks: rows.flatMap(([label, value, numberFormat], down): CellBlock[] => [
      { at: offset(at, down, 0), rows: [[label]], style: 'label' },
      { at: offset(at, down, 1), rows: [[value]], style, numberFormat },
    ]),
  };
}

/** In place of a number format, for a column of names. */
export const NAMES = 'names';

/** A formula that spills a header and up to `rows` rows, with a number format for each of its columns. */
export function spill(at: string, formula: string, rows: number, numberFormats: readonly string[]): SheetFragment {
  return {
    blocks: [{ at, rows: [[{ formula }]] }],
    formats: numberFormats.flatMap((numberFormat, across): Format[] => {
      const right = numberFormat !== NAMES;
      const header: Format = { range: offset(at, 0, across), style: 'header', right };
      return right ? [header, { range: offset(at, 1, across, rows), numberFormat, right }] : [header];
    }),
  };
}
