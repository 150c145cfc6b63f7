import { formatDiagnostic } from '../../../dsl';
import type { CallOptions } from '../../functions/engine-api';
import { CancelledError, InputError } from '../../errors';
import type { Argument, Result } from '../../functions/declare';
import { type Activity, ActivityTracker } from './activity';
import { Connection } from './connection';
import type { Method, Service } from './protocol';
import { RecentCalls } from './recent-calls';

interface CellCallOptions extends CallOptions {
  /** The calling cell, to name beside an error. */
  address?: string;
  /** In place of a signal, for a caller that does not mind the pane's Cancel aborting it. It saves making another. */
  controller?: AbortController;
}

export interface BrowserEngine extends Omit<Service, 'call'> {
  call(name: string, args: readonly Argument[], options?: CellCallOptions): Promise<Result>;
  activity: Activity;
}

const NO_SIMD =
  'Pension ALM needs WebAssembly SIMD, which this browser or copy of Excel lacks. ' +
  'Update Office and your browser; a Mac needs Safari 16.4 or later.';

/** A module that holds nothing but the type of a function that returns a vector. */
const SIMD_PROBE = Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 5, 1, 0x60, 0, 1, 0x7b);

const spawn = (): Worker =>
  new Worker(/* webpackChunkName: "engine-worker" */ new URL('./engine-worker.ts', import.meta.url));

/** The engine, running in a web worker that starts with the first request. */
export function connectEngine(): BrowserEngine {
  const unsupported = globalThis.WebAssembly?.validate(SIMD_PROBE) ? undefined : NO_SIMD;
  const activity = new ActivityTracker(unsupported);
  const connection = new Connection(spawn);
  const recent = new RecentCalls();

  function request<T>(method: Method, args: unknown[], options?: CallOptions): Promise<T> {
    return unsupported
      ? Promise.reject(new Error(unsupported))
      : (connection.request(method, args, options) as Promise<T>);
  }

  async function call(name: string, args: readonly Argument[], options: CellCallOptions = {}): Promise<Result> {
    const { controller = new AbortController() } = options;
    const cancel = (): void => controller.abort();
    if (options.signal?.aborted) cancel();
    options.signal?.addEventListener('abort', cancel);
    const running = activity.begin(cancel);
    const onProgress = (done: number): void => {
      running.advance(done);
      options.onProgress?.(done);
    };
    try {
      return await recent.answer(name, args, (shared) =>
        request('call', [name, shared], { signal: controller.signal, onProgress }),
      );
    } catch (error) {
      if (!(error instanceof CancelledError)) {
        activity.record({ functionName: name, address: options.address, message: fullText(error as Error) });
      }
      throw error;
    } finally {
      options.signal?.removeEventListener('abort', cancel);
      running.end();
    }
  }

  return {
    call,
    check: (...args) => request('check', args),
    outline: (...args) => request('outline', args),
    audit: (...args) => request('audit', args),
    compare: (scenario, from, to, options) => request('compare', [scenario, from, to], options),
    upgrade: (...args) => request('upgrade', args),
    functions: () => request('functions', []),
    previewTable: (input) => request('previewTable', [input]),
    activity,
  };
}

function fullText(error: Error): string {
  const diagnostics = error instanceof InputError ? (error.diagnostics ?? []) : [];
  return diagnostics.length > 1 ? diagnostics.map(formatDiagnostic).join('\n') : error.message;
}
