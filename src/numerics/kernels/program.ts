import { Opcode, STEP_LENGTH } from './assembly/opcodes';
import type { Block, Column } from './block';
import { kernels } from './instance';
import type { Operator, Steps } from './signatures';

export type Comparison = 'less' | 'lessOrEqual' | 'equal';

/**
 * Steps on a block's columns, written down once and then run for every strategy. A call into WebAssembly costs as
 * much as a step does, so a whole projection is one call. Writing a step changes no column; running it does.
 */
export class Program {
  private readonly code: number[] = [];
  private readonly faults = new Map<number, () => Error>();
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

  /** Ends the run with an error if `truth` holds on any path. */
  stopIf(truth: Column, fault: () => Error): void {
    this.faults.set(this.code.length / STEP_LENGTH, fault);
    this.step('stopIf', truth);
  }

  /** No step may be added after the first run. */
  run(): void {
    const { block } = this;
    this.address ??= block.hold(this.code).byteOffset;
    const stopped = kernels.run(this.address, this.code.length / STEP_LENGTH, block.paths, block.width);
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
