import * as arithmetic from './arithmetic';
import { exp, log } from './elementary';
import { advance, charge, spreadRate } from './fund';
import { bytes } from './lanes';
import { planPeriod, runPeriods } from './fixed-mix';
import { Opcode, STEP_LENGTH } from './opcodes';
import { tally } from './tally';

function value(step: usize, operand: usize): f64 {
  return load<f64>(step + 8 * operand);
}

/** Adding 2^52 leaves a whole number in the low bits, without the range checks of a conversion. */
function whole(step: usize, operand: usize): i32 {
  return <i32>reinterpret<i64>(value(step, operand) + 4503599627370496.0);
}

/** Runs the steps in turn. Returns the index of a `stopIf` that held, or -1. */
export function run(program: usize, steps: i32, paths: i32, length: i32): i32 {
  for (let index = 0; index < steps; index++) {
    const step = program + bytes(index * STEP_LENGTH);
    const a = whole(step, 1);
    const b = whole(step, 2);
    const c = whole(step, 3);
    switch (whole(step, 0)) {
      case Opcode.add:
        arithmetic.add(a, b, c, length);
        break;
      case Opcode.subtract:
        arithmetic.subtract(a, b, c, length);
        break;
      case Opcode.multiply:
        arithmetic.multiply(a, b, c, length);
        break;
      case Opcode.divide:
        arithmetic.divide(a, b, c, length);
        break;
      case Opcode.least:
        arithmetic.least(a, b, c, length);
        break;
      case Opcode.greatest:
        arithmetic.greatest(a, b, c, length);
        break;
      case Opcode.less:
        arithmetic.less(a, b, c, length);
        break;
      case Opcode.lessOrEqual:
        arithmetic.lessOrEqual(a, b, c, length);
        break;
      case Opcode.equal:
        arithmetic.equal(a, b, c, length);
        break;
      case Opcode.choose:
        arithmetic.choose(a, b, c, whole(step, 4), length);
        break;
      case Opcode.linear:
        arithmetic.linear(a, value(step, 2), c, value(step, 4), length);
        break;
      case Opcode.addScaled:
        arithmetic.addScaled(a, value(step, 2), c, length);
        break;
      case Opcode.clip:
        arithmetic.clip(a, b, value(step, 3), value(step, 4), length);
        break;
      case Opcode.exp:
        exp(a, b, length);
        break;
      case Opcode.log:
        log(a, b, length);
        break;
      case Opcode.fill:
        arithmetic.fill(a, value(step, 2), length);
        break;
      case Opcode.copy:
        arithmetic.copy(a, b, length);
        break;
      case Opcode.stopIf:
        if (arithmetic.anyTrue(a, paths)) return index;
        break;
      case Opcode.spreadRate:
        spreadRate(a, b, c, whole(step, 4), whole(step, 5), whole(step, 6), whole(step, 7), length);
        break;
      case Opcode.charge:
        charge(a, b, c, whole(step, 4), value(step, 5), value(step, 6), length);
        break;
      case Opcode.advance:
        advance(a, b, c, whole(step, 4), whole(step, 5), length);
        break;
      case Opcode.planPeriod:
        planPeriod(a, b, c, whole(step, 4), whole(step, 5), length);
        break;
      case Opcode.runPeriods:
        runPeriods(
          a,
          b,
          c,
          whole(step, 4),
          whole(step, 5),
          value(step, 6),
          whole(step, 7),
          value(step, 8),
          paths,
          length,
        );
        break;
      case Opcode.tally:
        tally(a, b, c, value(step, 4), whole(step, 5));
        break;
    }
  }
  return -1;
}
