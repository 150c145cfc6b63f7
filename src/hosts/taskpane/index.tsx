import { render } from 'preact';
import type { BrowserEngine } from '../browser/client';
import type { Workbook } from '../../presentation/workbook/workbook';
import { Pane } from './pane';
import { App } from './shell/app';
import { PaneContext } from './shell/hooks';
import './shell/base.css';
import './shell/shell.css';
import './views/views.css';

/** Fills `root` with the task pane. It takes the height of `root`, or of the window where `root` is the whole page. */
export function mountPane(
  root: HTMLElement,
  { engine, workbook }: { engine: BrowserEngine; workbook: Workbook },
): void {
  const pane = new Pane(engine, workbook);
  root.classList.add('alm-root');
  render(
    <PaneContext.Provider value={pane}>
      <App />
    </PaneContext.Provider>,
    root,
  );
  void pane.start();
}
