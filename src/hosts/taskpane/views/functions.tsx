import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { FunctionDescription, Parameter } from '../../../functions/declare';
import { signature, slot } from '../../../functions/signature';
import { formatAddress } from '../../../presentation/workbook/address';
import { formulaFor, insertFormula, takesScenario } from '../formula';
import { Action, Message } from '../shell/controls';
import { useLoad, usePane, useStore } from '../shell/hooks';

function Parameters({ parameters }: { parameters: readonly Parameter[] }): JSX.Element {
  return (
    <>
      {parameters.map((parameter) => (
        <>
          <dt>{slot(parameter)}</dt>
          <dd>
            {parameter.help}
            {parameter.type === 'choice' && ` One of: ${parameter.choices.join(', ')}.`}
            {parameter.default !== undefined && ` By default, ${parameter.default}.`}
          </dd>
        </>
      ))}
    </>
  );
}

function Reference({ description }: { description: FunctionDescription }): JSX.Element {
  const pane = usePane();
  const scenario = useStore(pane.binding.bound);
  const [typed, setTyped] = useState<string>();
  const { parameters, pairs, columns } = description;
  const formula = typed ?? formulaFor(description, scenario);

  async function insert(): Promise<string | undefined> {
    if (typed === undefined && takesScenario(description)) await pane.binding.current();
    const text = typed ?? formulaFor(description, pane.binding.bound.value);
    const cell = await insertFormula(pane.binding, pane.ask, text);
    return cell && `Inserted in ${formatAddress(cell)}.`;
  }

  return (
    <div class="reference">
      <code>{signature(description)}</code>
      <dl>
        <Parameters parameters={parameters} />
        {pairs && <dt>…</dt>}
        {pairs === 'scenario' && <dd>Pairs that override the scenario, such as "funding.period", 12.</dd>}
        {typeof pairs === 'object' && <dd>Pairs of a name in quotes and a value, from these:</dd>}
        {typeof pairs === 'object' && <Parameters parameters={pairs} />}
        {columns && <dt>Columns of the result</dt>}
        {columns && <dd>{columns.join(', ')}</dd>}
      </dl>
      <label>
        Formula
        <textarea
          rows={3}
          spellcheck={false}
          value={formula}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <Action look="primary" run={insert} disabled={!formula.trim()}>
        Insert in the selected cell
      </Action>
    </div>
  );
}

function Entry({ description }: { description: FunctionDescription }): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <strong>{description.name}</strong>
        <span class="hint">{description.help}</span>
      </summary>
      {open && <Reference description={description} />}
    </details>
  );
}

function matches({ name, family, help, parameters }: FunctionDescription, search: string): boolean {
  const text = [name, family, help, ...parameters.map((parameter) => parameter.name)].join(' ').toLowerCase();
  return search
    .toLowerCase()
    .split(/[^a-z\d]+/)
    .every((word) => text.includes(word));
}

export function FunctionsView(): JSX.Element {
  const { engine } = usePane();
  const { value: functions, error } = useLoad(() => engine.functions(), [engine]);
  const [search, setSearch] = useState('');
  const found = functions?.filter((description) => matches(description, search)) ?? [];
  return (
    <>
      <input
        type="search"
        aria-label="Search the functions"
        placeholder="Search, such as shortfall or hedge"
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      {error && <Message tone="error">{error.message}</Message>}
      <p class="hint" role="status">
        {functions ? `${found.length} of ${functions.length} functions` : !error && 'Loading…'}
      </p>
      {[...new Set(found.map(({ family }) => family))].map((family) => (
        <section key={family} aria-label={family}>
          <h3>{family}</h3>
          {found
            .filter((description) => description.family === family)
            .map((description) => (
              <Entry key={description.name} description={description} />
            ))}
        </section>
      ))}
    </>
  );
}
