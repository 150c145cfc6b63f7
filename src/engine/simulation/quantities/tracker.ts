import type { Reading } from '../../../../dsl';
import type { Block, Column } from '../../../numerics/kernels/block';
import { choose } from '../../../numerics/kernels/path-values';
import type { Program } from '../../../numerics/kernels/program';
import type { Study } from '../study';
import { accounts, surroundings } from './accounts';
import { outcomes } from './outcomes';
import type { PathState, Quantity, StepTiming } from './quantity';
import { smoothing } from './smoothing';
import { workings } from './workings';

const declared: Readonly<Record<string, Quantity>> = {
  ...accounts,
  ...surroundings,
  ...outcomes,
  ...workings,
  ...smoothing,
};

/** A quantity on one basis. */
export interface Tracked {
  key: string;
  name: string;
  quantity: Quantity;
  basis?: string;
  reads: Reading[];
}

export function lookUp(study: Study, { name, basis }: Reading): Tracked {
  const quantity = declared[name];
  const chosen = basis ?? quantity.basis?.(study);
  const further = chosen === study.spec.basis.name ? undefined : chosen;
  return { key: `${name} ${further ?? ''}`, name, quantity, basis: further, reads: quantity.reads?.(study) ?? [] };
}

/** These readings and all that they read, each after its inputs. */
export function withInputs(study: Study, readings: readonly Reading[], seen = new Set<string>()): Tracked[] {
  return readings.flatMap((reading) => {
    const tracked = lookUp(study, reading);
    if (seen.has(tracked.key)) return [];
    seen.add(tracked.key);
    return [...withInputs(study, tracked.reads, seen), tracked];
  });
}

/** Keeps a column for each quantity that is asked for, and writes their steps. No other costs anything. */
export class Tracker {
  private readonly columns = new Map<string, Column>();
  private readonly seen = new Set<string>();
  private readonly tracked: (Tracked & { column: Column; inputs: Column[] })[] = [];

  constructor(
    private readonly block: Block,
    private readonly study: Study,
  ) {}

  /** Ask before any step is written. */
  column(reading: Reading): Column {
    const added = withInputs(this.study, [reading], this.seen);
    const columnOf = (each: Reading): Column => this.columns.get(lookUp(this.study, each).key)!;
    for (const { key } of added) this.columns.set(key, this.block.column());
    for (const each of added)
      this.tracked.push({ ...each, column: this.columns.get(each.key)!, inputs: each.reads.map(columnOf) });
    return columnOf(reading);
  }

  /** Whether any would be wrong if years were passed over. */
  get needsEveryYear(): boolean {
    return this.tracked.some(({ quantity }) => quantity.timing === 'decided' || quantity.start !== undefined);
  }

  start(program: Program): void {
    for (const { quantity, column } of this.tracked) {
      if (quantity.start !== undefined || quantity.timing === 'decided') program.assign(column, quantity.start ?? 0);
    }
  }

  step(program: Program, timing: StepTiming, state: PathState): void {
    const running = timing === 'opening' ? state.fund.wasRunning : state.fund.running;
    for (const { quantity, column, inputs, basis } of this.tracked) {
      if (quantity.timing !== timing) continue;
      const value = quantity.step({ ...state, previous: column, inputs, basis });
      program.assign(column, quantity.heldAfterEnd ? choose(running, value, column) : value);
    }
  }
}
