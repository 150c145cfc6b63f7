import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, Transaction } from '@codemirror/state';
import { EditorView, highlightActiveLine, keymap, lineNumbers, tooltips } from '@codemirror/view';
import type { Diagnostic } from '../../../../dsl';
import './editor.css';
import { applyFix, language, problemOf, spanOf } from './language';
import { foldedLinks } from './links';

const fromSheet = Annotation.define<true>();

interface Listeners {
  /** The user has changed the text. */
  edit(text: string): void;
  save(): void;
}

/** CodeMirror, set up for scenarios. Tab is left to move the focus. */
export class Editor {
  private readonly view: EditorView;
  /** A list of problems takes room from the editor, and must not push the cursor out of sight. */
  private readonly resizes = new ResizeObserver(() => {
    if (this.view.hasFocus) this.view.dispatch({ scrollIntoView: true });
  });

  constructor(parent: HTMLElement, listeners: Listeners) {
    const save = (): boolean => (listeners.save(), true);
    const extensions = [
      lineNumbers(),
      EditorView.lineWrapping,
      highlightActiveLine(),
      history(),
      keymap.of([{ key: 'Mod-s', run: save }]),
      language,
      foldedLinks,
      keymap.of([...defaultKeymap, ...historyKeymap]),
      tooltips({ tooltipSpace: () => (parent.closest('.alm') ?? parent).getBoundingClientRect() }),
      EditorView.contentAttributes.of({ 'aria-label': 'Scenario text' }),
      EditorView.updateListener.of(({ docChanged, transactions, state }) => {
        if (docChanged && !transactions.some((each) => each.annotation(fromSheet)))
          listeners.edit(state.doc.toString());
      }),
    ];
    this.view = new EditorView({ parent, state: EditorState.create({ extensions }) });
    this.resizes.observe(parent);
  }

  show(text: string): void {
    this.replace(text, [fromSheet.of(true), Transaction.addToHistory.of(false)]);
  }

  /** Changes only the stretch that differs, so that the cursor stays where it is. */
  private replace(text: string, annotations: Annotation<unknown>[]): void {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    const limit = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < limit && old[head] === text[head]) head++;
    while (head + tail < limit && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
      annotations,
    });
  }

  underline(diagnostics: readonly Diagnostic[]): void {
    const { state } = this.view;
    this.view.dispatch(
      setDiagnostics(
        state,
        diagnostics.map((diagnostic) => problemOf(state.doc, diagnostic)),
      ),
    );
  }

  goTo(diagnostic: Diagnostic): void {
    const { from, to } = spanOf(this.view.state.doc, diagnostic);
    this.view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.view.focus();
  }

  fix(diagnostic: Diagnostic): void {
    const { from, to } = spanOf(this.view.state.doc, diagnostic);
    applyFix(this.view, diagnostic, from, to);
  }

  /** Edits the text as the user would, so that it can be undone. */
  change(edit: (text: string) => string): void {
    this.replace(edit(this.view.state.doc.toString()), []);
  }

  destroy(): void {
    this.resizes.disconnect();
    this.view.destroy();
  }
}
