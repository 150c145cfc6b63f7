import { describeInBrowser } from '../../support/browser';
import { ExcelRuntime, platforms } from '../../support/excel-runtime';
import { Workbook } from '../../support/excel/workbook-model';

jest.setTimeout(180_000);

describeInBrowser('the search in the pane', () => {
  let excel: ExcelRuntime;
  afterAll(() => excel?.close());

  test('is ticked, stopped, run and applied', async () => {
    const book = new Workbook();
    const lines = ['scheme final_salary { }', 'economy wilkie { }', 'study { paths: 200; horizon: 9 }'];
    book.range('A1:A3').formulas = lines.map((line) => [line]);
    book.names.add('PensionALM_scenario', book.range('A1:A30'));
    book.worksheets.raised.clear();
    excel = await ExcelRuntime.open({ platform: platforms[0], viewport: { width: 380, height: 1100 } });
    excel.site.page.setDefaultTimeout(60_000);
    await excel.reopen(book);
    const { pane } = excel;
    const click = (name: string) => pane.getByRole('button', { name, exact: true }).click();
    const sheet = () => [...excel.book.active.cells.values()].map(({ value }) => String(value).trim());

    await pane.getByRole('tab', { name: 'Tools' }).click();
    await click('Set up a search');
    await pane.getByRole('checkbox', { name: 'funding.normal_rate' }).check();
    await pane.getByLabel('Values of funding.normal_rate').fill('30% to 5%');
    await pane.getByLabel('Add a limit').selectOption('average_contribution');
    await pane.getByLabel('Limit on average contribution').fill('50%');
    await click('Search');
    await pane.getByText('Write the lowest first').waitFor();
    expect(sheet()).toEqual(lines);

    await pane.getByLabel('Values of funding.normal_rate').fill('[5%, 15%, 30%]');
    // The button is pressed as it appears, since so small a search is soon over.
    await pane.evaluate(() => {
      const observer = new MutationObserver(() => {
        const stop = document.querySelector<HTMLElement>('progress[aria-label=Search] + button');
        if (stop) observer.disconnect();
        stop?.click();
      });
      observer.observe(document.body, { childList: true, subtree: true });
    });
    await click('Search');
    await pane.getByText('Cancelled.').waitFor();

    await click('Search');
    await pane.getByText('The best strategy found does better on its aim').waitFor();
    await click('Apply the answer');
    await pane.getByText("The answer is now the scenario's strategy.").waitFor();
    expect(sheet()).toEqual(expect.arrayContaining(['average_contribution <= 50%', 'funding.normal_rate: 30%']));
    expect([excel.site.errors, excel.site.blocked]).toEqual([[], []]);
  });
});
