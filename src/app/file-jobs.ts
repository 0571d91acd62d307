/** Reading and writing, each in a worker of its own: the page stays live, and Cancel only has to end the worker. */
import { buffersIn } from '../drawing/arrays';
import type { Snapshot } from '../drawing/drawing';
import { InputError } from '../drawing/limits';
import type { Progress, WriteResult } from '../formats/format';

export interface Opened {
  readonly snapshot: Snapshot;
  readonly warnings: string[];
}

export interface FileJobs {
  read: [{ file: File }, Opened];
  sample: [{ count: number }, Opened];
  write: [{ snapshot: Snapshot; format: string; options: Readonly<Record<string, unknown>> }, WriteResult];
}

export type FileRequest = { [Type in keyof FileJobs]: { type: Type } & FileJobs[Type][0] }[keyof FileJobs];
export type FileReply = { progress: number } | { error: string } | { result: unknown };

export function runFileJob<Request extends FileRequest>(
  request: Request,
  progress: Progress,
  signal: AbortSignal,
): Promise<FileJobs[Request['type']][1]> {
  const worker = new Worker(new URL('./file-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<FileJobs[Request['type']][1]>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker.onerror = (event) => reject(new Error(event.message || 'The worker that handles files did not start.'));
    worker.onmessage = ({ data }: MessageEvent<FileReply>) => {
      if ('progress' in data) progress(data.progress);
      else if ('error' in data) reject(new InputError(data.error));
      else resolve(data.result as FileJobs[Request['type']][1]);
    };
    worker.postMessage(request, [...buffersIn(request)]);
  }).finally(() => worker.terminate());
}

export function isCancellation(error: unknown): boolean {
  return error instanceof DOMException && error.name === 'AbortError';
}
