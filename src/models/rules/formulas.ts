import type { BinaryOperator, Expression, Reading } from '../../../dsl';
import type { Block, Column } from '../../numerics/kernels/block';
import type { Comparison } from '../../numerics/kernels/path-values';
import { Program } from '../../numerics/kernels/program';
import type { Operator } from '../../numerics/kernels/signatures';

/** A value for every path. A constant one is worked out once for a block, not at every valuation. */
export interface Operand {
  column: Column;
  constant: boolean;
}

/** What an expression can see, and the paths on which its faults count. */
export interface FormulaScope {
  read(reading: Reading, scope: FormulaScope): Operand;
  /** The number that a word such as `none` stands for. */
  word: number;
  /** Worked out only if something can go wrong. Without it, every path is active. */
  active?(): Operand;
  fault(what: string, year: number): Error;
}

const operators: Record<Exclude<BinaryOperator, '<>' | '>' | '>='>, Operator | Comparison> = {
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

/** Writes the steps that fill a column in a year. */
type StepWriter = (program: Program, out: Column, year: number) => void;

/** Turns expressions into steps, each of which works on a whole column. */
export class Formulas {
  private readonly writers: ((program: Program, year: number) => void)[] = [];

  constructor(private readonly block: Block) {}

  write(program: Program, year: number): void {
    for (const writer of this.writers) writer(program, year);
  }

  constant(value: number): Operand {
    return { column: this.block.column(value), constant: true };
  }

  /** A column that is worked out from `inputs`. With no inputs it is filled afresh in every year. */
  derive(inputs: Operand[], write: StepWriter, column = this.block.column()): Operand {
    const constant = inputs.length > 0 && inputs.every((input) => input.constant);
    if (constant) {
      const now = new Program(this.block);
      write(now, column, 0);
      now.flush();
    } else {
      this.writers.push((program, year) => write(program, column, year));
    }
    return { column, constant };
  }

  binary(a: Operand, operator: Operator | Comparison, b: Operand): Operand {
    return this.derive([a, b], (program, out) => program.combine(out, a.column, operator, b.column));
  }

  not(truth: Operand): Operand {
    return this.derive([truth], (program, out) => program.linear(out, -1, truth.column, 1));
  }

  /** `truth` on the scope's active paths. */
  within({ active }: FormulaScope, truth: Operand): Operand {
    return active ? this.binary(active(), 'least', truth) : truth;
  }

  choose(truth: Operand, yes: Operand, no: Operand): Operand {
    return this.derive([truth, yes, no], (program, out) =>
      program.step('choose', out, truth.column, yes.column, no.column),
    );
  }

  /** Stops the run if `wrong` holds on any active path. */
  forbid(wrong: Operand, scope: FormulaScope, what: string): void {
    if (wrong.constant && wrong.column[0] === 0) return;
    const counted = this.within(scope, wrong);
    this.writers.push((program, year) => program.stopIf(counted.column, () => scope.fault(what, year)));
  }

  compile(expression: Expression, scope: FormulaScope): Operand {
    switch (expression.node) {
      case 'number':
        return this.constant(expression.value);
      case 'mix':
        throw new Error('A mix must be replaced by its number before it is compiled.');
      case 'word':
        return this.constant(scope.word);
      case 'name':
        return scope.read(expression, scope);
      case 'negate':
        return this.binary(this.constant(0), 'subtract', this.compile(expression.operand, scope));
      case 'not':
        return this.not(this.compile(expression.operand, scope));
      case 'binary':
        return this.operation(expression.operator, this.compile(expression.left, scope), expression.right, scope);
    }
  }

  private operation(operator: BinaryOperator, left: Operand, other: Expression, scope: FormulaScope): Operand {
    // The left side of `and` and `or` guards the right, as in `year > 0 and 1 / year < 0.2`.
    const guard = operator === 'and' ? () => left : operator === 'or' ? () => this.not(left) : undefined;
    const active = guard ? () => this.within(scope, guard()) : scope.active;
    const right = this.compile(other, { ...scope, active });

    if (operator === '/') this.forbid(this.binary(right, 'equal', this.constant(0)), scope, 'divides by zero');
    if (operator === '<>') return this.not(this.binary(left, 'equal', right));
    if (operator === '>') return this.binary(right, 'less', left);
    if (operator === '>=') return this.binary(right, 'lessOrEqual', left);
    return this.binary(left, operators[operator], right);
  }
}
