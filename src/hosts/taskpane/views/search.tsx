import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { withFix } from '../../../../dsl';
import { InputError } from '../../../errors';
import type { Finding } from '../../../presentation/report/document';
import { answerFinding, inWords } from '../../../presentation/report/parts/search';
import { findAnswer, type SearchAnswer } from '../../../presentation/search-answer';
import { shareProgress, StudyClient } from '../../../presentation/study-client';
import { choiceText } from '../../../presentation/wording/search';
import { untilCalculated } from '../calculated';
import { type BoundRange, pairsOf, valuesOf } from '../scenario/binding';
import { isLineCount } from '../scenario/line-count';
import { textOf } from '../scenario/lines';
import { save } from '../scenario/save';
import { offersIn } from '../scenario/search-offers';
import { readForm, type SearchForm, withAnswer, withForm, withVariant } from '../scenario/search-text';
import { Action, Message } from '../shell/controls';
import { useLoad, usePane, useStore } from '../shell/hooks';
import { aimAt, Decisions, GoalFields, isAim } from './search-form';

interface SearchResult {
  /** What was searched. The answer holds for nothing else. */
  inputs: string;
  answer: SearchAnswer;
  summary: Finding;
}

const inputsOf = (bound: BoundRange): string => JSON.stringify([valuesOf(bound), pairsOf(bound)]);

function Answer({ found: { inputs, answer, summary } }: { found: SearchResult }): JSX.Element {
  const { binding, ask, tab, chartId } = usePane();
  const { decided, notes } = answer;

  async function write(change: (text: string) => { text: string; done: string }): Promise<string | undefined> {
    const bound = await binding.saved();
    if (inputsOf(bound) !== inputs) throw new InputError('The scenario has changed since the search. Search again.');
    const base = textOf(bound.cells);
    const { text, done } = change(base);
    return (await save(binding, ask, { base, text })) ? done : undefined;
  }
  const apply = (): Promise<string | undefined> =>
    write((base) => ({ text: withAnswer(base, decided), done: "The answer is now the scenario's strategy." }));
  const addVariant = (): Promise<string | undefined> =>
    write((base) => {
      const { name, text } = withVariant(base, decided);
      return { text, done: `Added the answer as the variant ${name}.` };
    });
  async function showChart(): Promise<void> {
    chartId.set('answer');
    tab.set('Charts');
  }

  const isSame = decided.every(({ value, written }) => value === written);
  return (
    <>
      <p role="status">
        <strong>{summary.lead}</strong> {summary.text}
      </p>
      <div class="preview">
        <table aria-label="The answer">
          <thead>
            <tr>
              {['Decision', 'As written', 'Best found'].map((heading) => (
                <th scope="col">{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {decided.map(({ decision, written, value }) => (
              <tr>
                <th scope="row">{decision.name}</th>
                <td>{choiceText(decision, written)}</td>
                <td>{choiceText(decision, value)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <ul class="notes">
        {notes.map((note) => (
          <li>{inWords(note)}</li>
        ))}
      </ul>
      <div class="buttons">
        <Action run={apply} disabled={isSame}>
          Apply the answer
        </Action>
        <Action run={addVariant} disabled={isSame}>
          Add as a variant
        </Action>
        <Action run={showChart}>Show the chart</Action>
      </div>
    </>
  );
}

function startingForm(text: string): SearchForm {
  const { decide, goal } = readForm(text);
  return { decide, goal: goal.some(isAim) ? goal : [aimAt('mean_shortfall'), ...goal] };
}

function Search({ bound }: { bound: BoundRange }): JSX.Element {
  const { engine, workbook, binding, ask } = usePane();
  const written = useMemo(() => startingForm(textOf(bound.cells)), [bound]);
  // Edits to the form last until the scenario's own search changes.
  const writtenKey = JSON.stringify(written);
  const [edited, setEdited] = useState<{ from: string; form: SearchForm }>();
  const form = edited?.from === writtenKey ? edited.form : written;
  const edit = (change: Partial<SearchForm>): void => setEdited({ from: writtenKey, form: { ...form, ...change } });
  const [running, setRunning] = useState<{ done: number; controller: AbortController }>();
  const [found, setFound] = useState<SearchResult>();
  useEffect(() => () => running?.controller.abort(), [running?.controller]);

  const { value: study, error } = useLoad(async () => {
    const args = [valuesOf(bound), pairsOf(bound)] as const;
    const [outline, { scenario }] = await Promise.all([engine.outline(...args), engine.audit(...args)]);
    return { offers: offersIn(scenario, outline), hasVariants: outline.variants.length > 0 };
  }, [bound]);

  /** Puts the form in the scenario, so that cells, charts and the report all have the same search. */
  async function saveForm(): Promise<boolean> {
    const current = await binding.saved();
    const base = textOf(current.cells);
    const text = withForm(base, form);
    if (text === base) return true;
    const fault = (await engine.check(text, pairsOf(current))).find(({ severity }) => severity === 'error');
    if (fault) throw new InputError(withFix(fault));
    return save(binding, ask, { base, text });
  }

  async function search(): Promise<void> {
    setFound(undefined);
    if (!(await saveForm())) return;
    if ((await binding.saved()).cells.flat().some((cell) => cell.formula && !isLineCount(cell)))
      await untilCalculated(workbook, engine.activity);
    const current = await binding.saved();
    const controller = new AbortController();
    const onProgress = (done: number): void => setRunning({ done, controller });
    onProgress(0);
    try {
      const options = shareProgress({ signal: controller.signal, onProgress }, 1);
      const client = new StudyClient(engine, valuesOf(current), pairsOf(current), options);
      const answer = await findAnswer(client);
      setFound({ inputs: inputsOf(current), answer, summary: answerFinding(answer, await client.outline()) });
    } finally {
      setRunning(undefined);
    }
  }

  if (error) return <Message tone="error">Mend the scenario first. {error.message}</Message>;
  if (!study) return <p class="hint">Reading the scenario…</p>;
  return (
    <div class="tool">
      <Decisions
        offers={study.offers}
        written={written.decide.map(({ name }) => name)}
        lines={form.decide}
        set={(decide) => edit({ decide })}
      />
      <GoalFields lines={form.goal} set={(goal) => edit({ goal })} hasVariants={study.hasVariants} />
      <p class="hint">Searching writes these into the scenario, as its decide and goal sections.</p>
      <div class="buttons">
        <Action look="primary" run={search}>
          Search
        </Action>
        {running && (
          <>
            <progress aria-label="Search" value={running.done} />
            <button type="button" onClick={() => running.controller.abort()}>
              Stop the search
            </button>
          </>
        )}
      </div>
      {found?.inputs === inputsOf(bound) && <Answer found={found} />}
    </div>
  );
}

export function SearchView(): JSX.Element {
  const bound = useStore(usePane().binding.bound);
  return bound ? <Search key={bound.area.sheet} bound={bound} /> : <p class="hint">There is no scenario yet.</p>;
}
