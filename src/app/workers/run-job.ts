import { buffersIn } from '../../base/arrays';
import { WorkerClient } from '../../base/worker-rpc';
import type { Progress } from '../../formats/format';
import type { Jobs } from './jobs';

export interface JobControl {
  readonly progress?: Progress;
  readonly signal?: AbortSignal;
  /** An argument that the caller is done with. Its buffers are transferred to the worker instead of being copied. */
  readonly transfer?: unknown;
}

/** Each job gets a worker of its own, so that the page stays live and cancelling only has to end that worker. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  args: Parameters<Jobs[Name]>,
  { progress, signal, transfer }: JobControl = {},
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  signal?.throwIfAborted();
  const client = new WorkerClient<Jobs>(new Worker(new URL('./job-worker.ts', import.meta.url), { type: 'module' }));
  const cancel = (): void => client.terminate(signal?.reason);
  signal?.addEventListener('abort', cancel);
  try {
    return await client.call(name, args, { progress, transfer: buffersIn(transfer) });
  } finally {
    signal?.removeEventListener('abort', cancel);
    client.terminate();
  }
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
