const key = 'pension-alm-workbench';

/** Why the work is not being stored: no room, no storage, or a stored workbook that is not this tab's to replace. */
export type SaveFailure = 'full' | 'unavailable' | 'conflict';

/** A function, because merely naming `localStorage` throws where the browser forbids it. */
type OpenStorage = () => Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

function read(storage: OpenStorage): string | null {
  try {
    return storage().getItem(key);
  } catch {
    return null;
  }
}

function write(storage: OpenStorage, text: string | null): SaveFailure | undefined {
  try {
    if (text === null) storage().removeItem(key);
    else storage().setItem(key, text);
    return undefined;
  } catch (error) {
    return (error as Error).name === 'QuotaExceededError' ? 'full' : 'unavailable';
  }
}

/**
 * The browser's two copies of the workbook. The shared copy outlasts the tab, but every tab can write to it, so this
 * one replaces only what it has itself opened or written. The tab's own copy lasts through a reload, whatever other
 * tabs do, but not once the tab is closed.
 */
export class WorkbookStorage {
  /** The shared copy as this tab last knew it. */
  private known: string | null = null;

  constructor(
    private readonly shared: OpenStorage,
    private readonly own: OpenStorage,
  ) {}

  sharedCopy(): string | null {
    return read(this.shared);
  }

  ownCopy(): string | null {
    return read(this.own);
  }

  /** Lets the next save replace the shared copy, so long as that is still `text`. */
  allowReplacing(text: string | null): void {
    this.known = text;
  }

  /** Whether the shared copy holds something that this tab may not replace. */
  hasConflict(): boolean {
    return ![null, this.known].includes(this.sharedCopy());
  }

  /** Writes both copies, and says why if the shared one could not be written. */
  save(text: string): SaveFailure | undefined {
    const ownFailure = write(this.own, text);
    if (text !== this.sharedCopy()) {
      const failure = this.hasConflict() ? 'conflict' : write(this.shared, text);
      if (failure) return failure;
    }
    this.known = text;
    // After a reload, an out-of-date copy of the tab's own would be opened in place of the newer one.
    if (ownFailure) write(this.own, null);
    return undefined;
  }
}
