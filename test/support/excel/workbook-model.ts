// The workbook behind office.js in tests. Its classes and members have the names of Excel's.
import { type Area, formatAddress, parseAddress } from '../../../src/presentation/workbook/address';

export const excelError = (refusal: string) => Object.assign(new Error(refusal), { refusal });

function refuse(code: string): never {
  throw excelError(code);
}

export interface ModelCell {
  value: number | string | boolean;
  formula?: string;
  error?: boolean;
  /** Why a function of the add-in failed. */
  message?: string;
  /** An error as the user's language shows it. */
  translation?: string;
  /** The cell whose formula spills here. */
  spilledFrom?: ModelCell;
}

/** A reference in a formula, or text that only looks like one. */
export const REFERENCE = /"[^"]*"|(?:(?:'(?:[^']|'')+'|\w+)!)?\$?\b[A-Z]{1,3}\$?\d+\b(?::\$?[A-Z]{1,3}\$?\d+)?(?!\()/g;

/** Excel reads what it is given as if it were typed. */
function typed(input, format?: string): ModelCell | undefined {
  if (input === '') return undefined;
  if (format === '@') return { value: String(input) };
  if (typeof input !== 'string') return { value: input };
  if (input.startsWith("'")) return { value: input.slice(1) };
  if (/^\s*-?[\d.]+(e\d+)?%?\s*$/i.test(input)) return { value: parseFloat(input) / (input.includes('%') ? 100 : 1) };
  if (/^[=+\-@]/.test(input)) return { value: 0, formula: input.replace(/^=?/, '=') };
  if (/^\d+[/-]\d+([/-]\d+)?$/.test(input)) return { value: 45_000 };
  if (/^(true|false)$/i.test(input)) return { value: /t/i.test(input) };
  return /^#(N\/A|VALUE!)$/.test(input) ? { value: input, error: true } : { value: input };
}

const TYPES = { number: 'Double', string: 'String', boolean: 'Boolean' };
let lastId = 0;

class Range {
  constructor(
    readonly worksheet: Worksheet,
    readonly rowIndex: number,
    readonly columnIndex: number,
    readonly rowCount: number,
    readonly columnCount: number,
  ) {
    if (rowCount < 1 || columnCount < 1 || rowIndex + rowCount > 1_048_576) refuse('InvalidArgument');
  }

  get area(): Area {
    const { worksheet, rowIndex: row, columnIndex: column, rowCount: rows, columnCount: columns } = this;
    return { sheet: worksheet.name, row, column, rows, columns };
  }
  get address() {
    return formatAddress(this.area);
  }

  map<T>(visit: (cell: ModelCell | undefined, key: string, down: number, across: number) => T): T[][] {
    return Array.from({ length: this.rowCount }, (_, down) =>
      Array.from({ length: this.columnCount }, (_, across) => {
        const key = `${this.rowIndex + down},${this.columnIndex + across}`;
        return visit(this.worksheet.cells.get(key), key, down, across);
      }),
    );
  }

  /** Null leaves a cell alone. */
  private assign(grid, put): void {
    this.worksheet.edit();
    this._validateArraySize(grid.length, ...grid.map((row) => row.length));
    this.map((_, key, down, across) => grid[down][across] !== null && put(key, grid[down][across]));
  }

  get values() {
    return this.map((cell) => cell?.translation ?? cell?.value ?? '');
  }
  get valuesAsJson() {
    return this.map((cell) => ({ basicValue: cell?.value ?? '' }));
  }
  get valueTypes() {
    return this.map((cell) => (!cell ? 'Empty' : cell.error ? 'Error' : TYPES[typeof cell.value]));
  }
  get formulas() {
    return this.map((cell) => (cell?.spilledFrom ? '' : (cell?.formula ?? cell?.value ?? '')));
  }
  set formulas(grid) {
    const { cells, formats } = this.worksheet;
    this.assign(grid, (key, input) => {
      const cell = typed(input, formats.get(key));
      return cell ? cells.set(key, cell) : cells.delete(key);
    });
  }
  get numberFormat() {
    return this.map((_, key) => this.worksheet.formats.get(key) ?? 'General');
  }
  set numberFormat(grid) {
    this.assign(grid, (key, format) => this.worksheet.formats.set(key, format));
  }
  get left() {
    return this.columnIndex * 48;
  }
  get top() {
    return this.rowIndex * 15;
  }
  get format() {
    const edge = {};
    return (this.worksheet.looks[this.address] ??= { edge, borders: { getItem: () => edge } });
  }

  getCell(down: number, across: number) {
    return new Range(this.worksheet, this.rowIndex + down, this.columnIndex + across, 1, 1);
  }
  getLastCell() {
    return this.getCell(this.rowCount - 1, this.columnCount - 1);
  }
  // office.js uses these three to send a large grid in bands.
  getRow(down: number) {
    return new Range(this.worksheet, this.rowIndex + down, this.columnIndex, 1, this.columnCount);
  }
  getBoundingRect(last: Range) {
    const rows = last.rowIndex + last.rowCount - this.rowIndex;
    return new Range(this.worksheet, this.rowIndex, this.columnIndex, rows, this.columnCount);
  }
  _validateArraySize(rows: number, ...widths: number[]) {
    if (rows !== this.rowCount || widths.some((width) => width !== this.columnCount)) refuse('InvalidArgument');
  }

  select() {
    if (this.worksheet.book.active !== this.worksheet) refuse('InvalidOperation');
    this.worksheet.book.selected = [this];
  }

  copyFrom(source: Range, kind: string) {
    this.worksheet.edit();
    const { cells } = this.worksheet;
    const only = ({ value, error }: ModelCell) => (error ? { value, error } : { value });
    source.map((cell, key) =>
      cell ? cells.set(key, kind === 'Values' ? only(cell) : { ...cell }) : cells.delete(key),
    );
  }

  insert(shift: string) {
    if (shift !== 'Down') throw new Error('The model inserts only by moving cells down.');
    return this.shift(this.rowCount);
  }

  delete(shift: string) {
    if (shift !== 'Up') throw new Error('The model deletes only by moving cells up.');
    this.worksheet.edit();
    this.map((_, key) => this.worksheet.cells.delete(key));
    this.shift(-this.rowCount);
  }

  /** Moves the cells from here down, and with them every reference to them. */
  private shift(rows: number) {
    const { worksheet, area } = this;
    worksheet.edit();
    const within = (first: number, count = 1) => first >= area.column && first + count <= area.column + area.columns;
    const moved = (row: number) => (row >= area.row ? row + rows : row);
    const entries = [...worksheet.cells].map(([key, cell]): [string, ModelCell] => {
      const [row, column] = key.split(',').map(Number);
      return [`${within(column) ? moved(row) : row},${column}`, cell];
    });
    worksheet.cells = new Map(entries);

    const follow = (formula: string, home: string) =>
      formula.replace(REFERENCE, (text) => {
        const old = text.startsWith('"') ? undefined : parseAddress(text, home);
        if (old?.sheet !== area.sheet || !within(old.column, old.columns)) return text;
        const now = { ...old, row: moved(old.row), rows: moved(old.row + old.rows - 1) - moved(old.row) + 1 };
        return formatAddress(now, { sheet: text.includes('!'), absolute: text.includes('$') });
      });
    for (const sheet of worksheet.book.worksheets.items) {
      for (const cell of sheet.cells.values()) cell.formula &&= follow(cell.formula, sheet.name);
    }
    for (const name of worksheet.book.names.items) if (name.exists) name.formula = follow(name.formula, '');
    return this;
  }
}

/** Items are found by id, or by name in any case. */
class Collection<Item extends { id?: string; name?: string }> {
  items: Item[] = [];

  getItemOrNullObject(key: string) {
    return this.items.find(({ id, name }) => id === key || name?.toLowerCase() === key.toLowerCase()) ?? null;
  }
  getItem(key: string) {
    return this.getItemOrNullObject(key) ?? refuse('ItemNotFound');
  }
  getItemAt(index: number) {
    return this.items[index] ?? refuse('InvalidArgument');
  }
  keep(item: Item) {
    this.items.push(item);
    return item;
  }
  remove(item: Item) {
    this.items = this.items.filter((each) => each !== item);
  }
}

class ChartSeries {
  x?: string;
  y?: string;
  fill?: string;
  format = { fill: { setSolidColor: (colour: string) => (this.fill = colour) } };
  delete: () => void;

  constructor(
    owner: ChartSeriesCollection,
    readonly name: string,
  ) {
    this.delete = () => owner.remove(this);
  }
  setValues(range: Range) {
    this.y = range.address;
  }
  setXAxisValues(range: Range) {
    this.x = range.address;
  }
}

class ChartSeriesCollection extends Collection<ChartSeries> {
  add(name: string) {
    return this.keep(new ChartSeries(this, name));
  }
}

class Chart {
  id = `{${++lastId}}`;
  series = new ChartSeriesCollection();
  over?: string;
  delete: () => void;

  constructor(
    owner: ChartCollection,
    readonly type: string,
  ) {
    this.delete = () => owner.remove(this);
    // Excel guesses series from the cells.
    for (const name of ['Series1', 'Series2']) this.series.add(name);
  }
  setPosition(first: Range, last: Range) {
    this.over = `${first.address}:${last.address}`;
  }
}

class ChartCollection extends Collection<Chart> {
  add(type: string) {
    return this.keep(new Chart(this, type));
  }
}

class ShapeCollection extends Collection<{ id: string; png: string }> {
  addImage(png: string) {
    return this.keep({ id: `{${++lastId}}`, png });
  }
}

export class Worksheet {
  id = `{${++lastId}}`;
  /** By row and column, counted from 0, as in `4,0`. */
  cells = new Map<string, ModelCell>();
  formats = new Map<string, string>();
  /** By the address of the range that was given the look. */
  looks = {};
  charts = new ChartCollection();
  shapes = new ShapeCollection();
  visibility = 'Visible';
  isProtected = false;
  private title: string;

  constructor(
    readonly book: Workbook,
    name: string,
  ) {
    this.name = name;
  }

  get name() {
    return this.title;
  }
  set name(name) {
    if (!/^(?!'|history$)[^\\/?*[\]:]{1,31}(?<!')$/i.test(name)) refuse('InvalidArgument');
    if (this.book.worksheets.getItemOrNullObject(name)) refuse('ItemAlreadyExists');
    this.title = name;
  }

  /** Comes before every change to cells. */
  edit() {
    if (this.isProtected) refuse('AccessDenied');
    this.book.worksheets.raise('Changed');
  }

  getRangeByIndexes(row: number, column: number, rows: number, columns: number) {
    return new Range(this, row, column, rows, columns);
  }
  getUsedRange() {
    const places = [...this.cells.keys()].map((key) => key.split(',').map(Number));
    const [rows, columns] = [0, 1].map((axis) => (places.length > 0 ? places.map((place) => place[axis]) : [0]));
    const [row, column] = [Math.min(...rows), Math.min(...columns)];
    return new Range(this, row, column, Math.max(...rows) - row + 1, Math.max(...columns) - column + 1);
  }
  activate() {
    if (this.visibility !== 'Visible') refuse('InvalidOperation');
    this.book.active = this;
    this.book.selected = [this.getRangeByIndexes(0, 0, 1, 1)];
  }
  delete() {
    this.book.worksheets.remove(this);
    this.book.worksheets.raise('Deleted');
  }
  copy() {
    const copy = this.book.worksheets.add(`${this.name.slice(0, 20)} (${lastId})`);
    copy.cells = structuredClone(this.cells);
    copy.isProtected = this.isProtected;
    return copy;
  }
}

class WorksheetCollection extends Collection<Worksheet> {
  registered = new Set<string>();
  /** The events that have yet to be sent. */
  raised = new Set<string>();

  constructor(private readonly book: Workbook) {
    super();
  }
  add(name: string) {
    if (this.book.isProtected) refuse('AccessDenied');
    this.raise('Added');
    return this.keep(new Worksheet(this.book, name));
  }
  raise(event: string) {
    this.raised.add(event);
  }
  _registerDataChangedEvent = () => this.registered.add('Changed');
  _registerCalculatedEvent = () => this.registered.add('Calculated');
  _registerAddedEvent = () => this.registered.add('Added');
  _registerDeletedEvent = () => this.registered.add('Deleted');
}

class NamedItem {
  visible = true;

  constructor(
    readonly name: string,
    private range: Range,
  ) {}

  get exists() {
    const { worksheet } = this.range;
    return worksheet.book.worksheets.items.includes(worksheet);
  }
  get formula() {
    return `=${formatAddress(this.range.area, { sheet: true, absolute: true })}`;
  }
  set formula(text) {
    this.range = this.range.worksheet.book.range(text.slice(1));
  }
  getRangeOrNullObject() {
    return this.exists ? this.range.getBoundingRect(this.range) : null;
  }
}

class NamedItemCollection extends Collection<NamedItem> {
  add(name: string, range: Range) {
    if (this.getItemOrNullObject(name)) refuse('ItemAlreadyExists');
    return this.keep(new NamedItem(name, range));
  }
}

class SettingCollection extends Collection<{ name: string; value: string }> {
  add(name: string, value: string) {
    this.remove(this.getItemOrNullObject(name));
    return this.keep({ name, value });
  }
}

class Application {
  calculationMode = 'Automatic';
  calculationState = 'Done';
}

export class Workbook {
  /** Whether sheets may not be added. */
  isProtected = false;
  application = new Application();
  worksheets = new WorksheetCollection(this);
  names = new NamedItemCollection();
  settings = new SettingCollection();
  active = this.worksheets.add('Sheet1');
  selected = [this.range('A1')];

  /** An address that names no sheet is on `sheet`. */
  range(address: string, sheet = this.active): Range {
    const area = parseAddress(address, sheet.name);
    return this.worksheets.getItem(area.sheet).getRangeByIndexes(area.row, area.column, area.rows, area.columns);
  }
  get sheetNames() {
    return this.worksheets.items.map(({ name }) => name);
  }

  getSelectedRange() {
    if (this.selected.length > 1) refuse('InvalidSelection');
    return this.selected[0];
  }
  getActiveCell() {
    return this.selected[0].getCell(0, 0);
  }
}
