import type { IWorkbookData } from '@univerjs/presets';
import type { Workbook } from '../../presentation/workbook/workbook';
import type { Bar, Notice } from './bar';
import { chooseFile, download } from './files';
import type { Spreadsheet } from './spreadsheet';
import { decode, encode, SavedCopy, type Obstacle } from './storage';

const pauseBeforeSaving = 500;
const fileName = 'Pension ALM workbook.json';

const explanations: Record<Obstacle, string> = {
  full: "The workbook is too large for this browser's storage, so a reload would lose your latest changes. Save it as a file, or delete a sheet or picture.",
  unavailable: 'This browser lets the page store nothing, so a reload would lose your work. Save it as a file.',
  foreign: "Another tab has stored its own workbook, so a reload would lose this tab's changes.",
};

/** The user's workbook: kept in the browser after every change, and opened from and saved to files. */
export class WorkbookSession {
  private readonly store = new SavedCopy(() => localStorage);
  /** The workbook as it was when last kept, or opened unchanged. */
  private kept?: string;
  /** Why what the browser holds could not be opened. Until the user decides, it is not replaced. */
  private unreadable?: string;

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly bar: Bar,
  ) {}

  /** Opens what the browser has kept, and says whether there was anything to open. */
  restore(): boolean {
    const text = this.store.peek();
    if (text === null) return false;
    try {
      this.open(text, 'The workbook that this browser kept');
      this.store.adopt();
      return true;
    } catch (error) {
      this.unreadable = `${(error as Error).message} It has been left as it is, and changes here are not being kept.`;
      this.report('foreign');
      return false;
    }
  }

  /** Puts a workbook in place of the open one. */
  show(data: Partial<IWorkbookData>, sheet?: string): void {
    const { api } = this.spreadsheet;
    const old = api.getActiveWorkbook();
    if (old) api.disposeUnit(old.getId());
    const book = api.createWorkbook(data);
    if (sheet) book.getSheetBySheetId(sheet)?.activate();
  }

  /** From now on, keeps every change. */
  watch(workbook: Workbook): void {
    this.kept = this.text();
    let timer: ReturnType<typeof setTimeout>;
    workbook.onChange(() => {
      clearTimeout(timer);
      timer = setTimeout(() => this.keep(), pauseBeforeSaving);
    });
    document.addEventListener('visibilitychange', () => this.keep());
    addEventListener('beforeunload', (event) => {
      if (!this.keep() || this.spreadsheet.book().isCellEditing()) event.preventDefault();
    });
  }

  saveFile(): void {
    download(fileName, this.text());
  }

  async openFile(): Promise<void> {
    const file = await chooseFile('.json');
    if (!file) return;
    const text = await file.text();
    decode(text, file.name);
    const close = (): void => this.bar.notify('opening');
    this.bar.notify('opening', {
      text: `${file.name} will take the place of the open workbook. Save that first if you need it.`,
      actions: { 'Open it': () => (close(), this.open(text, file.name)), Cancel: close },
    });
  }

  private open(text: string, source: string): void {
    const { workbook, sheet } = decode(text, source);
    this.show(workbook, sheet);
  }

  private text(): string {
    const book = this.spreadsheet.book();
    return encode({ sheet: book.getActiveSheet().getSheetId(), workbook: book.save() });
  }

  /** Says whether the work is safe. */
  private keep(): boolean {
    const text = this.text();
    if (text === this.kept) return true;
    const obstacle = this.store.save(text);
    this.kept = obstacle ? undefined : text;
    this.report(obstacle);
    return !obstacle;
  }

  private report(obstacle?: Obstacle): void {
    if (!obstacle) return this.bar.notify('storage');
    const replace = (): void => {
      this.store.adopt();
      this.kept = this.unreadable = undefined;
      this.keep();
    };
    const actions: Notice['actions'] =
      obstacle === 'foreign'
        ? {
            'Save that one as a file': () => download(fileName, this.store.peek() ?? ''),
            'Keep this one instead': replace,
          }
        : { 'Save as a file': () => this.saveFile() };
    this.bar.notify('storage', { text: this.unreadable ?? explanations[obstacle], actions });
  }
}
