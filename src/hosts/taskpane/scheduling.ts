/** Runs `task` one at a time. Requests made while it runs share one more run, which their promises wait for. */
export function coalesced(task: () => Promise<void>): () => Promise<void> {
  let last: Promise<unknown> = Promise.resolve();
  let waiting: Promise<void> | undefined;
  return () => {
    waiting ??= last.then(() => {
      waiting = undefined;
      return task();
    });
    last = waiting.catch(() => undefined);
    return waiting;
  };
}

/** Runs `task` once calls have paused for `pause` milliseconds, or `longest` after the first if they never do. */
export function debounced(task: () => void, pause: number, longest: number): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let deadline: number | undefined;
  return () => {
    clearTimeout(timer);
    deadline ??= Date.now() + longest;
    timer = setTimeout(
      () => {
        deadline = undefined;
        task();
      },
      Math.min(pause, deadline - Date.now()),
    );
  };
}
