import type { BinaryOperator, Expression } from '../../../dsl/scenario';
import type { Block, Column } from '../../kernels/block';
import { combine, linear } from '../../kernels/columns';
import { kernels } from '../../kernels/instance';
import type { Operator } from '../../kernels/signatures';

/** A value for every path. A constant one is worked out once for a block, not at every valuation. */
export interface Operand {
  column: Column;
  constant: boolean;
}

/** What an expression can see, and the paths on which its faults count. */
export interface Scope {
  read(name: string): Operand;
  /** The number that a word such as `none` stands for. */
  word: number;
  active?: Operand;
  fault(what: string, year: number): Error;
}

const operators: Record<Exclude<BinaryOperator, '<>' | '>' | '>='>, Operator> = {
  '+': 'add',
  '-': 'subtract',
  '*': 'multiply',
  '/': 'divide',
  min: 'least',
  max: 'greatest',
  '<': 'less',
  '<=': 'lessOrEqual',
  '=': 'equal',
  and: 'least',
  or: 'greatest',
};

/** Turns expressions into a list of steps, each of which works on a whole column. */
export class Formulas {
  private readonly steps: ((year: number) => void)[] = [];

  constructor(private readonly block: Block) {}

  run(year: number): void {
    for (const step of this.steps) step(year);
  }

  onRun(step: (year: number) => void): void {
    this.steps.push(step);
  }

  constant(value: number): Operand {
    return { column: this.block.column(value), constant: true };
  }

  /** A column that `fill` works out from `inputs`. With no inputs it is filled afresh on every run. */
  derive(inputs: Operand[], fill: (out: Column, year: number) => void): Operand {
    const column = this.block.column();
    const constant = inputs.length > 0 && inputs.every((input) => input.constant);
    if (constant) fill(column, 0);
    else this.steps.push((year) => fill(column, year));
    return { column, constant };
  }

  binary(a: Operand, operator: Operator, b: Operand): Operand {
    return this.derive([a, b], (out) => combine(out, a.column, operator, b.column));
  }

  not(truth: Operand): Operand {
    return this.derive([truth], (out) => linear(out, -1, truth.column, 1));
  }

  /** `truth` on the active paths; every path is active where none are named. */
  within(active: Operand | undefined, truth: Operand): Operand {
    return active ? this.binary(active, 'least', truth) : truth;
  }

  choose(truth: Operand | undefined, yes: Operand, no: Operand): Operand {
    if (!truth) return yes;
    return this.derive([truth, yes, no], (out) =>
      kernels.choose(out.byteOffset, truth.column.byteOffset, yes.column.byteOffset, no.column.byteOffset, out.length),
    );
  }

  /** Stops the run if `wrong` holds on any active path. */
  forbid(wrong: Operand, scope: Scope, what: string): void {
    const holds = ({ column }: Operand): boolean => kernels.anyTrue(column.byteOffset, this.block.paths) === 1;
    if (wrong.constant && !holds(wrong)) return;
    const counted = this.within(scope.active, wrong);
    this.steps.push((year) => {
      if (holds(counted)) throw scope.fault(what, year);
    });
  }

  compile(expression: Expression, scope: Scope): Operand {
    switch (expression.node) {
      case 'number':
        return this.constant(expression.value);
      case 'word':
        return this.constant(scope.word);
      case 'name':
        return scope.read(expression.name);
      case 'negate':
        return this.binary(this.constant(0), 'subtract', this.compile(expression.operand, scope));
      case 'not':
        return this.not(this.compile(expression.operand, scope));
      case 'binary':
        return this.operation(expression.operator, this.compile(expression.left, scope), expression.right, scope);
    }
  }

  private operation(operator: BinaryOperator, left: Operand, other: Expression, scope: Scope): Operand {
    // The left side of `and` and `or` guards the right, as in `year > 0 and 1 / year < 0.2`.
    let { active } = scope;
    if (operator === 'and') active = this.within(active, left);
    if (operator === 'or') active = this.within(active, this.not(left));
    const right = this.compile(other, { ...scope, active });

    if (operator === '/') this.forbid(this.binary(right, 'equal', this.constant(0)), scope, 'divides by zero');
    if (operator === '<>') return this.not(this.binary(left, 'equal', right));
    if (operator === '>') return this.binary(right, 'less', left);
    if (operator === '>=') return this.binary(right, 'lessOrEqual', left);
    return this.binary(left, operators[operator], right);
  }
}
