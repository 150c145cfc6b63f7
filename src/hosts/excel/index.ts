import { connectEngine } from '../browser/client';
import { customFunction } from './functions';

/** The build supplies both: every function's name, with whether it ends in pairs, and the prefix, if any. */
declare const TAKES_PAIRS: Record<string, boolean>;
declare const NAMESPACE: string;

async function start(root: HTMLElement): Promise<void> {
  const engine = connectEngine();
  // This must come before anything is awaited, or a reopened workbook shows #NAME?.
  for (const [name, takesPairs] of Object.entries(TAKES_PAIRS)) {
    CustomFunctions.associate(name, customFunction(engine, name, takesPairs));
  }
  const [{ mountPane }, { excelWorkbook }] = await Promise.all([
    import(/* webpackChunkName: "pane" */ '../taskpane'),
    import(/* webpackChunkName: "pane" */ './workbook'),
    Office.onReady(),
  ]);
  mountPane(root, { engine, workbook: excelWorkbook({ prefix: NAMESPACE, functions: Object.keys(TAKES_PAIRS) }) });
}

const root = document.getElementById('root')!;
start(root).catch((error: unknown) => {
  root.textContent = `Pension ALM could not be loaded (${String(error)}). Check the network connection, then reopen the workbook.`;
});
