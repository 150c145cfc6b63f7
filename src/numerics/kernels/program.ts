import { Opcode, STEP_LENGTH } from './assembly/opcodes';
import type { Block, Column } from './block';
import { kernels } from './instance';
import type { Comparison, PathValue } from './path-values';
import type { Operator, Steps } from './signatures';

/**
 * Steps on a block's columns, written down once and then run for every strategy. A call into WebAssembly costs as
 * much as a step does, so a whole projection is one call. Writing a step changes no column; running it does.
 */
export class Program {
  private readonly code: number[] = [];
  private readonly faults = new Map<number, () => Error>();
  private readonly constants = new Map<number, Column>();
  /** Columns for the parts of a formula, used as a stack. */
  private readonly scratch: Column[] = [];
  private address?: number;

  constructor(private readonly block: Block) {}

  step<Name extends keyof Steps>(name: Name, ...operands: Steps[Name]): void {
    this.code.push(Opcode[name]);
    for (let slot = 0; slot < STEP_LENGTH - 1; slot++) {
      const operand: number | Float64Array = operands[slot] ?? 0;
      this.code.push(typeof operand === 'number' ? operand : operand.byteOffset);
    }
  }

  /** A comparison gives 1 or 0. */
  combine(out: Column, a: Column, operator: Operator | Comparison, b: Column): Column {
    this.step(operator, out, a, b);
    return out;
  }

  /** slope × x + constant. */
  linear(out: Column, slope: number, x: Column, constant = 0): Column {
    this.step('linear', out, slope, x, constant);
    return out;
  }

  /** Adds the steps that leave a value in `out`, which the value may itself read. */
  assign(out: Column, value: PathValue, depth = 0): Column {
    if (typeof value === 'number') this.step('fill', out, value);
    else if (value instanceof Float64Array) {
      if (value !== out) this.step('copy', out, value);
    } else {
      const [a, b, c] = value.operands.map((operand, index) => this.columnOf(operand, depth + index));
      if (value.step === 'choose') this.step('choose', out, a, b, c);
      else if (value.step === 'log') this.step('log', out, a);
      else this.step(value.step, out, a, b);
    }
    return out;
  }

  private columnOf(value: PathValue, depth: number): Column {
    if (value instanceof Float64Array) return value;
    if (typeof value !== 'number') return this.assign((this.scratch[depth] ??= this.block.column()), value, depth);
    if (!this.constants.has(value)) this.constants.set(value, this.block.column(value));
    return this.constants.get(value)!;
  }

  /** Ends the run with an error if `truth` holds on any path. */
  stopIf(truth: Column, fault: () => Error): void {
    this.faults.set(this.code.length / STEP_LENGTH, fault);
    this.step('stopIf', truth);
  }

  /** Puts the steps in the block's memory, as the first run otherwise does. None may be added afterwards. */
  load(): number {
    return (this.address ??= this.block.hold(this.code).byteOffset);
  }

  run(): void {
    const { block } = this;
    const stopped = kernels.run(this.load(), this.code.length / STEP_LENGTH, block.paths, block.width);
    if (stopped >= 0) throw this.faults.get(stopped)!();
  }

  /** Runs the steps so far and forgets them, so that their results can be read and more steps written. */
  flush(): void {
    this.block.borrow(() => this.run());
    this.code.length = 0;
    this.faults.clear();
    this.address = undefined;
  }
}
