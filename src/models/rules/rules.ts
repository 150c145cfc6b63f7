import type { Expression, Rule } from '../../../dsl';
import { InputError } from '../../errors';
import type { Block, Column } from '../../numerics/kernels/block';
import type { Program } from '../../numerics/kernels/program';
import type { SeriesColumns } from '../economy/economy';
import { Formulas, type Operand, type FormulaScope } from './formulas';

/** A setting as rules see it. */
export interface RuledSetting {
  /** Its value before any rule: a number, or a column that each strategy refills. */
  start: number | Column;
  /** The number that `none` stands for. */
  none?: number;
  /** A rule that goes outside these is stopped. */
  limits?: { min: number; max: number; wording: string };
  /** A costly function of the setting, worked out once where a rule assigns a constant. */
  derived?: { name: string; write(program: Program, out: Column, value: Column): void };
}

/** What rules read about the scheme. */
export interface RuleInputs {
  fund: Column;
  liability: readonly Column[];
  economy: SeriesColumns;
  initialFundingLevel: number;
}

function names(expression: Expression): string[] {
  if (expression.node === 'name') return [expression.name];
  if (expression.node === 'binary') return [...names(expression.left), ...names(expression.right)];
  return 'operand' in expression ? names(expression.operand) : [];
}

export function namesRead(rules: readonly Rule[]): string[] {
  return rules.flatMap(({ condition, assignments }) =>
    [...(condition ? [condition] : []), ...assignments.map(({ value }) => value)].flatMap(names),
  );
}

/** A section's rules, compiled for a block. Each valuation starts from the section's own settings. */
export class Rules {
  private readonly formulas: Formulas;
  /** Each is worked out when first read, so a setting that nothing reads costs no step. */
  private readonly values = new Map<string, () => Operand>();
  private readonly latches: Column[] = [];

  constructor(
    private readonly block: Block,
    rules: readonly Rule[],
    private readonly terms: Readonly<Record<string, RuledSetting>>,
    private readonly position: RuleInputs,
  ) {
    this.formulas = new Formulas(block);
    for (const [name, { start }] of Object.entries(terms)) {
      this.assign(name, typeof start === 'number' ? this.formulas.constant(start) : { column: start, constant: false });
    }
    for (const rule of rules) this.compile(rule);
  }

  /** The column that holds a setting, or what is derived from one, once a year's steps have run. Ask before writing any. */
  column(name: string): Column {
    return this.read(name).column;
  }

  /** Writes the steps for a year. The first year's forget which `once` rules have fired. */
  write(program: Program, year: number): void {
    if (year === 0) for (const latch of this.latches) program.step('fill', latch, 0);
    this.formulas.write(program, year);
  }

  private compile({ trigger, condition, assignments, line }: Rule): void {
    const { formulas } = this;
    const where = line > 0 ? `Line ${line}: the rule` : 'A rule';
    const fault = (what: string, year: number): Error =>
      new InputError(
        `${where} ${what} in year ${year}. Guard it with a condition, or bound the value with min or max.`,
      );
    const scope: FormulaScope = { read: (name) => this.read(name), word: NaN, fault };

    let applies: Operand | undefined;
    if (condition && trigger === 'once') {
      const fired = { column: this.block.column(), constant: false };
      this.latches.push(fired.column);
      const holds = formulas.compile(condition, { ...scope, active: () => formulas.not(fired) });
      applies = formulas.derive(
        [],
        (program, out) => program.combine(out, out, 'greatest', holds.column),
        fired.column,
      );
    } else if (condition) {
      applies = formulas.compile(condition, scope);
    }
    const active = applies && (() => applies);

    for (const { setting, value } of assignments) {
      const { none = NaN, limits } = this.terms[setting];
      const assigned = formulas.compile(value, { ...scope, active, word: none });
      const unlimited = names(value).find((name) => this.terms[name]?.none !== undefined);
      if (unlimited) {
        const undefinedResult = formulas.not(formulas.binary(assigned, 'equal', assigned));
        formulas.forbid(undefinedResult, { ...scope, active }, `calculates with ${unlimited}, which is none,`);
      }
      if (limits && value.node !== 'word') {
        const low = formulas.binary(assigned, 'less', formulas.constant(limits.min));
        const high = formulas.binary(formulas.constant(limits.max), 'less', assigned);
        formulas.forbid(
          formulas.binary(low, 'greatest', high),
          { ...scope, active },
          `sets ${setting} to what is not ${limits.wording}`,
        );
      }
      this.assign(setting, assigned, applies);
    }
  }

  private assign(name: string, value: Operand, active?: Operand): void {
    const before = this.values.get(name) ?? (() => value);
    let chosen: Operand | undefined;
    this.values.set(name, () => (chosen ??= active ? this.formulas.choose(active, value, before()) : value));
    const derived = this.terms[name]?.derived;
    if (derived)
      this.assign(
        derived.name,
        this.formulas.derive([value], (program, out) => derived.write(program, out, value.column)),
        active,
      );
  }

  private read(name: string): Operand {
    const known = this.values.get(name)?.() ?? this.variable(name);
    this.values.set(name, () => known);
    return known;
  }

  private variable(name: string): Operand {
    const { fund, liability, economy, initialFundingLevel } = this.position;
    if (name === 'initial_funding_level') return this.formulas.constant(initialFundingLevel);
    return this.formulas.derive([], (program, out, year) => {
      if (name === 'year') program.step('fill', out, year);
      else if (name !== 'funding_level') program.step('copy', out, economy[name][year]);
      // At the start it is the stated level exactly, so that a trigger set at that level is not left to rounding.
      else if (year === 0) program.step('fill', out, initialFundingLevel);
      else program.combine(out, fund, 'divide', liability[year]);
    });
  }
}
