import type { JSX } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import type { Diagnostic } from '../../../../dsl';
import { ParsedText } from '../../../../dsl/editing';
import { isDoubt, LATEST_FORMAT } from '../../../../dsl/settings';
import { formatAddress } from '../../../presentation/workbook/address';
import { Editor } from '../editor/editor';
import { fixLabel } from '../../../../dsl/editing';
import { type BoundRange, survivesReload } from '../scenario/binding';
import { problemsOf } from '../scenario/check';
import { accepting } from '../scenario/edits';
import { textOf } from '../scenario/lines';
import { saveDraft } from '../scenario/save';
import { upgrade } from '../scenario/upgrade';
import { Action, Message } from '../shell/controls';
import { pauseInTyping, useLoad, usePane, useStore } from '../shell/hooks';
import { NoScenario } from '../shell/range-bar';

function Problems({ diagnostics, editor }: { diagnostics: Diagnostic[]; editor: Editor | null }): JSX.Element {
  return (
    <ul class="problems" aria-label="Problems">
      {diagnostics.map((diagnostic) => (
        <li class={diagnostic.severity}>
          <button type="button" class="quiet" onClick={() => editor?.goTo(diagnostic)}>
            {diagnostic.severity === 'error' ? 'Error' : 'Warning'}
            {diagnostic.line > 0 && ` on line ${diagnostic.line}`}
          </button>
          <p>
            {diagnostic.message} {diagnostic.fix}
          </p>
          {diagnostic.replacement !== undefined && (
            <button type="button" onClick={() => editor?.fix(diagnostic)}>
              {fixLabel(diagnostic)}
            </button>
          )}
          {diagnostic.severity === 'error' && isDoubt(diagnostic.code) && (
            <Action run={async () => editor?.change((text) => accepting(text, diagnostic.code))}>
              It is right: accept {diagnostic.code}
            </Action>
          )}
        </li>
      ))}
    </ul>
  );
}

const summary = ({ length }: Diagnostic[]): string => `${length || 'No'} ${length === 1 ? 'problem' : 'problems'}`;

function Editing({ bound }: { bound: BoundRange }): JSX.Element {
  const pane = usePane();
  const { binding, engine } = pane;
  const draft = useStore(binding.draft);
  const saved = useMemo(() => textOf(bound.cells), [bound]);
  const text = draft?.text ?? saved;
  const format = useMemo(() => new ParsedText(saved).document?.format ?? LATEST_FORMAT, [saved]);
  const host = useRef<HTMLDivElement>(null);
  const saveButton = useRef<HTMLButtonElement>(null);
  const editor = useRef<Editor>(null);

  useLayoutEffect(() => {
    const created = new Editor(host.current as HTMLElement, {
      edit(typed) {
        const base = binding.draft.value?.base ?? textOf(binding.bound.value?.cells ?? []);
        pane.typed(typed === base ? undefined : { base, text: typed });
      },
      save: () => saveButton.current?.click(),
    });
    editor.current = created;
    addEventListener('beforeunload', pane.storeDraft);
    return () => {
      removeEventListener('beforeunload', pane.storeDraft);
      created.destroy();
    };
  }, []);
  useLayoutEffect(() => editor.current?.show(text), [text]);

  const { value: diagnostics, error } = useLoad(
    async (signal) => {
      if (draft) await pauseInTyping(signal);
      return problemsOf(engine, bound, draft?.text);
    },
    [bound, text],
  );
  useEffect(() => editor.current?.underline(diagnostics ?? []), [diagnostics]);

  async function save(): Promise<string | undefined> {
    if (!(await saveDraft(binding, pane.ask))) return undefined;
    return `Saved to ${formatAddress((binding.bound.value ?? bound).area)}.`;
  }

  async function discard(): Promise<void> {
    if (await pane.mayDropEdits()) await binding.edit(undefined);
  }

  return (
    <>
      <div class="spread">
        <div class="buttons">
          <Action look="primary" title="Ctrl+S" ref={saveButton} run={save} disabled={!draft}>
            Save to sheet
          </Action>
          <Action run={discard} disabled={!draft}>
            Discard
          </Action>
        </div>
        <span class="hint">{draft ? 'Unsaved edits' : 'Saved'}</span>
      </div>
      {draft && draft.base !== saved && (
        <Message tone="warning">The sheet has changed since you began editing. Discard your edits to see it.</Message>
      )}
      {draft && !survivesReload(draft) && (
        <Message tone="warning">This text is too long to be kept unsaved. Save before you close the pane.</Message>
      )}
      {format < LATEST_FORMAT && !draft && (
        <p class="spread hint">
          <span>In format {format}, a likely slip only warns.</span>
          <Action look="quiet" run={() => upgrade(binding, pane.ask, engine)}>
            Upgrade to format {LATEST_FORMAT}
          </Action>
        </p>
      )}
      <div class="editor" ref={host} onFocusOut={pane.storeDraft} />
      {error && <Message tone="error">{error.message}</Message>}
      {!!diagnostics?.length && <Problems diagnostics={diagnostics} editor={editor.current} />}
      <p class="spread hint">
        <span role="status">{diagnostics ? summary(diagnostics) : 'Checking…'}</span>
        <span>Ctrl+Space suggests, Ctrl+I explains</span>
      </p>
    </>
  );
}

export function ScenarioView(): JSX.Element {
  const bound = useStore(usePane().binding.bound);
  // Undo must not carry one scenario's text into another.
  return bound ? <Editing key={bound.area.sheet} bound={bound} /> : <NoScenario />;
}
