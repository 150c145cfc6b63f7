import { type Measure, measureNames } from '../../../dsl/settings';
import type { Example } from '../../../dsl/examples';
import { columnName, formatAddress, parseAddress } from '../workbook/address';
import type { Entry } from '../workbook/workbook';
import { scenarioCells } from './scenario-cells';
import {
  chart,
  type ExampleSheet,
  exampleSheet,
  heading,
  NAMES,
  offset,
  type SheetFragment,
  results,
  spill,
} from './sheet';

const PERCENT = '0.0%';
const FINE_PERCENT = '0.00%';
const AMOUNT = '#,##0';
const CHART_ROWS = 16;
/** In pixels. */
const [CHART_WIDTH, COLUMN_WIDTH] = [620, 105];
/** Formats and charts cover this many rows, since a longer horizon or a finer grid makes a longer table. */
const LONG = 125;

/** A heading and what goes under it, from `at`. Only the last on a sheet may grow downwards. */
interface SheetSection {
  rows: number;
  parts(at: string, scenario: string, chartColumns: number): SheetFragment[];
}

const strategy: SheetSection = {
  rows: 5,
  parts: (at, scenario) => [
    heading(at, "The scenario's own strategy"),
    results(offset(at, 1, 0), [
      ['Mean shortfall', { formula: `=MEANSHORTFALL(${scenario})` }, FINE_PERCENT],
      ['Chance of a deficit', { formula: `=SHORTFALLPROBABILITY(${scenario})` }, FINE_PERCENT],
      ['Excess contribution', { formula: `=EXCESSCONTRIBUTION(${scenario})` }, FINE_PERCENT],
      ['Average contribution', { formula: `=AVERAGECONTRIBUTION(${scenario})` }, FINE_PERCENT],
    ]),
  ],
};

const closedStrategy: SheetSection = {
  rows: 7,
  parts(at, scenario) {
    const measure = (name: Measure): Entry => ({ formula: `=STRATEGYMEASURE(${scenario}, "${name}")` });
    return [
      heading(at, "The scenario's own strategy"),
      results(offset(at, 1, 0), [
        ['Chance of the target', measure('probability_reached'), PERCENT],
        ['Mean shortfall', measure('mean_shortfall'), FINE_PERCENT],
        ['Tail expectation', measure('tail_expectation'), FINE_PERCENT],
        ['Value of contributions', measure('contribution_value'), AMOUNT],
        ["Value of sponsor's surplus", measure('sponsor_surplus_value'), AMOUNT],
        ["Value of members' surplus", measure('member_surplus_value'), AMOUNT],
      ]),
    ];
  },
};

const comparison = (variants: number): SheetSection => ({
  rows: measureNames.length + 2,
  parts: (at, scenario) => [
    heading(at, 'The variants beside the base'),
    spill(offset(at, 1, 0), `=SCENARIOCOMPARE(${scenario})`, measureNames.length, [
      NAMES,
      ...Array<string>(1 + 3 * variants).fill('#,##0.0000'),
    ]),
  ],
});

const search: SheetSection = {
  rows: 22,
  parts: (at, scenario) => [
    heading(at, 'The best strategy that the search finds'),
    spill(offset(at, 1, 0), `=OPTIMALSTRATEGY(${scenario})`, 20, [NAMES, ...Array<string>(3).fill('#,##0.0000')]),
  ],
};

const member: SheetSection = {
  rows: 14,
  parts: (at, scenario) => [
    heading(at, "The member's pension"),
    spill(offset(at, 1, 0), `=MEMBEROUTCOME(${scenario})`, 12, [NAMES, '0.0000']),
  ],
};

interface Charted {
  heading: string;
  function: string;
  formats: string[];
  title: string;
  x: string;
  y: string;
  xFormat: string;
  /** The columns of x and y, by the name in the legend. */
  series: Record<string, [number, number]>;
}

const charted = (table: Charted): SheetSection => ({
  rows: CHART_ROWS + LONG + 3,
  parts(at, scenario, chartColumns) {
    const top = offset(at, CHART_ROWS + 2, 0);
    const column = (across: number): string => offset(top, 1, across, LONG);
    return [
      heading(at, table.heading),
      chart({
        kind: 'scatter',
        title: table.title,
        over: offset(at, 1, 0, CHART_ROWS, chartColumns),
        series: Object.entries(table.series).map(([name, [x, y]]) => ({ name, x: column(x), y: column(y) })),
        x: { title: table.x, numberFormat: table.xFormat },
        y: { title: table.y, numberFormat: '0%' },
      }),
      spill(top, `=${table.function}(${scenario})`, LONG, table.formats),
    ];
  },
});

const region = charted({
  heading: 'The efficient region',
  function: 'EFFICIENTREGION',
  formats: Array<string>(8).fill(PERCENT),
  title: 'Efficient allocations lie between the lines',
  x: 'Share in growth assets',
  y: 'Normal contribution',
  xFormat: '0%',
  series: { Lowest: [1, 0], Highest: [2, 0] },
});

const journey = charted({
  heading: 'The journey plan',
  function: 'JOURNEYPLAN',
  formats: ['0', '0.0', ...Array<string>(6).fill(PERCENT), '0'],
  title: 'Funding level on the target basis',
  x: 'Year',
  y: 'Funding level',
  xFormat: '0',
  series: { '95th percentile': [0, 6], Median: [0, 4], '5th percentile': [0, 2] },
});

const projection = charted({
  heading: 'The funding level, year by year',
  function: 'FUNDPROJECTION',
  formats: ['0', ...Array<string>(7).fill(PERCENT)],
  title: 'The range of funding levels',
  x: 'Year',
  y: 'Funding level',
  xFormat: '0',
  series: { '95th percentile': [0, 7], Median: [0, 5], '5th percentile': [0, 3] },
});

function panelsOf(text: string, variants: number): SheetSection[] {
  // The parser would say, but loading it here takes the add-in past its size at start-up.
  const scheme = /^(?:[^#\n]*[;}])?[ \t]*scheme\s+(\w+)/im.exec(text)?.[1].toLowerCase();
  const compared = variants > 0 ? [comparison(variants)] : [];
  if (scheme === 'defined_contribution') return [member, ...compared, projection];
  if (scheme === 'cashflows' || scheme === 'members') return [closedStrategy, ...compared, journey];
  return [...(variants > 0 ? compared : [strategy]), scheme === 'stationary' ? projection : region];
}

/** In pixels. A comparison's headers hold the names of the variants. */
function resultWidths(variants: string[]): number[] {
  const headers = variants.flatMap((name) => [name, `${name}_difference`, `${name}_standard_error`]);
  const compared = headers.map(({ length }) => Math.max(COLUMN_WIDTH, 7 * length + 14));
  return [175, COLUMN_WIDTH, ...compared, ...Array<number>(7).fill(COLUMN_WIDTH)];
}

/** The scenario on the left, and on its right the formulas that answer the example's question. */
export function studySheet({ title, description, text }: Example): ExampleSheet {
  const cells = scenarioCells('A5', text);
  const scenario = formatAddress(parseAddress(cells.range), { absolute: true });
  const variants = [...text.matchAll(/^[ \t]*variant\s+(\w+)/gim)].map(([, name]) => name);
  const right = resultWidths(variants);
  const chartColumns = right.findIndex((_, count) => right.slice(0, count).reduce((a, b) => a + b, 0) >= CHART_WIDTH);
  const parts: SheetFragment[] = [heading('A4', 'Scenario: change any yellow cell'), cells];
  let row = 3;
  const searched = /^[ \t]*decide\s*\{/im.test(text) ? [search] : [];
  for (const panel of [...searched, ...panelsOf(text, variants.length)]) {
    parts.push(...panel.parts(offset('A1', row, cells.widths.length + 1), scenario, chartColumns));
    row += panel.rows + 1;
  }
  const widths = [...cells.widths, 20, ...right];
  const columnWidths = Object.fromEntries(widths.map((width, column) => [columnName(column), width]));
  return exampleSheet({ name: title, title, description, scenario: cells.range, columnWidths }, parts);
}
