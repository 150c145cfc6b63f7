import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { ActivityState, Failure } from '../../browser/activity';
import { Message } from './controls';
import { usePane, useStore } from './hooks';

function Notice(): JSX.Element {
  const pane = usePane();
  const notice = useStore(pane.notice);
  return (
    <div role="status" aria-label="Last action">
      {notice && (
        <div class={`message notice ${notice.tone}`}>
          <p>{notice.text}</p>
          <button type="button" class="quiet" aria-label="Dismiss" onClick={() => pane.notice.set(undefined)}>
            ✕
          </button>
        </div>
      )}
    </div>
  );
}

function Errors({ errors, clear }: { errors: readonly Failure[]; clear(): void }): JSX.Element {
  return (
    <section class="errors" id="alm-errors" aria-label="Recent errors" tabIndex={0}>
      <div class="spread">
        <h2>Recent errors</h2>
        <button type="button" class="quiet" onClick={clear}>
          Clear
        </button>
      </div>
      <ul>
        {errors.map(({ functionName, address, message }) => (
          <li>
            <strong>{functionName}</strong>
            {address && <span class="hint"> in {address}</span>}
            <p>{message}</p>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The outcome of the last action, the engine's progress, and the full text of errors that cells cut short. */
export function StatusBar(): JSX.Element {
  const pane = usePane();
  const { activity } = pane.engine;
  const outOfStep = useStore(pane.outOfStep);
  const waiting = useStore(pane.waiting);
  const [state, setState] = useState<ActivityState>({ running: 0, progress: 1, errors: [] });
  const [open, setOpen] = useState(false);
  useLayoutEffect(() => activity.subscribe(setState), [activity]);
  const { running, progress, errors, unsupported } = state;
  const showing = open && errors.length > 0;
  function clear(): void {
    activity.clearErrors();
    setOpen(false);
    document.getElementById('alm-errors-toggle')?.focus();
  }
  return (
    <footer>
      {unsupported && <Message tone="error">{unsupported}</Message>}
      <div role="status" aria-label="Connection to the sheet">
        {waiting && (
          <Message tone="warning">Waiting for Excel. If a cell is being edited, press Enter or Esc in it.</Message>
        )}
        {outOfStep && (
          <Message tone="warning">The pane may be behind the sheet, and keeps trying to catch up. {outOfStep}</Message>
        )}
      </div>
      <Notice />
      <div class="status">
        {running > 0 ? (
          <>
            <span>Calculating</span>
            <progress aria-label="Calculation" value={progress} />
            <button type="button" class="quiet" onClick={() => activity.cancelAll()}>
              Cancel
            </button>
          </>
        ) : (
          <span class="idle">Ready</span>
        )}
        <button
          type="button"
          id="alm-errors-toggle"
          class={errors.length > 0 ? 'quiet failed' : 'quiet'}
          aria-disabled={errors.length === 0}
          aria-expanded={showing}
          onClick={() => setOpen(!showing && errors.length > 0)}
        >
          {errors.length === 0 ? 'No errors' : `Recent errors (${errors.length})`}
        </button>
      </div>
      {showing && <Errors errors={errors} clear={clear} />}
    </footer>
  );
}
