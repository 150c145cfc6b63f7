// From the four made-up files that an adviser is sent to a result, in the production bundle under office.js.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { describeInBrowser } from '../../support/browser';
import { testEngine } from '../../support/engine';
import { ExcelRuntime } from '../../support/excel-runtime';

const PATIENCE = 60_000;
jest.setTimeout(5 * PATIENCE);

const fileOf = (name: string) => path.join(__dirname, 'adviser', name);
const engine = testEngine({ readFile: async (name: string) => ({ name, bytes: readFileSync(fileOf(name)) }) });

const PORTFOLIO = '20% global_equity + 30% buy_and_maintain_credit + 50% liability_hedge';
const FROM_FILES = `format 2
scheme cashflows { assets: 480m; valuation_date: 2026-03-31; cashflows: file("cashflows.csv") }
columns scheme.cashflows { "Deferred - CPI": cpi_lpi_0_3 }
economy market {
  term_premium: 0.75%
  nominal_curve: file("curves.csv"); inflation_curve: file("curves.csv")
  assets: file("assumptions.csv"); correlations: file("correlations.csv")
}
basis technical_provisions { margin: 0.5% }
basis buy_out { margin: 0% }
funding schedule { normal_rate: 0; years: 5 }
investment { portfolio: ${PORTFOLIO}; hedge_ratio: 80% }
study { horizon: 15; basis: buy_out; target: 100% }`;

describeInBrowser("an adviser's files, 350 pixels wide", () => {
  let excel: ExcelRuntime;
  beforeAll(async () => {
    excel = await ExcelRuntime.open({ viewport: { width: 350, height: 800 } });
    excel.site.page.setDefaultTimeout(PATIENCE);
  });
  afterAll(() => excel?.close());

  test('run unedited, take a row each, and give the result that the files do', async () => {
    const { pane } = excel;
    const click = (name: string) => pane.getByRole('button', { name, exact: true }).click();
    const shows = (text: string) => pane.getByText(text).first().waitFor();
    const scenario = () => excel.book.range("'Your scheme'!A5:A50").values.flat().map(String);
    const open = (name: string) => pane.getByLabel('File to import').setInputFiles(fileOf(name));
    async function link(settings: string) {
      await pane.getByRole('button', { name: 'Import and link', disabled: false }).click();
      await shows(`The scenario now reads ${settings} from it.`);
      await excel.calculated();
    }

    await pane.getByText('Set up your own scheme').click();
    await pane.getByLabel('Assets', { exact: true }).fill('£480m');
    await pane.getByLabel('Valuation date').fill('2026-03-31');
    await pane.getByLabel('A term premium').check();
    await click("Add the scheme's sheet");
    await shows('Now import its cash flows');

    await open('cashflows.csv');
    expect(await pane.getByLabel('What Pensioner - RPI (0,5) holds').inputValue()).toBe('lpi_0_5');
    await pane.getByLabel('What Deferred - CPI holds').selectOption('another…');
    await pane.getByLabel('in your own word').fill('cpi_lpi_0_3');
    await pane.getByLabel('in your own word').blur();
    await pane.getByLabel('The amounts are').selectOption('today');
    await link('scheme.cashflows');
    await open('curves.csv');
    await link('economy.nominal_curve and economy.inflation_curve');
    await open('assumptions.csv');
    await link('economy.assets');
    await open('correlations.csv');
    await link('economy.correlations');
    expect(scenario().filter((line) => line.includes('table {'))).toHaveLength(5);

    const portfolio = `'Your scheme'!A${5 + scenario().findIndex((line) => line.includes('portfolio:'))}`;
    await excel.edit((book) => (book.range(portfolio).formulas = [[`  portfolio: ${PORTFOLIO}`]]));
    await pane.getByRole('tab', { name: 'Scenario' }).click();
    await shows('rows on a sheet');

    await excel.calculated();
    const cells = [...excel.book.worksheets.getItem('Your scheme').cells.values()];
    const { value, message } = cells.find(({ formula }) => formula?.includes('"mean_shortfall"'));
    expect([[message ?? value]]).toEqual(await engine.call('MEANSHORTFALL', [FROM_FILES]));
    expect([excel.site.errors, excel.site.blocked]).toEqual([[], []]);
  });
});
