import { buffersIn } from '../../base/arrays';
import { watchWorker } from '../../base/worker-watchdog';
import type { Progress } from '../../formats/format';
import type { JobReply, Jobs } from './jobs';

export interface JobControl {
  readonly progress?: Progress;
  readonly signal?: AbortSignal;
  /** An argument whose arrays the caller is done with, so that they need not be copied. */
  readonly transfer?: unknown;
}

/** Each job gets a worker of its own: the page stays live, and cancelling only has to end the worker. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  args: Parameters<Jobs[Name]>,
  { progress, signal, transfer: give }: JobControl = {},
): ReturnType<Jobs[Name]> {
  let end: (() => void) | undefined;
  const over = new AbortController();
  const job = new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const worker = new Worker(new URL('./job-worker.ts', import.meta.url), { type: 'module' });
    const receive = (reply: JobReply): void => {
      if ('progress' in reply) progress?.(reply.progress);
      else if ('error' in reply) reject(Object.assign(new Error(reply.error), { name: reply.name }));
      else resolve(reply.result);
    };
    end = watchWorker(worker, receive, (cause) => reject(new Error(cause)));
    signal?.addEventListener('abort', () => reject(signal.reason), { signal: over.signal });
    worker.postMessage({ name, args }, [...buffersIn(give)]);
  });
  return job.finally(() => {
    over.abort();
    end?.();
  }) as ReturnType<Jobs[Name]>;
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
