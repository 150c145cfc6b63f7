import type { JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Confirmation } from '../question';

/** Office has no `confirm`, so questions are put in the pane. The safe answer has the focus. */
export function Dialog({
  title,
  details,
  action,
  answer,
}: Confirmation & { answer(agreed: boolean): void }): JSX.Element {
  const agree = useRef<HTMLButtonElement>(null);
  const cancel = useRef<HTMLButtonElement>(null);

  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    cancel.current?.focus();
    // The opener can take the focus only once the rest of the pane is no longer inert.
    return () => queueMicrotask(() => opener?.focus());
  }, []);

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape') answer(false);
    if (event.key !== 'Tab') return;
    event.preventDefault();
    (document.activeElement === cancel.current ? agree : cancel).current?.focus();
  }

  return (
    <div class="scrim" tabIndex={-1} onKeyDown={onKeyDown}>
      <div class="dialog" role="alertdialog" aria-modal aria-labelledby="alm-question" aria-describedby="alm-details">
        <h2 id="alm-question">{title}</h2>
        <div id="alm-details">
          {details.map((detail) => (
            <p>{detail}</p>
          ))}
        </div>
        <div class="buttons">
          <button type="button" class="primary" ref={agree} onClick={() => answer(true)}>
            {action}
          </button>
          <button type="button" ref={cancel} onClick={() => answer(false)}>
            Cancel
          </button>
        </div>
      </div>
    </div>
  );
}
