import { render } from 'preact';
import { connectEngine } from '../browser/client';
import { openingSheet } from '../../presentation/example-sheets';
import { mountPane } from '../taskpane';
import { Bar } from './bar';
import { ErrorNotes } from './error-notes';
import { showFigures } from './figure-layer';
import { registerFigures } from './figures';
import { registerFunctions } from './functions';
import { handleKeys } from './keys';
import { plannedSheet } from './planned-sheet';
import { copySpilledResults, roundShownResults } from './results';
import { openScenario, saveScenario } from './scenario-files';
import { showWhenReady, startSpreadsheet } from './spreadsheet';
import { UniverWorkbook } from './univer-workbook';
import { WorkbookSession } from './session';
import './workbench.css';

const element = (id: string): HTMLElement => document.getElementById(id)!;

async function start(bar: Bar): Promise<void> {
  const engine = connectEngine();
  const functions = await engine.functions();
  const spreadsheet = startSpreadsheet(element('sheet'));
  const session = new WorkbookSession(spreadsheet, bar);
  session.restore(() => {
    const plan = openingSheet();
    return {
      sheetOrder: ['opening'],
      sheets: { opening: { ...plannedSheet(plan, spreadsheet), id: 'opening', name: plan.name } },
    };
  });

  // Univer's services exist only once a workbook does, and its first calculation follows as soon as this yields.
  const workbook = new UniverWorkbook(spreadsheet);
  const calls = registerFunctions(spreadsheet, engine, functions, new ErrorNotes(spreadsheet, element('pane')));
  roundShownResults(spreadsheet);
  copySpilledResults(spreadsheet, workbook);
  registerFigures(spreadsheet);
  showFigures(element('figures'), spreadsheet, workbook, calls);
  // The pane holds a workbook's unsaved edits, so another workbook needs a new pane.
  const showPane = (): void => {
    render(null, element('pane'));
    mountPane(element('pane'), { engine, workbook });
  };
  session.watch(workbook, showPane);
  await showWhenReady(spreadsheet);
  bar.offer({
    'Open scenario': () => openScenario(workbook),
    'Save scenario': () => saveScenario(workbook),
    'Open workbook': () => session.openFile(),
    'Save workbook': () => session.saveFile(),
  });
  showPane();
  handleKeys(spreadsheet, element('pane'));
}

const bar = new Bar(element('bar'));
start(bar).catch((error: Error) =>
  bar.notify('start', {
    text: `The workbench could not start. ${error.message}`,
    actions: { Reload: () => location.reload() },
  }),
);
