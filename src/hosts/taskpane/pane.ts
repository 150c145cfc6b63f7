import type { BrowserEngine } from '../browser/client';
import type { GridPoint } from '../../presentation/charts';
import { CancelledError } from '../../errors';
import { exampleSheets, type ExampleSheet } from '../../presentation/example-sheets';
import { formatAddress, parseAddress } from '../../presentation/workbook/address';
import type { Workbook } from '../../presentation/workbook/workbook';
import { failWith, messageOf } from './failure';
import type { Ask, Confirmation } from './question';
import { Binding, type Draft } from './scenario/binding';
import { withLineCount } from './scenario/line-count';
import { coalesced, debounced } from './scheduling';
import { Store } from './store';

export const tabs = ['Examples', 'Scenario', 'Charts', 'Functions', 'Tools'] as const;

export type Tab = (typeof tabs)[number];

// In milliseconds: the pause that ends a burst of changes or of typing, and the longest wait for one.
const READ_AFTER = [300, 2_000] as const;
const STORE_AFTER = [5_000, 60_000] as const;
const RETRY_MILLISECONDS = 3_000;

/** What the views share. */
export class Pane {
  readonly binding: Binding;
  /** Undefined until the workbook has said whether it has a scenario. */
  readonly tab = new Store<Tab | undefined>(undefined);
  readonly chartId = new Store('');
  readonly picked = new Store<GridPoint | undefined>(undefined);
  readonly notice = new Store<{ text: string; tone: 'done' | 'warning' | 'error' } | undefined>(undefined);
  /** Why the pane may be out of step with the sheet, while it is. */
  readonly outOfStep = new Store<string | undefined>(undefined);
  /** Whether the spreadsheet is keeping the pane waiting. */
  readonly waiting = new Store(false);
  readonly question = new Store<(Confirmation & { answer(agreed: boolean): void }) | undefined>(undefined);
  private readonly warnings: string[] = [];
  private retry?: ReturnType<typeof setTimeout>;

  constructor(
    readonly engine: BrowserEngine,
    readonly workbook: Workbook,
  ) {
    this.binding = new Binding(workbook);
    // A picked strategy is dropped when another scenario is bound. The range's first cell identifies a scenario.
    let start: string | undefined;
    this.binding.bound.subscribe(() => {
      const area = this.binding.bound.value?.area;
      const now = area && formatAddress({ ...area, rows: 1, columns: 1 }, { sheet: true });
      if (now !== start) this.picked.set(undefined);
      start = now;
    });
  }

  async start(): Promise<void> {
    this.workbook.observe?.({ waiting: (now) => this.waiting.set(now), warn: (text) => this.warnings.push(text) });
    this.workbook.onChange(debounced(() => void this.followSheet(), ...READ_AFTER));
    await this.followSheet();
    if (!this.outOfStep.value && !this.binding.bound.value && !this.binding.draft.value) {
      await this.bindOpeningSheet().catch(this.fail);
    }
    const { bound, draft } = this.binding;
    if (!this.tab.value) this.tab.set(draft.value ? 'Scenario' : bound.value ? 'Charts' : 'Examples');
  }

  /** Reads the scenario, and sees that changes will be heard of. While either is refused, it says so and tries again. */
  private readonly followSheet = coalesced(async () => {
    clearTimeout(this.retry);
    const outcomes = await Promise.allSettled([this.workbook.registerEvents?.(), this.binding.restore()]);
    const refusal = outcomes.find((outcome) => outcome.status === 'rejected');
    this.outOfStep.set(refusal && messageOf(refusal.reason));
    if (refusal) this.retry = setTimeout(this.followSheet, RETRY_MILLISECONDS);
  });

  /** Takes the editor's text after each key. */
  typed(draft: Draft | undefined): void {
    this.binding.draft.set(draft);
    this.storeDraftSoon();
  }

  readonly storeDraft = (): void => void this.binding.storeDraft().catch(this.fail);

  private readonly storeDraftSoon = debounced(this.storeDraft, ...STORE_AFTER);

  readonly ask: Ask = (question) =>
    new Promise((resolve) => {
      this.question.value?.answer(false);
      this.question.set({
        ...question,
        answer: (agreed) => {
          this.question.set(undefined);
          resolve(agreed);
        },
      });
    });

  readonly fail = (error: unknown): void => {
    const cancelled = error instanceof CancelledError;
    const text = cancelled ? 'Cancelled.' : messageOf(error);
    this.notice.set({ text: [text, ...this.warnings.splice(0)].join(' '), tone: cancelled ? 'done' : 'error' });
  };

  /** Does what the user asked for, and shows the sentence that it returns or the reason why it failed. */
  async attempt(action: () => Promise<string | void>): Promise<void> {
    this.notice.set(undefined);
    try {
      const text = await action();
      const warnings = this.warnings.splice(0);
      if (text)
        this.notice.set({ text: [text, ...warnings].join(' '), tone: warnings.length > 0 ? 'warning' : 'done' });
    } catch (error) {
      this.fail(error);
    }
  }

  async insertSheet(example: ExampleSheet, next: Tab = 'Charts'): Promise<string | undefined> {
    const { scenario } = example;
    if (scenario && !(await this.mayDropEdits())) return undefined;
    const sheet = await this.workbook.addSheet(withLineCount(example));
    if (scenario) {
      const failure = `Added the sheet "${sheet}". To work on its scenario here, select ${scenario} and choose Use selection.`;
      await this.binding.bind(parseAddress(scenario, sheet)).catch(failWith(failure));
      this.chartId.set('');
      this.tab.set(next);
    }
    return `Added the sheet "${sheet}". Change a yellow cell and the results follow.`;
  }

  async bindSelection(): Promise<void> {
    const { area } = await this.workbook.selection();
    if (!(await this.mayDropEdits())) return;
    await this.binding.bind(area);
    if (this.tab.value === 'Examples') this.tab.set('Scenario');
  }

  /** Gives unsaved edits a new sheet, when the cells that they belong to have been deleted. */
  async rescueDraft({ text }: Draft): Promise<string> {
    const rows = text.split('\n').map((line) => [line]);
    const plan = { name: 'Scenario', blocks: [{ at: 'A1', rows, style: 'code' as const }], columnWidths: { A: 600 } };
    const sheet = await this.workbook.addSheet(plan);
    // A blank row at the end lets lines be added there.
    await this.binding.bind({ sheet, row: 0, column: 0, rows: rows.length + 1, columns: 1 });
    return `Put your edits in the new sheet "${sheet}".`;
  }

  async mayDropEdits(): Promise<boolean> {
    const details = ['The editor has changes that are not in the sheet.'];
    return !this.binding.draft.value || this.ask({ title: 'Discard your edits?', details, action: 'Discard' });
  }

  /** The workbench starts with the first example sheet, which nothing has yet marked. */
  private async bindOpeningSheet(): Promise<void> {
    const [{ plan, scenario, title }] = exampleSheets[0].sheets;
    const sheets = await this.workbook.sheets();
    if (!scenario || sheets.length !== 1 || !plan.name.startsWith(sheets[0])) return;
    const [[corner]] = await this.workbook.read(parseAddress('A1', sheets[0]));
    if (corner.value === title) await this.binding.bind(parseAddress(scenario, sheets[0]));
  }
}
