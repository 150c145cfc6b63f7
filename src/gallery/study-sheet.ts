import { measureNames } from '../../dsl/settings/measures';
import type { Example } from '../examples';
import { columnName, formatAddress, parseAddress } from '../workbook/address';
import { scenarioCells } from './scenario-cells';
import { chart, type GallerySheet, gallerySheet, heading, offset, type Part, results, spill } from './sheet';

const PERCENT = '0.0%';
const FINE_PERCENT = '0.00%';
const AMOUNT = '#,##0';
const CHART_ROWS = 16;
const CHART_COLUMNS = 6;
/** Formats and charts cover this many rows, since a longer horizon or a finer grid makes a longer table. */
const LONG = 125;

/** A heading and what goes under it, from `at`. Only the last on a sheet may grow downwards. */
interface Panel {
  rows: number;
  parts(at: string, scenario: string): Part[];
}

const strategy = (contribution: string): Panel => ({
  rows: 5,
  parts: (at, scenario) => [
    heading(at, "The scenario's own strategy"),
    results(offset(at, 1, 0), [
      ['Mean shortfall', { formula: `=MEANSHORTFALL(${scenario})` }, FINE_PERCENT],
      ['Chance of a deficit', { formula: `=SHORTFALLPROBABILITY(${scenario})` }, FINE_PERCENT],
      ['Excess contribution', { formula: `=EXCESSCONTRIBUTION(${scenario})` }, contribution],
      ['Average contribution', { formula: `=AVERAGECONTRIBUTION(${scenario})` }, contribution],
    ]),
  ],
});

const comparison = (variants: number): Panel => ({
  rows: measureNames.length + 2,
  parts: (at, scenario) => [
    heading(at, 'The variants beside the base'),
    spill(
      offset(at, 1, 0),
      `=SCENARIOCOMPARE(${scenario})`,
      measureNames.length,
      Array<string>(2 + 3 * variants).fill('#,##0.0000'),
    ),
  ],
});

const member: Panel = {
  rows: 14,
  parts: (at, scenario) => [
    heading(at, "The member's pension"),
    spill(offset(at, 1, 0), `=MEMBEROUTCOME(${scenario})`, 12, ['General', '0.0000']),
  ],
};

interface Charted {
  heading: string;
  function: string;
  formats: string[];
  title: string;
  x: string;
  y: string;
  /** The columns to draw against the first, by the name in the legend. */
  series: Record<string, number>;
}

const charted = (table: Charted): Panel => ({
  rows: CHART_ROWS + LONG + 3,
  parts(at, scenario) {
    const top = offset(at, CHART_ROWS + 2, 0);
    const column = (across: number): string => offset(top, 1, across, LONG);
    return [
      heading(at, table.heading),
      chart({
        kind: 'scatter',
        title: table.title,
        over: offset(at, 1, 0, CHART_ROWS, CHART_COLUMNS),
        series: Object.entries(table.series).map(([name, across]) => ({ name, x: column(0), y: column(across) })),
        x: { title: table.x, numberFormat: table.formats[0].replace(PERCENT, '0%') },
        y: { title: table.y, numberFormat: '0%' },
      }),
      spill(top, `=${table.function}(${scenario})`, LONG, table.formats),
    ];
  },
});

const region = charted({
  heading: 'The efficient region',
  function: 'EFFICIENTREGION',
  formats: Array<string>(6).fill(PERCENT),
  title: 'Efficient allocations lie between the lines',
  x: 'Normal contribution rate',
  y: 'Share in growth assets',
  series: { Lowest: 1, Highest: 2 },
});

const journey = charted({
  heading: 'The journey plan',
  function: 'JOURNEYPLAN',
  formats: ['0', '0.0', ...Array<string>(6).fill(PERCENT), '0'],
  title: 'Funding level on the target basis',
  x: 'Year',
  y: 'Funding level',
  series: { '95th percentile': 6, Median: 4, '5th percentile': 2 },
});

const projection = charted({
  heading: 'The funding level, year by year',
  function: 'FUNDPROJECTION',
  formats: ['0', ...Array<string>(7).fill(PERCENT)],
  title: 'The fund as a share of its target',
  x: 'Year',
  y: 'Funding level',
  series: { '95th percentile': 7, Median: 5, '5th percentile': 3 },
});

function panelsOf(text: string): Panel[] {
  const scheme = /^scheme\s+(\w+)/m.exec(text)?.[1];
  const variants = text.match(/^variant\s/gm)?.length ?? 0;
  const compared = variants > 0 ? [comparison(variants)] : [];
  if (scheme === 'defined_contribution') return [member, ...compared, projection];
  if (scheme === 'cashflows' || scheme === 'members') return [strategy(AMOUNT), ...compared, journey];
  return [...(variants > 0 ? compared : [strategy(FINE_PERCENT)]), scheme === 'stationary' ? projection : region];
}

/** The scenario on the left, and on its right the formulas that answer the example's question. */
export function studySheet({ title, description, text }: Example): GallerySheet {
  const cells = scenarioCells('A5', text);
  const scenario = formatAddress(parseAddress(cells.range), { absolute: true });
  const parts: Part[] = [heading('A4', 'Scenario: change any yellow cell'), cells];
  const left = cells.columns + 1;
  let row = 3;
  for (const panel of panelsOf(text)) {
    parts.push(...panel.parts(offset('A1', row, left), scenario));
    row += panel.rows + 1;
  }
  const scenarioWidths = cells.columns > 3 ? [170, ...Array<number>(cells.columns - 1).fill(100)] : [170, 90, 230];
  const widths = [...scenarioWidths, 20, 170, ...Array<number>(8).fill(105)];
  const columnWidths = Object.fromEntries(widths.map((width, column) => [columnName(column), width]));
  return gallerySheet({ name: title, title, description, scenario: cells.range, columnWidths }, parts);
}
