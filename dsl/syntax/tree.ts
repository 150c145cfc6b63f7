import type { BinaryOperator, ColumnMeaning, TableSource } from '../scenario';
import type { Span } from '../source';

/** A name as it was written. `key` is its lower case, by which names are compared. */
export interface Name {
  text: string;
  key: string;
  span: Span;
}

export type Formula = { span: Span } & (
  | { node: 'number'; value: number; percent: boolean }
  | { node: 'name'; name: Name }
  | { node: 'text' | 'date'; text: string }
  | { node: 'table'; table: TableSource }
  | { node: 'call'; name: Name; args: Formula[] }
  | { node: 'list'; items: Formula[] }
  | { node: 'range'; first: Formula; last: Formula; step?: Formula }
  | { node: 'negate' | 'not'; operand: Formula }
  | { node: 'binary'; operator: BinaryOperator; left: Formula; right: Formula }
  /** Its mistake has been reported. */
  | { node: 'broken' }
);

/** A setting, a dotted line or a `let`. */
export interface Assignment {
  name: Name;
  value: Formula;
  /** The comparison that stands in place of the colon, in a goal's limit. */
  sign?: Name;
}

export interface RuleBlock {
  trigger: 'always' | 'when' | 'once';
  condition?: Formula;
  settings: Assignment[];
  /** The trigger's word. */
  span: Span;
}

export interface SectionBlock {
  name: Name;
  /** A kind, or a basis's name. */
  label?: Name;
  settings: Assignment[];
  rules: RuleBlock[];
}

/** What a scenario and each of its variants may hold. */
export interface Layer {
  sections: SectionBlock[];
  lines: Assignment[];
  lets: Assignment[];
}

/** Says what the columns of a setting's table hold. */
export interface ColumnsBlock {
  setting: Name;
  /** The section that it is written in, if any. There the setting's own name is enough. */
  section?: SectionBlock;
  entries: (ColumnMeaning & { span: Span })[];
}

export interface VariantBlock extends Layer {
  name: Name;
  columns: ColumnsBlock[];
}

export interface Document extends Layer {
  format: number;
  columns: ColumnsBlock[];
  variants: VariantBlock[];
}

/** Where a block's body lies in the text, and what it belongs to. */
export type Body = { from: number; to: number } & (
  | { of: 'variant'; block: VariantBlock }
  | { of: 'section'; block: SectionBlock }
  | { of: 'rule'; block: RuleBlock }
  | { of: 'columns'; block: ColumnsBlock }
);

export interface Parsed {
  document: Document;
  /** Outer bodies come before those inside them. */
  bodies: Body[];
}
