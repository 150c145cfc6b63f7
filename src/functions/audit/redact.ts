import { type Diagnostic, type Scenario, withFix } from '../../../dsl';
import type { ScenarioTable } from '../../engine/loading/scenario-tables';
import { MEMBERS } from './member-data';

/** A path without its folders, on any system. */
export const fileName = (path: string): string => path.slice(path.search(/[^\\/]*$/));

/** From the first quotation mark to the last, since a quoted cell may itself hold one. */
const quotation = /"(?:.*"|.*)/s;
/** Any figure but the number of a row, a line or a column. */
const figure = /(?<!\b(?:row|line|column)s? \d*|\w)\d(?:[\d,./-]*\d)?/gi;

/**
 * The same message with no file's folder and, if it may be about member data, with nothing taken from a cell. Where
 * the scenario could not be read, any message may be.
 */
export function redact(
  diagnostic: Diagnostic,
  scenario: Scenario | undefined,
  tables: ReadonlyMap<string, ScenarioTable> = new Map(),
): Diagnostic {
  const { code, severity, line, column } = diagnostic;
  let message = withFix(diagnostic).trim();
  const longestFirst = [...tables].sort(([, a], [, b]) => b.input.name.length - a.input.name.length);
  for (const [setting, { input }] of longestFirst) {
    message = message.replaceAll(input.name, () => (setting === MEMBERS ? MEMBERS : fileName(input.name)));
  }
  const place = scenario?.places[MEMBERS];
  const personal =
    !scenario ||
    message.includes(MEMBERS) ||
    (line > 0 && line === place?.line && column === place.column) ||
    // The parser raises it too, and of any table in the text, even one that this variant does not use.
    (code === 'row_lost' && diagnostic.text !== '');
  if (personal) message = message.replace(quotation, '"…"').replace(figure, '…');
  return { code, severity, line, column, text: '', message, fix: '' };
}
