import { decimalsFor, type Notation, notationFor, type DisplayUnit } from '../../wording/notation';
import { reasonsIn, type ResultRow, type StudyClient } from '../../study-client';
import type { Result, ResultCell } from '../../../functions/declare';
import type { StudyOutline } from '../../../functions/outline';
import { type ReportBlock, type ReportCell, type Finding, missing, note } from '../document';
import type { StudyInputs } from '../inputs';

/** What one topic adds: its findings go to the front of the report, and its blocks into a section. */
export interface ReportPart {
  findings: Finding[];
  blocks: ReportBlock[];
}

export type PartWriter = (study: StudyClient, outline: StudyOutline, inputs: StudyInputs) => Promise<ReportPart>;

/** For a funding level or a chance. */
export const levelNotation: Notation = { suffix: '%', decimals: 1 };

/** A `name, value` result. */
export const valuesByName = (result: Result): ResultRow => Object.fromEntries(result.slice(1));

export const figure = (value: ResultCell | undefined, notation: Notation): ReportCell =>
  typeof value === 'number' ? { value, notation } : missing;

export const numbersIn = (cells: readonly (ResultCell | undefined)[]): number[] =>
  cells.filter((cell) => typeof cell === 'number');

/** One notation for some columns of a result. */
export const columnNotation = (
  unit: DisplayUnit,
  rows: ResultRow[],
  names: readonly string[],
  figures?: number,
): Notation => notationFor(unit, numbersIn(rows.flatMap((row) => names.map((name) => row[name]))), figures);

/** A standard error beside its value, with more decimals where it would otherwise read as 0. */
export function errorFigure(error: ResultCell | undefined, { suffix, decimals }: Notation): ReportCell {
  return figure(error, { suffix, decimals: Math.max(decimals, decimalsFor(numbersIn([error])[0] ?? 0, suffix, 1)) });
}

/** Why cells of a table read n/a. */
export const missingNotes = (cells: readonly ResultCell[]): ReportBlock[] =>
  reasonsIn(cells).map((reason) => note(`${missing}: ${reason}`));

/** At most a dozen or so years of a result with a row a year, the last among them. */
export function keyYears(rows: ResultRow[]): ResultRow[] {
  const step = [1, 3, 5, 10].find((years) => rows.length <= 12 * years) ?? 10;
  return rows.filter((_, index) => index % step === 0 || index === rows.length - 1);
}
