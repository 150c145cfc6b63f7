import { createContext, type RefObject } from 'preact';
import { useContext, useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Pane } from '../pane';
import type { Store } from '../store';

export const PaneContext = createContext<Pane | undefined>(undefined);

export const usePane = (): Pane => useContext(PaneContext) as Pane;

export function useStore<T>(store: Store<T>): T {
  const [, redraw] = useState({});
  useLayoutEffect(() => store.subscribe(() => redraw({})), [store]);
  return store.value;
}

export function useWidth(element: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry.contentRect.width)));
    if (element.current) observer.observe(element.current);
    return () => observer.disconnect();
  }, [element]);
  return width;
}

interface Loading<T> {
  /** The last value loaded. It stays while its successor loads or fails. */
  value?: T;
  error?: Error;
  busy: boolean;
}

/** Loads again when an input changes, and cancels the load that this supersedes. */
export function useLoad<T>(load: (signal: AbortSignal) => Promise<T>, inputs: readonly unknown[]): Loading<T> {
  const [state, setState] = useState<Loading<T>>({ busy: true });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    setState(({ value }) => ({ value, busy: true }));
    load(signal).then(
      (value) => signal.aborted || setState({ value, busy: false }),
      (error: Error) => signal.aborted || setState(({ value }) => ({ value, error, busy: false })),
    );
    return () => controller.abort();
  }, inputs);
  return state;
}

/** Waits for a pause in typing. It never ends if the wait is superseded. */
export function pauseInTyping(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => setTimeout(() => signal.aborted || resolve(), 200));
}
