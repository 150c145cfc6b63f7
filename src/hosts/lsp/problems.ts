// Diagnostics and their quick fixes, in the protocol's terms.
import {
  type CodeAction,
  CodeActionKind,
  type CodeActionParams,
  CodeActionTriggerKind,
  type Diagnostic as Problem,
  DiagnosticSeverity,
  type Range,
  type TextEdit,
} from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { type Diagnostic, type Position, withFix } from '../../../dsl';
import { acceptDoubt, fixLabel, ParsedText } from '../../../dsl/editing';
import { isDoubt, LATEST_FORMAT } from '../../../dsl/settings';
import type { Checker } from './checker';
import { rangeOf } from './language';

const offsetOf = (document: TextDocument, { line, column }: Position): number =>
  document.offsetAt({ line: Math.max(line - 1, 0), character: Math.max(column - 1, 0) });

/** One about the file as a whole goes at its start. One that quotes no text marks the word at its place. */
function placeOf(document: TextDocument, { line, column, text, replacement }: Diagnostic): Range {
  const from = offsetOf(document, { line, column });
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
function quickFixes(document: TextDocument, diagnostics: Diagnostic[], { start, end }: Range): CodeAction[] {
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

async function upgrade(document: TextDocument, checker: Checker): Promise<CodeAction[]> {
  if (new ParsedText(document.getText()).parsed?.document.format === LATEST_FORMAT) return [];
  const edits = (await checker.upgrade(document)).map((edit): TextEdit => {
    const from = offsetOf(document, edit);
    return { range: rangeOf(document, { from, to: from + edit.text.length }), newText: edit.replacement };
  });
  if (edits.length === 0) return [];
  const title = `Upgrade to format ${LATEST_FORMAT}, with the same results`;
  return [{ title, kind: CodeActionKind.QuickFix, edit: { changes: { [document.uri]: edits } } }];
}

export async function codeActions(
  document: TextDocument,
  checker: Checker,
  { range, context }: CodeActionParams,
): Promise<CodeAction[]> {
  const fixes = quickFixes(document, (await checker.check(document)) ?? [], range);
  // An editor asks at each move of the cursor, and an upgrade loads every variant. So unasked, only line 1 offers it.
  const wanted = context.triggerKind !== CodeActionTriggerKind.Automatic || range.start.line === 0;
  return wanted ? [...fixes, ...(await upgrade(document, checker))] : fixes;
}
