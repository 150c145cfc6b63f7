import type { ComponentType, JSX } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { type Tab, tabs } from '../pane';
import { ExamplesView } from '../views/examples';
import { FunctionsView } from '../views/functions';
import { ToolsView } from '../views/tools';
import { lazy } from './controls';
import { Dialog } from './dialog';
import { usePane, useStore, useWidth } from './hooks';
import { LeftOut, RangeBar } from './range-bar';
import { StatusBar } from './status-bar';

/** From this width, in pixels, the charts also stand beside the editor. */
const WIDE = 860;

const ScenarioView = lazy(
  async () => (await import(/* webpackChunkName: "editor" */ '../views/scenario')).ScenarioView,
);
const ChartsView = lazy(async () => (await import(/* webpackChunkName: "charts" */ '../views/charts')).ChartsView);

const views: Record<Tab, ComponentType> = {
  Examples: ExamplesView,
  Scenario: ScenarioView,
  Charts: ChartsView,
  Functions: FunctionsView,
  Tools: ToolsView,
};

const tabId = (tab: Tab): string => `alm-tab-${tab}`;

function TabList({ current, choose }: { current?: Tab; choose(tab: Tab): void }): JSX.Element {
  function onKeyDown(event: KeyboardEvent): void {
    const at = current ? tabs.indexOf(current) : 0;
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % tabs.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    const tab = tabs.at(to) as Tab;
    choose(tab);
    document.getElementById(tabId(tab))?.focus();
  }
  return (
    <div role="tablist" aria-label="Pension ALM" onKeyDown={onKeyDown}>
      {tabs.map((tab) => (
        <button
          type="button"
          role="tab"
          id={tabId(tab)}
          aria-selected={tab === current}
          aria-controls={`${tabId(tab)}-panel`}
          tabIndex={tab === (current ?? tabs[0]) ? 0 : -1}
          onClick={() => choose(tab)}
        >
          {tab}
        </button>
      ))}
    </div>
  );
}

export function App(): JSX.Element {
  const pane = usePane();
  const current = useStore(pane.tab);
  const question = useStore(pane.question);
  const bound = useStore(pane.binding.bound);
  const root = useRef<HTMLDivElement>(null);
  const beside = useWidth(root) >= WIDE && current === 'Scenario' && bound;
  // A view that has been seen keeps its state. The charts do not stay, since they would go on calculating unseen.
  const seen = useRef(new Set<Tab | undefined>()).current.add(current);
  const mounted = (tab: Tab): boolean => tab === current || (seen.has(tab) && tab !== 'Charts');

  // A button that leads to another tab is hidden with its own, and would take the keyboard's place with it.
  const hadFocus = root.current?.querySelector('.panels')?.contains(document.activeElement);
  useLayoutEffect(() => {
    if (current && hadFocus) document.getElementById(tabId(current))?.focus();
  }, [current]);

  function choose(tab: Tab): void {
    pane.notice.set(undefined);
    pane.tab.set(tab);
  }

  return (
    <div class="alm" ref={root}>
      <div class="frame" inert={!!question}>
        <TabList current={current} choose={choose} />
        <RangeBar />
        <LeftOut />
        <div class="panels">
          {tabs.map((tab) => {
            const View = views[tab];
            return (
              <div role="tabpanel" id={`${tabId(tab)}-panel`} aria-labelledby={tabId(tab)} hidden={tab !== current}>
                {mounted(tab) && <View />}
              </div>
            );
          })}
          {beside && (
            <section aria-label="Charts">
              <ChartsView />
            </section>
          )}
        </div>
        <StatusBar />
      </div>
      {question && <Dialog {...question} />}
    </div>
  );
}
