import type { Reporter } from '../diagnostics';
import { limits } from '../limits';
import { LATEST_FORMAT } from '../settings/formats';
import { between, type Source } from '../source';
import { grammar } from './grammar';
import { splitStatements } from './layout';
import { tokenise } from './lexer';
import * as t from './tokens';
import { is } from './tokens';
import type { Parsed } from './tree';

export type { Parsed };

/** Parses as much as it can. Undefined where the text is over a limit, or in a later format. */
export function parse(source: Source, report: Reporter): Parsed | undefined {
  const tokens = tokenise(source, report);
  if (!tokens) return undefined;
  // A later format may have another grammar, so it is refused before anything is parsed.
  const [word, version] = tokens.filter((token) => !is(token, t.Comment, t.LineBreak, t.Colon));
  const format = word?.image.toLowerCase() === 'format' && is(version, t.Numeral) ? Number(version.image) : 1;
  if (!(Number.isInteger(format) && format >= 1 && format <= LATEST_FORMAT)) {
    return report.add(between(word.span, version.span), 'unsupported_format', {
      message: `This scenario is in format ${version.image}, but this release of Pension ALM reads only formats 1 to ${LATEST_FORMAT}.`,
      fix: `Use a later release, or write the scenario in format ${LATEST_FORMAT}.`,
    });
  }
  const statements = splitStatements(tokens, report);
  if (statements.length > limits.statements) {
    const fix = 'Check that this is a scenario, and that its data is inside table { }.';
    return report.overLimit({ source, from: 0, to: 0 }, 'The text', limits.statements, 'statements', fix);
  }
  return grammar().parseScenario(statements, source.text.length, report);
}
