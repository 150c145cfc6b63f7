// Plays Excel for the built add-in, which runs under the whole of Microsoft's office.js in a real browser.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import path from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { Frame } from 'playwright-core';
import { generate } from 'selfsigned';
import { openSite, type Site, type SiteOptions } from './browser';
import { builtFolder } from './built';
import { calculate, type Formula, type Outcome } from './excel/calculation';
import { webPage, windowsQuery, windowsScript } from './excel/platforms';
import { execute } from './excel/requests';
import { excelError, Workbook } from './excel/workbook-model';

export { errorCell, type Formula } from './excel/calculation';

export const platforms = ['Windows', 'the web'] as const;

interface Options extends SiteOptions {
  platform?: (typeof platforms)[number];
}

export interface Recalculation {
  outcomes: Outcome[];
  /** On Windows, from Excel's message until the last function settled. office.js then holds results for up to half a second. */
  milliseconds: number;
  /** Of that, the time from when office.js called the last function. */
  ownMilliseconds: number;
}

const [FUNCTION_MESSAGE, INVOKE, CANCEL] = [1, 1000, 1001];
const EVENT_MESSAGE = 65_536;
const EVENTS = { Changed: 10, Added: 13, Deleted: 15, Calculated: 16 };
const CANCELABLE_AND_ERRORS_ALLOWED = 1 | 4;
const START_MILLISECONDS = 60_000;
const DELAY_FOR_CELL_EDIT = 64;
const ERRORS = { 1: '#N/A', 6: '#NUM!', 7: '#VALUE!' };

const TIMERS = `{
  const timers = (window.timers = { longTasks: [] });
  // In a task of its own, since the browser does not count a debugger's script as a long task.
  timers.send = (text) => new Promise((resolve) => setTimeout(resolve)).then(() => {
    if (text.startsWith('[[${FUNCTION_MESSAGE},')) timers.sentAt = performance.now();
    excelSend(JSON.parse(text));
  });
  timers.timeFunctions = () => {
    const mappings = window.CustomFunctions?._association?.mappings ?? {};
    for (const [name, run] of Object.entries(mappings)) {
      mappings[name] = (...args) => {
        timers.calledAt = performance.now();
        return run(...args).finally(() => (timers.settledAt = performance.now()));
      };
    }
  };
  new PerformanceObserver((list) => timers.longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ entryTypes: ['longtask'] });
}`;

function deferred<T = void>() {
  let resolve: (value: T) => void;
  return { promise: new Promise<T>((given) => (resolve = given)), resolve };
}

export class ExcelRuntime {
  site: Site;
  book = new Workbook();
  /** The metadata by which arguments are laid out. Excel may have kept an older release's. */
  functions = JSON.parse(readFileSync(path.join(builtFolder('addin'), 'functions.json'), 'utf8')).functions;
  /** The calls of each round trip to the workbook, by names such as `Worksheet.activate`. */
  trips: string[][] = [];
  /** The error code with which to refuse each call. A function chooses call by call. */
  refusals: Record<string, string | (() => string | undefined)> = {};
  private cellEdit?: ReturnType<typeof deferred<void>>;
  private ready = deferred();
  private answers = new Map<number, ReturnType<typeof deferred<Outcome>>>();
  private calculations = new Set<Promise<void>>();
  private closeWebServer?: () => void;

  static async open({ platform = 'Windows', prepare, ...options }: Options = {}): Promise<ExcelRuntime> {
    const excel = new ExcelRuntime();
    const { private: key, cert } = await generate([{ name: 'commonName', value: 'localhost' }], {
      keyType: 'ec',
      algorithm: 'sha256',
    });
    let addin: string;
    const web = platform === 'the web' && (await excel.serveWebPage({ key, cert }, () => webPage(addin)));
    excel.site = await openSite('addin', {
      ...options,
      tls: { key, cert },
      start: (address) => ((addin = `${address}taskpane.html`), web || addin + windowsQuery),
      async prepare(context, page) {
        await context.exposeFunction('excelExecute', (request, flags) =>
          // office.js would wait for ever for a request that the model cannot carry out.
          excel
            .answer(request, flags)
            .catch(({ message }) => JSON.stringify({ Error: { Code: 'NotModelled', Message: message } })),
        );
        await context.addInitScript(TIMERS);
        if (web) await context.route(web, (route) => route.continue());
        else await context.addInitScript(windowsScript);
        await prepare?.(context, page);
      },
    });
    await excel.started();
    return excel;
  }

  /** The add-in's page. */
  get pane(): Frame {
    return this.site.page.frames().at(-1);
  }

  /** Starts the add-in again, in another workbook or the same one. */
  async reopen(book = new Workbook(), refusals = {}): Promise<void> {
    await this.site.page.evaluate('window.excelExecute = () => new Promise(() => {}), undefined');
    book.worksheets.registered.clear();
    Object.assign(this, { book, refusals, trips: [], ready: deferred(), cellEdit: undefined, calculations: new Set() });
    await this.site.page.reload();
    await this.started();
  }

  /** Changes the workbook as the user would. Events and a recalculation follow. */
  async edit(change: (book: Workbook) => unknown): Promise<void> {
    change(this.book);
    await this.changed();
  }

  /** Puts a cell into edit mode, until the returned function is called. */
  beginCellEdit(): () => void {
    const edit = (this.cellEdit = deferred());
    return () => ((this.cellEdit = undefined), edit.resolve());
  }

  /** Resolves once every cell has its result. */
  async calculated(): Promise<void> {
    while (this.calculations.size > 0) await Promise.all(this.calculations);
  }

  async call(...formula: Formula): Promise<Outcome> {
    return (await this.recalculate([formula])).outcomes[0];
  }

  /** Calls the formulas in one message, as Excel does for the cells of one recalculation. */
  async recalculate(formulas: Formula[]): Promise<Recalculation> {
    const outcomes = await this.outcomes(await this.start(formulas));
    const since = (moment: string) => this.site.page.evaluate<number>(`timers.settledAt - timers.${moment}`);
    return { outcomes, milliseconds: await since('sentAt'), ownMilliseconds: await since('calledAt') };
  }

  /** Returns the calls' ids without waiting for them. Call n comes from Sheet1!An. */
  async start(formulas: Formula[]): Promise<number[]> {
    const calls = formulas.map(([name, ...args]) => {
      const id = this.answers.size + 1;
      this.answers.set(id, deferred());
      return [id, name, this.parameterValues(name, args), `Sheet1!A${id}`, CANCELABLE_AND_ERRORS_ALLOWED] as const;
    });
    await this.send(calls.map((call) => [FUNCTION_MESSAGE, INVOKE, '', JSON.stringify(call)]));
    return calls.map(([id]) => id);
  }

  cancel(invocationId: number): Promise<void> {
    return this.send([[FUNCTION_MESSAGE, CANCEL, '', JSON.stringify({ invocationId })]]);
  }

  outcomes(ids: number[]): Promise<Outcome[]> {
    return Promise.all(ids.map((id) => this.answers.get(id).promise));
  }

  /** How long each task of over 50 ms has held the page's thread, since this was last asked. */
  longTasks(): Promise<number[]> {
    return this.site.page.evaluate('timers.longTasks.splice(0)');
  }

  async close(): Promise<void> {
    await this.site.close();
    this.closeWebServer?.();
  }

  private async started(): Promise<void> {
    const late = setTimeout(START_MILLISECONDS, 'late', { ref: false });
    if (await Promise.race([this.ready.promise, late])) {
      await this.close();
      throw new Error(`office.js did not start. ${[...this.site.errors, ...this.site.blocked].join('\n')}`);
    }
    await this.pane.evaluate('timers.timeFunctions()');
    // The copy on npm sets this on a subclass, and so never checks requirement sets.
    await this.pane.evaluate('OfficeExtension.CommonUtility._doApiNotSupportedCheck = true');
  }

  private async serveWebPage(tls: SiteOptions['tls'], page: () => string): Promise<string> {
    const server = createServer(tls, (_, response) => response.setHeader('Content-Type', 'text/html').end(page()));
    await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve).unref());
    this.closeWebServer = () => server.close().closeAllConnections();
    return `https://localhost:${(server.address() as AddressInfo).port}/`;
  }

  private async answer(request: string, flags: number): Promise<string> {
    if (flags & DELAY_FOR_CELL_EDIT) await this.cellEdit?.promise;
    const calls: string[] = [];
    let toWorkbook = true;
    const response = execute(request, {
      workbook: this.book,
      service: () => ((toWorkbook = false), this.service),
      intercept: (call) => {
        if (!toWorkbook) return;
        calls.push(call);
        const refusal = this.cellEdit ? 'InvalidOperationInCellEditMode' : this.refusals[call];
        const code = typeof refusal === 'function' ? refusal() : refusal;
        if (code) throw excelError(code);
      },
    });
    if (toWorkbook) this.trips.push(calls);
    void this.changed();
    return response;
  }

  /** Stands for custom functions, and for what office.js reports of itself through Excel. */
  private readonly service = {
    _setOsfControlContainerReadyForCustomFunctions: () => this.ready.resolve(),
    setInvocationArrayResults: (results) => {
      for (const [id, succeeded, value, code] of results) {
        this.answers
          .get(id)
          .resolve(succeeded ? { rows: value } : { error: ERRORS[code] ?? `code ${code}`, message: value });
      }
    },
    notifyActionHandlerReady: () => undefined,
    sendTelemetryEvent: () => undefined,
  };

  private async changed(): Promise<void> {
    const { book, calculations } = this;
    const { raised, registered } = book.worksheets;
    if (raised.has('Changed') && book.application.calculationMode !== 'Manual') {
      const calculation = calculate(book, async (formulas) => this.outcomes(await this.start(formulas)))
        .then(() => this.changed())
        .finally(() => calculations.delete(calculation));
      calculations.add(calculation);
    }
    const events = [...raised].filter((event) => registered.has(event));
    raised.clear();
    if (events.length > 0) await this.send(events.map((event) => [EVENT_MESSAGE, EVENTS[event], 'Workbook', '{}']));
  }

  /** Shapes the arguments as the metadata tells Excel to. */
  private parameterValues(name: string, args: unknown[]): unknown[] {
    const matrix = (value: unknown) => (value === null || Array.isArray(value) ? value : [[value]]);
    return this.functions
      .find(({ id }) => id === name)
      .parameters.map(({ repeating, dimensionality }, index: number) => {
        if (repeating) return args.length > index ? args.slice(index).map(matrix) : null;
        return dimensionality === 'matrix' ? matrix(args[index] ?? null) : (args[index] ?? null);
      });
  }

  private async send(entries: unknown[][]): Promise<void> {
    // An event may be on its way when a test reloads or closes the page.
    await this.site.page
      .evaluate((text) => window['timers'].send(text), JSON.stringify(entries))
      .catch((error) => {
        if (!/closed|destroyed|excelSend is not defined/.test(error.message)) throw error;
      });
  }
}
