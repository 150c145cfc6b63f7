// Plays Excel's side of Microsoft's custom-functions runtime, with the built add-in, in a real browser.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { openSite, type Site, type SiteOptions } from './browser';
import { builtFolder } from './built';

/** A function's name and its arguments as typed in a formula, pairs included. Null skips an argument. */
export type Formula = [name: string, ...args: unknown[]];

export interface Outcome {
  /** The cells, if the call succeeded. */
  rows?: unknown[][];
  /** The cell's error and its message, if it failed. */
  error?: string;
  message?: string;
}

export interface Recalculation {
  outcomes: Outcome[];
  /** From Excel's message until the last function settled. The runtime then holds results for up to half a second. */
  milliseconds: number;
  /** Of that, the time from when the runtime called the last function. */
  ownMilliseconds: number;
}

const INVOKE = 1000;
const CANCEL = 1001;
const CANCELABLE_AND_ERRORS_ALLOWED = 1 | 4;
const ERRORS = { 1: '#N/A', 6: '#NUM!', 7: '#VALUE!' };

/** A cell that holds an error, as Excel passes it. */
export const errorCell = (code: string) => ({ type: 'CustomFunctionError', code });

/** Runs in the page before anything else. It is text so that no compiler can add helpers that the page lacks. */
const HOST = `
  const answers = new Map();
  const answer = (id) => answers.get(id) ?? answers.set(id, Promise.withResolvers()).get(id);
  const host = (window.testHost = { longTasks: [], sentAt: 0, settledAt: 0, answer: (id) => answer(id).promise });
  const bridge = (window._richApiNativeBridge = {
    sendMessageToHost(text) {
      const { id, message } = JSON.parse(text);
      const body = typeof message.body === 'string' ? JSON.parse(message.body) : message.body;
      for (const action of body?.Actions ?? []) {
        if (action.Name !== 'SetInvocationArrayResults') continue;
        for (const row of action.ArgumentInfo.Arguments[0]) answer(row[0]).resolve(JSON.stringify(row));
      }
      const reply = { id, type: 2, message: { statusCode: 200, headers: {}, body: '{"Results":[]}' } };
      setTimeout(() => bridge.onMessageFromHost(JSON.stringify(reply)));
    },
  });
  // In a task of its own, since the browser does not count a debugger's script as a long task.
  host.send = (text) => new Promise((resolve) => setTimeout(resolve)).then(() => {
    host.sentAt = performance.now();
    bridge.onMessageFromHost(text);
  });
  host.timeFunctions = () => {
    for (const [name, run] of Object.entries(CustomFunctions._association.mappings)) {
      CustomFunctions._association.mappings[name] = (...args) => {
        host.calledAt = performance.now();
        return run(...args).finally(() => (host.settledAt = performance.now()));
      };
    }
  };
  new PerformanceObserver((list) => host.longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ entryTypes: ['longtask'] });
`;

export class ExcelRuntime {
  private lastId = 0;
  private readonly functions = JSON.parse(readFileSync(path.join(builtFolder('addin'), 'functions.json'), 'utf8'))
    .functions;

  private constructor(readonly site: Site) {}

  static async open(options: SiteOptions = {}): Promise<ExcelRuntime> {
    const site = await openSite('addin', {
      ...options,
      prepare: async (context, page) => {
        await context.addInitScript(`{${HOST}}`);
        await options.prepare?.(context, page);
      },
    });
    await site.page.evaluate('testHost.timeFunctions()');
    return new ExcelRuntime(site);
  }

  async call(...formula: Formula): Promise<Outcome> {
    return (await this.recalculate([formula])).outcomes[0];
  }

  /** Calls the formulas in one message, as Excel does for the cells of one recalculation. */
  async recalculate(formulas: Formula[]): Promise<Recalculation> {
    const outcomes = await this.outcomes(await this.start(formulas));
    const since = (moment: string) => this.site.page.evaluate<number>(`testHost.settledAt - testHost.${moment}`);
    return { outcomes, milliseconds: await since('sentAt'), ownMilliseconds: await since('calledAt') };
  }

  /** Returns the calls' ids without waiting for them. Call n comes from Sheet1!An. */
  async start(formulas: Formula[]): Promise<number[]> {
    const messages = formulas.map(([functionName, ...args]) => ({
      invocationId: ++this.lastId,
      functionName,
      parameterValues: this.parameterValues(functionName, args),
      address: `Sheet1!A${this.lastId}`,
      flags: CANCELABLE_AND_ERRORS_ALLOWED,
    }));
    await this.send(INVOKE, messages);
    return messages.map(({ invocationId }) => invocationId);
  }

  cancel(invocationId: number): Promise<void> {
    return this.send(CANCEL, [{ invocationId }]);
  }

  async outcomes(ids: number[]): Promise<Outcome[]> {
    const rows: string[] = await this.site.page.evaluate(`Promise.all(${JSON.stringify(ids)}.map(testHost.answer))`);
    return rows.map((row) => {
      const [, succeeded, value, code] = JSON.parse(row);
      return succeeded ? { rows: value } : { error: ERRORS[code] ?? `code ${code}`, message: value };
    });
  }

  /** How long each task of over 50 ms has held the page's thread, since this was last asked. */
  longTasks(): Promise<number[]> {
    return this.site.page.evaluate('testHost.longTasks.splice(0)');
  }

  close(): Promise<void> {
    return this.site.close();
  }

  /** Shapes the arguments as functions.json tells Excel to. */
  private parameterValues(name: string, args: unknown[]): unknown[] {
    const matrix = (value: unknown) => (value === null || Array.isArray(value) ? value : [[value]]);
    return this.functions
      .find(({ id }) => id === name)
      .parameters.map(({ repeating, dimensionality }, index: number) => {
        if (repeating) return args.length > index ? args.slice(index).map(matrix) : null;
        return dimensionality === 'matrix' ? matrix(args[index] ?? null) : (args[index] ?? null);
      });
  }

  private async send(messageType: number, messages: object[]): Promise<void> {
    const entries = messages.map((message) => ({ messageCategory: 1, messageType, message }));
    const text = JSON.stringify({ type: 3, message: { entries } });
    await this.site.page.evaluate((message) => window['testHost'].send(message), text);
  }
}
