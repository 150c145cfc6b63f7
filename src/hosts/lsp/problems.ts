// Diagnostics and their quick fixes, in the protocol's terms.
import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic as Problem,
  DiagnosticSeverity,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { type Diagnostic, withFix } from '../../../dsl';
import { acceptDoubt, fixLabel } from '../../../dsl/editing';
import { isDoubt } from '../../../dsl/settings';
import { rangeOf } from './language';

/** One about the file as a whole goes at its start. One that quotes no text marks the word at its place. */
function placeOf(document: TextDocument, { line, column, text, replacement }: Diagnostic): Range {
  const from = document.offsetAt({ line: Math.max(line - 1, 0), character: Math.max(column - 1, 0) });
  const marked = text || replacement !== undefined ? text : /^\S*/.exec(document.getText().slice(from))![0];
  return rangeOf(document, { from, to: from + marked.length });
}

export const problemOf = (document: TextDocument, diagnostic: Diagnostic): Problem => ({
  range: placeOf(document, diagnostic),
  severity: diagnostic.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
  code: diagnostic.code,
  source: 'alm',
  message: withFix(diagnostic).trim(),
});

/** The fixes for the diagnostics on the lines of a range. */
export function quickFixes(document: TextDocument, diagnostics: Diagnostic[], { start, end }: Range): CodeAction[] {
  const actions: CodeAction[] = [];
  for (const diagnostic of diagnostics) {
    const { code, replacement } = diagnostic;
    const problem = problemOf(document, diagnostic);
    if (problem.range.end.line < start.line || problem.range.start.line > end.line) continue;
    const fix = (title: string, edit: TextEdit): CodeAction => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [problem],
      edit: { changes: { [document.uri]: [edit] } },
    });
    if (replacement !== undefined)
      actions.push(fix(fixLabel(diagnostic), { range: problem.range, newText: replacement }));

    const title = `Accept every doubt of the kind ${code}`;
    const edit =
      isDoubt(code) && !actions.some((each) => each.title === title) && acceptDoubt(document.getText(), code);
    if (edit) actions.push(fix(title, { range: rangeOf(document, edit), newText: edit.insert }));
  }
  return actions;
}
