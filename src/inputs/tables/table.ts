import type { DoubtCode } from '../../../dsl/settings';
import { withFix } from '../../../dsl';
import { type Bounds, boundsFault, describeBounds, type Unit, withinBounds } from '../../../dsl/settings';
import type { InputError } from '../../errors';
import { type DateOrder, isDateLike, toDate } from './dates';
import { findDecimalMark } from './decimal-mark';
import { type GridCell, cellFault, cellPlace, type Grid, mayBeBlank, quote, quoteCell } from './grid';
import type { Heading } from './headings';
import { isDash, isNumeric, type Mark, toNumber } from './numbers';
import { dateOrders, type ReadContext } from './read-context';
import { columnKey, columnsBlock } from './stated-columns';
import type { NumberOptions, Table } from './types';

export interface TableColumn extends Heading {
  index: number;
  /** The row of its heading. */
  header: number;
  /** Its meaning in the user's `columns` block. */
  stated?: string;
}

type TableContext = Partial<Pick<Table, 'tab' | 'captions' | 'parts'>>;

/** A two-digit year this close to the latest date could as well be a century earlier. */
const doubtfulYears = 15;

/** Some rows and columns of a grid, read on demand. */
export class GridTable implements Table {
  readonly name: string;
  readonly headers: string[];
  readonly rowCount: number;
  readonly notes: string[];
  readonly fromRange: boolean;
  readonly tab: string;
  readonly captions: readonly string[];
  readonly parts?: readonly Table[];
  private readonly columns: Map<string, TableColumn>;

  constructor(
    private readonly reading: ReadContext,
    private readonly grid: Grid,
    columns: readonly TableColumn[],
    private readonly rows: readonly number[],
    private knownMark?: Mark,
    context: TableContext = {},
  ) {
    ({ tab: this.tab = '', captions: this.captions = [], parts: this.parts } = context);
    this.name = grid.name;
    this.headers = columns.map(({ name }) => name);
    this.rowCount = rows.length;
    this.notes = reading.notes;
    this.fromRange = grid.origin === 'range';
    this.columns = new Map(columns.map((column) => [column.name, column]));
  }

  get mark(): Mark {
    return (this.knownMark ??= findDecimalMark(this.reading, this.grid, this.rows, [...this.columns.values()]));
  }

  has(column: string): boolean {
    return this.columns.has(column);
  }

  label(column: string): string {
    return this.column(column).label;
  }

  stated(column: string): string | undefined {
    return this.column(column).stated;
  }

  block(column: string, meaning: string): string {
    return columnsBlock(this.reading.input, columnKey(this.column(column), [...this.columns.values()]), meaning);
  }

  inPerCent(column: string): boolean {
    return this.column(column).shift === -2;
  }

  cells(column: string): GridCell[] {
    const { index } = this.column(column);
    return this.rows.map((row) => this.grid.cell(row, index));
  }

  texts(column: string): string[] {
    return this.cells(column).map(String);
  }

  numbers(column: string, { blank, bounds }: NumberOptions = {}): Float64Array {
    const { index, shift } = this.column(column);
    const { grid, rows, mark } = this;
    if (shift === -2) this.refuseFractions(column, bounds?.min === 0);
    const values = new Float64Array(rows.length);
    for (let row = 0; row < rows.length; row++) {
      const cell = grid.cell(rows[row], index);
      if (cell === '' && blank !== undefined) {
        values[row] = blank;
        continue;
      }
      let value = toNumber(cell, mark, shift);
      if (!Number.isFinite(value)) value = this.otherNumber(row, column, cell, bounds?.unit);
      if (bounds && !withinBounds(value, bounds)) {
        // A blank that arrives as 0 reads as a blank, wherever 0 itself will not do.
        if (blank !== undefined && mayBeBlank(grid, cell)) value = blank;
        else throw this.fault(row, column, this.outOfBounds(value, bounds));
      }
      values[row] = value;
    }
    return values;
  }

  dates(column: string, before?: string): string[] {
    return this.datesAsWritten(column).map((date, row) => {
      if (date.length !== 8) return date;
      if (before === undefined) return `20${date}`;
      const century = Number(before.slice(0, 2)) - Number(before.slice(0, 2) + date > before);
      if (Number(before.slice(0, 4)) - Number(century + date.slice(0, 2)) > doubtfulYears) return century + date;
      throw this.fault(row, column, 'Its year could be in either of two centuries. Write it with four digits.');
    });
  }

  /** Dates whose years may still have two digits. */
  datesAsWritten(column: string): string[] {
    const cells = this.cells(column);
    const order = this.dateOrder(column, cells);
    return cells.map((cell, row) => {
      if (mayBeBlank(this.grid, cell)) return '';
      // As a serial number it would be a day in 1905.
      if (/^(?:19|20)\d\d$/.test(String(cell)))
        throw this.fault(
          row,
          column,
          `${this.grid.personal ? 'It' : cell} is a year alone. Give the whole date, like 1960-03-31.`,
        );
      const date = toDate(cell, order);
      if (date !== undefined) return date;
      const reason = isDateLike(cell) ? `is not a date with the ${order}, as the column's dates are` : 'is not a date';
      throw this.fault(row, column, `${quoteCell(this.grid, cell)} ${reason}. Write it like 1960-03-31.`);
    });
  }

  subset(rows: readonly number[]): Table {
    const { tab, captions } = this;
    const kept = rows.map((row) => this.rows[row]);
    return new GridTable(this.reading, this.grid, [...this.columns.values()], kept, this.knownMark, { tab, captions });
  }

  note(message: string): void {
    this.reading.warn(`${this.name}: ${message}`);
  }

  doubt(code: DoubtCode, message: string): void {
    this.reading.doubt(code, `${this.name}: ${message}`);
  }

  doubtCell(code: DoubtCode, row: number, column: string, message: string): void {
    this.reading.doubt(code, this.fault(row, column, message).message);
  }

  fault(row: number, column: string, message: string): InputError {
    return cellFault(this.grid, this.rows[row], this.columns.get(column)?.label || column, message);
  }

  headerFault(column: string, message: string): InputError {
    const { header, label } = this.column(column);
    return cellFault(this.grid, header, quote(label), message);
  }

  notANumber(row: number, column: string): InputError {
    const cell = this.grid.cell(this.rows[row], this.column(column).index);
    if (cell === '') return this.fault(row, column, 'It is blank. Give a number.');
    const mixed = isNumeric(cell) && Number.isNaN(toNumber(cell, this.mark));
    const reason = mixed ? ` with a decimal ${this.mark === '.' ? 'point' : 'comma'}, which this table uses` : '';
    return this.fault(row, column, `${quoteCell(this.grid, cell)} is not a number${reason}. Correct it.`);
  }

  private column(name: string): TableColumn {
    const column = this.columns.get(name);
    if (!column) throw new Error(`${this.name} was not read with a column ${name}.`);
    return column;
  }

  /** A rate says nothing about a person, and its value shows the slip. */
  private outOfBounds(value: number, bounds: Bounds): string {
    if (this.grid.personal && bounds.unit !== 'rate') return `It must be ${describeBounds(bounds)}. Correct it.`;
    return withFix(boundsFault('It', value, bounds)!);
  }

  /** A dash for no money, or a fraction such as 1/60. */
  private otherNumber(row: number, column: string, cell: GridCell, unit: Unit | undefined): number {
    if (unit === 'amount' && isDash(cell)) return 0;
    const fraction = /^(\d{1,3}) ?\/ ?([1-9]\d{0,2})$/.exec(String(cell));
    // Under years, 65/6 is more likely years and months.
    if (fraction && unit !== 'amount' && unit !== 'years') return Number(fraction[1]) / Number(fraction[2]);
    throw this.notANumber(row, column);
  }

  /**
   * A cell that shows 4% holds 0.04, which a header that says `%` would divide again. Text is as it was shown, and a
   * yield may well be under 1%, so there only the smallest figures are in doubt, unless the column cannot be negative.
   */
  private refuseFractions(column: string, neverNegative: boolean): void {
    const cells = this.cells(column);
    let example = -1;
    for (const [row, cell] of cells.entries()) {
      const size = cell === '' ? 0 : Math.abs(toNumber(cell, this.mark));
      if (/[%‰a-df-z]/i.test(String(cell)) || !(size <= (typeof cell === 'number' || neverNegative ? 1 : 0.1))) return;
      if (example < 0 && size > 0) example = row;
    }
    if (example < 0) return;
    const problem = `The header says %, but no cell is above 1, so ${cells[example]} could be a fraction or a percentage.`;
    throw this.fault(example, column, `${problem} Take the % out of the header, and give the cells as percentages.`);
  }

  private dateOrder(column: string, cells: GridCell[]): DateOrder {
    const stated = this.reading.chosen(dateOrders) ?? this.column(column).order;
    if (stated) return stated;
    let doubt = -1;
    for (const [row, cell] of cells.entries()) {
      if (!/(?:^|\D)\d\d?[-/] ?\d\d?[-/]/.test(String(cell))) continue;
      const [dayFirst, monthFirst] = dateOrders.map((order) => toDate(cell, order));
      if (dayFirst === monthFirst) continue;
      if (dayFirst === undefined || monthFirst === undefined) {
        const order = dayFirst === undefined ? 'month first' : 'day first';
        this.reading.remark(`Dates have the ${order}.`);
        return order;
      }
      if (doubt < 0) doubt = row;
    }
    if (doubt < 0) return 'day first';
    const place = cellPlace(this.grid, this.rows[doubt], this.column(column).label);
    const problem = `${place}: ${quoteCell(this.grid, cells[doubt])} could have the day or the month first.`;
    throw this.reading.ask(problem, dateOrders, 'Add (dd/mm/yyyy) or (mm/dd/yyyy) to the header.');
  }
}
