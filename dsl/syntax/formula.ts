import type { Reporter } from '../diagnostics';
import { type Source, wholeOf } from '../source';
import { grammar } from './grammar';
import { tokenise } from './lexer';
import { Comment, is, LineBreak } from './tokens';
import type { Formula } from './tree';

/** Parses text that is one value, such as a pair's or a default. */
export function parseValue(source: Source, report: Reporter): Formula {
  const tokens = tokenise(source, report)?.filter((token) => !is(token, Comment, LineBreak));
  if (tokens?.length) return grammar().parseValue(tokens, report);
  if (tokens) report.add(wholeOf(source), 'missing_value', { message: 'The value is blank.', fix: 'Give a value.' });
  return { node: 'broken', span: wholeOf(source) };
}
