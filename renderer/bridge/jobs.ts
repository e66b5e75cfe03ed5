import type { JobInput, JobKind, JobOutput } from '../../electron/engine/jobs';
import type { JobTicket } from '../../electron/workspace/requests';
import { bridge, request } from './client';

export interface Progress {
  stage: string;
  /** From 0 to 1. */
  fraction: number;
}

export interface JobOptions {
  /** A newer job in the same lane cancels this one. */
  lane?: string;
  /** Aborting cancels the job, which then throws a problem of kind `cancelled`. */
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  /** Hears what a long request has found so far. */
  onPartial?(found: unknown): void;
}

/** Sends any request that takes a ticket, following its progress and passing on a cancellation. */
export async function withTicket<Result>(
  send: (ticket: JobTicket) => Promise<Result>,
  { lane, signal, onProgress, onPartial }: JobOptions = {},
): Promise<Result> {
  signal?.throwIfAborted();
  const jobId = crypto.randomUUID();
  const cancel = (): void => void bridge.request('jobs.cancel', { jobId });
  const unsubscribe = bridge.onEvent((event) => {
    if (event.type === 'progress' && event.jobId === jobId) onProgress?.(event);
    if (event.type === 'partial' && event.jobId === jobId && !signal?.aborted) onPartial?.(event.result);
  });
  signal?.addEventListener('abort', cancel);
  try {
    return await send({ jobId, lane });
  } finally {
    signal?.removeEventListener('abort', cancel);
    unsubscribe();
  }
}

export function runJob<Kind extends JobKind>(
  kind: Kind,
  input: JobInput<Kind>,
  options?: JobOptions,
): Promise<JobOutput<Kind>> {
  return withTicket((ticket) => request('jobs.run', { ...ticket, kind, input }), options) as Promise<JobOutput<Kind>>;
}
