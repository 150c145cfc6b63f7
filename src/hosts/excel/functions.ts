import type { BrowserEngine } from '../browser/client';
import type { Argument, ResultCell } from '../../functions/declare';

type ExcelCell = number | string | boolean | CustomFunctions.Error;
type Invocation = CustomFunctions.CancelableInvocation;

/** One worksheet function as Excel calls it. `parameterCount` leaves out the trailing pairs. */
export function customFunction(engine: BrowserEngine, name: string, parameterCount: number) {
  return async (...given: unknown[]): Promise<ExcelCell[][]> => {
    const invocation = given.find(isInvocation);
    const controller = new AbortController();
    if (invocation) invocation.onCanceled = () => controller.abort();
    try {
      const args = flatten(given, parameterCount).map(fromExcel) as Argument[];
      const result = await engine.call(name, args, { controller, address: invocation?.address });
      return result.map((row) => row.map(toExcel));
    } catch (error) {
      // Any other kind of error reaches the cell without its message.
      throw new CustomFunctions.Error(CustomFunctions.ErrorCode.invalidValue, (error as Error).message);
    }
  };
}

/**
 * The arguments with the pairs spread out after the last parameter. Excel lays them out by the metadata that it has
 * cached, which may be another release's, so the invocation and the pairs are known by their shape, not their position.
 */
function flatten(given: unknown[], parameterCount: number): unknown[] {
  const args = given.filter((value) => !isInvocation(value));
  const pairs = isRepeated(args.at(-1)) ? (args.pop() as unknown[]) : [];
  while (args.length > parameterCount && (args.at(-1) ?? null) === null) args.pop();
  while (args.length < parameterCount) args.push(null);
  return [...args, ...pairs];
}

const isInvocation = (value: unknown): value is Invocation =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof CustomFunctions.Error);

/** A range is an array of rows of cells. A repeating parameter is an array of ranges, with null for one left out. */
const isRepeated = (value: unknown): boolean =>
  Array.isArray(value) && (!Array.isArray(value[0]) || Array.isArray(value[0][0]));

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
