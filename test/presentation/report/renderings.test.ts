import { strFromU8, unzipSync } from 'fflate';
import { parseHTML } from 'linkedom';
import readWorkbook from 'read-excel-file/node';
import { buildReport, reportHtml, reportSheet, reportText, reportXlsx } from '../../../src/presentation/report';
import { parseAddress } from '../../../src/presentation/workbook/address';
import { closed, withVariants } from '../charts/scenarios';
import { describeInBrowser, launchBrowser } from '../../support/browser';
import { testEngine } from '../../support/engine';
import { MemoryWorkbook } from '../../support/memory-workbook';

const engine = testEngine();
const title = '=1+1 </title><script>alert("x")</script> & <img src=x>';
const markup = '"><b>bold</b>';
let report;
let region;

beforeAll(async () => {
  report = await buildReport(engine, `${closed}variant lean { study.seed: 2 }`, [], { title });
  [, ...region] = await engine.call('EFFICIENTREGION', [closed]);
});

describe('the page', () => {
  test('has every chart, and nothing that runs or is fetched', async () => {
    const { document } = parseHTML(await reportHtml(report));
    expect(document.querySelectorAll('figure svg')).toHaveLength(7);
    expect(document.querySelectorAll('script, img, iframe, [src], [onload]')).toHaveLength(0);
    const links = [...document.querySelectorAll('[href]')].map((link) => link.getAttribute('href'));
    expect(links.filter((link) => !/^(#section-\d+|data:,)$/.test(link))).toEqual([]);
    expect(document.querySelector('h1').textContent).toBe(title);
    expect(document.body.textContent).toContain('claims no compliance');
  });

  test("shows markup in a user's name as text, in tables and in charts", async () => {
    const named = {
      ...engine,
      outline: async (...args) => ({ ...(await engine.outline(...args)), targetBasis: markup }),
    };
    const { document } = parseHTML(await reportHtml(await buildReport(named, closed)));
    expect(document.querySelectorAll('b')).toHaveLength(0);
    const holding = (query) =>
      [...document.querySelectorAll(query)].filter((node) => node.textContent.includes(markup));
    for (const query of ['caption', '.finding', 'svg text']) expect(holding(query)).not.toEqual([]);
    expect(document.querySelector('svg').getAttribute('aria-label')).toContain(markup);
  });
});

test("a user's text cannot drive the terminal", () => {
  expect(reportText({ ...report, title: 'a\x1b[2Jb\u202ec\x9b' }).split('\n')[0]).toBe('a\ufffd[2Jb\ufffdc\ufffd');
});

test('the workbook reads back with numbers as numbers, text as text, and a record that runs', async () => {
  const file = await reportXlsx(report);
  const sheets = Object.fromEntries((await readWorkbook(Buffer.from(file))).map(({ sheet, data }) => [sheet, data]));
  expect(Object.keys(sheets)).toEqual(report.sections.map(({ heading }) => heading));
  expect(sheets.Findings[0][0]).toBe(title);
  const rows = sheets['Efficient region'].map((row) => row.slice(0, 3));
  expect(rows).toEqual(expect.arrayContaining(region.map((row) => row.slice(0, 3))));

  const parts = Object.entries(unzipSync(file)).map(([name, bytes]) => [name, strFromU8(bytes)]);
  expect(parts.filter(([, xml]) => /<f[ >]/.test(xml))).toEqual([]);
  expect(Object.fromEntries(parts)['xl/styles.xml']).toContain('formatCode="0.0%"');
  expect(Object.fromEntries(parts)['xl/worksheets/sheet3.xml']).toMatch(
    /fitToPage="1".*<sheetViews>.*fitToHeight="0"/s,
  );

  const column = sheets['Audit record'].map(([line]) => [line]);
  const record = column.slice(column.findIndex(([line]) => line?.startsWith('# Pension ALM')));
  expect(await engine.call('STRATEGYSUMMARY', [record])).toEqual(await engine.call('STRATEGYSUMMARY', [closed]));
});

test('the sheet holds values with their formats, and leaves room for each picture', async () => {
  const picture = { png: 'AAAA', width: 660, height: 400, description: 'A chart' };
  const plan = reportSheet(report, { region: picture });
  const workbook = new MemoryWorkbook();
  const sheet = await workbook.addSheet(plan);
  const cells = await workbook.read({ sheet, row: 0, column: 0, rows: 700, columns: 3 });
  const rows = cells.map((row) => row.map(({ value }) => value));
  expect(cells[0][0]).toEqual({ value: title });
  expect(rows).toEqual(expect.arrayContaining(region.map((row) => row.slice(0, 3))));
  const rates = plan.blocks.find((block) => JSON.stringify(block.rows) === '[[0],[2000000],[4000000]]');
  expect(rates.numberFormat).toBe('#,##0,,"m";-#,##0,,"m";0');
  const standsRight = (text) => plan.blocks.find((block) => block.rows.flat().includes(text)).right;
  expect(['Measure', 'Meaning', 'Value', 'Verdict'].map(standsRight)).toEqual([false, false, true, true]);

  expect(plan.columnWidths.B).toBeLessThan(170);

  const { row } = parseAddress(plan.pictures[0].at);
  expect(
    rows
      .slice(row, row + 20)
      .flat()
      .filter(Boolean),
  ).toEqual([]);
  expect(rows[row - 2][0]).toMatch(/^Each curve joins/);
});

describeInBrowser('in a browser', () => {
  test('the page asks for nothing, fits A4, and no chart lets its text stray, wide or narrow', async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ viewport: { width: 665, height: 900 } });
      const requests = [];
      await page.route('**', (route) => (requests.push(route.request().url()), route.abort()));
      await page.emulateMedia({ media: 'print' });
      const strays = () =>
        page.$$eval('svg text', (texts) =>
          texts.flatMap((text) => {
            const [box, frame] = [text, text.ownerSVGElement].map((node) => node.getBoundingClientRect());
            const inside = box.left >= frame.left - 1 && box.right <= frame.right + 1 && box.bottom <= frame.bottom + 1;
            return inside ? [] : [text.textContent];
          }),
        );
      const { document } = parseHTML('<html></html>');
      for (const each of [report, await buildReport(engine, withVariants)]) {
        await page.goto('about:blank');
        await page.setContent(await reportHtml(each));
        expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(665);
        expect(await strays()).toEqual([]);
        const narrow = Object.values(each.charts).map((chart) => chart.draw({ document, width: 290 }).outerHTML);
        await page.setContent(narrow.join(''));
        expect(await strays()).toEqual([]);
      }
      expect(requests).toEqual([]);
    } finally {
      await browser.close();
    }
  });
});
