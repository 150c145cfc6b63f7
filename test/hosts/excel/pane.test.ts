// A user's work in the production bundle, under the whole of office.js.
import caseStudy from '../../../dsl/examples/case_study.alm';
import { exampleSheets } from '../../../src/presentation/example-sheets';
import { parseAddress } from '../../../src/presentation/workbook/address';
import { describeInBrowser } from '../../support/browser';
import { alm } from '../../support/built';
import { ExcelRuntime, platforms } from '../../support/excel-runtime';
import { Workbook } from '../../support/excel/workbook-model';
import { scratchFolder } from '../../support/scratch';

const PATIENCE = 60_000;
jest.setTimeout(5 * PATIENCE);

const CASHFLOWS = ['year,fixed', ...Array.from({ length: 20 }, (_, at) => `${2027 + at},${1000 - 40.5 * at}`)].join(
  '\n',
);
const closedScheme = (cashflows: string, paths: number) =>
  `scheme cashflows {\nassets: 8000\ncashflows: ${cashflows}\n}\neconomy market { }\nstudy.horizon: 5\nstudy.paths: ${paths}`;
const folder = scratchFolder({
  'study.alm': caseStudy,
  'cashflows.csv': CASHFLOWS,
  'closed.alm': `${closedScheme('file("cashflows.csv")', 300)}\nstudy.seed: 7`,
});
const fromCommand = (...args: string[]) =>
  JSON.parse(alm(['call', ...args, '--json', '--workers', '1'], folder).stdout);

let excel: ExcelRuntime;

const button = (name: string | RegExp) => excel.pane.getByRole('button', { name, exact: true });
const tab = (name: string) => excel.pane.getByRole('tab', { name }).click();
const editor = () => excel.pane.getByRole('textbox', { name: 'Scenario text' });
const connection = () => excel.pane.getByRole('status', { name: 'Connection to the sheet' });
const shows = (text: string | RegExp) => excel.pane.getByText(text).first().waitFor();
const made = (call: string) => excel.trips.flat().filter((each) => each === call).length;

/** Clicks a button, and returns what the pane then says. */
async function click(name: string | RegExp): Promise<string> {
  const status = excel.pane.getByRole('status', { name: 'Last action' });
  if (await button('Dismiss').isVisible()) await button('Dismiss').click();
  await button(name).click();
  return status.locator('p').textContent();
}

async function until(condition: () => boolean): Promise<void> {
  for (const end = Date.now() + PATIENCE; !condition(); await excel.pane.waitForTimeout(50)) {
    if (Date.now() > end) throw new Error(`It never came true that ${condition}`);
  }
}

/** Waits until the pane has stopped asking, and counts its round trips since the last count. */
async function roundTrips(): Promise<number> {
  for (let before = -1; before < excel.trips.length; await excel.pane.waitForTimeout(700)) before = excel.trips.length;
  return excel.trips.splice(0).length;
}

async function type(text: string): Promise<void> {
  await tab('Scenario');
  await editor().press('ControlOrMeta+End');
  await editor().pressSequentially(text);
}

/** The cells that a formula fills on the active sheet. */
function resultOf(name: string): unknown[][] {
  const cells = [...excel.book.active.cells];
  const [, anchor] = cells.find(([, { formula }]) => formula?.startsWith(`=${name}(`));
  const rows = [];
  for (const [key, cell] of cells.filter(([, each]) => each === anchor || each.spilledFrom === anchor)) {
    const [row, column] = key.split(',').map(Number);
    (rows[row] ??= [])[column] = cell.message ?? cell.value;
  }
  return Object.values(rows).map(Object.values);
}

/** A workbook as an earlier visit left it: a scenario in A1:A12, and in C1 a formula that reads it. */
function workbookWith(scenario: string): Workbook {
  const book = new Workbook();
  const lines = scenario.split('\n');
  book.range(`A1:A${lines.length}`).formulas = lines.map((line) => [line]);
  book.range('C1').formulas = [['=MEANSHORTFALL($A$1:$A$12)']];
  book.names.add('PensionALM_scenario', book.range('A1:A12'));
  book.worksheets.raised.clear();
  return book;
}

function describeOn(platform, name: string, tests: () => void): void {
  describeInBrowser(`${name}, on ${platform}`, () => {
    beforeAll(async () => {
      excel = await ExcelRuntime.open({ platform, viewport: { width: 380, height: 720 } });
      excel.site.page.setDefaultTimeout(PATIENCE);
    });
    afterEach(() => expect([excel.site.errors, excel.site.blocked]).toEqual([[], []]));
    afterAll(() => excel?.close());
    tests();
  });
}

// The tests of each platform are one visit, in order.
for (const platform of platforms) {
  describeOn(platform, 'the main job', () => {
    test("the case study takes at most 15 round trips, and gives the command's numbers", async () => {
      await button('Insert The case study').waitFor();
      await roundTrips();
      expect(await click('Insert The case study')).toMatch(/^Added the sheet "The case study"\. Change[^.]+\.$/);
      await excel.calculated();
      expect(await roundTrips()).toBeLessThanOrEqual(15);
      expect(resultOf('MEANSHORTFALL')).toEqual(fromCommand('MEANSHORTFALL', 'study.alm'));
      const region = fromCommand('EFFICIENTREGION', 'study.alm');
      expect(resultOf('EFFICIENTREGION')).toEqual(region.map((row) => row.map((cell) => cell.error ?? cell)));
      expect(region).toHaveLength(18);
    });

    test('imports a cash-flow file and edits the scenario, and the formulas follow', async () => {
      await excel.edit((book) => {
        const sheet = book.worksheets.add('Closed');
        sheet.activate();
        sheet.cells = workbookWith(closedScheme('table { year, fixed; 2027, 1 }', 300)).active.cells;
        book.selected = [book.range('A1:A12')];
      });
      await button('Use selection').click();
      await button(/^Go to Closed/).waitFor();
      await tab('Tools');
      const file = { name: 'cashflows.csv', mimeType: 'text/csv', buffer: Buffer.from(CASHFLOWS) };
      await excel.pane.getByLabel('File to import').setInputFiles(file);
      await excel.pane.getByLabel('The amounts are').selectOption('today');
      await button('Import and link').click();
      await button('Replace').click();
      await shows('The scenario now reads scheme.cashflows');

      await type('\nstudy.seed: 7');
      expect(await click('Save to sheet')).toMatch(/^Saved to A1:A\d\d\.$/);
      await button(/^Go to Closed/).click();
      await until(() => excel.book.active.name === 'Closed');
      await excel.calculated();
      expect(resultOf('MEANSHORTFALL')).toEqual(fromCommand('MEANSHORTFALL', 'closed.alm'));
      expect(resultOf('MEANSHORTFALL')[0][0]).toBeGreaterThan(0);
    });

    test('writes the report in at most 25 round trips', async () => {
      await tab('Tools');
      await roundTrips();
      expect(await click('Write the report into a sheet')).toMatch(/^Wrote the report on Closed![^.]+\.$/);
      expect(await roundTrips()).toBeLessThanOrEqual(25);
      const { cells, shapes } = excel.book.active;
      expect([...cells.values()].map(({ value }) => value)).toContain('Assumptions');
      expect(shapes.items.length).toBeGreaterThan(0);
      expect(shapes.items.filter(({ png }) => !png.startsWith('iVBORw0KGgo'))).toEqual([]);
    });
  });
}

describeOn('Windows', 'the pane and the workbook', () => {
  const SCENARIO = 'scheme final_salary { }\neconomy wilkie { }\nstudy.paths: 200';
  const column = () => excel.book.range('Sheet1!A1:A12').values.flat().join('\n').trim();
  const set = (address: string, content: string) => excel.edit((book) => (book.range(address).formulas = [[content]]));

  async function open(book = workbookWith(SCENARIO), refusals = {}): Promise<void> {
    await excel.reopen(book, refusals);
    await button(/^Go to/).waitFor();
  }

  test('the longest example takes at most 15 round trips', async () => {
    const rows = ({ scenario }) => parseAddress(scenario).rows;
    const [{ title }] = exampleSheets[0].sheets.toSorted((a, b) => rows(b) - rows(a));
    await open();
    excel.book.application.calculationMode = 'Manual';
    await tab('Examples');
    await roundTrips();
    expect(await click(`Insert ${title}`)).toMatch(/^Added the sheet/);
    await tab('Examples');
    expect(await roundTrips()).toBeLessThanOrEqual(15);
  });

  test('typing writes nothing until it stops, and the edits are there on the next visit', async () => {
    await open();
    await roundTrips();
    await type('\n# thirty keys, more or less');
    // A slow machine may pause for long enough once.
    expect(excel.trips.length).toBeLessThanOrEqual(1);
    await editor().blur();
    await until(() => excel.book.settings.items.some(({ value }) => value.includes('more or less')));
    await open(excel.book);
    await shows('# thirty keys, more or less');
    expect(column()).toBe(SCENARIO);
  });

  test('a line left out of the range is shown in every tab, and a scenario can be upgraded', async () => {
    await open();
    await set('A15', 'funding spread { period: 5 }');
    for (const name of ['Charts', 'Tools', 'Scenario']) {
      await tab(name);
      await shows('A15 looks like part of the scenario, but is outside A1:A12');
    }
    await button('Upgrade to format 2').click();
    await button('Upgrade').click();
    await shows('The scenario is now in format 2');
    expect(column()).toMatch(new RegExp(`^format 2\\n(.+ # Without this line.+\\n)+\\n${SCENARIO}$`));
  });

  test('a burst of changes is read once or twice', async () => {
    await open();
    excel.book.application.calculationMode = 'Manual';
    await tab('Scenario');
    await roundTrips();
    for (let seed = 1; seed <= 20; seed++) await set('A4', `study.seed: ${seed}`);
    await shows('study.seed: 20');
    expect(await roundTrips()).toBeLessThanOrEqual(6);
  });

  test('a finished sheet is kept when another workbook has taken the focus', async () => {
    await open(undefined, { 'Worksheet.activate': 'GeneralException', 'Worksheet.delete': 'InvalidSelection' });
    excel.book.application.calculationMode = 'Manual';
    await tab('Examples');
    expect(await click('Insert The case study')).toMatch(
      /^Added the sheet.*click its tab.*another workbook has the focus/,
    );
    expect(excel.book.worksheets.getItem('The case study').charts.items).toHaveLength(1);
    await button(/^Go to 'The case study'/).waitFor();
  });

  test('a refused event is reported, the pane follows the sheet meanwhile, and it asks again', async () => {
    await open(undefined, { 'WorksheetCollection._registerDataChangedEvent': 'ActivityLimitReached' });
    excel.book.application.calculationMode = 'Manual';
    await connection()
      .getByText(/may be behind the sheet.*too many requests/)
      .waitFor();
    await tab('Scenario');
    await set('A4', 'study.seed: 2');
    await shows('study.seed: 2');
    excel.refusals = {};
    await connection().getByText('may be behind').waitFor({ state: 'detached' });
    await set('A4', 'study.seed: 3');
    await shows('study.seed: 3');
    expect(made('WorksheetCollection._registerCalculatedEvent')).toBe(1);
  });

  test('old numbers are not copied as values, nor put in a report', async () => {
    const copy = () => click('Copy this sheet as values');
    await open();
    await tab('Tools');
    await set('A4', '="study.seed: "&2');
    await excel.calculated();
    const old = resultOf('MEANSHORTFALL');

    await set('A3', 'study.paths: 1000000');
    await set('D1', '=EFFICIENTREGION($A$1:$A$12,50)');
    await excel.pane.getByRole('progressbar').first().waitFor();
    excel.book.active.cells.delete('0,3');
    expect(await copy()).toMatch(/still calculating/);
    await button('Cancel').click();
    await set('A3', 'study.paths: 200');
    await excel.calculated();

    const { application } = excel.book;
    application.calculationState = 'Calculating';
    expect(await copy()).toMatch(/still calculating/);
    Object.assign(application, { calculationState: 'Done', calculationMode: 'Manual' });
    expect(await copy()).toMatch(/set to manual.*Automatic/);
    expect(await click('Write the report into a sheet')).toMatch(/set to manual/);
    expect(excel.book.sheetNames).toEqual(['Sheet1']);

    application.calculationMode = 'Automatic';
    expect(await copy()).toMatch(/^Copied/);
    expect(excel.book.range("'Sheet1 values'!C1").formulas).toEqual(old);
  });

  test('edits survive a protected sheet, and are saved once it is unprotected', async () => {
    await open();
    excel.book.active.isProtected = excel.book.isProtected = true;
    await type('\nstudy.seed: 2');
    expect(await click('Save to sheet')).toMatch(/protected.*Unprotect/);
    await tab('Examples');
    await button('Insert The case study').click();
    await button('Discard').click();
    await shows(/protected.*Unprotect/);
    expect([column(), excel.book.sheetNames]).toEqual([SCENARIO, ['Sheet1']]);
    excel.book.active.isProtected = false;
    await tab('Scenario');
    expect(await click('Save to sheet')).toMatch(/^Saved/);
    expect(column()).toBe(`${SCENARIO}\nstudy.seed: 2`);
  });

  test('while a cell is being edited the pane says why it waits, or why it was refused', async () => {
    await open();
    await type('\nstudy.seed: 2');
    excel.refusals = { 'Range.formulas': 'InvalidOperationInCellEditMode' };
    expect(await click('Save to sheet')).toMatch(/A cell is being edited/);
    excel.refusals = {};
    const leaveCell = excel.beginCellEdit();
    await button('Save to sheet').click();
    await connection().getByText('If a cell is being edited').waitFor();
    leaveCell();
    await shows('Saved to A1:A12');
    expect([column(), await connection().textContent()]).toEqual([`${SCENARIO}\nstudy.seed: 2`, '']);
  });

  test('edits to a scenario whose sheet is deleted can go into a new sheet', async () => {
    await open();
    await type('\nstudy.seed: 2');
    await excel.edit((book) => {
      book.worksheets.add('Other').activate();
      book.worksheets.getItem('Sheet1').delete();
    });
    await shows("The scenario's cells have been deleted");
    expect(await click('Put my unsaved edits in a new sheet')).toMatch(/new sheet "Scenario"/);
    expect(excel.book.range('Scenario!A1:A4').values.join('\n')).toBe(`${SCENARIO}\nstudy.seed: 2`);
  });
});
