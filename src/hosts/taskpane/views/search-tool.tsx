import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { lazy } from '../shell/controls';

const SearchView = lazy(async () => (await import(/* webpackChunkName: "search" */ './search')).SearchView);

/** The form is long and reads the scenario, so it waits to be asked for. */
export function SearchTool(): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <section class="tool" aria-labelledby="alm-search">
      <h2 id="alm-search">Find the best strategy</h2>
      <p>Say what may change and what is wanted, and search for the best of it.</p>
      {isOpen ? (
        <SearchView />
      ) : (
        <button type="button" onClick={() => setOpen(true)}>
          Set up a search
        </button>
      )}
    </section>
  );
}
