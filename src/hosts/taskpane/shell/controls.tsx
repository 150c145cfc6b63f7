import type { ButtonHTMLAttributes, ComponentChildren, ComponentType, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { useLoad, usePane } from './hooks';

interface ActionProps extends Pick<
  ButtonHTMLAttributes<HTMLButtonElement>,
  'aria-label' | 'aria-describedby' | 'title' | 'ref'
> {
  /** It may return a sentence that says what was done. */
  run(): Promise<string | void>;
  look?: 'primary' | 'quiet' | 'card';
  disabled?: boolean;
  children: ComponentChildren;
}

/** A button that reports how its action went, and ignores a second click meanwhile. It keeps the focus when disabled. */
export function Action({ run, look, disabled, children, ...attributes }: ActionProps): JSX.Element {
  const pane = usePane();
  const [busy, setBusy] = useState(false);
  async function click(): Promise<void> {
    if (busy || disabled) return;
    setBusy(true);
    await pane.attempt(run);
    setBusy(false);
  }
  return (
    <button type="button" class={look} aria-disabled={busy || disabled} onClick={click} {...attributes}>
      {children}
    </button>
  );
}

export function Message(props: { tone?: 'warning' | 'error'; children: ComponentChildren }): JSX.Element {
  return (
    <div class={`message ${props.tone ?? ''}`} role={props.tone === 'error' ? 'alert' : undefined}>
      {props.children}
    </div>
  );
}

interface CheckboxProps {
  checked: boolean;
  set(checked: boolean): void;
  hint?: string;
  children: ComponentChildren;
}

export function Checkbox({ checked, set, hint, children }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox">
      <input type="checkbox" checked={checked} onChange={(event) => set(event.currentTarget.checked)} />
      <span>{children}</span>
      {hint && <span class="hint">{hint}</span>}
    </label>
  );
}

/** A view whose code is fetched when it is first shown. */
export function lazy(load: () => Promise<ComponentType>): ComponentType {
  return function Lazy() {
    const [tries, setTries] = useState(0);
    const { value: View, error } = useLoad(load, [tries]);
    if (View) return <View />;
    if (!error) return <p class="hint">Loading…</p>;
    return (
      <Message tone="error">
        <p>This part of the pane could not be loaded. Check the network connection.</p>
        <button type="button" onClick={() => setTries(tries + 1)}>
          Try again
        </button>
      </Message>
    );
  };
}
