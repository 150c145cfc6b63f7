// The workbook behind the fake Office.js. It reads text as Excel reads typing, and calculates nothing.
import { excelError } from './fake-excel';

function typed(input, format) {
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

const typeOf = (cell) =>
  !cell
    ? 'Empty'
    : cell.error
      ? 'Error'
      : { number: 'Double', string: 'String', boolean: 'Boolean' }[typeof cell.value];

class Range {
  constructor(
    readonly worksheet,
    readonly rowIndex,
    readonly columnIndex,
    readonly rowCount,
    readonly columnCount,
  ) {
    if (rowCount < 1 || columnCount < 1 || rowIndex + rowCount > 1_048_576) throw excelError('InvalidArgument');
  }

  private map(visit) {
    return Array.from({ length: this.rowCount }, (_, down) =>
      Array.from({ length: this.columnCount }, (_, across) =>
        visit(`${this.rowIndex + down},${this.columnIndex + across}`, down, across),
      ),
    );
  }

  /** Null leaves a cell alone, and the array must be the range's shape. */
  private assign(grid, put) {
    if (this.worksheet.protected) throw excelError('AccessDenied');
    if (grid.length !== this.rowCount || grid.some((row) => row.length !== this.columnCount))
      throw excelError('InvalidArgument');
    this.map((key, down, across) => grid[down][across] !== null && put(key, grid[down][across]));
  }

  get values() {
    return this.map((key) => this.worksheet.cells.get(key)?.value ?? '');
  }
  get valueTypes() {
    return this.map((key) => typeOf(this.worksheet.cells.get(key)));
  }
  get formulas() {
    const { cells } = this.worksheet;
    return this.map((key) => (cells.get(key)?.spilled ? '' : (cells.get(key)?.formula ?? cells.get(key)?.value ?? '')));
  }
  set formulas(grid) {
    const { cells, formats } = this.worksheet;
    this.assign(grid, (key, input) => cells.set(key, typed(input, formats.get(key))));
  }
  get numberFormat() {
    return this.map((key) => this.worksheet.formats.get(key) ?? 'General');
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
    return (this.worksheet.looks[this.place] ??= { edge, borders: { getItem: () => edge } });
  }
  get place() {
    return [this.rowIndex, this.columnIndex, this.rowCount, this.columnCount].join();
  }

  getCell(down, across) {
    return new Range(this.worksheet, this.rowIndex + down, this.columnIndex + across, 1, 1);
  }
  getLastCell() {
    return this.getCell(this.rowCount - 1, this.columnCount - 1);
  }
  select() {
    if (this.worksheet.book.active !== this.worksheet) throw excelError('InvalidOperation');
    this.worksheet.book.selected = [this];
  }
  insert(shift) {
    this.worksheet.inserted.push([this.place, shift]);
  }
  copyFrom(source, kind) {
    source.map((key) => {
      const cell = source.worksheet.cells.get(key);
      this.worksheet.cells.set(key, cell && kind === 'Values' ? { value: cell.value, error: cell.error } : cell);
    });
  }
}

function seriesCollection() {
  const items = [];
  const add = (name) => {
    const series = {
      name,
      format: { fill: { setSolidColor: (colour) => (series.fill = colour) } },
      setValues: (range) => (series.y = range.place),
      setXAxisValues: (range) => (series.x = range.place),
      delete: () => items.splice(items.indexOf(series), 1),
    };
    items.push(series);
    return series;
  };
  add('Series1');
  return { items, add };
}

const adder = (make) => {
  const items = [];
  return { items, add: (...args) => items[items.push(make(...args)) - 1] };
};

class Sheet {
  cells = new Map();
  formats = new Map();
  looks = {};
  inserted = [];
  protected = false;
  charts = adder((type) => {
    const chart = {
      type,
      series: seriesCollection(),
      setPosition: (...ends) => (chart.over = ends.map(({ place }) => place)),
    };
    return chart;
  });
  pictures = adder((png) => ({ png }));
  shapes = { addImage: this.pictures.add };
  private title;

  constructor(
    readonly book,
    name,
  ) {
    this.name = name;
    book.worksheets.items.push(this);
  }

  get name() {
    return this.title;
  }
  set name(name) {
    if (!/^(?!'|history$)[^\\/?*[\]:]{1,31}(?<!')$/i.test(name)) throw excelError('InvalidArgument');
    if (this.book.find(name)) throw excelError('ItemAlreadyExists');
    this.title = name;
  }

  getRangeByIndexes(row, column, rows, columns) {
    return new Range(this, row, column, rows, columns);
  }
  getUsedRange() {
    const places = [...this.cells].filter(([, cell]) => cell).map(([key]) => key.split(',').map(Number));
    const [rows, columns] = [0, 1].map((axis) => (places.length > 0 ? places.map((place) => place[axis]) : [0]));
    const [row, column] = [Math.min(...rows), Math.min(...columns)];
    return new Range(this, row, column, Math.max(...rows) - row + 1, Math.max(...columns) - column + 1);
  }
  activate() {
    this.book.active = this;
  }
  delete() {
    this.book.worksheets.items.splice(this.book.worksheets.items.indexOf(this), 1);
  }
  copy() {
    return Object.assign(new Sheet(this.book, `Copy ${this.book.worksheets.items.length}`), {
      cells: new Map(this.cells),
    });
  }
}

export class ExcelModel {
  worksheets = {
    items: [],
    onChanged: [],
    onCalculated: [],
    onAdded: [],
    onDeleted: [],
    add: (name) => new Sheet(this, name),
    getItem: (name) => {
      if (!this.find(name)) throw excelError('ItemNotFound');
      return this.find(name);
    },
  };
  active = new Sheet(this, 'Sheet1');
  selected = [this.active.getRangeByIndexes(0, 0, 1, 1)];
  defined = new Map();
  names = {
    getItemOrNullObject: (name) => this.defined.get(name) ?? null,
    add: (name, range) => {
      if (this.defined.has(name)) throw excelError('ItemAlreadyExists');
      const getRangeOrNullObject = () => (this.worksheets.items.includes(range.worksheet) ? range : null);
      return this.defined.set(name, { getRangeOrNullObject, delete: () => this.defined.delete(name) }).get(name);
    },
  };
  private saved = new Map();
  settings = {
    add: (key, value) => this.saved.set(key, { value }),
    getItemOrNullObject: (key) => this.saved.get(key) ?? null,
  };

  find(name) {
    return this.worksheets.items.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  }
  getSelectedRange() {
    if (this.selected.length > 1) throw excelError('InvalidSelection');
    return this.selected[0];
  }
  getActiveCell() {
    return this.selected[0].getCell(0, 0);
  }
}
