import { render } from 'preact';

/** Buttons, by their labels. */
type Actions = Record<string, () => unknown>;

export interface Notice {
  text: string;
  actions: Actions;
}

/** The strip above the sheet: the file commands, and notices that stay until they are dealt with. */
export class Bar {
  private readonly notices = new Map<string, Notice>();
  private commands: Actions = {};

  constructor(private readonly root: HTMLElement) {
    this.draw();
  }

  offer(commands: Actions): void {
    this.commands = commands;
    this.draw();
  }

  /** Shows, replaces or withdraws the notice on a subject. */
  notify(subject: string, notice?: Notice): void {
    if (notice) this.notices.set(subject, notice);
    else this.notices.delete(subject);
    this.draw();
  }

  private async run(action: () => unknown): Promise<void> {
    const dismiss = (): void => this.notify('failure');
    dismiss();
    try {
      await action();
    } catch (error) {
      this.notify('failure', { text: (error as Error).message, actions: { Dismiss: dismiss } });
    }
  }

  private draw(): void {
    const buttons = (actions: Actions): unknown[] =>
      Object.entries(actions).map(([label, action]) => (
        <button type="button" onClick={() => this.run(action)}>
          {label}
        </button>
      ));
    render(
      <>
        <div class="workbench-commands">
          <img src="icon-32.png" alt="" />
          <h1>
            Pension ALM <span>workbench</span>
          </h1>
          {buttons(this.commands)}
        </div>
        {[...this.notices].map(([subject, { text, actions }]) => (
          <div key={subject} class="workbench-notice" role="alert">
            <p>{text}</p>
            {buttons(actions)}
          </div>
        ))}
      </>,
      this.root,
    );
  }
}
