import {
  closestName,
  formatDiagnostic,
  listed,
  notAmong,
  pairName,
  quote,
  type RawCell,
  readSetting,
  withFix,
} from '../../dsl';
import { boundsFault, sections, unusualFault } from '../../dsl/settings';
import type { CellsOrFile } from '../engine/loading/loader';
import { InputError } from '../errors';
import { sameCells } from '../same-cells';
import { Arguments, type CheckedArgument, type Remark } from './arguments';
import type { Argument, FunctionDescription, Parameter } from './declare';
import { doubtPairs } from './doubts';
import { figuresInFile, withoutTrailingBlanks } from './number-ranges';

const isBlank = (cell: unknown): boolean => cell === null || cell === undefined || cell === '';

/** An argument as a rectangle of plain cells or a file; undefined if it is omitted. */
function normalise(name: string, argument: Argument): CellsOrFile | undefined {
  if (typeof argument === 'object' && argument !== null && 'bytes' in argument) return argument;
  const rows: unknown[] = Array.isArray(argument) ? argument : [[argument]];
  if (!rows.every((row): row is unknown[] => Array.isArray(row))) {
    throw new InputError(`${name} is not a rectangle of cells. Give an array of rows, such as [[0.2, 0.4]].`);
  }
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), 0);
  if (width === 0 || (rows.length === 1 && width === 1 && isBlank(rows[0][0]))) return undefined;
  return rows.map((row, r) => {
    const cells: RawCell[] = [];
    for (let c = 0; c < width; c++) {
      const cell = row[c] ?? null;
      if (cell !== null && typeof cell !== 'string' && typeof cell !== 'boolean' && !Number.isFinite(cell)) {
        const { error } = Object(cell) as { error?: unknown };
        const what =
          typeof error === 'string' ? `the error ${error}` : 'something that is neither a finite number nor text';
        throw new InputError(`${name} holds ${what}${where(rows, r, c)}. Correct that cell.`);
      }
      cells.push(cell as RawCell);
    }
    return cells;
  });
}

let lastScenario: RawCell[][] | undefined;

/** Hundreds of cells read one scenario, and share one copy of it. An empty one is for the language to explain. */
function normaliseScenario(name: string, argument: Argument): CellsOrFile {
  if (lastScenario && sameCells(argument, lastScenario)) return lastScenario;
  const given = normalise(name, argument) ?? [['']];
  if (Array.isArray(given)) lastScenario = given;
  return given;
}

const where = (rows: unknown[][], row: number, column: number): string =>
  rows.length > 1 || rows[0].length > 1 ? ` in its row ${row + 1}, column ${column + 1}` : '';

function onlyText(given: CellsOrFile | undefined): string | undefined {
  const cell = Array.isArray(given) && given.length === 1 && given[0].length === 1 ? given[0][0] : undefined;
  return typeof cell === 'string' ? cell.trim() : undefined;
}

function bindNumber(
  name: string,
  parameter: Parameter & { type: 'number' | 'numbers' },
  cell: RawCell,
): number | string {
  if (isBlank(cell)) throw new InputError(`${name} is blank. Give a number.`);
  if (typeof cell === 'number') {
    const fault = boundsFault(name, cell, parameter);
    if (fault) throw new InputError(withFix(fault));
    return cell;
  }
  const { value, diagnostics } = readSetting(name, { ...parameter, type: 'number', default: undefined }, [[cell]]);
  if (value === undefined) throw new InputError(formatDiagnostic(diagnostics[0]));
  return value as number | string;
}

function bindValue(parameter: Parameter, given: CellsOrFile): CheckedArgument {
  const { name } = parameter;
  if (parameter.type === 'table' || parameter.type === 'scenario') return given;
  if (parameter.type === 'numbers') {
    const rows = withoutTrailingBlanks(Array.isArray(given) ? given : figuresInFile(given));
    return rows.map((row, r) => row.map((cell, c) => bindNumber(name + where(rows, r, c), parameter, cell)));
  }
  if (!Array.isArray(given))
    throw new InputError(`${name} cannot be a file, as ${given.name} is. Give the value itself.`);
  if (given.length > 1 || given[0].length > 1)
    throw new InputError(`${name} is a range, but takes one value. Give one cell.`);
  if (parameter.type === 'number') return bindNumber(name, parameter, given[0][0]);

  const word = String(given[0][0]);
  const plain = (text: string): string => text.trim().toLowerCase().replace(/[\s_]/g, '');
  const choice = parameter.choices.find((each) => plain(each) === plain(word));
  if (choice !== undefined) return choice;
  throw new InputError(withFix(notAmong(word, `${name} cannot be ${quote(word)}`, parameter.choices)));
}

function namesSetting({ pairs }: FunctionDescription, text: string): boolean {
  const word = pairName(text).toLowerCase();
  if (pairs !== 'scenario') return pairs?.some(({ name }) => name === word) ?? false;
  return word === 'variant' || (/^\w+(\.\w+)+$/.test(word) && Object.hasOwn(sections, word.split('.')[0]));
}

function misplacedSetting({ name, parameters }: FunctionDescription, slot: number, setting: string): InputError {
  const slots = parameters.map((parameter, index) => (index < slot ? parameter.name : ''));
  return new InputError(
    `"${setting}" is a setting, but it stands in the place of ${parameters[slot].name}. Settings come after every other argument: =${name}(${[...slots, `"${setting}"`, 'value'].join(', ')})`,
  );
}

function readPairs(description: FunctionDescription, tail: readonly Argument[]): [string, CellsOrFile][] {
  const pairs: [string, CellsOrFile][] = [];
  for (let index = 0; index < tail.length; index += 2) {
    const position = `Argument ${description.parameters.length + index + 1}`;
    const named = normalise(position, tail[index]);
    const text = onlyText(named);
    const name = text && pairName(text);
    const value = normalise(name ?? position, tail[index + 1]);
    if (named === undefined && value === undefined) continue;
    if (!description.pairs || (name === undefined && description.pairs === doubtPairs)) {
      const names = description.parameters.map((parameter) => parameter.name).join(', ');
      throw new InputError(
        `${description.name} takes ${description.parameters.length} arguments: ${names}. Remove the rest.`,
      );
    }
    if (name === undefined) {
      const names = [...description.parameters.map((parameter) => parameter.name), 'setting', 'value', '…'].join(', ');
      throw new InputError(
        `${position} should be a setting's name, in quotes. Check the order: =${description.name}(${names})`,
      );
    }
    // A blank variant chooses none, as it must where blanks arrive as 0.
    if (value === undefined && name.toLowerCase() === 'variant' && index + 1 < tail.length) continue;
    if (value === undefined)
      throw new InputError(`${quote(name)} has no value after it, or its cell is blank. Give one.`);
    pairs.push([name, value]);
  }
  return pairs;
}

function bindOwnPairs(
  declared: readonly Parameter[],
  pairs: [string, CellsOrFile][],
  values: Map<string, CheckedArgument>,
): void {
  for (const [written, given] of pairs) {
    const parameter = declared.find(({ name }) => name === written.toLowerCase());
    if (!parameter) {
      const names = declared.map(({ name }) => name);
      const closest = closestName(written, names);
      const fix = closest
        ? `Did you mean ${closest}?`
        : names.length > 0
          ? `Choose from ${listed(names)}.`
          : 'Remove it.';
      throw new InputError(`There is no setting ${quote(written)} here. ${fix}`);
    }
    if (values.has(parameter.name)) throw new InputError(`${parameter.name} is given twice. Keep one.`);
    values.set(parameter.name, bindValue(parameter, given));
  }
}

/** The doubt about the first of an argument's numbers that is unusual. A small one is usual among larger ones. */
function doubtAbout(parameter: Parameter, given: CheckedArgument | undefined): Remark[] {
  if (!('unit' in parameter) || given === undefined) return [];
  const rows = Array.isArray(given) ? given : [[given]];
  const { smallest = 0 } = parameter;
  const hasLarger = rows.some((row) => row.some((cell) => Math.abs(Number(cell)) >= smallest));
  const bounds = hasLarger ? { ...parameter, smallest: 0 } : parameter;
  for (const [r, row] of rows.entries()) {
    for (const [c, cell] of row.entries()) {
      const fault = typeof cell === 'number' && unusualFault(parameter.name + where(rows, r, c), cell, bounds);
      if (fault) return [{ message: withFix(fault), doubt: 'implausible' }];
    }
  }
  return [];
}

/** Checks a call's arguments against the function's declaration. */
export function bind(description: FunctionDescription, args: readonly Argument[]): Arguments {
  const { parameters, pairs: declared = [] } = description;
  const values = new Map<string, CheckedArgument>();
  parameters.forEach((parameter, slot) => {
    const given = (parameter.type === 'scenario' ? normaliseScenario : normalise)(parameter.name, args[slot]);
    const text = onlyText(given);
    if (text && parameter.type !== 'scenario' && !('namesSetting' in parameter) && namesSetting(description, text))
      throw misplacedSetting(description, slot, text);
    if (given) values.set(parameter.name, bindValue(parameter, given));
  });
  const pairs = readPairs(description, args.slice(parameters.length));
  const own = declared === 'scenario' ? [] : declared;
  if (declared !== 'scenario') bindOwnPairs(own, pairs, values);
  const remarks = [...parameters, ...own].flatMap((parameter) => doubtAbout(parameter, values.get(parameter.name)));

  for (const parameter of [...parameters, ...own]) {
    if (values.has(parameter.name)) continue;
    if (parameter.default !== undefined) values.set(parameter.name, bindValue(parameter, [[parameter.default]]));
    else if (!parameter.optional && parameters.includes(parameter)) {
      throw new InputError(`${description.name} needs ${parameter.name}. Give it: ${parameter.help}`);
    }
  }
  return new Arguments(values, declared === 'scenario' ? pairs : [], remarks);
}
