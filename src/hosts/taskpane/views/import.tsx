import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { grouped, type RawCell, tableLine } from '../../../../dsl';
import { InputError } from '../../../errors';
import { textOf } from '../scenario/lines';
import {
  type ImportedTable,
  importedSheet,
  likelySetting,
  link,
  tableSettings,
  toCommandLine,
  tooLarge,
} from '../scenario/link';
import { Action, Message } from '../shell/controls';
import { useLoad, usePane, useStore } from '../shell/hooks';

const SHOWN = { rows: 6, columns: 12 };
/** A larger file is refused unread. */
const MAX_MEGABYTES = 20;
const UNLINKED = 'none';

function FirstRows({ rows: [header, ...body] }: { rows: RawCell[][] }): JSX.Element {
  const texts = (row: RawCell[]): string[] => row.slice(0, SHOWN.columns).map((cell) => String(cell ?? ''));
  return (
    <>
      <div class="preview" role="group" aria-label="First rows" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {texts(header).map((text) => (
                <th scope="col">{text}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {body.slice(0, SHOWN.rows).map((row) => (
              <tr>
                {texts(row).map((text) => (
                  <td>{text}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <p class="hint">
        Rows of data: {grouped(body.length)}. Columns: {grouped(header.length)}.
      </p>
    </>
  );
}

function Destination({ table, done }: { table: ImportedTable; done(): void }): JSX.Element {
  const pane = usePane();
  const bound = useStore(pane.binding.bound);
  const text = useMemo(() => bound && textOf(bound.cells), [bound]);
  const settings = useMemo(() => (text === undefined ? [] : tableSettings(text)), [text]);
  const [chosen, choose] = useState<string>();
  const names = settings.map(({ name }) => name);
  const use = [...names, UNLINKED].find((name) => name === chosen) ?? (bound ? likelySetting(names, table) : UNLINKED);
  const setting = settings.find(({ name }) => name === use);
  const { value: fault } = useLoad(async () => {
    // As text, which is how a linked table reaches the scenario.
    const linked = `table {\n${table.rows.map(tableLine).join('\n')}\n}`;
    const diagnostics = setting ? await pane.engine.check(text, [setting.name, linked]) : [];
    return diagnostics.find(({ severity }) => severity === 'error');
  }, [text, setting?.name, table.rows]);

  async function put(): Promise<string | undefined> {
    const outcome = setting
      ? await link(pane.binding, pane.ask, table, setting.name)
      : `Put ${table.name} in the new sheet "${await pane.workbook.addSheet(importedSheet(table))}".`;
    if (outcome) done();
    return outcome;
  }

  return (
    <>
      <label>
        Use it as
        <select value={use ?? ''} onChange={(event) => choose(event.currentTarget.value)}>
          <option value="" disabled>
            Choose a setting
          </option>
          {names.map((name) => (
            <option>{name}</option>
          ))}
          <option value={UNLINKED}>A sheet only, with no link</option>
        </select>
      </label>
      {setting && <p class="hint">{setting.help}</p>}
      {fault && (
        <Message tone="warning">
          With this table, the scenario would have an error: {fault.message} {fault.fix}
        </Message>
      )}
      <Action look="primary" run={put} disabled={!use}>
        {use === UNLINKED ? 'Import' : 'Import and link'}
      </Action>
    </>
  );
}

function Preview({ file, done }: { file: File; done(): void }): JSX.Element {
  const { engine } = usePane();
  const { name } = file;
  const [choose, setChoose] = useState<string[]>([]);
  const { value, error, busy } = useLoad(async () => {
    if (file.size > MAX_MEGABYTES * 1e6) {
      throw new InputError(`${name} is too large for Excel: the limit is ${MAX_MEGABYTES} MB. ${toCommandLine(name)}`);
    }
    return engine.previewTable({ name, choose, bytes: new Uint8Array(await file.arrayBuffer()) });
  }, [choose]);
  const preview = busy || error ? undefined : value;
  const table = preview?.rows.length ? { name, ...preview } : undefined;
  const refusal = error?.message ?? (table && tooLarge(table));

  function reread(words: string[]): void {
    // The button that was pressed is about to go.
    document.getElementById('alm-read')?.focus();
    setChoose(words);
  }

  return (
    <>
      <div class="spread">
        <h3 id="alm-read" tabIndex={-1}>
          {busy ? 'Reading…' : `How it was read${choose.length > 0 ? `: ${choose.join(', ')}` : ''}`}
        </h3>
        {choose.length > 0 && (
          <button type="button" class="quiet" onClick={() => reread([])}>
            Choose again
          </button>
        )}
      </div>
      {table && <FirstRows rows={table.rows} />}
      {!!preview?.notes.length && (
        <ul class="notes" aria-labelledby="alm-read">
          {preview.notes.map((note) => (
            <li>{note.replace(`${name}, row`, 'Row').replace(`${name}: `, '')}</li>
          ))}
        </ul>
      )}
      {!!preview?.choices.length && (
        <div class="buttons" role="group" aria-label="Choices">
          {preview.choices.map((choice) => (
            <button type="button" onClick={() => reread([...choose, choice])}>
              {choice}
            </button>
          ))}
        </div>
      )}
      {refusal ? <Message tone="error">{refusal}</Message> : table && <Destination table={table} done={done} />}
    </>
  );
}

export function ImportView(): JSX.Element {
  const [chosen, setChosen] = useState<{ file: File; input: HTMLInputElement }>();
  function done(): void {
    if (!chosen) return;
    chosen.input.value = '';
    chosen.input.focus();
    setChosen(undefined);
  }
  return (
    <>
      <input
        type="file"
        aria-label="File to import"
        accept=".csv,.tsv,.txt,.xlsx,.xml"
        onChange={({ currentTarget: input }) => setChosen(input.files?.[0] && { file: input.files[0], input })}
      />
      {chosen && <Preview key={chosen.file} file={chosen.file} done={done} />}
    </>
  );
}
