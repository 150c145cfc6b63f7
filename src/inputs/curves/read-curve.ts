// One curve from a table in any layout, with what the table says of it.
import { withFix } from '../../../dsl';
import { type Bounds, boundsFault, marketRates, showNumber } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { TableInput } from '../tables';
import { type GridCell, headRows, mayBeBlank } from '../tables/grid';
import { toNumber } from '../tables/numbers';
import { ReadContext } from '../tables/read-context';
import { noHeader } from '../tables/read-table';
import { openSheets, type Sheet } from '../tables/sheets';
import { checkStatedMeanings, columnsBlock } from '../tables/stated-columns';
import { saysPerCent } from '../tables/surrounding-text';
import { GridTable } from '../tables/table';
import { doubtOtherSheets } from '../tables/unread';
import { chooseCurve, headingConventions } from './choose-curve';
import {
  compoundingNames,
  type Conventions,
  kindNames,
  type RateKind,
  readCurveHeading,
  readTitles,
} from './conventions';
import { locateNamedCurves, locateOtherCurves, readCurveColumns, readEiopa } from './curve-columns';
import type { CurveCells, CurveTable } from './curve-table';
import { findDatedRows, readDatedRows } from './dated-rows';
import type { CurvePoint } from './spot-rates';
import { type CurveName, curveNames, LONGEST_TENOR, parseTenor, tenorHeading } from './tenors';

/** A curve as its table gives it. */
export interface GivenCurve {
  /** In order of tenor. */
  points: CurvePoint[];
  said: Conventions;
  source: CurveTable;
  /** Its cells, through which to raise notes and doubts. */
  table: GridTable;
}

const discountFactor = { unit: 'number', above: 0, max: 3 } as const;
/** A blank end is no slip in a curve that still reaches this many years. */
const LONG_ENOUGH = 20;
/** Real curves are often not quoted below this many years. */
const LATEST_START = 5;

function findCurves(reading: ReadContext, sheets: Sheet[]): CurveTable | undefined {
  const published = readEiopa(reading, sheets);
  if (published) return published;
  const dated = sheets.map(findDatedRows);
  // A sheet of prose, such as a publisher's notes, can hold a header's words by chance.
  const others = sheets.filter(({ text }, i) => !dated[i] && !(text !== undefined && dated.some(Boolean)));
  const named = locateNamedCurves(reading, others);
  const found = dated.flatMap((sheet) => sheet ?? []);
  if (!named && found.length > 0) {
    const table = readDatedRows(reading, found);
    // The Bank's other sheets hold the same curve in other forms.
    if (table.layout !== 'bank') doubtOtherSheets(reading, sheets, table);
    return table;
  }
  const located = named ?? locateOtherCurves(reading, sheets);
  return located && readCurveColumns(reading, located, sheets);
}

/** The heading is believed before the publisher, and the publisher before the titles. */
function conventionsOf({ name, publisher, titles }: CurveTable, cells: CurveCells): Conventions {
  const sources = [headingConventions(cells), publisher, readTitles(titles)];
  const [curve, kind, compounding] = (['curve', 'kind', 'compounding'] as const).map(
    (key) => sources.find((source) => source?.[key])?.[key],
  );
  if (kind !== 'instantaneous') return { curve, kind, compounding } as Conventions;
  throw new InputError(
    `${name} holds ${kindNames[kind]}, from which no yearly rate follows exactly. Give the spot curve.`,
  );
}

function readTenors(table: GridTable, unit: number): number[] {
  const texts = table.texts('tenor');
  const isWords = (text: string): boolean => /[a-df-z]/i.test(text);
  const figures = texts.some(isWords) ? texts.map(parseTenor) : table.numbers('tenor');
  const tenors = texts.map((text, row) => figures[row] / (isWords(text) ? 1 : unit));
  const seen = new Set<number>();
  tenors.forEach((tenor, row) => {
    if (!(tenor >= 0 && tenor <= LONGEST_TENOR)) {
      const fix = `Give the years from now, from 0 to ${LONGEST_TENOR}, as in 10, 10y or 6m.`;
      throw table.fault(row, 'tenor', `"${texts[row]}" is not a tenor. ${fix}`);
    }
    if (seen.has(tenor)) throw table.fault(row, 'tenor', `The tenor ${texts[row]} is repeated. Give each tenor once.`);
    seen.add(tenor);
  });
  return tenors;
}

/**
 * The rows that have a rate, in order of tenor. A publisher leaves a blank wherever it has none, and curves that share
 * a table may start and end apart. Any other blank is kept, to be refused.
 */
function quotedRows(source: CurveTable, { grid }: CurveCells, table: GridTable, tenors: readonly number[]): number[] {
  const cells = table.cells('rate');
  const isDated = source.layout !== 'columns';
  const isBlank = (cell: GridCell): boolean =>
    (isDated && mayBeBlank(grid, cell)) || /^(?:#?n\/?[ad]|[-–.]|)$/i.test(String(cell));
  const rows = [...tenors.keys()].sort((a, b) => tenors[a] - tenors[b]);
  const quoted = rows.filter((row) => !isBlank(cells[row]));
  if (quoted.length === 0) return rows;
  const [first, last] = [tenors[quoted[0]], tenors[quoted[quoted.length - 1]]];
  const mayBeLeft = (tenor: number): boolean =>
    isDated || (tenor < first && tenor < 1) || (source.curves.length > 1 && (tenor < first || tenor > last));
  const left = rows.filter((row) => isBlank(cells[row]) && mayBeLeft(tenors[row]));
  const end = tenors[rows[rows.length - 1]];
  if (last < LONG_ENOUGH && 2 * last < end && left.some((row) => tenors[row] === end)) {
    const problem = `The rates end at ${showNumber(last)} years, though the tenors run to ${showNumber(end)}.`;
    table.doubt('stops_short', `${problem} Give the rest, or remove their tenors.`);
  } else if (first > LATEST_START && left.some((row) => tenors[row] >= 1 && tenors[row] < first)) {
    const problem = `The rates start at ${showNumber(first)} years, and that rate is used for every shorter term.`;
    table.doubt('stops_short', `${problem} Give the rest, or remove their tenors.`);
  } else if (left.some((row) => tenors[row] >= 1)) {
    table.note(
      `Skipped the tenors that have no rate. The rest run from ${showNumber(first)} to ${showNumber(last)} years.`,
    );
  }
  return rows.filter((row) => !left.includes(row));
}

/** Whether bare figures are in per cent: a publisher's are, and so are any too large for fractions under such a title. */
function inPerCent({ publisher, layout, titles }: CurveTable, { rate }: CurveCells, table: GridTable): boolean {
  const cells = table.cells('rate');
  if (rate.shift !== 0 || cells.some((cell) => /[%‰p]/i.test(String(cell)))) return false;
  const isLarge = cells.some((cell) => Math.abs(toNumber(cell, table.mark)) > marketRates.nominal.max);
  if (publisher?.inPerCent) return true;
  if (!isLarge || (layout === 'columns' && ![...titles, rate.label].some(saysPerCent))) return false;
  table.note('The rates are read as per cent.');
  return true;
}

export function readPoints(reading: ReadContext, source: CurveTable, cells: CurveCells): GivenCurve {
  const said = conventionsOf(source, cells);
  const columns = [
    { ...cells.tenor, name: 'tenor', shift: 0 },
    { ...cells.rate, name: 'rate' },
  ];
  const tableOf = (rows: readonly number[]): GridTable => new GridTable(reading, cells.grid, columns, rows, cells.mark);
  const tenors = readTenors(tableOf(cells.rows), cells.unit);
  const rows = quotedRows(source, cells, tableOf(cells.rows), tenors);
  const table = tableOf(rows.map((row) => cells.rows[row]));

  // A publisher's rates are no slip, however high.
  const bounds: Bounds =
    said.kind === 'discount_factor'
      ? discountFactor
      : source.publisher
        ? { unit: 'rate', above: -1, max: 1 }
        : marketRates.nominal;
  const shift = said.kind !== 'discount_factor' && inPerCent(source, cells, table) ? -2 : 0;
  const rates = table.numbers('rate').map((rate) => toNumber(rate, '.', shift));
  rates.forEach((rate, row) => {
    const fault = boundsFault('It', rate, bounds);
    if (!fault) return;
    const falls = rates.length > 1 && rates.every((each, i) => each > 0 && each <= (rates[i - 1] ?? 1));
    const block = columnsBlock(reading.input, cells.rate.label, 'discount_factor');
    throw table.fault(row, 'rate', withFix(fault) + (falls ? ` If they are discount factors, write ${block}.` : ''));
  });
  return { points: rows.map((row, i) => ({ tenor: tenors[row], rate: rates[i] })), said, source, table };
}

export function notePublisher({ said: { kind, compounding }, source: { publisher }, table }: GivenCurve): void {
  const what = `${kindNames[kind ?? 'spot']}${compounding ? `, ${compoundingNames[compounding]}` : ''}`;
  if (publisher) table.note(`It is read as ${publisher.name} publishes it: ${what}.`);
}

/** `kind` chooses among columns that give the curve in several forms. */
export function readCurve(input: TableInput, wanted: CurveName, kind?: RateKind): GivenCurve {
  const offered = [
    'tenor',
    'months',
    'date',
    'curve',
    'rate',
    ...curveNames,
    'spot',
    'forward',
    'par',
    'discount_factor',
  ];
  checkStatedMeanings(input, offered, (word) => word === 'date' || !!(tenorHeading(word) ?? readCurveHeading(word)));
  const reading = new ReadContext(input);
  const sheets = openSheets(reading);
  const source = findCurves(reading, sheets);
  if (!source) {
    const { message } = noHeader(
      input.name,
      sheets.map(({ layouts }) => layouts[0](headRows)),
      'tenor, rate',
    );
    throw new InputError(`${message} To keep other headings, write ${columnsBlock(input, 1, 'tenor; 2: rate')}.`);
  }
  const cells = chooseCurve(reading, source, wanted, kind);
  reading.refuseUnusedChoices();
  const curve = readPoints(reading, source, cells);
  notePublisher(curve);

  const held = curve.said.curve ?? wanted;
  // A title above several curves is not about each.
  const isTitleOfAll = source.curves.length > 1 && !source.publisher && !headingConventions(cells)?.curve;
  if (held !== wanted && !isTitleOfAll && !(cells.rate.stated && headingConventions(cells)?.curve === wanted)) {
    const message = `It says that it holds ${held} rates, but is used as the ${wanted} curve. Give it as ${held}_curve, or give another table here.`;
    if (source.publisher) throw new InputError(`${source.name}: ${message}`);
    curve.table.doubt('heading_mismatch', message);
  }
  return curve;
}
