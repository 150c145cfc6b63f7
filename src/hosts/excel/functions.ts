import type { BrowserEngine } from '../browser/client';
import type { Argument, ResultCell } from '../../functions/declare';

type ExcelCell = number | string | boolean | CustomFunctions.Error;

/** One worksheet function as Excel calls it: the arguments, any pairs as one array, then the invocation. */
export function customFunction(engine: BrowserEngine, name: string, takesPairs: boolean) {
  return async (...given: unknown[]): Promise<ExcelCell[][]> => {
    const invocation = given.pop() as CustomFunctions.CancelableInvocation;
    const controller = new AbortController();
    invocation.onCanceled = () => controller.abort();
    try {
      const pairs = takesPairs ? ((given.pop() as unknown[] | null) ?? []) : [];
      const args = [...given, ...pairs].map(fromExcel) as Argument[];
      const result = await engine.call(name, args, { controller, address: invocation.address });
      return result.map((row) => row.map(toExcel));
    } catch (error) {
      // Any other kind of error reaches the cell without its message.
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, (error as Error).message);
    }
  };
}

function fromExcel(value: unknown): unknown {
  if (!holdsError(value)) return value;
  return Array.isArray(value) ? value.map(fromExcel) : { error: (value as CustomFunctions.Error).code };
}

const holdsError = (value: unknown): boolean =>
  Array.isArray(value) ? value.some(holdsError) : value instanceof CustomFunctions.Error;

function toExcel(cell: ResultCell): ExcelCell {
  if (typeof cell !== 'object') return cell;
  return new CustomFunctions.Error(CustomFunctions.ErrorCode.notAvailable, cell.message);
}
