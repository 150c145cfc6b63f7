import type { JSX } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { type ColumnMeaning, listed, quote } from '../../../../dsl';
import { InputError } from '../../../errors';
import type { Mapping } from '../../../inputs/preview/mapping';
import type { Question } from '../../../inputs/preview/uses';
import type { BoundRange } from '../scenario/binding';
import {
  type ImportedTable,
  importedSheet,
  likelySetting,
  tableSettings,
  toCommandLine,
  tooLarge,
} from '../scenario/imported';
import { textOf } from '../scenario/lines';
import { asLinked, link, needsPair } from '../scenario/link';
import { curveReread, otherCurve, type Replies, useFor } from '../scenario/table-use';
import { Action, Checkbox, Message } from '../shell/controls';
import { useLoad, usePane, useStore } from '../shell/hooks';
import { columnLabel, FirstRows } from './columns';

/** A larger file is refused unread. */
const MAX_MEGABYTES = 20;
const UNLINKED = 'none';

/** The words for each question, by its setting, and for its choices. */
const WORDING: Record<string, string> = {
  'scheme.amounts': 'The amounts are',
  today: "In today's money, before future increases",
  projected: 'Projected, with expected increases in them',
  'economy.curve_rates': 'The rates are',
  spot: 'Spot rates',
  forward: 'Forward rates, each for one year',
  par: 'Par yields',
};

interface QuestionsProps {
  question: Question;
  replies: Replies;
  reply(replies: Replies): void;
}

function Questions({ question: { setting, choices, said }, replies, reply }: QuestionsProps): JSX.Element {
  const answer = replies.answer ?? said ?? '';
  return (
    <>
      <label>
        {WORDING[setting] ?? setting}
        <select
          value={answer}
          aria-invalid={!answer}
          onChange={(event) => reply({ answer: event.currentTarget.value })}
        >
          <option value="" disabled>
            Choose: the file does not say
          </option>
          {choices.map((choice) => (
            <option value={choice}>{WORDING[choice] ?? choice}</option>
          ))}
        </select>
      </label>
      {answer === 'projected' && (
        <label>
          RPI inflation in the projection, % a year
          <input
            inputMode="decimal"
            value={replies.inflation ?? ''}
            onInput={(event) => reply({ inflation: event.currentTarget.value })}
          />
          <span class="hint">
            A number, such as 3.1. For a curve, import it as scheme.projected_inflation afterwards.
          </span>
        </label>
      )}
    </>
  );
}

interface LinkingProps {
  bound: BoundRange;
  table: ImportedTable;
  setting: string;
  mapping?: Mapping;
  /** Whether the table, as shown, may be imported. */
  ready: boolean;
  done(): void;
}

function Linking({ bound, table, setting, mapping, ready, done }: LinkingProps): JSX.Element {
  const { engine, binding, ask } = usePane();
  const [replies, setReplies] = useState<Replies>({});
  const reply = (more: Replies): void => setReplies({ ...replies, ...more });
  const other = otherCurve(setting, mapping);
  const isPair = useMemo(() => needsPair(table), [table]);
  const { value, error, busy } = useLoad(async () => {
    const text = textOf(bound.cells);
    const use = useFor(text, setting, mapping, replies);
    const diagnostics = use ? await engine.check(...asLinked(bound, table, use)) : [];
    const fault = diagnostics.find(({ severity }) => severity === 'error');
    return { use, fault, reread: use && curveReread(text, use), inputs: [table, replies] };
  }, [bound, table, replies]);
  const isCurrent = !error && !busy && value?.inputs[0] === table && value.inputs[1] === replies;
  const use = isCurrent ? value.use : undefined;

  async function put(): Promise<string | undefined> {
    const outcome = use && (await link(binding, ask, table, use, await engine.functions()));
    if (outcome) done();
    return outcome;
  }

  return (
    <>
      {mapping?.question && <Questions question={mapping.question} replies={replies} reply={reply} />}
      {other && (
        <Checkbox checked={!replies.oneCurve} set={(both) => reply({ oneCurve: !both })}>
          Use it as {other} too
        </Checkbox>
      )}
      {error && <Message tone="error">{error.message}</Message>}
      {value?.reread && <Message tone="warning">{value.reread} will be read as this kind of rate too.</Message>}
      {value?.fault && (
        <Message tone="warning">
          With this table, the scenario would have an error: {value.fault.message} {value.fault.fix}
        </Message>
      )}
      {isPair && (
        <p class="hint">
          This table is too large for a cell, so the pane will add it as a pair to the formulas that read the scenario.
        </p>
      )}
      <Action look="primary" run={put} disabled={!ready || !use}>
        Import and link
      </Action>
    </>
  );
}

/** What the user has still to say about the columns. */
function Unanswered({ mapping: { columns, missing } }: { mapping: Mapping }): JSX.Element | null {
  const unknown = columns.filter(({ meaning }) => meaning === undefined).map((column) => quote(columnLabel(column)));
  if (unknown.length + missing.length === 0) return null;
  return (
    <Message tone="warning">
      {unknown.length > 0 && <p>Say what is in {listed(unknown, 'and')}, or choose ignore.</p>}
      {missing.map((meanings) => (
        <p>One column must be {listed(meanings)}.</p>
      ))}
    </Message>
  );
}

interface PreviewProps {
  file: File;
  /** Undefined for a sheet with no link. */
  setting?: string;
  done(): void;
}

function Preview({ file, setting, done }: PreviewProps): JSX.Element {
  const { engine, binding, workbook } = usePane();
  const bound = useStore(binding.bound);
  const { name } = file;
  const [choose, setChoose] = useState<string[]>([]);
  const [columns, setColumns] = useState<ColumnMeaning[]>([]);
  const [doubtsRead, setDoubtsRead] = useState('');
  const { value, error } = useLoad(async () => {
    if (file.size > MAX_MEGABYTES * 1e6) {
      throw new InputError(`${name} is too large for Excel: the limit is ${MAX_MEGABYTES} MB. ${toCommandLine(name)}`);
    }
    const bytes = new Uint8Array(await file.arrayBuffer());
    const read = await engine.previewTable({ name, bytes, choose, setting, ...(columns.length > 0 && { columns }) });
    const table = { name, rows: read.rows, notes: read.notes, headerRow: read.mapping?.headerRow };
    return { ...read, table: read.rows.length > 0 ? table : undefined, choose, columns };
  }, [choose, columns]);
  // The rows stay while a column's new meaning is read, so that its list keeps the focus.
  const preview = value?.choose === choose ? value : undefined;
  const { table, mapping, doubts = [] } = preview ?? {};
  const refusal = error?.message ?? (table && tooLarge(table));
  const ready = preview?.columns === columns && !refusal && doubts.join() === (doubts.length > 0 ? doubtsRead : '');
  const brief = (note: string): string => note.replace(`${name}, row`, 'Row').replace(`${name}: `, '');

  function reread(words: string[]): void {
    // The button that was pressed is about to go.
    document.getElementById('alm-read')?.focus();
    setChoose(words);
    setColumns([]);
  }

  const chosen = mapping && {
    ...mapping,
    columns: mapping.columns.map((each) => ({ ...each, ...columns.find(({ column }) => column === each.column) })),
  };

  async function putUnlinked(): Promise<string> {
    const sheet = await workbook.addSheet(importedSheet(table as ImportedTable));
    done();
    return `Put ${name} in the new sheet "${sheet}".`;
  }

  return (
    <>
      <div class="spread">
        <h3 id="alm-read" tabIndex={-1}>
          {preview || error ? `How it was read${choose.length > 0 ? `: ${choose.join(', ')}` : ''}` : 'Reading…'}
        </h3>
        {choose.length + columns.length > 0 && (
          <button type="button" class="quiet" onClick={() => reread([])}>
            Choose again
          </button>
        )}
      </div>
      {table && (
        <FirstRows
          rows={table.rows}
          headerRow={table.headerRow}
          mapping={preview?.rewritten ? undefined : chosen}
          choose={({ column }, meaning) =>
            setColumns([...columns.filter((each) => each.column !== column), { column, meaning }])
          }
        />
      )}
      {mapping && <Unanswered mapping={mapping} />}
      {!!preview?.notes.length && (
        <ul class="notes" aria-labelledby="alm-read">
          {preview.notes.map((note) => !doubts.includes(note) && <li>{brief(note)}</li>)}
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
      {doubts.length > 0 && (
        <Message tone="warning">
          {doubts.map((doubt) => (
            <p>{brief(doubt)}</p>
          ))}
          <Checkbox checked={doubtsRead === doubts.join()} set={(read) => setDoubtsRead(read ? doubts.join() : '')}>
            Import it all the same
          </Checkbox>
        </Message>
      )}
      {refusal && <Message tone="error">{refusal}</Message>}
      {table &&
        !tooLarge(table) &&
        (bound && setting ? (
          <Linking bound={bound} table={table} setting={setting} mapping={mapping} ready={ready} done={done} />
        ) : (
          <Action look="primary" run={putUnlinked} disabled={!ready}>
            Import
          </Action>
        ))}
    </>
  );
}

/** A file is read for a setting, so that is asked first. */
function Destination({ file, done }: { file: File; done(): void }): JSX.Element {
  const bound = useStore(usePane().binding.bound);
  const settings = useMemo(() => (bound ? tableSettings(textOf(bound.cells)) : []), [bound]);
  const [chosen, choose] = useState<string>();
  const names = settings.map(({ name }) => name);
  const use =
    [...names, UNLINKED].find((name) => name === chosen) ?? (bound ? likelySetting(names, file.name) : UNLINKED);
  const setting = settings.find(({ name }) => name === use);
  return (
    <>
      <label>
        Use it as
        <select value={use ?? ''} aria-invalid={!use} onChange={(event) => choose(event.currentTarget.value)}>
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
      {use && <Preview key={use} file={file} setting={setting?.name} done={done} />}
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
      {chosen && <Destination key={chosen.file} file={chosen.file} done={done} />}
    </>
  );
}
