/** Settles, with the reason, if a web worker fails to load or crashes. */
export function deathOf(worker: Worker): Promise<string> {
  return new Promise((resolve) => {
    worker.addEventListener('error', (event) => {
      // Left alone, a pool worker's error would rise to the engine's worker and count as its death too.
      event.preventDefault();
      resolve(event.message || 'its script could not be loaded');
    });
    worker.addEventListener('messageerror', () => resolve('its answer could not be read'));
  });
}
