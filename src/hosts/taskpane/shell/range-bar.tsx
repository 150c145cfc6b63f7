import type { JSX } from 'preact';
import { formatAddress } from '../../../presentation/workbook/address';
import { DELETED } from '../scenario/binding';
import { Action, Message } from './controls';
import { usePane, useStore } from './hooks';

/** Which cells the pane takes as the scenario. */
export function RangeBar(): JSX.Element {
  const pane = usePane();
  const area = useStore(pane.binding.bound)?.area;
  const address = area && formatAddress(area, { sheet: true });
  return (
    <div class="range" role="group" aria-label="Scenario range">
      {area ? (
        <Action
          look="quiet"
          title={`Go to ${address}`}
          aria-label={`Go to ${address}`}
          run={() => pane.workbook.select(area)}
        >
          <span class="sheet">{area.sheet}</span>
          <span class="hint">{formatAddress(area)}</span>
        </Action>
      ) : (
        <span class="hint">No scenario chosen</span>
      )}
      <Action look="quiet" title="Take the selected cells as the scenario" run={() => pane.bindSelection()}>
        Use selection
      </Action>
    </div>
  );
}

/** Says, in every tab, that the range seems to hold only part of a scenario. */
export function LeftOut(): JSX.Element {
  const bound = useStore(usePane().binding.bound);
  return (
    <div role="status" aria-label="Lines outside the range">
      {bound?.leftOut && (
        <Message tone="warning">
          <strong>
            {bound.leftOut} looks like part of the scenario, but is outside {formatAddress(bound.area)}.
          </strong>{' '}
          What is left out takes its defaults. Select the whole scenario, choose Use selection, and give your formulas
          the same range.
        </Message>
      )}
    </div>
  );
}

/** Stands in for a view that needs a scenario. */
export function NoScenario(): JSX.Element {
  const pane = usePane();
  const draft = useStore(pane.binding.draft);
  if (useStore(pane.binding.deleted)) {
    return (
      <Message tone="warning">
        <p>{DELETED}</p>
        {draft && <Action run={() => pane.rescueDraft(draft)}>Put my unsaved edits in a new sheet</Action>}
      </Message>
    );
  }
  return (
    <div class="empty">
      <h2>No scenario yet</h2>
      <p>A scenario describes the scheme, the economy and the study, a line to a row of the sheet.</p>
      <button type="button" class="primary" onClick={() => pane.tab.set('Examples')}>
        Start from an example
      </button>
      <p class="hint">Or select the cells that hold your own, and choose Use selection.</p>
    </div>
  );
}
