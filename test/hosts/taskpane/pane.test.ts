import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describeInBrowser, openSite } from '../../support/browser';
import { testEngine } from '../../support/engine';

const CASE_STUDY = readFileSync(path.join(__dirname, '../../../dsl/examples/case_study.alm'), 'utf8');
const PATIENCE = 60_000;
jest.setTimeout(5 * PATIENCE);

const engine = testEngine();

/** Two sexes, as a German Excel saves them. */
const LIFE_TABLE = [
  'Made-up rates',
  'age;male qx;female qx',
  ...Array.from({ length: 96 }, (_, at) =>
    [20 + at, ...[2, 1].map((scale) => Math.min(1, scale * 2e-4 * 1.1 ** at).toFixed(6))]
      .join(';')
      .replaceAll('.', ','),
  ),
].join('\r\n');

// The tests are one visit to the workbench, in order.
describeInBrowser('the task pane, 320 pixels wide', () => {
  let site, page, pane, folder;

  const button = (name) => pane.getByRole('button', { name, exact: typeof name === 'string' });
  const editor = () => pane.getByRole('textbox', { name: 'Scenario text' });
  const chart = () => pane.locator('[aria-busy=false] > svg');
  const told = (text) => pane.getByRole('status', { name: 'Last action' }).getByText(text).waitFor();
  const focused = (locator) => locator.and(page.locator(':focus')).waitFor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };

  async function open(name) {
    await pane.getByRole('tab', { name }).click();
  }

  /** The pane's own boxes that scroll sideways or stick out. A table of imported rows may scroll. */
  const overflowing = () =>
    pane.evaluate((root) =>
      [...root.querySelectorAll('.alm, .alm .frame > *, [role=tabpanel], .cm-scroller, .dialog, .errors')]
        .filter((box) => box.scrollWidth > box.clientWidth)
        .map((box) => box.id || box.className),
    );

  /** A sheet's cells as the workbench stores them, once one of them satisfies `wanted`. */
  async function sheetWith(name, wanted) {
    for (const end = Date.now() + PATIENCE; ; await page.waitForTimeout(100)) {
      const stored = JSON.parse(await page.evaluate(() => localStorage.getItem('pension-alm-workbench')));
      const sheet = Object.values(stored?.workbook.sheets ?? {}).find((each) => name.test(each.name));
      const cells = Object.values(sheet?.cellData ?? {}).flatMap(Object.values);
      if (cells.some(wanted)) return cells;
      if (Date.now() > end) throw new Error(`No cell of ${name} came to satisfy ${wanted}`);
    }
  }

  async function enter(address, text) {
    const nameBox = page.locator('[data-u-comp=defined-name] input');
    await nameBox.fill(address);
    await nameBox.press('Enter');
    await page.waitForFunction(() => document.activeElement.isContentEditable);
    await page.keyboard.type(text);
    await press('Enter');
  }

  beforeAll(async () => {
    folder = mkdtempSync(path.join(tmpdir(), 'alm-pane-'));
    site = await openSite('workbench', { viewport: { width: 1100, height: 800 } });
    page = site.page;
    page.setDefaultTimeout(PATIENCE);
    pane = page.getByRole('complementary', { name: 'Task pane' });
  });

  afterEach(async () => expect([...site.errors, ...site.blocked, ...(await overflowing())]).toEqual([]));

  afterAll(async () => {
    await site?.close();
    rmSync(folder, { recursive: true });
  });

  test('picks a strategy and writes it to the scenario, by keyboard', async () => {
    await chart().waitFor();
    expect((await pane.boundingBox()).width).toBe(320);
    await pane.getByRole('tab', { name: 'Charts' }).focus();
    await press('Tab', 'Tab', 'Tab', 'Tab');
    await focused(chart());
    await press('ArrowLeft', 'ArrowLeft');
    await chart().getByRole('status').getByText('Mean shortfall').waitFor();
    await press('Enter');
    const picked = await pane.getByText('The funding level and contributions charts follow it').textContent();
    const [, allocation, rate] = /(\d+)% in growth, paying (\d+)%/.exec(picked);
    expect(allocation).toBe('55');

    await focused(chart());
    await press('Shift+Tab', 'ArrowDown', 'ArrowDown');
    await chart().getByText('Median', { exact: true }).waitFor();
    await chart()
      .getByText(/^55% in growth/)
      .waitFor();
    await press('Tab', 'Tab');
    await focused(button('Write to scenario'));
    await press('Enter');
    await told("The scenario's strategy is now");
    await sheetWith(/^The case study$/, ({ v }) => v === 0.55);
    await sheetWith(/^The case study$/, ({ v }) => v === rate / 100);
    await enter('B22', '15%');
    await enter('B32', '60%');
  });

  test('puts a chart in new sheets, as data and as a picture', async () => {
    await chart()
      .getByText(/^60% in growth, paying 15%/)
      .waitFor();
    await button('Insert data').click();
    await sheetWith(/^Funding level data$/, ({ v }) => v === 'p95');
    await button('Insert picture').click();
    await page
      .getByRole('figure')
      .getByRole('img', { name: /^Funding level/ })
      .waitFor();
    await button(/^Go to/).click();
  });

  test('completes and explains a setting, and asks before saving over a change in the sheet', async () => {
    await pane.getByRole('tab', { name: 'Charts' }).focus();
    await press('ArrowLeft');
    await editor().focus();
    await press('ControlOrMeta+End', 'Enter');
    await page.keyboard.type('study.confi');
    await page.getByRole('option', { name: /^confidence/ }).waitFor();
    // CodeMirror ignores Enter for a moment after its list opens.
    await page.waitForTimeout(200);
    await press('Enter');
    await page.keyboard.type('90%');
    await press('Home', 'ArrowRight', 'ControlOrMeta+i');
    await pane.getByText('What to simulate').waitFor();

    await enter('B23', '7');
    await pane.getByText('The sheet has changed since you began editing').waitFor();
    await editor().focus();
    await press('ControlOrMeta+s');
    await pane.getByRole('alertdialog').getByText('has changed since you began editing').waitFor();
    expect(await overflowing()).toEqual([]);
    await focused(button('Cancel'));
    await press('Escape');
    await focused(editor());
    await sheetWith(/^The case study$/, ({ v }) => v === 7);

    await press('ControlOrMeta+s');
    await focused(button('Cancel'));
    await press('Tab', 'Enter');
    await told('Saved to A5:C48');
    const cells = await sheetWith(/^The case study$/, ({ v }) => v === 'study.confidence: 90%');
    expect(cells.map(({ v }) => v)).not.toContain(7);
  });

  test('imports a life table, and every formula on the scenario then uses it', async () => {
    const file = path.join(folder, 'life <b>table.csv');
    writeFileSync(file, LIFE_TABLE);
    await open('Tools');
    await pane.getByLabel('File to import').setInputFiles(file);
    await pane
      .getByRole('group', { name: 'Choices' })
      .getByRole('button', { name: /^female/ })
      .click();
    await pane.getByRole('group', { name: 'First rows' }).getByText('0.00022').waitFor();
    await pane.getByText('semicolons').waitFor();
    expect(await pane.getByLabel('Use it as').inputValue()).toBe('scheme.mortality');
    expect(await overflowing()).toEqual([]);
    await button('Import and link').click();
    await told('Put life <b>table.csv in the new sheet');

    const rows = LIFE_TABLE.split('\r\n')
      .slice(2)
      .map((line) => line.replaceAll(',', '.').split(';').map(Number));
    const table = [['age', 'qx'], ...rows.map(([age, , female]) => [age, female])];
    const args = [CASE_STUDY, null, null, null, 'scheme.mortality', table];
    const [[expected]] = await engine.call('MEANSHORTFALL', args);
    expect(await engine.call('MEANSHORTFALL', [CASE_STUDY])).not.toEqual([[expected]]);
    await button(/^Go to/).click();
    await open('Functions');
    await pane.getByRole('searchbox').fill('meanshortfall');
    await pane.getByText('MEANSHORTFALL', { exact: true }).click();
    const range = /\$A\$5:\$C\$\d+/.exec(await pane.getByRole('textbox', { name: 'Formula' }).inputValue())[0];
    await sheetWith(/^The case study$/, ({ f }) => f === `=MEANSHORTFALL(${range})`);

    await enter('M2', '1');
    await enter('M1', '2');
    await button('Insert in the selected cell').click();
    await button('Overwrite').click();
    await told('Inserted in M2');
    await open('Charts');
    await chart().waitFor();
    await pane.getByText('Ready').waitFor();
    await open('Tools');
    await button('Copy this sheet as values').click();
    const values = await sheetWith(/values$/, ({ v }) => v === expected);
    expect(values.filter(({ v }) => v === expected)).toHaveLength(2);
  });

  test('writes the report into a sheet', async () => {
    await button('Write the report into a sheet').click();
    await told('Wrote the report');
    await sheetWith(/^Report/, ({ v }) => /efficient region/i.test(v));
    await page.getByRole('figure').getByRole('img').first().waitFor();
  });

  test('stops the scenario when a row is added to a linked table, instead of leaving the row out', async () => {
    await page.getByRole('tab', { name: 'life <b>table' }).click();
    await enter('A200', '116');
    await open('Charts');
    await pane.getByRole('alert').getByText('import the file again').waitFor();
    await button('Edit the scenario').click();
    await focused(pane.getByRole('tab', { name: 'Scenario' }));
    await pane.getByRole('list', { name: 'Problems' }).getByRole('button').first().click();
    await editor().getByText('import the file again').waitFor();
    await open('Examples');
  });
});
