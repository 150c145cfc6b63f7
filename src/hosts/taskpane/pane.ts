import type { BrowserEngine } from '../browser/client';
import type { GridPoint } from '../../presentation/charts';
import { CancelledError } from '../../errors';
import { exampleSheets, type ExampleSheet } from '../../presentation/example-sheets';
import { formatAddress, parseAddress } from '../../presentation/workbook/address';
import type { Workbook } from '../../presentation/workbook/workbook';
import type { Ask, Question } from './question';
import { Binding } from './scenario/binding';
import { Store } from './store';

export const tabs = ['Examples', 'Scenario', 'Charts', 'Functions', 'Tools'] as const;

export type Tab = (typeof tabs)[number];

/** What the views share. */
export class Pane {
  readonly binding: Binding;
  /** Undefined until the workbook has said whether it has a scenario. */
  readonly tab = new Store<Tab | undefined>(undefined);
  readonly chartId = new Store('');
  readonly picked = new Store<GridPoint | undefined>(undefined);
  readonly notice = new Store<{ text: string; failed: boolean } | undefined>(undefined);
  readonly question = new Store<(Question & { answer(agreed: boolean): void }) | undefined>(undefined);

  constructor(
    readonly engine: BrowserEngine,
    readonly workbook: Workbook,
  ) {
    this.binding = new Binding(workbook);
    // A pick belongs to one scenario. Its range may grow, but another starts somewhere else.
    let start: string | undefined;
    this.binding.bound.subscribe(() => {
      const area = this.binding.bound.value?.area;
      const now = area && formatAddress({ ...area, rows: 1, columns: 1 }, { sheet: true });
      if (now !== start) this.picked.set(undefined);
      start = now;
    });
  }

  async start(): Promise<void> {
    this.workbook.onChange(() => void this.binding.refresh().catch(this.fail));
    try {
      await this.binding.restore();
      if (!this.binding.bound.value) await this.bindOpeningSheet();
    } catch (error) {
      this.fail(error);
    }
    const { bound, draft } = this.binding;
    if (!this.tab.value) this.tab.set(draft.value ? 'Scenario' : bound.value ? 'Charts' : 'Examples');
  }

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
    const text = cancelled ? 'Cancelled.' : error instanceof Error ? error.message : String(error);
    this.notice.set({ text, failed: !cancelled });
  };

  /** Does what the user asked for, and shows the sentence that it returns or the reason why it failed. */
  async attempt(action: () => Promise<string | void>): Promise<void> {
    this.notice.set(undefined);
    try {
      const text = await action();
      if (text) this.notice.set({ text, failed: false });
    } catch (error) {
      this.fail(error);
    }
  }

  async insertSheet({ plan, scenario }: ExampleSheet): Promise<string | undefined> {
    if (scenario && !(await this.mayDropEdits())) return undefined;
    const sheet = await this.workbook.addSheet(plan);
    if (scenario) {
      await this.binding.bind(parseAddress(scenario, sheet));
      this.chartId.set('');
      this.tab.set('Charts');
    }
    return `Added the sheet "${sheet}". Change a yellow cell and the results follow.`;
  }

  async bindSelection(): Promise<void> {
    const { area } = await this.workbook.selection();
    if (!(await this.mayDropEdits())) return;
    await this.binding.bind(area);
    if (this.tab.value === 'Examples') this.tab.set('Scenario');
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
