/** A checked scenario. It is plain data, so it can be hashed and posted to a worker. */
export interface Scenario extends Sections {
  /** The version of the language. */
  format: number;
  /** The names of the variants that the text offers. */
  variants: string[];
  /** Where the user gave each section and setting, by dotted name as declared. Defaults are absent. A rule's is at `funding.rules.0`. */
  places: Record<string, Position>;
  /** For each `let` name, the dotted names of the settings whose values use it. Rules count as `funding.rules`. */
  lets: Record<string, string[]>;
  /** The `let` names that are numbers. */
  numbers: Record<string, number>;
  /** The `decide` and `goal` sections, where there is either. */
  search?: { decisions: Decision[]; goal?: Goal };
}

/** A setting, by its dotted name, or a `let` name that a search may choose. */
export type Decision = { name: string; isRate: boolean } & (
  | { over: 'range'; low: number; high: number; whole: boolean }
  /** What is not a number is in the language's own words. */
  | { over: 'list'; values: (number | string)[] }
  | { over: 'weights'; assets: { asset: string; least: number; most: number }[] }
);

export interface Goal {
  direction: 'minimise' | 'maximise';
  objective: { measure: string; weight: number }[];
  limits: { measure: string; sign: '<=' | '>='; value: number }[];
  across: 'base' | 'variants';
}

export interface Sections {
  scheme: Section;
  economy: Section;
  funding: Section;
  investment: Section;
  endgame?: Section;
  buy_in?: Section;
  study: Section;
  /** At its defaults where the text has no such section. */
  sponsor: Section;
  /** In written order; the first drives funding. Empty where the text has none. */
  bases: BasisSection[];
}

export interface Section {
  /** Empty for a section that has no kinds. */
  kind: string;
  /** Every setting of the kind, by its declared spelling. One left at `auto` is undefined. */
  settings: Record<string, Value | undefined>;
  rules: Rule[];
}

export interface BasisSection extends Section {
  name: string;
}

/** A line and column, counted from 1. Both are 0 for a function's argument, which has no line. */
export interface Position {
  line: number;
  column: number;
}

export type Value = number | string | number[] | string[] | Mix | Form | TableSource;

/** Assets by lower-case name, with weights that sum to 1. */
export interface Mix {
  holdings: { asset: string; weight: number }[];
}

/** A named form and its arguments, such as `lpi(0%, 5%)` or `prices`. */
export interface Form {
  form: string;
  args: number[];
}

/** What a spreadsheet cell holds. A blank is null or '', or 0 on some platforms. */
export type RawCell = string | number | boolean | null;

/** A table that has not been read yet. `choose` picks one where a file holds several. */
export type TableSource = { columns?: ColumnMeaning[] } & (
  | { table: 'text'; text: string; firstLine: number }
  | { table: 'cells'; rows: RawCell[][]; firstLine: number }
  | { table: 'file'; path: string; choose: string[] }
);

/** A line of a `columns` block: a heading or a position from 1, and the word for what the column holds. */
export interface ColumnMeaning {
  column: string | number;
  meaning: string;
}

export interface Rule {
  trigger: 'always' | 'when' | 'once';
  /** Absent for `always`. */
  condition?: Expression;
  assignments: { setting: string; value: Expression }[];
  line: number;
}

export type BinaryOperator =
  '+' | '-' | '*' | '/' | 'min' | 'max' | '<' | '<=' | '>' | '>=' | '=' | '<>' | 'and' | 'or';

/** A setting or a quantity by name, on a named basis where it takes one. */
export interface Reading {
  name: string;
  basis?: string;
}

/** A type-checked expression in which every `let` name and constant part is already a number. */
export type Expression =
  | { node: 'number'; value: number }
  | ({ node: 'name' } & Reading)
  | { node: 'mix'; mix: Mix }
  | { node: 'word'; word: string }
  | { node: 'negate' | 'not'; operand: Expression }
  | { node: 'binary'; operator: BinaryOperator; left: Expression; right: Expression };

export interface Diagnostic extends Position {
  /** Stable: a later release keeps it. */
  code: string;
  severity: 'error' | 'warning';
  /** The user's own text, which starts at the line and column. */
  text: string;
  /** What is wrong, and what was expected. */
  message: string;
  /** What to do, as a sentence. */
  fix: string;
  /** Text that mends the fault when it takes the place of `text`. */
  replacement?: string;
}
