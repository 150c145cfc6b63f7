import type { EngineApi } from '../../functions/engine-api';
import type { ErrorRecord } from '../../errors';
import type { previewTable } from '../../inputs/preview';

/** What the engine's worker offers the page. */
export type Service = EngineApi & { previewTable: typeof previewTable };

export type Method = keyof Service;

export interface CallRequest {
  id: number;
  method: Method;
  args: unknown[];
}

/** Everything that the page asked for in one turn. It travels as one message so that the engine can merge the calls. */
export interface CallBatch {
  requests: CallRequest[];
  cancelled: number[];
}

/** The worker posts arrays of these. */
export type CallReply = { id: number } & ({ value: unknown } | { error: ErrorRecord } | { done: number });
