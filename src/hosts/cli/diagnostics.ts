import type { Diagnostic } from '../../../dsl';
import type { FileArgument } from '../../functions/declare';
import { decodeText } from '../../inputs/tables/decode';
import { escapeControls } from './terminal';

/** How much of a long line is shown on each side of the mistake. */
const CONTEXT = 60;

/** Each diagnostic with its place, the user's line, a caret and the fix. */
export function showDiagnostics(diagnostics: readonly Diagnostic[], file: FileArgument): string {
  const lines = diagnostics.some(({ line }) => line > 0) ? decodeText(file.bytes, file.name).split(/\r\n?|\n/) : [];
  return diagnostics
    .map((diagnostic) => {
      const { line, column, severity, code, message, fix } = diagnostic;
      // Line 0 is no place in the text: the fault is in an argument, or in the file as a whole.
      const place = line > 0 ? `${file.name}:${line}:${column}` : file.name;
      const source = lines[line - 1];
      const quoted = source?.trim() ? quote(source, diagnostic) : [];
      return [`${place}: ${severity}: ${message} [${code}]`, ...quoted, `  ${fix}`].join('\n').trimEnd();
    })
    .join('\n\n');
}

function quote(source: string, { line, column, text }: Diagnostic): string[] {
  const start = Math.max(column - 1, 0);
  const before = source.slice(Math.max(start - CONTEXT, 0), start);
  const rest = source.slice(start, start + CONTEXT);
  // The carets must allow for the width of any escapes that the line is written with.
  const [indent, marked] = [before, rest.slice(0, text.length)].map((part) => escapeControls(part, '\t'));
  const carets = '^'.repeat(Math.max(marked.length, 1));
  const margin = ' '.repeat(String(line).length);
  return [`  ${line} | ${before}${rest}`, `  ${margin} | ${indent.replace(/[^\t]/g, ' ')}${carets}`];
}
