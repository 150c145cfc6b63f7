import type { JSX } from 'preact';
import { useId, useState } from 'preact/hooks';
import { exampleSheets, type ExampleSheet } from '../../../presentation/example-sheets';
import { Action, lazy } from '../shell/controls';
import { usePane } from '../shell/hooks';

const SetUpView = lazy(async () => (await import(/* webpackChunkName: "set-up" */ './set-up')).SetUpView);

function Card({ sheet }: { sheet: ExampleSheet }): JSX.Element {
  const pane = usePane();
  const id = useId();
  return (
    <li>
      <Action
        look="card"
        aria-label={`Insert ${sheet.title}`}
        aria-describedby={id}
        run={() => pane.insertSheet(sheet)}
      >
        <strong>{sheet.title}</strong>
        <span id={id} class="hint">
          {sheet.description}
        </span>
      </Action>
    </li>
  );
}

export function ExamplesView(): JSX.Element {
  const [settingUp, setSettingUp] = useState(false);
  return (
    <>
      <details class="set-up" onToggle={(event) => setSettingUp(settingUp || event.currentTarget.open)}>
        <summary>
          <strong>Set up your own scheme</strong>
        </summary>
        {settingUp && <SetUpView />}
      </details>
      <h2>Start from an example</h2>
      <p>One click adds a new sheet with inputs, live formulas and a chart. If you are new here, take the first.</p>
      {exampleSheets.map(({ heading, sheets }) => (
        <section aria-label={heading}>
          <h3>{heading}</h3>
          <ul class="cards">
            {sheets.map((sheet) => (
              <Card sheet={sheet} />
            ))}
          </ul>
        </section>
      ))}
    </>
  );
}
