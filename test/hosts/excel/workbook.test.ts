// The workbook adapter alone, under the whole of office.js, with no later API than the manifest requires.
import path from 'node:path';
import { buildSync } from 'esbuild';
import { exampleSheets } from '../../../src/presentation/example-sheets';
import { parseAddress } from '../../../src/presentation/workbook/address';
import { describeInBrowser } from '../../support/browser';
import { ExcelRuntime } from '../../support/excel-runtime';
import { Workbook } from '../../support/excel/workbook-model';
import { scratchFolder } from '../../support/scratch';

const PAGE = `<script src="https://appsforoffice.microsoft.com/lib/1/hosted/office.js"></script><script src="adapter.js"></script>`;
const at = (address) => parseAddress(address, 'Sheet1');
const valuesOf = (cells) => cells.map((row) => row.map(({ value }) => value));
const picture = { png: 'iVBORw0KGgo=', width: 400, height: 200, description: 'The region' };
let excel: ExcelRuntime, book, sheet;

/** Each method calls the adapter's, in the page. */
const workbook = new Proxy(
  {},
  {
    get:
      (_, method: string) =>
      (...args) =>
        excel.pane.evaluate(([name, given]) => window['workbook'][name](...given), [method, args]),
  },
);
const warnings = () => excel.pane.evaluate<string[]>('warnings.splice(0)');

/** Gives the page a new adapter, and Excel a new workbook that calculates nothing. */
async function connect(namespace?: object): Promise<void> {
  book = new Workbook();
  book.application.calculationMode = 'Manual';
  sheet = book.active;
  Object.assign(excel, { book, trips: [], refusals: {} });
  await excel.pane.evaluate(`
    workbook = adapter.excelWorkbook(${JSON.stringify(namespace)});
    warnings = [];
    workbook.observe({ waiting() {}, warn: (text) => warnings.push(text) });`);
}

function describeAdapter(platform, tests: () => void): void {
  describeInBrowser(`on ${platform}`, () => {
    beforeAll(async () => {
      const folder = scratchFolder({ 'taskpane.html': PAGE });
      buildSync({
        entryPoints: [path.join(__dirname, '../../../src/hosts/excel/workbook.ts')],
        outfile: path.join(folder, 'adapter.js'),
        bundle: true,
        globalName: 'adapter',
        footer: { js: 'Office.onReady();' },
      });
      excel = await ExcelRuntime.open({ folder, platform });
    });
    beforeEach(() => connect());
    afterAll(() => excel?.close());
    tests();
  });
}

/** Refuses each call that `work` makes, one at a time, and gives `check` all that the user would then be told. */
async function refuseEachCall(prepare: () => unknown, work: () => Promise<unknown>, check: (told: string) => void) {
  prepare();
  await work();
  const calls = new Set(excel.trips.flatMap((trip, number) => trip.map((call) => `${call} ${number}`)));
  expect(calls.size).toBeGreaterThan(10);
  for (const [call, trip] of [...calls].map((text) => text.split(' '))) {
    await connect();
    prepare();
    excel.refusals[call] = () => (excel.trips.length === Number(trip) ? 'ActivityLimitReached' : undefined);
    const told = await work().then(
      async () => (await warnings()).join(' '),
      (error) => error.message,
    );
    expect([call, told]).toEqual([call, expect.stringContaining('too many requests')]);
    check(told);
  }
}

describeAdapter('Windows', () => {
  test('office.js refuses what was not loaded, or is later than ExcelApi 1.12', async () => {
    const run = (use: string) =>
      excel.pane.evaluate(
        `Excel.run(async ({ workbook }) => void workbook.getActiveCell().${use}).catch((error) => error.message)`,
      );
    expect(await run('values')).toContain('call the load method');
    expect(await run('getDependents()')).toContain('ExcelApi 1.15');
  });

  describe('cells', () => {
    test('text stays text, whatever it looks like', async () => {
      const texts = [
        '=1+1',
        '+44 20',
        '-5',
        '@name',
        '1/60',
        '2024-01-31',
        '15%',
        '007',
        '1e3',
        'TRUE',
        '#N/A',
        "'quoted'",
      ];
      await workbook.write(at('A1'), [texts]);
      expect(await workbook.read(at('A1:L1'))).toEqual([texts.map((value) => ({ value }))]);
    });

    test('a blank, a zero, empty text, an error and a spilled cell are told apart', async () => {
      sheet.cells.set('0,1', { value: 0 });
      sheet.cells.set('0,2', { value: '', formula: '=""' });
      sheet.cells.set('0,3', { value: '#N/A', error: true, formula: '=NA()' });
      sheet.cells.set('0,4', { value: 0.4, spilledFrom: { value: 0 } });
      expect((await workbook.read(at('A1:E1')))[0]).toEqual([
        { value: null },
        { value: 0 },
        { value: '', formula: '=""' },
        { value: { error: '#N/A' }, formula: '=NA()' },
        { value: 0.4 },
      ]);
    });

    test('null clears a cell, and a short row leaves the rest alone', async () => {
      await workbook.write(at('A1'), [
        [1, 2],
        [3, 4],
      ]);
      await workbook.write(at('A1'), [[null], [true, 5]]);
      expect(valuesOf(await workbook.read(at('A1:B2')))).toEqual([
        [null, 2],
        [true, 5],
      ]);
    });

    test('numbers and formulas work in cells that were formatted as Text, and other formats stay', async () => {
      sheet.formats.set('0,0', '@').set('0,1', '@').set('0,2', '0%');
      await workbook.write(at('A1'), [[0.6, { formula: '=A1' }, 0.1]]);
      expect((await workbook.read(at('A1:B1')))[0]).toEqual([{ value: 0.6 }, { value: 0, formula: '=A1' }]);
      expect(sheet.formats.get('0,2')).toBe('0%');
    });

    test.each([
      ['many cells', 8_400, (row) => [row, row / 7, `member ${row}`]],
      ['long texts', 60, (row) => [`${row} ${'€'.repeat(30_000)}`]],
    ])('%s travel in pieces', async (_, length, row) => {
      const rows = Array.from({ length }, (_, index) => row(index));
      await workbook.write(at('B2'), rows);
      const read = await workbook.read({ ...at('B2'), rows: length, columns: rows[0].length });
      expect(JSON.stringify(valuesOf(read)) === JSON.stringify(rows)).toBe(true);
    });

    test.each([
      ['x'.repeat(32_768), 'A2 would hold more than 32,767 characters'],
      ['\n'.repeat(254), '253 line breaks'],
      [NaN, 'not finite'],
      [{ formula: `=${'1+'.repeat(4096)}1` }, '8,192'],
    ])('what a cell cannot hold is refused before anything is written (%#)', async (entry, message) => {
      await expect(workbook.write(at('A1'), [[1], [entry]])).rejects.toThrow(message);
      expect(sheet.cells.size).toBe(0);
    });

    test('a range that is too large, or off the sheet, is refused', async () => {
      await expect(workbook.read(at('A1:Z1048576'))).rejects.toThrow('limit is 2,000,000');
      await expect(workbook.write(at('A1048576'), [[1], [2]])).rejects.toThrow('off the edge');
    });

    test('inserted cells move the rest of their columns down', async () => {
      await workbook.write(at('A5'), [[1, 2]]);
      await workbook.insertCells(at('A5:A6'));
      expect(book.range('A5:B7').values).toEqual([
        ['', 2],
        ['', ''],
        [1, ''],
      ]);
    });

    test('a namespace is added to our functions alone, and taken off again', async () => {
      await connect({ prefix: 'ALM', functions: ['MEANSHORTFALL'] });
      const formula = `=SUM(meanshortfall('MEANSHORTFALL(1)'!A1,"MEANSHORTFALL("),X.MEANSHORTFALL(A1),MEANSHORTFALL(A1))`;
      await workbook.write(at('A1'), [[{ formula }]]);
      expect(sheet.cells.get('0,0').formula).toBe(
        `=SUM(ALM.meanshortfall('MEANSHORTFALL(1)'!A1,"MEANSHORTFALL("),X.MEANSHORTFALL(A1),ALM.MEANSHORTFALL(A1))`,
      );
      expect((await workbook.read(at('A1')))[0][0].formula).toBe(formula);
    });

    test('a missing or protected sheet gets advice', async () => {
      await expect(workbook.read(parseAddress('Gone!A1'))).rejects.toThrow('no sheet named "Gone"');
      sheet.isProtected = true;
      await expect(workbook.write(at('A1'), [[1]])).rejects.toThrow(/InputError.*Unprotect/);
    });
  });

  describe('the selection', () => {
    test('moves to another sheet and is read back', async () => {
      book.worksheets.add('Data');
      await workbook.select(parseAddress('Data!B2:C9'));
      expect(await workbook.selection()).toEqual({
        area: parseAddress('Data!B2:C9'),
        active: { sheet: 'Data', row: 1, column: 1 },
      });
    });

    test('of whole columns ends at the last row in use', async () => {
      await workbook.write(at('A40'), [['}']]);
      await workbook.select(at('A1:B1048576'));
      expect((await workbook.selection()).area).toEqual(at('A1:B40'));
    });

    test('stays where it is when the sheet to show is hidden', async () => {
      book.worksheets.add('Data').visibility = 'Hidden';
      await expect(workbook.select(parseAddress('Data!B2'))).rejects.toThrow(/"Data" is hidden.*Unhide/);
      expect(book.active).toBe(sheet);
    });

    test('of several blocks gets advice', async () => {
      book.selected.push(book.selected[0]);
      await expect(workbook.selection()).rejects.toThrow('Select one block');
    });
  });

  describe('sheets', () => {
    const series = [
      { name: 'Low', x: 'D2:D18', y: 'E2:E18' },
      { name: 'Best', x: 'D2:D18', y: 'F2:F18', joined: false },
    ];
    const plan = {
      name: 'Sheet1',
      blocks: [
        { at: 'A1', rows: [['=Title']], style: 'title' },
        { at: 'A2', rows: [['allocation:', 0.6], ['}']], style: 'code' },
        { at: 'D1', rows: [[{ formula: '=EFFICIENTREGION(A2:B3)' }]], style: 'header' },
      ],
      formats: [{ range: 'D2:F18', numberFormat: '0.0%' }],
      columnWidths: { B: 200 },
      charts: [
        {
          kind: 'scatter',
          title: 'Region',
          over: 'H1:M16',
          series,
          x: { title: 'Rate', min: 0 },
          y: { numberFormat: '0%', max: 1 },
        },
        { kind: 'bar', title: 'Risk', over: 'H18:M30', series: series.slice(0, 1) },
      ],
      pictures: [{ ...picture, at: 'C21' }],
    };

    test('a plan becomes a new sheet, with its looks, charts and pictures', async () => {
      expect(await workbook.addSheet(plan)).toBe('Sheet1 (2)');
      expect(sheet.cells.size).toBe(0);
      const added = book.active;
      expect(added.cells.get('0,0')).toEqual({ value: '=Title' });
      expect(added.cells.get('0,3').formula).toBe('=EFFICIENTREGION(A2:B3)');
      expect(added.formats.get('17,5')).toBe('0.0%');
      expect(added.looks.A1.font).toMatchObject({ bold: true, size: 16 });
      expect(added.looks.B1.columnWidth).toBe(150);
      expect(added.charts.items).toMatchObject([
        {
          type: 'XYScatterLines',
          title: { text: 'Region' },
          over: 'H1:M16',
          axes: {
            categoryAxis: { title: { text: 'Rate' }, minimum: 0 },
            valueAxis: { numberFormat: '0%', maximum: 1 },
          },
          series: {
            items: [
              { name: 'Low', x: 'D2:D18', y: 'E2:E18', markerStyle: 'None' },
              { name: 'Best', y: 'F2:F18', format: { line: { lineStyle: 'None' } } },
            ],
          },
        },
        { type: 'ColumnClustered', legend: { visible: false } },
      ]);
      expect(added.shapes.items).toMatchObject([
        { png: picture.png, left: 96, top: 300, width: 300, height: 150, altTextDescription: 'The region' },
      ]);
      expect(await warnings()).toEqual([]);
    });

    test('a header stands to the right over numbers and to the left over text', async () => {
      const blocks = [
        { at: 'A1', rows: [['measure', 'value']], style: 'header' },
        { at: 'A2', rows: [['cost', 0.1]] },
      ];
      await workbook.addSheet({ name: 'Table', blocks });
      expect(['A1', 'B1'].map((cell) => book.active.looks[cell]?.horizontalAlignment)).toEqual([undefined, 'Right']);
    });

    test('the round trips do not depend on how much a sheet holds', async () => {
      const trips = async (added) => {
        excel.trips = [];
        await workbook.addSheet(added);
        return excel.trips.length;
      };
      const times = (count, items) => Array(count).fill(items).flat();
      const large = {
        ...plan,
        blocks: times(100, plan.blocks),
        charts: times(5, plan.charts),
        pictures: times(20, plan.pictures),
      };
      expect([await trips(plan), await trips(large)]).toEqual([8, 8]);
      for (const { title, plan: example } of exampleSheets.flatMap(({ sheets }) => sheets)) {
        expect([title, await trips(example)]).toEqual([title, example.charts?.length ? 6 : 4]);
      }
      expect(await warnings()).toEqual([]);
    });

    test('pictures too large for one request take several, and one too large for any is left out', async () => {
      const sized = (bytes) => ({ ...picture, png: 'A'.repeat(bytes), at: 'A1' });
      await workbook.addSheet({ ...plan, pictures: [sized(3e6), sized(3e6)] });
      expect(book.active.shapes.items).toHaveLength(2);
      await workbook.addSheet({ ...plan, pictures: [sized(5e6)] });
      expect(await warnings()).toEqual([expect.stringMatching(/pictures could not be added.*5 MB/)]);
    });

    test('whichever call is refused, the user is told why, and a sheet is left only if its cells are whole', () =>
      refuseEachCall(
        () => sheet.cells.set('0,0', { value: 'mine' }),
        () => workbook.addSheet(plan),
        (told) => {
          expect([...sheet.cells]).toEqual([['0,0', { value: 'mine' }]]);
          const added = book.worksheets.items[1];
          expect(Boolean(added)).toBe(/could not be added|would not show it/.test(told));
          if (!added) return;
          expect([added.cells.size, added.formats.size]).toEqual([5, 51]);
          expect(added.charts.items).toHaveLength(told.includes('charts') ? 0 : 2);
        },
      ));

    test('an unfinished sheet that Excel will not delete is named', async () => {
      excel.refusals = { 'Range.formulas': 'AccessDenied', 'Worksheet.delete': 'InvalidSelection' };
      await expect(workbook.addSheet(plan)).rejects.toThrow(/protected.*"Sheet1 \(2\)" is unfinished/);
    });

    describe('a values-only copy', () => {
      function putRegion(value = 'low') {
        const anchor = { value, error: value.startsWith('#'), formula: '=EFFICIENTREGION(A1)' };
        sheet.cells.set('1,1', anchor).set('2,1', { value: 0.4, spilledFrom: anchor });
      }

      test('holds spilled cells and no formula', async () => {
        putRegion();
        expect(await workbook.copyValues('Sheet1')).toBe('Sheet1 values');
        expect([...book.active.cells.values()]).toEqual([{ value: 'low' }, { value: 0.4 }]);
        expect(sheet.cells.get('1,1').formula).toBe('=EFFICIENTREGION(A1)');
      });

      test('is not made of a cell that is calculating, even one that starts meanwhile', async () => {
        putRegion('#BUSY!');
        await expect(workbook.copyValues('Sheet1')).rejects.toThrow('still calculating');
        putRegion();
        excel.refusals['Range.copyFrom'] = () => void putRegion('#BUSY!');
        await expect(workbook.copyValues('Sheet1')).rejects.toThrow('still calculating');
        expect(book.sheetNames).toEqual(['Sheet1']);
      });

      test('is whole or absent, whichever call is refused', () =>
        refuseEachCall(
          () => putRegion(),
          () => workbook.copyValues('Sheet1'),
          (told) => {
            expect(book.range('Sheet1!B2').formulas).toEqual([['=EFFICIENTREGION(A1)']]);
            expect(book.sheetNames).toEqual(
              told.includes('would not show it') ? ['Sheet1', 'Sheet1 values'] : ['Sheet1'],
            );
          },
        ));
    });
  });

  test('a mark is hidden, can be moved, follows a renamed sheet and goes with a deleted one', async () => {
    expect(await workbook.marked('scenario')).toBeUndefined();
    await workbook.mark('scenario', at('A1:A9'));
    await workbook.mark('scenario', at('A1:B40'));
    excel.refusals['NamedItem.formula'] = 'AccessDenied';
    await expect(workbook.mark('scenario', at('C1:C9'))).rejects.toThrow('protected');
    expect(book.names.items).toMatchObject([{ name: 'PensionALM_scenario', visible: false }]);
    sheet.name = 'Study';
    expect(await workbook.marked('scenario')).toEqual(parseAddress('Study!A1:B40'));
    sheet.delete();
    expect(await workbook.marked('scenario')).toBeUndefined();
  });

  test('settings are kept', async () => {
    expect(await workbook.setting('view')).toBeUndefined();
    await workbook.saveSetting('view', 'charts');
    expect(await workbook.setting('view')).toBe('charts');
  });

  test("an error in the user's language is still an error", async () => {
    sheet.cells.set('0,0', { value: '#VALUE!', error: true, translation: '#WERT!' });
    expect(await workbook.read(at('A1'))).toMatchObject([[{ value: { error: '#WERT!' } }]]);
  });
});

describeAdapter('the web', () => {
  test("a cell that is calculating is known in the user's language too", async () => {
    sheet.cells.set('0,0', { value: '#BUSY!', error: true, translation: '#BELEGT!', formula: '=MEANSHORTFALL(B1)' });
    await expect(workbook.copyValues('Sheet1')).rejects.toThrow('still calculating');
  });
});
