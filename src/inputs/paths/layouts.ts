// The three layouts of a provider's paths, each read into the same shape.
import { rateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { readMatrix, readTable, type Table, type TableInput } from '../tables';
import { snakeCase } from '../tables/headings';
import type { TitledMatrix } from '../tables/matrix';
import { inLongestSteps, numberIn, readSteps, type ShortStep, shortStepIn, yearsRunDown } from './steps';

/** One table's series, on a full rectangle of paths and years. */
export interface Panel {
  table: string;
  paths: number;
  /** The number of the first path, where the table gives one. */
  firstPath?: number;
  /** How many years it gives, counting the start if that is among them. */
  steps: number;
  /** The number of the first year, where the table gives one. */
  firstYear?: number;
  /** Where its steps are not years, and `steps` and `firstYear` count those. */
  short?: ShortStep;
  /** Its titles and notes. */
  text: readonly string[];
  series: PanelSeries[];
  onNote?: TableInput['onNote'];
}

export interface PanelSeries {
  name: string;
  /** By step × paths + path, with NaN for a blank. */
  read(): Float64Array;
  fault(index: number, message: string): InputError;
}

type FaultAtPosition = (position: number, message: string) => InputError;

const counter = { unit: 'number', min: 0, max: 1e9, whole: true } as const;
const pathAliases = ['scenario', 'simulation', 'sim', 'trial', 'run', 'path_id', 'scenario_id'];
const yearAliases = ['time', 'projection_year'];
const otherPathAliases = [
  'scenario_number',
  'scenario_no',
  'simulation_number',
  'sim_no',
  'sim_id',
  'trial_id',
  'iteration',
];
const otherYearAliases = ['years', 't', 'time_years', 'month', 'months', 'projection_month', 'quarter', 'quarters'];

/** The first of some whole numbers, and how many they span, once it is known that none between is missing. */
function span(
  what: 'path' | 'year',
  numbers: ArrayLike<number>,
  fault: FaultAtPosition,
): { first: number; count: number } {
  const sorted = Float64Array.from(numbers).sort();
  const where = (value: number): number => Array.from(numbers).findIndex((other) => Object.is(other, value));
  const last = sorted[sorted.length - 1];
  if (Number.isNaN(last)) throw fault(where(NaN), `This does not number a ${what}. Give a whole number.`);
  for (let i = 1; i < sorted.length; i++) {
    const [before, value] = [sorted[i - 1], sorted[i]];
    if (value <= before + 1) continue;
    throw fault(
      where(value),
      `The ${what}s jump from ${before} to ${value}, so ${what} ${before + 1} is missing. Add it, or renumber.`,
    );
  }
  return { first: sorted[0], count: last - sorted[0] + 1 };
}

const repeatFixes = { path: 'Give it once.', year: 'Give it once: the steps must be years.' };

/** The positions of whole numbers in ascending order, each of which must be there once. */
function ordered(
  what: 'path' | 'year',
  numbers: readonly number[] | Float64Array,
  fault: FaultAtPosition,
): { first: number; order: number[] } {
  const { first } = span(what, numbers, fault);
  const order: number[] = [];
  numbers.forEach((number, position) => {
    if (order[number - first] !== undefined)
      throw fault(position, `The ${what} ${number} is repeated. ${repeatFixes[what]}`);
    order[number - first] = position;
  });
  return { first, order };
}

function pathNumbers(table: Table): ArrayLike<number> {
  const [first] = table.subset([0]).texts('path');
  return /\p{L}/u.test(first) ? table.texts('path').map(numberIn) : table.numbers('path', { bounds: counter });
}

/** Whether a column holds remarks and no figures. The first rows usually settle that without reading the rest. */
function isRemarks(table: Table, column: string): boolean {
  const hasFigure = (texts: string[]): boolean => texts.some((text) => /^\P{L}*\d/u.test(text));
  const head = table.subset(Array.from({ length: Math.min(table.rowCount, 100) }, (_, row) => row));
  if (hasFigure(head.texts(column))) return false;
  const texts = table.texts(column);
  return !hasFigure(texts) && texts.some((text) => text !== '');
}

/** A row for each path and year, in any order. */
export async function readLong(input: TableInput): Promise<Panel[]> {
  const read = (path: string[], year: string[]): Promise<Table> =>
    readTable(input, {
      required: ['path', 'year'],
      optional: rateSeries,
      aliases: { path, year, inflation: ['price_inflation'] },
      others: 'keep',
    });
  // Beside a column of years, one of months or periods is something else.
  const table = await read(pathAliases, yearAliases).catch((error: unknown) =>
    read([...pathAliases, ...otherPathAliases], [...yearAliases, ...otherYearAliases]).catch(() =>
      Promise.reject(error as Error),
    ),
  );
  const pathOf = pathNumbers(table);
  const step = shortStepIn(table.stated('year') ?? table.label('year'));
  const { numbers: yearOf, short: shortStep } = inLongestSteps(table.numbers('year', { bounds: counter }), step);
  const paths = span('path', pathOf, (row, message) => table.fault(row, 'path', message));
  const years = span('year', yearOf, (row, message) => table.fault(row, 'year', message));

  // Counting first means that a ragged table cannot ask for more room than its rows take.
  const rowsOfPath = new Int32Array(paths.count);
  for (let row = 0; row < table.rowCount; row++) rowsOfPath[pathOf[row] - paths.first]++;
  const short = rowsOfPath.findIndex((count) => count < years.count);
  if (short >= 0) throw missingYear(table, pathOf, yearOf, paths.first + short, years.first);
  const rowAt = new Int32Array(paths.count * years.count).fill(-1);
  for (let row = 0; row < table.rowCount; row++) {
    const index = (yearOf[row] - years.first) * paths.count + pathOf[row] - paths.first;
    if (rowAt[index] >= 0)
      throw table.fault(row, 'year', `Path ${pathOf[row]} has year ${yearOf[row]} twice. Give it once.`);
    rowAt[index] = row;
  }

  const columns = table.headers.filter((name) => name !== 'path' && name !== 'year');
  const remarks = columns.filter((name) => isRemarks(table, name));
  if (remarks.length > 0) table.note(`Ignored the columns ${remarks.join(', ')}, which hold no figures.`);
  const series = columns
    .filter((name) => !remarks.includes(name))
    .map((name): PanelSeries => ({
      name,
      read() {
        const byRow = table.numbers(name, { blank: NaN });
        return byRow.map((_, index) => byRow[rowAt[index]]);
      },
      fault: (index, message) => table.fault(rowAt[index], name, message),
    }));
  if (series.length === 0) throw new InputError(`${table.name} has only path and year. Add a column for each series.`);
  return [
    {
      table: table.name,
      paths: paths.count,
      firstPath: paths.first,
      steps: years.count,
      firstYear: years.first,
      short: shortStep,
      text: table.captions,
      series,
    },
  ];
}

function missingYear(
  table: Table,
  pathOf: ArrayLike<number>,
  yearOf: Float64Array,
  path: number,
  first: number,
): InputError {
  const rows = [...yearOf.keys()].filter((row) => pathOf[row] === path);
  const given = new Set(rows.map((row) => yearOf[row]));
  let year = first;
  while (given.has(year)) year++;
  const near = rows.find((row) => yearOf[row] > year) ?? rows[rows.length - 1];
  return table.fault(
    near,
    'year',
    `Path ${path} has no year ${year}, which other paths have. Give every path the same years.`,
  );
}

/** `rows` and `columns` say where each path and each year is among the cells. */
function rectangle(
  name: string,
  [rows, columns]: readonly (readonly number[])[],
  cell: (row: number, column: number) => number,
  fault: (row: number, column: number, message: string) => InputError,
): PanelSeries {
  const paths = rows.length;
  return {
    name,
    read: () =>
      new Float64Array(paths * columns.length).map((_, i) => cell(rows[i % paths], columns[Math.floor(i / paths)])),
    fault: (i, message) => fault(rows[i % paths], columns[Math.floor(i / paths)], message),
  };
}

/** A table of one series, turned if need be so that it has a row for each path. */
function readPathRows(input: TableInput): TitledMatrix {
  const matrix = readMatrix(input);
  const { corner, header, labels, rows } = matrix;
  const turned = yearsRunDown(matrix);
  if (turned === undefined) {
    const problem = `${matrix.name}: "${corner}" could head the rows or the columns, and each row is read as a path.`;
    input.onNote?.(`${problem} Head it Path if that is right, or else Year/Path.`, 'heading_mismatch');
  }
  if (!turned) return matrix;
  input.onNote?.(`${matrix.name}: It is read with a row for each year and a column for each path.`);
  return {
    ...matrix,
    header: labels,
    labels: header ?? Array.from(rows[0], (_, column) => String(column + 1)),
    rows: Array.from(rows[0], (_, column) => Float64Array.from(rows, (row) => row[column])),
    fault: (row, column, message) => matrix.fault(Math.max(column, 0), row, message),
  };
}

/** One series, with a row for each path and a column for each year. Neither need be numbered. */
export async function readWide(input: TableInput, name: string): Promise<Panel[]> {
  const { name: table, corner, header, labels, rows, fault, surroundingText: text } = readPathRows(input);
  // Path numbers with a gap or a repeat do not look like labels, but no series is whole and varied in its first year.
  const lead = rows.map((row) => row[0]);
  const skip = Number(
    !labels &&
      rows[0].length > 1 &&
      lead.every((x) => x >= 0 && Number.isInteger(x)) &&
      lead.some((x) => x !== lead[0]),
  );
  const numbers = skip ? lead : labels?.some((label) => /\d/.test(label)) ? labels.map(numberIn) : undefined;
  const paths = numbers && ordered('path', numbers, (row, message) => fault(row, skip - 1, message));
  const steps = header && readSteps(header.slice(skip), skip ? header[0] : corner);
  const years =
    steps &&
    ordered('year', steps.numbers, (column, message) => {
      return new InputError(`${table}, heading "${header[column + skip]}": ${message}`);
    });
  const rowOrder = paths?.order ?? [...rows.keys()];
  const columnOrder = (years?.order ?? [...rows[0].subarray(skip).keys()]).map((column) => column + skip);
  const series = [rectangle(name, [rowOrder, columnOrder], (row, column) => rows[row][column], fault)];
  const panel = { paths: rows.length, firstPath: paths?.first, steps: columnOrder.length, firstYear: years?.first };
  return [{ table, ...panel, short: steps?.short, text, series }];
}

/** Wide tables one above another, with a column that names each row's series. */
export async function readStacked(input: TableInput): Promise<Panel[]> {
  const table = await readTable(input, {
    required: ['series', 'path'],
    aliases: { series: ['variable', 'parameter', 'asset', 'name'], path: pathAliases },
    others: 'keep',
  });
  const headings = table.headers.filter((name) => name !== 'series' && name !== 'path');
  if (headings.length === 0)
    throw new InputError(`${table.name} has only series and path. Add a column for each year.`);
  const { numbers, short } = readSteps(headings, table.label('path'));
  const text = table.captions;
  const years = ordered('year', numbers, (column, message) => {
    return new InputError(`${table.name}, heading "${headings[column]}": ${message}`);
  });
  const cells = headings.map((heading) => table.numbers(heading, { blank: NaN }));
  const pathOf = pathNumbers(table);

  const rowsOf = new Map<string, number[]>();
  table.texts('series').forEach((name, row) => rowsOf.get(name)?.push(row) ?? rowsOf.set(name, [row]));
  return [...rowsOf].map(([name, rows]) => {
    const paths = ordered(
      'path',
      rows.map((row) => pathOf[row]),
      (i, message) => table.fault(rows[i], 'path', message),
    );
    const one = rectangle(
      snakeCase(name),
      [paths.order.map((i) => rows[i]), years.order],
      (row, column) => cells[column][row],
      (row, column, message) => table.fault(row, headings[column], message),
    );
    const panel = { paths: rows.length, firstPath: paths.first, steps: headings.length, firstYear: years.first };
    return { table: `${table.name} (${one.name})`, ...panel, short, text, series: [one] };
  });
}
