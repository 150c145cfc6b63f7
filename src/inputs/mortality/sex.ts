import type { ReadContext } from '../tables/read-context';
import type { Sheet } from '../tables/sheets';

export type Sex = 'males' | 'females';

/** The sex that a cell such as `F` or `male` names. */
export function sexOf(word: string): Sex | undefined {
  if (/^(?:m|males?|m[ae]n)$/i.test(word)) return 'males';
  return /^(?:f|females?|wom[ae]n)$/i.test(word) ? 'females' : undefined;
}

/** The one sex that a title mentions. */
export function sexIn(title: string): Sex | undefined {
  const sexes = new Set(title.split(/[^a-z]+/i).flatMap((word) => (word.length > 1 && sexOf(word)) || []));
  return sexes.size === 1 ? [...sexes][0] : undefined;
}

/** Of things that are for one sex each, those for the sex that the user has chosen or the setting is for. */
export function ofOneSex<T>(
  reading: ReadContext,
  all: T[],
  sexOfEach: (each: T) => Sex | undefined,
  preferred?: Sex,
): T[] {
  const sexes = [...new Set(all.flatMap((each) => sexOfEach(each) ?? []))];
  if (sexes.length < 2) return all;
  const sex = reading.choose('tables', sexes, preferred);
  return all.filter((each) => sexOfEach(each) === sex);
}

/** A workbook may have a sheet for each sex. */
export const sheetsOfSex = (reading: ReadContext, sheets: Sheet[], preferred?: Sex): Sheet[] =>
  preferred || reading.input.choose.some(sexOf)
    ? ofOneSex(reading, sheets, ({ tab }) => sexIn(tab), preferred)
    : sheets;

/** One sex's table may be meant for the other, with an age rating, but then the user can say so. */
export function checkSex(reading: ReadContext, name: string, sex: Sex | undefined, wanted: Sex | undefined): void {
  if (!sex || reading.chosen([sex]) || !wanted || sex === wanted) return;
  const fix = 'bytes' in reading.input ? `, or if this one is meant, write ${reading.example([sex])}` : '';
  reading.doubt(
    'heading_mismatch',
    `${name}: It says that it is for ${sex}, but is used for ${wanted}. Give the table for ${wanted}${fix}.`,
  );
}
