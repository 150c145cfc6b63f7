import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { formatAddress } from '../../../presentation/workbook/address';
import { copyActiveSheet, untilCalculated } from '../calculated';
import { pairsOf, valuesOf } from '../scenario/binding';
import { isLineCount } from '../scenario/line-count';
import { Action, Checkbox, lazy } from '../shell/controls';
import { usePane } from '../shell/hooks';
import { SearchTool } from './search-tool';

const ImportView = lazy(async () => (await import(/* webpackChunkName: "import" */ './import')).ImportView);

export function ToolsView(): JSX.Element {
  const { engine, workbook, binding } = usePane();
  const [memberRows, setMemberRows] = useState(false);

  async function writeReport(): Promise<string> {
    let bound = await binding.saved();
    if (bound.cells.flat().some((cell) => cell.formula && !isLineCount(cell))) {
      await untilCalculated(workbook, engine.activity);
      bound = await binding.saved();
    }
    const { buildReport, reportPictures, reportSheet } = await import(
      /* webpackChunkName: "report" */ '../../../presentation/report'
    );
    const report = await buildReport(engine, valuesOf(bound), pairsOf(bound), { memberRows });
    const sheet = await workbook.addSheet(reportSheet(report, await reportPictures(report, document)));
    return `Wrote the report on ${formatAddress(bound.area, { sheet: true })} into the new sheet "${sheet}".`;
  }

  return (
    <>
      <section class="tool" aria-labelledby="alm-import">
        <h2 id="alm-import">Import a table</h2>
        <p>
          Cash flows, members, mortality or a curve, from a CSV, text, Excel or XML file. It stays on this computer.
        </p>
        <ImportView />
      </section>
      <SearchTool />
      <section class="tool" aria-labelledby="alm-report">
        <h2 id="alm-report">Report for trustees</h2>
        <p>The findings in plain words, with charts, tables, assumptions and the audit record.</p>
        <Checkbox
          checked={memberRows}
          set={setMemberRows}
          hint="Otherwise member data is only summarised. Rows can identify people."
        >
          Include members' rows
        </Checkbox>
        <Action run={writeReport}>Write the report into a sheet</Action>
      </section>
      <section class="tool" aria-labelledby="alm-copy">
        <h2 id="alm-copy">Share without the add-in</h2>
        <p>
          A reader who lacks Pension ALM cannot calculate its formulas. Send a copy of the sheet that holds only values.
        </p>
        <Action run={() => copyActiveSheet(workbook, engine.activity)}>Copy this sheet as values</Action>
      </section>
    </>
  );
}
