import type { RawCell } from '../../../dsl';
import { InputError } from '../../errors';
import { ReadContext } from '../tables/read-context';
import type { Sheet } from '../tables/sheets';
import { askForCurve, headingConventions, namedCurve } from './choose-curve';
import { curveHeading, readTitles } from './conventions';
import { locateNamedCurves, readCurveColumns, readEiopa } from './curve-columns';
import type { CurveTable } from './curve-table';
import { findDatedRows, readDatedRows } from './dated-rows';
import { type GivenCurve, notePublisher, readPoints } from './read-curve';

/**
 * A file of curves as plain rows, with headings that state what its publisher or titles do, so that they read as the
 * file does. Undefined for any other table, and for one whose own cells say it all.
 */
export function plainCurveRows(reading: ReadContext, sheets: Sheet[]): RawCell[][] | undefined {
  const dated = sheets.flatMap((sheet) => findDatedRows(sheet) ?? []);
  const source =
    readEiopa(reading, sheets) ?? (dated.length > 0 ? readDatedRows(reading, dated) : titledCurves(reading, sheets));
  if (!source) return undefined;
  const named = namedCurve(reading, source);
  const chosen = named ? [named] : source.curves;
  if (chosen.length > 1 && chosen.some((cells) => !headingConventions(cells))) throw askForCurve(reading, source);
  reading.refuseUnusedChoices();
  const curves = chosen.map((cells) => readPoints(reading, source, cells));
  curves.forEach(notePublisher);
  const tenors = [...new Set(curves.flatMap(({ points }) => points.map(({ tenor }) => tenor)))].sort((a, b) => a - b);
  const heading = ({ said }: GivenCurve, i: number): string =>
    chosen.length > 1
      ? `${chosen[i].rate.name.replaceAll('_', ' ')} ${curveHeading({ ...said, curve: undefined })}`
      : curveHeading(said);
  return [
    ['tenor', ...curves.map(heading)],
    ...tenors.map((tenor) => [
      tenor,
      ...curves.map(({ points }) => points.find((point) => point.tenor === tenor)?.rate ?? ''),
    ]),
  ];
}

/** Cash flows can be headed `Year, RPI` too, so the table is read apart first, to see that it holds only rates. */
function titledCurves(reading: ReadContext, sheets: Sheet[]): CurveTable | undefined {
  const read = (context: ReadContext): CurveTable | undefined => {
    const located = locateNamedCurves(context, sheets);
    return located && readCurveColumns(context, located, sheets);
  };
  try {
    const trial = new ReadContext({ ...reading.input, onNote: undefined });
    const source = read(trial);
    if (!source?.curves.every(headingConventions)) return undefined;
    const { kind, compounding, curve, inPerCent: scaled } = readTitles(source.titles);
    if (!(kind ?? compounding ?? curve) && !scaled) return undefined;
    for (const cells of source.curves) readPoints(trial, source, cells);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
  return read(reading);
}
