import { connectEngine } from '../browser/client';
import { customFunction } from './functions';

/** The build supplies both: how many parameters each function has before its pairs, and the prefix, if any. */
declare const PARAMETER_COUNTS: Record<string, number>;
declare const NAMESPACE: string;

const showHelp = (): void => location.replace('help.html');

async function start(root: HTMLElement): Promise<void> {
  if (typeof Office === 'undefined') return showHelp();
  const engine = connectEngine();
  // This must come before anything is awaited, or a reopened workbook shows #NAME?.
  for (const [name, parameterCount] of Object.entries(PARAMETER_COUNTS)) {
    CustomFunctions.associate(name, customFunction(engine, name, parameterCount));
  }
  const [{ mountPane }, { excelWorkbook }, { host }] = await Promise.all([
    import(/* webpackChunkName: "pane" */ '../taskpane'),
    import(/* webpackChunkName: "pane" */ './workbook'),
    Office.onReady(),
  ]);
  if (!host) return showHelp();
  const workbook = excelWorkbook({ prefix: NAMESPACE, functions: Object.keys(PARAMETER_COUNTS) });
  mountPane(root, { engine, workbook });
}

const root = document.getElementById('root')!;
start(root).catch((error: unknown) => {
  root.textContent = `Pension ALM could not be loaded (${String(error)}). Check the network connection, then reopen the workbook.`;
});
