import { grouped } from '../../dsl';
import { InputError } from '../errors';
import type { Result } from './declare';

/** Excel caps a message at 5 MB, and a number takes up to 25 characters. */
const MAX_CELLS = 200_000;

export function checkResultSize(cells: number): void {
  if (cells <= MAX_CELLS) return;
  throw new InputError(
    `The result would have ${grouped(cells)} cells, and the limit is ${grouped(MAX_CELLS)}. Ask for less at a time.`,
  );
}

/** A plain rectangle. Excel would show a NaN or an infinity as 0, so none may leave. */
export function checkedResult(name: string, returned: number | Result): Result {
  const rows = typeof returned === 'number' ? [[returned]] : returned;
  checkResultSize(rows.length * rows[0].length);
  const columns = [...rows[0].keys()];
  return rows.map((row) =>
    columns.map((column) => {
      const cell = row[column] ?? '';
      if (typeof cell !== 'number') return cell;
      // Adding 0 turns -0 into 0.
      if (Number.isFinite(cell)) return cell + 0;
      throw new InputError(
        `${name} has no finite result for these inputs. Look for a value that is far too large or too small.`,
      );
    }),
  );
}
