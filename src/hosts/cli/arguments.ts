import { stat } from 'node:fs/promises';
import type { RawCell } from '../../../dsl';
import { InputError } from '../../errors';
import type { Argument, FileArgument } from '../../functions/declare';

const NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:e([+-]?\d+))?(%?)$/i;

/** Text that can only be meant as a file, so that a missing one is reported as missing. */
const FILE_NAME = /^[^\n{}"]+\.(alm|csv|tsv|txt|xlsx?|xml)$/i;

/** One word of a command line, as the cell or range that it stands for. */
export async function readArgument(word: string, read: (file: string) => Promise<FileArgument>): Promise<Argument> {
  if (word === '_') return null;
  const number = readNumber(word);
  if (number !== undefined) return number;
  if (await isFile(word)) return read(word);
  return readArray(word) ?? (FILE_NAME.test(word) ? read(word) : word);
}

function readNumber(word: string): number | undefined {
  const [, digits, exponent = '0', percent] = NUMBER.exec(word) ?? [];
  // Moving the point, where dividing by 100 would round twice, makes 1.1% the very number 0.011.
  const value = Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
  return Number.isFinite(value) ? value : undefined;
}

async function isFile(word: string): Promise<boolean> {
  const stats = await stat(word).catch(() => undefined);
  return stats !== undefined && !stats.isDirectory();
}

/** JSON in which numbers may also be written as on the command line. One pair of brackets is a row. */
function readArray(word: string): RawCell[][] | undefined {
  if (!word.startsWith('[')) return undefined;
  const json = word.replace(/"(?:[^"\\]|\\.)*"|[^\s,[\]"]+/g, (token) => String(readNumber(token) ?? token));
  const parsed = parseJson(json);
  if (isRow(parsed)) return [parsed];
  if (Array.isArray(parsed) && parsed.every(isRow) && parsed.every((row) => row.length === parsed[0].length)) {
    if (parsed.length > 0) return parsed;
  }
  // Other text in one pair of brackets may be a list in the scenario language.
  if (!/^\[\s*\[/.test(word)) return undefined;
  throw new InputError(
    `${word.slice(0, 60)} is not an array. Give rows of one length, with text in double quotes: [[0.2,0.4]] is a row and [[0.2],[0.4]] a column.`,
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

const isRow = (row: unknown): row is RawCell[] =>
  Array.isArray(row) && row.length > 0 && row.every((cell) => cell === null || typeof cell !== 'object');
