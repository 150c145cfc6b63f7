import { connectEngine } from '../browser/client';
import { customFunction } from './functions';

/** The build supplies both: every function's name, with whether it ends in pairs, and the prefix, if any. */
declare const TAKES_PAIRS: Record<string, boolean>;
declare const NAMESPACE: string;

const engine = connectEngine();

// Associating later than this leaves #NAME? in a reopened workbook.
for (const [name, takesPairs] of Object.entries(TAKES_PAIRS)) {
  CustomFunctions.associate(name, customFunction(engine, name, takesPairs));
}

async function showPane(root: HTMLElement): Promise<void> {
  try {
    const [{ mountPane }, { excelWorkbook }] = await Promise.all([
      import(/* webpackChunkName: "pane" */ '../taskpane'),
      import(/* webpackChunkName: "pane" */ '../workbook/excel'),
      Office.onReady(),
    ]);
    mountPane(root, { engine, workbook: excelWorkbook({ prefix: NAMESPACE, functions: Object.keys(TAKES_PAIRS) }) });
  } catch (error) {
    root.textContent = `The pane could not be loaded (${String(error)}). Check the network connection, then reopen the workbook.`;
  }
}

void showPane(document.getElementById('root')!);
