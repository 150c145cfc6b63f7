import { type RawCell, readSetting } from '../../../dsl';
import { number } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { decodeText } from '../../inputs/tables';
import type { Arguments } from '../arguments';
import { readName } from './study-function';

const anyNumber = number({ unit: 'number', help: '' });

export function rowsOf(args: Arguments, argument: string): RawCell[][] {
  const given = args.cells(argument);
  if (Array.isArray(given)) return given;
  const lines = decodeText(given.bytes, given.name).split(/\r\n?|\n/);
  return lines.map((line) => line.split(/[,;\t]/));
}

/** A table of names and numbers, down or across, with or without a header. A lone name has the number `alone`. */
export function namedNumbers<T extends string>(
  args: Arguments,
  argument: string,
  names: readonly T[],
  alone?: number,
): [T, number][] {
  const filled = rowsOf(args, argument).filter((row) => row.some(Boolean));
  const isName = (cell: RawCell): boolean => typeof cell === 'string' && /^\s*[a-z]/i.test(cell);
  const isHeader = /^\s*(measure|name)s?\s*$/i.test(String(filled[0]?.[0]));
  const across = !isHeader && isName(filled[0]?.[1]);
  const rows = across
    ? filled[0].map((_, column) => filled.map((row) => row[column])).filter((row) => row.some(Boolean))
    : filled.slice(Number(isHeader));

  return rows.map(([written, cell = null, ...rest]) => {
    const name = readName(argument, written, names);
    const value = String(cell ?? '').trim() === '' ? alone : readSetting(name, anyNumber, [[cell]]).value;
    if (typeof value === 'number' && !rest.some(Boolean)) return [name, value];
    throw new InputError(
      `In ${argument}, ${name} needs one number beside it. Give two columns: a measure, and a number.`,
    );
  });
}
