import { InputError } from '../../errors';
import { type GridCell, cellGrid, cellsOf, filledCells, type Grid, listed, quote } from '../tables/grid';
import { bestRow, chooseSheet, type Located } from '../tables/locate';
import type { ReadContext } from '../tables/read-context';
import type { Sheet } from '../tables/sheets';
import { walkXml } from '../tables/xml';
import { type Sex, sexIn } from './sex';

/** One of the Society of Actuaries' tables: a row for each age, and a column for each duration or year. */
interface PublishedTable {
  description: string;
  scalingFactor: string;
  /** What the columns stand for, where there are several. */
  axis: string;
  columns: GridCell[];
  rows: GridCell[][];
  places: string[];
}

interface Publication {
  title: string;
  content: string;
  parts: PublishedTable[];
}

const otherDecrement = /terminat|claim|remarr|selection|persist|recover|lapse|withdraw|incidence|\bADB\b|AD&D/i;

const emptyPart = (): PublishedTable => ({
  description: '',
  scalingFactor: '0',
  axis: '',
  columns: [],
  rows: [],
  places: [],
});

/**
 * A file in XTbML or in the Society of Actuaries' CSV form, as a plain table: `age` with `qx`, or for an improvement
 * scale `age` with `improvement` or a column a year.
 */
export function publishedTable(
  reading: ReadContext,
  sheets: Sheet[],
): (Located & { isScale: boolean; sex?: Sex }) | undefined {
  const { name } = reading.input;
  const { text } = sheets[0];
  const isXml = text !== undefined && /^\s*<(?:\?xml|XTbML)/i.test(text.slice(0, 1000));
  const exports = isXml ? [] : sheets.filter(isCsvExport);
  if (!isXml && exports.length === 0) return undefined;
  const publication = isXml ? fromXml(text.trim(), name) : fromCsv(chooseSheet(reading, exports).layouts[0]());
  reading.remark(`It is ${quote(publication.title)}, in ${isXml ? 'XTbML' : "the Society of Actuaries' CSV form"}.`);
  const part = choosePart(reading, publication.parts);
  const sex = sexIn(publication.title) ?? sexIn(part.description);
  if (sex) reading.chosen([sex]);
  if (otherDecrement.test(publication.content)) {
    const problem = `It says that it holds ${quote(publication.content)}, but is read as the chance of dying.`;
    reading.doubt('heading_mismatch', `${name}: ${problem} Give a table of mortality.`);
  }
  if (Number(part.scalingFactor) !== 0) {
    throw new InputError(`${name} has a scaling factor of ${quote(part.scalingFactor)}. Give a table of plain rates.`);
  }
  const isScale = /projection|improvement/i.test(publication.content);
  let rows = [['age', ...(part.axis ? part.columns : [isScale ? 'improvement' : 'qx'])], ...part.rows];
  if (part.axis && !isScale) {
    const years = part.columns.map(String);
    const column = 1 + years.indexOf(reading.choose('years', years));
    rows = [['age', 'qx'], ...part.rows.map((row) => [row[0], row[column] ?? ''])];
  }
  const origin = 'rows' in reading.input ? 'range' : 'file';
  return { grid: cellGrid(name, origin, rows, (row) => part.places[row]), header: 0, isScale, sex };
}

function choosePart(reading: ReadContext, parts: PublishedTable[]): PublishedTable {
  const { name } = reading.input;
  // The CMI gives ultimate rates as one further duration, in a table after the select ones.
  const last = parts[parts.length - 1];
  if (parts.length > 1 && /duration/i.test(last.axis) && last.columns.length === 1) last.axis = '';
  const ultimate = parts.filter(({ axis, rows }) => rows.length > 0 && !/duration/i.test(axis));
  if (ultimate.length === 0) throw new InputError(`${name} has no ultimate rates by age. Give a table that has.`);
  if (ultimate.length < parts.length) reading.warn(`${name}: The ultimate rates are used, and not the select ones.`);
  if (ultimate.length === 1) return ultimate[0];
  const options = ultimate.map((part) => `table ${parts.indexOf(part) + 1}`);
  const described = listed(ultimate.map(({ description }, i) => `${options[i]} is ${description.slice(0, 120)}`));
  return ultimate[options.indexOf(reading.choose(`tables (${described})`, options))];
}

function fromXml(xml: string, name: string): Publication {
  const publication: Publication = { title: '', content: '', parts: [] };
  let part = emptyPart();
  let axes: string[] = [];
  let [outer, inner] = ['', ''];
  const [rowOf, columnOf] = [new Map<string, GridCell[]>(), new Map<string, number>()];

  function add(age: string, column: string, value: string): void {
    if (!columnOf.has(column)) columnOf.set(column, part.columns.push(column));
    const index = columnOf.get(column)!;
    // A repeated age gets a row of its own, for the reader to refuse.
    if (!rowOf.has(age) || rowOf.get(age)![index] !== undefined) {
      rowOf.set(age, [age]);
      part.rows.push(rowOf.get(age)!);
      part.places.push(`age ${age}`);
    }
    rowOf.get(age)![index] = value;
    if (part.rows.length > 1000 || index > 1000)
      throw new InputError(`${name} is past the limit of 1,000 ages or years.`);
  }

  walkXml(xml, name, {
    open(tag, attribute) {
      if (tag === 'AxisDef') axes.push(attribute('id') ?? '');
      if (tag === 'Axis') outer = attribute('t')?.trim() ?? outer;
      if (tag === 'Y') inner = attribute('t')?.trim() ?? '';
      if (tag !== 'Table') return;
      [part, axes] = [{ ...emptyPart(), places: ['its header'] }, []];
      publication.parts.push(part);
      outer = '';
      rowOf.clear();
      columnOf.clear();
    },
    close(tag, written) {
      const text = written.trim();
      if (tag === 'TableName') publication.title = text;
      if (tag === 'ContentType') publication.content = text;
      if (tag === 'TableDescription') part.description = text;
      if (tag === 'ScalingFactor') part.scalingFactor = text;
      if (tag !== 'Y' || !/age/i.test(axes[0]) || axes.length > 2) return;
      // An axis with a single value may be declared, and then left out of the values.
      part.axis = outer === '' ? '' : (axes[1] ?? '');
      if (part.axis) add(outer, inner, text);
      else add(inner, '', text);
    },
  });
  if (publication.parts.length > 0) return publication;
  throw new InputError(`${name} is XML, but not a table in XTbML. Save the table as CSV.`);
}

const isCsvExport = ({ layouts }: Sheet): boolean =>
  bestRow(layouts[0](50), ([first]) => Number(first.name === 'row_column')) >= 0;

function fromCsv(grid: Grid): Publication {
  const publication: Publication = { title: '', content: '', parts: [] };
  let part = emptyPart();
  for (let row = 0; row < grid.rowCount; row++) {
    const [first = '', ...values] = filledCells(grid, row);
    const label = String(first).toLowerCase();
    const value = String(values[0] ?? '');
    if (/^table(?: #)?$/.test(label)) part = emptyPart();
    else if (part.places.length > 0) {
      part.rows.push(cellsOf(grid, row));
      part.places.push(grid.place(row));
    } else if (label === 'row\\column') {
      publication.parts.push(Object.assign(part, { columns: values, places: [grid.place(row)] }));
    } else if (label === 'table name:') publication.title = value;
    else if (label === 'content type:') publication.content = value;
    else if (label === 'table description:') part.description = value;
    else if (label === 'scaling factor:') part.scalingFactor = value;
    else if (label.endsWith('->id:')) part.axis = String(values[1] ?? '');
  }
  return publication;
}
