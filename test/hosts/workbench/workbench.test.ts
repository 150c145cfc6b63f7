import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describeInBrowser, openSite } from '../../support/browser';
import { alm } from '../../support/built';
import { eventually, KEY, PATIENCE, workbenchOn } from './page';

const CASE_STUDY = path.join(__dirname, '../../../dsl/examples/case_study.alm');
jest.setTimeout(5 * PATIENCE);

const call = (...args) => JSON.parse(alm(['call', ...args, '--json']).stdout);
const percent = (value, places) => `${(100 * value).toFixed(places)}%`;

// The tests are one visit, in order: each starts where the last one ended.
describeInBrowser('a new user of the workbench', () => {
  let site, page, button, goTo, enter, shown, shows, download, upload, storedText;
  /** The inserted example's scenario. */
  let range;
  /** A cell clear of the example. */
  const FREE = 'N5';

  const tab = (name) => page.getByRole('complementary').getByRole('tab', { name, exact: true });
  const editor = () => page.getByRole('textbox', { name: 'Scenario text' });
  const sheetChart = () => page.getByRole('figure').locator('svg');
  const paneChart = () => page.getByRole('tabpanel', { name: 'Charts' }).locator('[aria-busy=false] > svg');
  const curves = (chart) =>
    chart.locator('path').evaluateAll((paths) => paths.map((each) => each.getAttribute('d')).join());
  const stored = async () => JSON.parse(await storedText());

  /** The cells of a sheet as the browser has stored them, by its name. */
  async function storedCells(name) {
    const sheets = Object.values((await stored()).workbook.sheets);
    return Object.values(sheets.find((sheet) => sheet.name === name).cellData).flatMap(Object.values);
  }

  /** The cell that holds the value of one of the case study's settings. */
  function inputOf(setting) {
    const line = readFileSync(CASE_STUDY, 'utf8')
      .split('\n')
      .findIndex((text) => text.trim().startsWith(`${setting}:`));
    return `B${Number(/\d+/.exec(range)[0]) + line}`;
  }

  async function append(text) {
    await editor().click();
    await page.keyboard.press('ControlOrMeta+End');
    await page.keyboard.insertText(text);
  }

  beforeAll(async () => {
    site = await openSite('workbench', {
      viewport: { width: 1600, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    ({ page, button, goTo, enter, shown, shows, download, upload, storedText } = workbenchOn(site.page));
  });

  afterEach(() => expect([...site.errors, ...site.blocked]).toEqual([]));

  afterAll(() => site?.close());

  test('sees the case study, undoes the removal of its chart, and inserts the example as a new sheet', async () => {
    await sheetChart().waitFor();
    await paneChart().waitFor();
    await page.getByRole('figure').press('Delete');
    await page.getByRole('figure').waitFor({ state: 'detached' });
    await page.keyboard.press('ControlOrMeta+z');
    await sheetChart().waitFor();
    await tab('Examples').click();
    await button('Insert The case study').click();
    const address = await button(/^Go to 'The case study \(2\)'!/).getAttribute('aria-label');
    range = address.split('!')[1];
  });

  test('types a formula, with completion and a skipped argument, and gets the bits that the command gives', async () => {
    await goTo(FREE);
    await page.keyboard.type('=MEANSH');
    await page.getByRole('listitem').filter({ hasText: 'MEANSHORTFALL' }).waitFor();
    await page.keyboard.type('ORTFALL(');
    await page.getByText('[normal_rate]').waitFor();
    await page.keyboard.type(`${range},,12%)`);
    await page.keyboard.press('Enter');
    const [[expected]] = call('MEANSHORTFALL', CASE_STUDY, '_', '12%');
    await eventually(async () => expect(Number(await shown(FREE))).toBeCloseTo(expected, 6));

    await tab('Tools').click();
    await button('Copy this sheet as values').click();
    const copy = await eventually(() => storedCells('The case study (2) values'));
    expect(copy.map(({ v }) => v)).toEqual(expect.arrayContaining([expected, 'least_shortfall']));
    expect(copy.filter(({ f }) => f)).toEqual([]);
    await button(/^Go to/).click();
  });

  test('changes an input cell, and the region and both charts follow', async () => {
    await tab('Charts').click();
    await paneChart().waitFor();
    const before = [await curves(sheetChart()), await curves(paneChart())];
    await enter('N7', `=EFFICIENTREGION(${range})`);
    await enter(inputOf('period'), '12');
    const [, [, low]] = call('EFFICIENTREGION', CASE_STUDY, '_', 'funding.period', '12');
    await eventually(async () => expect(Number(await shown('O8'))).toBeCloseTo(low, 6));
    for (const [index, chart] of [sheetChart(), paneChart()].entries()) {
      await eventually(async () => expect([before[index], '']).not.toContain(await curves(chart)));
    }
  });

  test('misspells a setting, reads why in the cell, and accepts the fix', async () => {
    await enter(inputOf('period').replace('B', 'A'), 'perod:');
    await shows(FREE, '#VALUE!');
    await page
      .locator('body > :not(aside)')
      .getByText(/perod.*period/)
      .waitFor();
    await tab('Scenario').click();
    await page.getByRole('list', { name: 'Problems' }).getByRole('button', { name: 'Change to period' }).click();
    await button('Save to sheet').click();
    const [[expected]] = call('MEANSHORTFALL', CASE_STUDY, '_', '12%', '_', 'funding.period', '12');
    await eventually(async () => expect(Number(await shown(FREE))).toBeCloseTo(expected, 6));
  });

  test('cancels a long run, while the rest of the sheet still calculates', async () => {
    await enter('N2', `=EFFICIENTREGION(${range},60,"study.paths",1000000)`);
    await shows('N2', '#BUSY!');
    await enter('N3', '=6*7');
    await shows('N3', '42');
    await button('Cancel').click();
    await shows('N2', '#VALUE!');
    await page.getByText('The calculation was cancelled').waitFor();
    await page.keyboard.press('Delete');
  });

  test('sees markup as text, and a line that starts with = is written as text', async () => {
    const markup = '<img src=x onerror="window.ran=true">';
    await append(`\n# ${markup}\neconomy.parameters: "<img src=x onerror=window.ran=true>"\n=1+1`);
    await page.getByRole('list', { name: 'Problems' }).getByText('<img src=x').first().waitFor();
    await button('Save to sheet').click();
    const cells = await eventually(async () => {
      const now = await storedCells('The case study (2)');
      expect(now.map(({ v }) => v)).toEqual(expect.arrayContaining(['=1+1', `# ${markup}`]));
      return now;
    });
    expect(cells.map(({ f }) => f)).not.toContain('=1+1');
    await button(/^Recent errors/).click();
    await page.getByRole('region', { name: 'Recent errors' }).getByText('<img src=x').first().waitFor();
    expect([await page.locator('img[src=x]').count(), await page.evaluate('window.ran')]).toEqual([0, undefined]);
    await button('Clear').click();

    await editor().click();
    await page.keyboard.press('ControlOrMeta+End');
    for (const key of ['Shift+Home', 'Shift+ArrowUp', 'Shift+Home', 'Delete']) await page.keyboard.press(key);
    await button('Save to sheet').click();
    await page.getByText('No problems').waitFor();
  });

  test('reloads at once after an edit, with nothing lost', async () => {
    await tab('Charts').click();
    await paneChart().waitFor();
    await button('Insert picture').click();
    await page.getByRole('figure').getByRole('img').first().waitFor({ state: 'attached' });
    await button(/^Go to/).click();
    await tab('Scenario').click();
    await append('\n# not yet saved');
    await enter(inputOf('horizon'), '10');
    await page.reload();

    await editor().getByText('# not yet saved').waitFor({ state: 'attached' });
    const [[expected]] = call('MEANSHORTFALL', CASE_STUDY, '_', '12%', '10', 'funding.period', '12');
    await eventually(async () => expect(Number(await shown(FREE))).toBeCloseTo(expected, 6));
    await sheetChart().waitFor({ state: 'attached' });
    expect(JSON.stringify(await stored())).toContain('"png":"iVBOR');
    await button('Discard').click();
    await page.getByRole('alertdialog').getByRole('button', { name: 'Discard' }).click();
  });

  test('saves the scenario for the command, and opens it again', async () => {
    const file = await download('Save scenario');
    const [[shortfall]] = call('MEANSHORTFALL', CASE_STUDY, '_', '_', '10', 'funding.period', '12');
    expect(call('MEANSHORTFALL', file)).toEqual([[shortfall]]);
    await upload('Open scenario', { name: 'mine.alm', mimeType: 'text/plain', buffer: readFileSync(file) });
    await button(/^Go to mine!/).waitFor();
    await eventually(async () => expect(await shown('A1:L20')).toContain(percent(shortfall, 2)));
  });

  test('is told when the stored workbook is damaged, and gets the work back from a file', async () => {
    const file = await download('Save workbook');
    await page.goto(`${site.address}NOTICES.txt`);
    await page.evaluate((key) => (sessionStorage.clear(), localStorage.setItem(key, '{"cut off')), KEY);
    await page.goto(site.address);
    await page.getByRole('alert').getByText('is damaged').waitFor();
    await upload('Open workbook', file);
    await button('Open it').click();
    await button(/^Go to mine!/).waitFor();
    await sheetChart().waitFor();
    expect(await storedText()).toBe('{"cut off');
    await button('Keep this one instead').click();
    expect((await stored()).workbook.sheetOrder.length).toBeGreaterThan(3);
  });

  test('links cash flows, types a figure as text, and is stopped by a column that the link would miss', async () => {
    const upFile = (name, text) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
    const scenario =
      'Scheme Cashflows {\n  cashflows: file("flows.csv")\n}\neconomy market { }\nstudy { horizon: 2; paths: 100 }';
    await upload('Open scenario', upFile('closed.alm', scenario));
    await button(/^Go to closed!/).waitFor();
    await tab('Tools').click();
    await page.getByLabel('File to import').setInputFiles(upFile('cashflows.csv', 'year,fixed\n0,100.5\n1,90\n2,80'));
    await page.getByLabel('The amounts are').selectOption('today');
    await button('Import and link').click();
    await page.getByText('The scenario now reads scheme.cashflows').waitFor();
    expect((await eventually(() => storedCells('closed'))).some(({ f }) => f?.startsWith('=JOURNEYPLAN'))).toBe(true);

    await page.locator('footer').getByText('cashflows', { exact: true }).click();
    await enter('B6', "'2,500");
    await tab('Scenario').click();
    await editor().getByText('4 rows on a sheet').waitFor();
    await page.getByText('No problems').waitFor();
    await enter('C4', 'indexed');
    await page.getByRole('list', { name: 'Problems' }).getByText('import the file again').first().waitFor();
  });

  test('adds a blank sheet, where results are rounded to fit and not drawn with an exponent', async () => {
    await page.evaluate(`{
      const { prototype } = CanvasRenderingContext2D, { fillText } = prototype;
      window.drawn = [];
      prototype.fillText = function (text, ...place) { drawn.push(text); fillText.call(this, text, ...place); };
    }`);
    await page.locator('footer button').first().click();
    await eventually(async () => expect(await shown('A1')).toBe(''));
    await enter('A1', '=1/13');
    await enter('A2', '=-100000/7');
    await eventually(async () =>
      expect(await page.evaluate('drawn')).toEqual(expect.arrayContaining(['0.0769231', '-14285.71'])),
    );
  });
});
