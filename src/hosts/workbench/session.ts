import type { IWorkbookData } from '@univerjs/presets';
import { decodeText } from '../../inputs/tables/decode';
import type { Workbook } from '../../presentation/workbook/workbook';
import type { Bar, Notice } from './bar';
import { decode, encode } from './file-format';
import { chooseFile, download } from './files';
import type { Spreadsheet } from './spreadsheet';
import { WorkbookStorage, type SaveFailure } from './storage';

/** In milliseconds, from the first change that is not yet stored. */
const saveDelay = 500;
const fileName = 'Pension ALM workbook.json';
const storedName = 'The workbook that this browser stored';
const leftAlone = 'It has been left as it is, so work in this tab will be lost when you close it.';

const explanations: Record<SaveFailure, string> = {
  full: "The workbook is too large for this browser's storage, so a reload could lose your latest changes. Save it as a file, or delete a sheet or picture.",
  unavailable: 'This browser does not let the page store your work, so a reload could lose it. Save it as a file.',
  conflict: 'Another tab has stored a different workbook. The one in this tab will be lost when you close it.',
};

/** The user's workbook: stored in the browser after every change, and opened from and saved to files. */
export class WorkbookSession {
  private readonly storage = new WorkbookStorage(
    () => localStorage,
    () => sessionStorage,
  );
  /** The workbook as it was opened, until it is first stored. While it is unchanged, there is nothing to lose. */
  private opened?: string;
  private onReplace = (): void => {};

  constructor(
    private readonly spreadsheet: Spreadsheet,
    private readonly bar: Bar,
  ) {}

  /** Opens this tab's own workbook, or else the shared one, or else a new one. */
  restore(newWorkbook: () => Partial<IWorkbookData>): void {
    const [own, shared] = [this.storage.ownCopy(), this.storage.sharedCopy()];
    const restored = [own, shared].find((text) => text !== null && this.tryToOpen(text));
    if (restored === undefined) this.show(newWorkbook());
    else this.storage.allowReplacing(restored);
    if (own !== null && own !== restored && own !== shared) {
      const actions = { 'Save it as a file': () => download(fileName, own), Dismiss: () => this.bar.notify('own') };
      this.bar.notify('own', { text: "This tab's last workbook could not be opened, and will be replaced.", actions });
    }
    if (restored !== own || restored === shared) this.opened = this.text();
    if (this.storage.hasConflict()) this.report('conflict');
  }

  /** From now on, stores every change. `onReplace` is called when another workbook takes the place of this one. */
  watch(workbook: Workbook, onReplace: () => void): void {
    this.onReplace = onReplace;
    let timer: ReturnType<typeof setTimeout> | undefined;
    workbook.onChange(() => {
      timer ??= setTimeout(() => {
        timer = undefined;
        this.store();
      }, saveDelay);
    });
    addEventListener('storage', () => this.storage.hasConflict() && this.store({ evenIfUnchanged: true }));
    document.addEventListener('visibilitychange', () => this.store());
    addEventListener('beforeunload', (event) => {
      if (!this.store() || this.spreadsheet.book().isCellEditing()) event.preventDefault();
    });
  }

  async saveFile(): Promise<void> {
    const book = this.spreadsheet.book();
    if (book.isCellEditing()) await book.endEditingAsync(true);
    download(fileName, this.text());
  }

  async openFile(): Promise<void> {
    const file = await chooseFile('.json');
    if (!file) return;
    const close = (): void => this.bar.notify('opening');
    close();
    const text = decodeText(new Uint8Array(await file.arrayBuffer()), file.name);
    const { damage } = decode(text, file.name);
    const subject = damage ? `${damage} The rest` : file.name;
    this.bar.notify('opening', {
      text: `${subject} will take the place of the open workbook. Save that first if you need it.`,
      actions: {
        'Save the open one': () => this.saveFile(),
        [damage ? 'Open the rest' : 'Open it']: async () => {
          close();
          await this.replace(text, file.name);
          this.store({ evenIfUnchanged: true });
        },
        Cancel: close,
      },
    });
  }

  private show(data: Partial<IWorkbookData>, sheet?: string): void {
    const { api } = this.spreadsheet;
    const old = api.getActiveWorkbook();
    if (old) api.disposeUnit(old.getId());
    const book = api.createWorkbook(data);
    if (sheet) book.getSheetBySheetId(sheet)?.activate();
  }

  private tryToOpen(text: string): boolean {
    try {
      const { workbook, sheet, damage } = decode(text, storedName);
      if (!damage) this.show(workbook, sheet);
      return !damage;
    } catch {
      return false;
    }
  }

  /** Opens another workbook in place of this one, which comes back if that fails. */
  private async replace(text: string, source: string): Promise<void> {
    const { workbook, sheet } = decode(text, source);
    const book = this.spreadsheet.book();
    if (book.isCellEditing()) await book.endEditingAsync(true);
    const previous = book.save();
    try {
      this.show(workbook, sheet);
    } catch (cause) {
      this.show(previous);
      throw new Error(`${source} is damaged, and could not be opened.`, { cause });
    }
    this.onReplace();
  }

  private text(): string {
    const book = this.spreadsheet.book();
    return encode({ sheet: book.getActiveSheet().getSheetId(), workbook: book.save() });
  }

  /** Says whether the work would outlast the tab. */
  private store({ evenIfUnchanged = false } = {}): boolean {
    const text = this.text();
    if (text === this.opened && !evenIfUnchanged) return true;
    this.opened = undefined;
    const failure = this.storage.save(text);
    this.report(failure);
    return !failure;
  }

  private report(failure?: SaveFailure): void {
    if (failure === 'conflict') return this.bar.notify('storage', this.conflictNotice());
    const actions = { 'Save as a file': () => this.saveFile() };
    this.bar.notify('storage', failure && { text: explanations[failure], actions });
  }

  private conflictNotice(): Notice {
    const other = this.storage.sharedCopy() ?? '';
    const keepOpenWorkbook = (): void => {
      this.storage.allowReplacing(other);
      this.store({ evenIfUnchanged: true });
    };
    const actions = {
      'Save this one as a file': () => this.saveFile(),
      'Save that one as a file': () => download(fileName, other),
      'Keep this one instead': keepOpenWorkbook,
    };
    let damage: string | undefined;
    try {
      ({ damage } = decode(other, storedName));
    } catch (error) {
      return { text: `${(error as Error).message} ${leftAlone}`, actions };
    }
    const openOther = async (): Promise<void> => {
      await this.replace(other, storedName);
      // A damaged workbook stays stored until the user has seen what is left of it.
      if (!damage) this.storage.allowReplacing(other);
      this.store({ evenIfUnchanged: true });
    };
    return damage
      ? { text: `${damage} ${leftAlone}`, actions: { 'Open the rest': openOther, ...actions } }
      : { text: explanations.conflict, actions: { 'Open that one instead': openOther, ...actions } };
  }
}
