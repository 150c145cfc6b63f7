import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { studySheet } from '../../../presentation/example-sheets/study-sheet';
import { marketOptions, type SetUp, startingScenario } from '../scenario/set-up';
import { Action, Checkbox } from '../shell/controls';
import { usePane } from '../shell/hooks';

export function SetUpView(): JSX.Element {
  const pane = usePane();
  const [form, setForm] = useState<SetUp>({ kind: 'cashflows', assets: '', date: '', options: [] });
  const set = (change: Partial<SetUp>): void => setForm({ ...form, ...change });

  async function create(): Promise<string | undefined> {
    const description = "Import the scheme's tables in the pane's Tools tab, and replace each illustrative value.";
    const sheet = studySheet({ name: 'your_scheme', title: 'Your scheme', description, text: startingScenario(form) });
    if (!(await pane.insertSheet(sheet, 'Tools'))) return undefined;
    return `Added the scheme's sheet. Now import its ${form.kind === 'members' ? 'members' : 'cash flows'}, and then its curves.`;
  }

  return (
    <div class="tool">
      <label>
        The benefits come as
        <select value={form.kind} onChange={(event) => set({ kind: event.currentTarget.value as SetUp['kind'] })}>
          <option value="cashflows">Cash flows</option>
          <option value="members">Member data</option>
        </select>
      </label>
      <label>
        Assets
        <input
          placeholder="such as £480m"
          value={form.assets}
          onInput={(event) => set({ assets: event.currentTarget.value })}
        />
      </label>
      <label>
        Valuation date
        <input type="date" value={form.date} onInput={(event) => set({ date: event.currentTarget.value })} />
      </label>
      <p>The market can also have these. Their values are illustrative, not advice: replace them in the sheet.</p>
      {marketOptions.map((option) => (
        <Checkbox
          checked={form.options.includes(option)}
          set={(on) =>
            set({ options: marketOptions.filter((each) => (each === option ? on : form.options.includes(each))) })
          }
          hint={option.hint}
        >
          {option.label}
        </Checkbox>
      ))}
      <Action look="primary" run={create}>
        Add the scheme's sheet
      </Action>
    </div>
  );
}
