import type { Reading, Rule } from '../../../dsl';
import { type Bounds, describeBounds } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { Block, Column } from '../../numerics/kernels/block';
import type { Program } from '../../numerics/kernels/program';
import { Formulas, type Operand, type FormulaScope } from './formulas';
import { readingsIn } from './readings';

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

export function limitsOf(bounds: Bounds): RuledSetting['limits'] {
  const { min, max = Infinity } = bounds;
  return min === undefined ? undefined : { min, max, wording: describeBounds(bounds) };
}

/** What rules read about a path, beside their own section's settings. */
export interface RuleInputs {
  /** `fromYear` is the first in which it has a value. */
  read(reading: Reading): { value: number | Column; fromYear: number };
  /** The paths on which a rule's faults count, where some may have ended. */
  running?: Column;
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
    private readonly settings: Readonly<Record<string, RuledSetting>>,
    private readonly inputs: RuleInputs,
  ) {
    this.formulas = new Formulas(block);
    for (const [name, { start }] of Object.entries(settings)) this.assign(name, this.operand(start));
    for (const rule of rules) this.compile(rule);
  }

  /** The column that holds a setting, or what is derived from one, once a year's steps have run. Ask before writing any. */
  column(name: string): Column {
    return this.values.get(name)!().column;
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
    const { running } = this.inputs;
    const unended = running && ((): Operand => this.operand(running));
    const scope: FormulaScope = { read: (...given) => this.read(...given), word: NaN, fault, active: unended };

    let applies: Operand | undefined;
    if (condition && trigger === 'once') {
      const fired = { column: this.block.column(), constant: false };
      this.latches.push(fired.column);
      const holds = formulas.compile(condition, {
        ...scope,
        active: () => formulas.within(scope, formulas.not(fired)),
      });
      applies = formulas.derive(
        [],
        (program, out) => program.combine(out, out, 'greatest', holds.column),
        fired.column,
      );
    } else if (condition) {
      applies = formulas.compile(condition, scope);
    }
    const active = applies ? () => formulas.within(scope, applies) : unended;

    for (const { setting, value } of assignments) {
      const { none = NaN, limits } = this.settings[setting];
      const assigned = formulas.compile(value, { ...scope, active, word: none });
      const unlimited = readingsIn(value).find(({ name }) => this.settings[name]?.none !== undefined)?.name;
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
    const derived = this.settings[name]?.derived;
    if (derived)
      this.assign(
        derived.name,
        this.formulas.derive([value], (program, out) => derived.write(program, out, value.column)),
        active,
      );
  }

  private read(reading: Reading, scope: FormulaScope): Operand {
    const { formulas } = this;
    if (Object.hasOwn(this.settings, reading.name)) return this.values.get(reading.name)!();
    const { value, fromYear } = this.inputs.read(reading);
    if (fromYear > 0) {
      const isEarly = formulas.derive([], (program, out, year) => program.step('fill', out, Number(year < fromYear)));
      formulas.forbid(isEarly, scope, `reads last year's ${reading.name}`);
    }
    return this.operand(value);
  }

  private operand(value: number | Column): Operand {
    return typeof value === 'number' ? this.formulas.constant(value) : { column: value, constant: false };
  }
}
