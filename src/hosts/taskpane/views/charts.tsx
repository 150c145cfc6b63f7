import type { JSX } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Chart, type ChartView, chartViews, type GridPoint } from '../../../presentation/charts';
import { pictureOf } from '../../../presentation/workbook/picture';
import { strategyText } from '../../../presentation/wording/phrases';
import { CancelledError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import { formatAddress } from '../../../presentation/workbook/address';
import { isBusy } from '../../../presentation/workbook/checks';
import { dataSheet, insertPicture } from '../chart-export';
import { type BoundRange, pairsOf, valuesOf } from '../scenario/binding';
import { Action, Message } from '../shell/controls';
import { pauseInTyping, useLoad, usePane, useStore, useWidth } from '../shell/hooks';
import { NoScenario } from '../shell/range-bar';

/** In pixels. */
const [NARROWEST, WIDEST, PICTURE_WIDTH] = [290, 760, 640];

const suited = (outline: StudyOutline): ChartView[] => chartViews.filter((view) => view.suits(outline));

/** The view that the user chose, if it suits, or else the one that says most about such a study. */
function chosen(outline: StudyOutline, chartId: string): ChartView {
  const views = suited(outline);
  return [chartId, 'journey', 'variants'].flatMap((wanted) => views.filter(({ id }) => id === wanted))[0] ?? views[0];
}

interface Shown {
  outline: StudyOutline;
  view: ChartView;
  chart: Chart;
}

function Drawing({
  chart,
  stale,
  onPick,
}: {
  chart?: Chart;
  stale: boolean;
  onPick(strategy: GridPoint): void;
}): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const room = useWidth(host);
  useLayoutEffect(() => {
    if (!host.current || room === 0) return;
    const focused = host.current.contains(document.activeElement);
    const svg = chart?.draw({ document, width: Math.min(Math.max(room, NARROWEST), WIDEST), hover: true, onPick });
    host.current.replaceChildren(...(svg ? [svg] : []));
    if (focused) svg?.focus({ preventScroll: true });
  }, [chart, room]);
  return <div class="drawing" aria-busy={stale} ref={host} />;
}

function Picked({ picked, outline }: { picked: GridPoint; outline: StudyOutline }): JSX.Element {
  const pane = usePane();
  async function write(): Promise<string | undefined> {
    const { adopt } = await import('../scenario/settings');
    if (!(await adopt(pane.binding, pane.ask, picked, outline))) return undefined;
    pane.picked.set(undefined);
    return `The scenario's strategy is now ${strategyText(picked, outline)}.`;
  }
  return (
    <Message>
      <p role="status">
        <strong>Picked:</strong> {strategyText(picked, outline)}. The funding level and contributions charts follow it.
      </p>
      <div class="buttons">
        <Action run={write}>Write to scenario</Action>
        <Action run={async () => pane.picked.set(undefined)}>Clear pick</Action>
      </div>
    </Message>
  );
}

function Exports({
  shown: { view, chart },
  source,
  stale,
}: {
  shown: Shown;
  source: string;
  stale: boolean;
}): JSX.Element {
  const { workbook, binding } = usePane();
  async function picture(): Promise<string> {
    const drawn = await pictureOf(chart.draw({ document, width: PICTURE_WIDTH }));
    return insertPicture(binding, view.title, source, drawn);
  }
  async function data(): Promise<string> {
    return `Put the data in the new sheet "${await workbook.addSheet(dataSheet(view.title, source, chart.table))}".`;
  }
  return (
    <div class="buttons">
      <Action run={picture} disabled={stale}>
        Insert picture
      </Action>
      <Action run={data} disabled={stale}>
        Insert data
      </Action>
    </div>
  );
}

function Charts({ bound }: { bound: BoundRange }): JSX.Element {
  const pane = usePane();
  const { engine } = pane;
  const draft = useStore(pane.binding.draft);
  const chartId = useStore(pane.chartId);
  const picked = useStore(pane.picked);
  const [tries, setTries] = useState(0);
  const [outline, setOutline] = useState<StudyOutline>();
  const scenario = useMemo(() => draft?.text ?? valuesOf(bound), [bound, draft?.text]);

  const {
    value: shown,
    error,
    busy,
  } = useLoad<Shown>(
    async (signal) => {
      // A cell that is still calculating will change, and start this again.
      if (!draft && bound.cells.flat().some(isBusy)) await new Promise(() => undefined);
      if (draft) await pauseInTyping(signal);
      const pairs = pairsOf(bound);
      const study = await engine.outline(scenario, pairs);
      if (!signal.aborted) setOutline(study);
      const view = chosen(study, chartId);
      return {
        outline: study,
        view,
        chart: await view.load(engine, { scenario, pairs, outline: study, picked }, { signal }),
      };
    },
    [scenario, bound.tables.length > 0 && bound, chartId, picked, tries],
  );
  const stale = busy || !!error;
  const source = `Drawn from ${draft ? 'unsaved edits to ' : ''}${formatAddress(bound.area, { sheet: true })}; it does not follow later changes.`;

  return (
    <>
      {outline && (
        <select
          aria-label="Chart"
          value={chosen(outline, chartId).id}
          onChange={(event) => pane.chartId.set(event.currentTarget.value)}
        >
          {suited(outline).map(({ id, title }) => (
            <option value={id}>{title}</option>
          ))}
        </select>
      )}
      {error instanceof CancelledError ? (
        <Message tone="warning">
          <p>The calculation was cancelled, so the chart is not up to date.</p>
          <Action run={async () => setTries(tries + 1)}>Calculate again</Action>
        </Message>
      ) : (
        error && (
          <Message tone="error">
            <p>{error.message}</p>
            <Action run={async () => pane.tab.set('Scenario')}>Edit the scenario</Action>
          </Message>
        )
      )}
      {draft && !error && <Message tone="warning">This shows your unsaved edits. The sheet's formulas do not.</Message>}
      {busy && !shown && <p class="hint">Drawing the chart…</p>}
      <Drawing chart={shown?.chart} stale={stale} onPick={(strategy) => pane.picked.set(strategy)} />
      {picked && outline && <Picked picked={picked} outline={outline} />}
      {shown && (
        <>
          <p class="hint">{shown.view.explanation}</p>
          <p class="hint">
            Point at the chart, or use the arrow keys, for its figures.
            {['region', 'frontier'].includes(shown.view.id) && ' Click or press Enter to pick a strategy.'}
          </p>
          <Exports shown={shown} source={source} stale={stale} />
        </>
      )}
    </>
  );
}

export function ChartsView(): JSX.Element {
  const bound = useStore(usePane().binding.bound);
  return bound ? <Charts key={bound.area.sheet} bound={bound} /> : <NoScenario />;
}
