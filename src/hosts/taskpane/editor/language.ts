import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import type { Diagnostic as Problem } from '@codemirror/lint';
import { type Extension, StateField, type Text } from '@codemirror/state';
import { activateHover, Decoration, type DecorationSet, EditorView, hoverTooltip, keymap } from '@codemirror/view';
import { type Diagnostic, withFix } from '../../../../dsl';
import { completions, fixLabel, highlight, hover } from '../../../../dsl/editing';

const styled = (doc: Text): DecorationSet =>
  Decoration.set(
    highlight(doc.toString())
      .filter(({ from, to }) => from < to)
      .map(({ from, to, style }) => Decoration.mark({ class: `code-${style}` }).range(from, to)),
  );

const highlighting = StateField.define<DecorationSet>({
  create: ({ doc }) => styled(doc),
  update: (marks, { docChanged, newDoc }) => (docChanged ? styled(newDoc) : marks),
  provide: (field) => EditorView.decorations.from(field),
});

function complete({ state, pos, explicit }: CompletionContext): CompletionResult | null {
  const { from, options } = completions(state.doc.toString(), pos);
  // Unasked, the list opens only within a name, so that Enter still starts a new line.
  if (!explicit && from === pos && state.sliceDoc(pos - 1, pos) !== '.') return null;
  return { from, options: options.map(({ help, ...option }) => ({ ...option, info: help })), validFor: /^\w+$/ };
}

const help = hoverTooltip(
  ({ state }, offset) => {
    const found = hover(state.doc.toString(), offset);
    if (!found) return null;
    const dom = Object.assign(document.createElement('div'), { className: 'code-help', role: 'status' });
    dom.append(Object.assign(document.createElement('strong'), { textContent: found.title }), found.help);
    return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) };
  },
  { hideOnChange: true },
);

function helpAtCursor(view: EditorView): boolean {
  activateHover(view, view.state.selection.main.head, 1);
  return true;
}

/** Highlighting, completion and help. */
export const language: Extension = [
  highlighting,
  autocompletion({ override: [complete], icons: false }),
  help,
  keymap.of([{ key: 'Mod-i', run: helpAtCursor, preventDefault: true }]),
];

/** Where a diagnostic's text lies in the document. */
export function spanOf(doc: Text, { line, column, text }: Diagnostic): { from: number; to: number } {
  const row = doc.line(Math.min(Math.max(line, 1), doc.lines));
  const from = Math.min(row.from + Math.max(column - 1, 0), row.to);
  return { from, to: Math.min(from + text.length, doc.length) };
}

export function applyFix(view: EditorView, { text, replacement = '' }: Diagnostic, from: number, to: number): void {
  // The text may have been edited since it was checked.
  if (view.state.sliceDoc(from, to) !== text) return;
  view.dispatch({ changes: { from, to, insert: replacement }, selection: { anchor: from + replacement.length } });
  view.focus();
}

export function problemOf(doc: Text, diagnostic: Diagnostic): Problem {
  const { severity, replacement } = diagnostic;
  const apply = (view: EditorView, from: number, to: number): void => applyFix(view, diagnostic, from, to);
  const actions = replacement === undefined ? [] : [{ name: fixLabel(diagnostic), apply }];
  return { ...spanOf(doc, diagnostic), severity, message: withFix(diagnostic), actions };
}
