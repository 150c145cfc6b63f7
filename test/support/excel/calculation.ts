// Enough of Excel's calculation for the formulas that the pane writes: the add-in's functions, and linked tables.
import { type ModelCell, REFERENCE, type Workbook, type Worksheet } from './workbook-model';

export interface Outcome {
  /** The cells, if the call succeeded. */
  rows?: unknown[][];
  /** The cell's error and its message, if it failed. */
  error?: string;
  message?: string;
}

/** A function's name and its arguments as typed in a formula, pairs included. Null skips an argument. */
export type Formula = [name: string, ...args: unknown[]];

/** A cell that holds an error, as Excel passes it. */
export const errorCell = (code: string) => ({ type: 'CustomFunctionError', code });

const TOKEN = new RegExp(`(?:"[^"]*")+|${REFERENCE.source}|[A-Z][\\w.]*\\(?|[\\d.]+|\\S`, 'g');
const scalar = (value) => (Array.isArray(value) ? value[0][0] : value);
const text = (value) => String(scalar(value) ?? '');

const OPERATORS = [
  ['=', (a, b) => scalar(a) === scalar(b)],
  ['&', (a, b) => text(a) + text(b)],
  ['/', (a, b) => scalar(a) / scalar(b)],
] as const;

const BUILT_IN = {
  CHAR: String.fromCharCode,
  COLUMNS: (range) => range[0].length,
  COUNTIF(range, pattern) {
    if (pattern !== '?*') throw new Error(`The test's Excel cannot count ${pattern}`);
    return range.flat().filter((value) => typeof value === 'string' && value !== '').length;
  },
  ROWS: (range) => range.length,
  COUNTA: (...ranges) => ranges.flat(2).filter((value) => value !== null).length,
  IF: (condition, yes, no) => (condition ? yes : no),
  MID: (whole, start, length) => text(whole).slice(start - 1, start - 1 + length),
  SUBSTITUTE: (whole, old, now) => text(whole).replaceAll(old, now),
  TEXTJOIN: (separator, _skipBlanks, ...ranges) => ranges.flat(2).join(separator),
};

/** A formula's value, or the call that gives it where that is to a function of the add-in. */
function evaluate(formula: string, sheet: Worksheet): { call: Formula } | ModelCell['value'] {
  const tokens = formula.slice(1).match(TOKEN);
  const take = (token: string) => tokens[0] === token && tokens.shift();

  function expression(level = 0) {
    if (level === OPERATORS.length) return operand();
    const [symbol, apply] = OPERATORS[level];
    let value = expression(level + 1);
    while (take(symbol)) value = apply(value, expression(level + 1));
    return value;
  }

  function operand() {
    if (tokens[0] === ',' || tokens[0] === ')') return null;
    const token = tokens.shift();
    if (token.startsWith('"')) return token.slice(1, -1).replaceAll('""', '"');
    if (token === 'TRUE' || token === 'FALSE') return token === 'TRUE';
    if (/^[\d.]+$/.test(token)) return Number(token) / (take('%') ? 100 : 1);
    if (!token.endsWith('(')) {
      return sheet.book
        .range(token, sheet)
        .map((cell) => (cell?.error ? errorCell(`${cell.value}`) : (cell?.value ?? null)));
    }
    const args = [];
    do args.push(expression());
    while (take(','));
    take(')');
    const name = token.slice(0, -1);
    return BUILT_IN[name]?.(...args) ?? { call: [name, ...args] };
  }

  const value = expression();
  if (tokens.length > 0) throw new Error(`The test's Excel cannot read ${formula}`);
  return scalar(value);
}

function spill(sheet: Worksheet, anchor: ModelCell, { rows, error, message }: Outcome): void {
  const key = [...sheet.cells].find(([, cell]) => cell === anchor)?.[0];
  if (!key) return;
  const [top, left] = key.split(',').map(Number);
  for (const [place, cell] of sheet.cells) if (cell.spilledFrom === anchor) sheet.cells.delete(place);
  (rows ?? [[errorCell(error)]]).forEach((row, down) =>
    row.forEach((value: ModelCell['value'] | { code: string }, across) => {
      const content = typeof value === 'object' ? { value: value.code, error: true } : { value, error: false };
      if (down + across === 0) Object.assign(anchor, content, { message });
      else sheet.cells.set(`${top + down},${left + across}`, { ...content, spilledFrom: anchor });
    }),
  );
}

/** The call that each cell last made. */
const lastCalls = new WeakMap<ModelCell, string>();

/** Recalculates every formula whose arguments have changed. As Excel may, a cell keeps its old value meanwhile. */
export async function calculate(book: Workbook, call: (formulas: Formula[]) => Promise<Outcome[]>): Promise<void> {
  const cells = book.worksheets.items.flatMap((sheet) =>
    [...sheet.cells.values()].filter(({ formula }) => formula).map((cell) => ({ sheet, cell })),
  );
  const isBuiltIn = ({ cell }) => !/^=[A-Z.]+\(/.test(cell.formula) || cell.formula.slice(1).split('(')[0] in BUILT_IN;
  for (const { sheet, cell } of cells.filter(isBuiltIn))
    cell.value = evaluate(cell.formula, sheet) as ModelCell['value'];

  const changed = cells
    .filter((each) => !isBuiltIn(each))
    .map(({ sheet, cell }) => ({ sheet, cell, formula: (evaluate(cell.formula, sheet) as { call: Formula }).call }))
    .filter(({ cell, formula }) => lastCalls.get(cell) !== JSON.stringify(formula));
  if (changed.length === 0) return;
  for (const { cell, formula } of changed) {
    if (!lastCalls.has(cell)) Object.assign(cell, { value: '#BUSY!', error: true });
    lastCalls.set(cell, JSON.stringify(formula));
  }
  const outcomes = await call(changed.map(({ formula }) => formula));
  changed.forEach(({ sheet, cell, formula }, index) => {
    if (lastCalls.get(cell) === JSON.stringify(formula)) spill(sheet, cell, outcomes[index]);
  });
  book.worksheets.raise('Calculated');
}
