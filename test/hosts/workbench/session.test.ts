import { readFileSync } from 'node:fs';
import { describeInBrowser, openSite } from '../../support/browser';
import { eventually, KEY, PATIENCE, workbenchOn } from './page';
import { changed, released } from './released-workbook';

jest.setTimeout(5 * PATIENCE);

const asFile = (text, encoding = 'utf8') => ({
  name: 'study.json',
  mimeType: 'application/json',
  buffer: Buffer.from(text, encoding),
});
/** One sheet with no formula, so that nothing is simulated. */
const plain = changed((book) => {
  const cellData = { 0: { 0: { v: 'start', t: 1 } } };
  const sheets = { a: { id: 'a', name: 'Plain', cellData } };
  Object.assign(book, { sheetOrder: ['a'], sheets, resources: [], custom: {} });
});

describeInBrowser("the workbench's saved work", () => {
  let site;
  /** The questions that the browser has asked before leaving a page. Each is answered with yes. */
  let dialogs;

  const notice = ({ page }, text = '') => page.locator('#bar').getByRole('alert').filter({ hasText: text });
  const savedFile = async (tab, label) => readFileSync(await tab.download(label), 'utf8');

  async function openTab(script = '') {
    const page = await site.context.newPage();
    page.on('pageerror', (error) => site.errors.push(error.stack));
    page.on('console', (message) => message.type() === 'error' && site.errors.push(message.text()));
    page.on('dialog', (dialog) => (dialogs.push(dialog.type()), dialog.accept()));
    await page.addInitScript(script);
    await page.goto(site.address);
    return workbenchOn(page);
  }

  const store = (text) => site.page.evaluate(([key, value]) => localStorage.setItem(key, value), [KEY, text]);
  const stored = () => workbenchOn(site.page).storedText();

  beforeAll(async () => {
    site = await openSite('workbench', {
      viewport: { width: 1400, height: 800 },
      permissions: ['clipboard-read', 'clipboard-write'],
    });
    // This tab only reads and writes the storage.
    await site.page.goto(`${site.address}icon-32.png`);
  });

  beforeEach(async () => {
    dialogs = [];
    await site.page.evaluate(() => localStorage.clear());
    await store(plain);
  });

  afterEach(async () => {
    for (const page of site.context.pages().slice(1)) await page.close();
    expect([...site.errors.splice(0), ...site.blocked]).toEqual([]);
  });

  afterAll(() => site?.close());

  test("opens the released version's work whole, and a second tab that only looks disturbs nothing", async () => {
    await store(released);
    const tab = await openTab();
    await tab.page.getByText('# not yet saved').waitFor({ state: 'attached' });
    await tab.shows('A1', 'Trustees’ note: £ and €');
    await tab.shows('A2:A3', '21\n42');
    await tab.shows('A5:A7', '007\n12.50%\n2026-03-31');
    expect(JSON.parse(await savedFile(tab, 'Save workbook'))).toEqual(JSON.parse(released));
    await tab.page.locator('footer').getByText('Efficient region').click();
    await tab.page.getByRole('img', { name: /^Indifference curves/ }).waitFor();
    await tab.page.locator('footer').getByText('The case study').click();
    await tab.page.getByRole('figure').locator('svg').waitFor();

    await tab.enter('N1', 'plums');
    await eventually(async () => expect(await stored()).toContain('plums'));
    const before = await stored();
    const second = await openTab();
    await second.page.getByRole('figure').locator('svg').waitFor();
    await second.page.goto(`${site.address}icon-32.png`);
    expect([await stored(), await notice(tab).count(), dialogs]).toEqual([before, 0, []]);
  });

  test('tells a tab at once that its work was replaced, and each tab keeps its own through a reload', async () => {
    const [first, second] = [await openTab(), await openTab()];
    await second.shows('A1', 'start');
    await first.enter('A1', 'apples');
    await notice(second, 'Another tab').waitFor();
    await second.enter('A1', 'pears');
    await second.button('Keep this one instead').click();
    await notice(first, 'Another tab').waitFor();
    expect([await notice(second).count(), await stored()]).toEqual([0, expect.stringContaining('pears')]);

    await first.page.reload();
    await first.shows('A1', 'apples');
    await notice(first, 'Another tab').waitFor();
    expect(dialogs).toEqual(['beforeunload']);
    expect(await savedFile(first, 'Save this one as a file')).toContain('apples');
    expect(await savedFile(first, 'Save that one as a file')).toContain('pears');
    await first.button('Open that one instead').click();
    await first.shows('A1', 'pears');
    expect([await notice(first).count(), await notice(second).count()]).toEqual([0, 0]);
  });

  test('stores an edit when the tab is closed at once, and asks first while a cell is being typed in', async () => {
    const tab = await openTab();
    await tab.goTo('A2');
    await tab.page.keyboard.type('unfinished');
    await tab.page.reload();
    expect(dialogs).toEqual(['beforeunload']);
    await tab.enter('A1', 'last words');
    await tab.page.close({ runBeforeUnload: true });
    await eventually(async () => expect(await stored()).toContain('last words'));
  });

  test('leaves alone a stored workbook from a later version, and says so', async () => {
    const text = plain.replace('"format":1', '"format":2');
    await store(text);
    const tab = await openTab();
    await tab.enter('N1', 'meanwhile');
    await tab.page.reload();
    await tab.shows('N1', 'meanwhile');
    await notice(tab, 'later version').waitFor();
    expect([await stored(), await savedFile(tab, 'Save that one as a file')]).toEqual([text, text]);
  });

  test('names the damage in a stored workbook, opens the rest, and replaces it only when told to', async () => {
    const text = plain.replace('"cellData":{', '"cellData":{"1":{"0":"lost"},');
    await store(text);
    const tab = await openTab();
    await notice(tab, 'cell A2 of the sheet "Plain"').waitFor();
    await tab.button('Open the rest').click();
    await tab.shows('A1:A2', 'start\n#N/A');
    expect(await stored()).toBe(text);
    await tab.button('Keep this one instead').click();
    expect([await notice(tab).count(), await stored()]).toEqual([0, expect.stringContaining('=NA()')]);
  });

  test('takes no input until the spreadsheet is ready for it', async () => {
    // Univer finishes starting 300 ms after it has drawn its controls. Here that waits until the test resumes it.
    const tab = await openTab(`const usual = setTimeout;
      const held = [];
      window.setTimeout = (work, delay, ...rest) => (delay === 300 ? -held.push(work) : usual(work, delay, ...rest));
      window.resume = () => ((window.setTimeout = usual), held.forEach((work) => usual(work)));`);
    const nameBox = tab.page.locator('[data-u-comp=defined-name] input');
    await nameBox.waitFor({ state: 'attached' });
    expect([await nameBox.isVisible(), await tab.button('Open workbook').count()]).toEqual([false, 0]);
    await tab.page.evaluate('resume()');
    await tab.enter('A200', 'early');
    await eventually(async () => expect(JSON.parse(await stored()).workbook.sheets.a.cellData).toHaveProperty('199'));
  });

  test("names the damage in a file, and opens a whole one only after asking, with its own pane's edits", async () => {
    const tab = await openTab();
    await tab.upload('Open workbook', asFile(changed((_, sheet) => (sheet.custom.figures = [null]))));
    await notice(tab, 'study.json is damaged, in the charts and pictures').waitFor();
    // As Windows PowerShell would write it.
    await tab.upload('Open workbook', asFile(`\uFEFF${released}`, 'utf16le'));
    await tab.button('Open it').waitFor();
    expect(await stored()).toContain('"start"');
    await tab.goTo('A2');
    await tab.page.keyboard.type('unfinished');
    expect(await savedFile(tab, 'Save the open one')).toContain('unfinished');
    await tab.button('Open it').click();
    await tab.page.getByText('# not yet saved').waitFor({ state: 'attached' });
    expect(JSON.parse(await stored())).toEqual(JSON.parse(released));
  });

  test('says when storage is full, and stores the work once there is room', async () => {
    await site.page.evaluate(() => {
      for (let size = 1 << 22; size >= 1; size >>= 1) {
        try {
          localStorage.setItem(`filler${size}`, 'x'.repeat(size));
        } catch {
          // A smaller piece may fit.
        }
      }
    });
    const tab = await openTab();
    await tab.enter('A2', 'no room');
    await notice(tab, 'too large').waitFor();
    expect([await stored(), await savedFile(tab, 'Save as a file')]).toEqual([
      plain,
      expect.stringContaining('no room'),
    ]);
    await site.page.evaluate(() => localStorage.removeItem(`filler${1 << 22}`));
    await tab.enter('A3', 'room');
    await notice(tab).waitFor({ state: 'detached' });
    expect(await stored()).toContain('no room');
  });

  test('says when storage is forbidden, and asks before leaving', async () => {
    const tab = await openTab(`for (const name of ['localStorage', 'sessionStorage'])
      Object.defineProperty(window, name, { get() { throw new DOMException('Denied', 'SecurityError'); } });`);
    await tab.enter('N1', 'nowhere');
    await notice(tab, 'does not let the page store').waitFor();
    expect(await savedFile(tab, 'Save as a file')).toContain('nowhere');
    await tab.page.reload();
    expect(dialogs).toEqual(['beforeunload']);
  });
});
