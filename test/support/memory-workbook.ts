import { InputError } from '../../src/errors';
import { parseAddress, type Area, type Place } from '../../src/presentation/workbook/address';
import { freeSheetName } from '../../src/presentation/workbook/sheet-name';
import type { Cell, Entry, Picture, SheetPlan, Workbook } from '../../src/presentation/workbook/workbook';

/** A workbook that keeps cells in memory. It calculates nothing: a formula's value is 0 until `put` gives it one. */
export class MemoryWorkbook implements Workbook {
  /** The plan of each added sheet, by the name that it got. */
  readonly plans = new Map<string, SheetPlan>();
  readonly pictures: { at: Place; picture: Picture }[] = [];
  private readonly cells = new Map<string, Cell[][]>([['Sheet1', []]]);
  private readonly marks = new Map<string, Area>();
  private readonly settings = new Map<string, string>();
  private readonly listeners = new Set<() => void>();
  private selected = parseAddress('Sheet1!A1');

  /** Sets one cell, as a user or a recalculation would. */
  put(address: string, cell: Cell) {
    const { sheet, row, column } = parseAddress(address, this.selected.sheet);
    (this.grid(sheet)[row] ??= [])[column] = cell;
    this.changed();
  }

  async sheets() {
    return [...this.cells.keys()];
  }

  async selection() {
    const { sheet, row, column } = this.selected;
    return { area: this.selected, active: { sheet, row, column } };
  }

  async select(area: Area) {
    this.grid(area.sheet);
    this.selected = area;
  }

  async read({ sheet, row, column, rows, columns }: Area) {
    const grid = this.grid(sheet);
    return Array.from({ length: rows }, (_, down) =>
      Array.from({ length: columns }, (_, across) => grid[row + down]?.[column + across] ?? { value: null }),
    );
  }

  async write({ sheet, row, column }: Place, rows: readonly (readonly Entry[])[]) {
    const grid = this.grid(sheet);
    rows.forEach((entries, down) =>
      entries.forEach((entry, across) => {
        const cell =
          entry && typeof entry === 'object' ? { value: 0, ...entry } : { value: entry === '' ? null : entry };
        (grid[row + down] ??= [])[column + across] = cell;
      }),
    );
    this.changed();
  }

  async insertCells({ sheet, row, column, rows, columns }: Area) {
    const grid = this.grid(sheet);
    for (let from = grid.length - 1; from >= row; from--) {
      for (let across = column; across < column + columns; across++) {
        (grid[from + rows] ??= [])[across] = grid[from]?.[across];
        delete grid[from]?.[across];
      }
    }
    for (const [name, mark] of this.marks) {
      if (mark.sheet !== sheet || mark.column < column || mark.column + mark.columns > column + columns) continue;
      if (row <= mark.row) this.marks.set(name, { ...mark, row: mark.row + rows });
      else if (row < mark.row + mark.rows) this.marks.set(name, { ...mark, rows: mark.rows + rows });
    }
    this.changed();
  }

  async deleteCells({ sheet, row, column, rows, columns }: Area) {
    const grid = this.grid(sheet);
    for (let to = row; to < grid.length; to++) {
      for (let across = column; across < column + columns; across++)
        (grid[to] ??= [])[across] = grid[to + rows]?.[across];
    }
    for (const [name, mark] of this.marks) {
      const spans = mark.sheet === sheet && mark.row < row && row + rows <= mark.row + mark.rows;
      if (spans) this.marks.set(name, { ...mark, rows: mark.rows - rows });
    }
    this.changed();
  }

  async addSheet(plan: SheetPlan) {
    const name = this.add(plan.name, []);
    this.plans.set(name, plan);
    for (const { at, rows } of plan.blocks) await this.write(parseAddress(at, name), rows);
    return name;
  }

  async insertPicture(at: Place, picture: Picture) {
    this.pictures.push({ at, picture });
  }

  async copyValues(sheet: string) {
    const values = this.grid(sheet).map((row) => row.map((cell) => ({ value: cell?.value ?? null })));
    return this.add(`${sheet} values`, values);
  }

  onChange(listener: () => void) {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async mark(name: string, area: Area) {
    this.marks.set(name, area);
  }

  async marked(name: string) {
    return this.marks.get(name);
  }

  async saveSetting(name: string, value: string) {
    this.settings.set(name, value);
  }

  async setting(name: string) {
    return this.settings.get(name);
  }

  private add(wanted: string, grid: Cell[][]) {
    const name = freeSheetName(wanted, [...this.cells.keys()]);
    this.cells.set(name, grid);
    this.selected = parseAddress('A1', name);
    this.changed();
    return name;
  }

  private grid(sheet: string) {
    const grid = this.cells.get(sheet);
    if (!grid) throw new InputError(`There is no sheet named "${sheet}".`);
    return grid;
  }

  private changed() {
    this.listeners.forEach((listener) => listener());
  }
}
