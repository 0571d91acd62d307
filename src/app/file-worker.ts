import { buffersIn } from '../drawing/arrays';
import type { DrawingData } from '../drawing/batch';
import { Drawing } from '../drawing/drawing';
import { messageOf } from '../drawing/limits';
import { readDrawing, writeDrawing } from '../formats';
import type { FileJobs, FileReply, FileRequest, Opened } from './file-jobs';
import { sampleDrawing } from './samples';

/** The rest of the bar is for measuring and indexing. */
const READING_SHARE = 0.85;

function reply(message: FileReply): void {
  self.postMessage(message, { transfer: [...buffersIn(message)] });
}

function progress(done: number): void {
  reply({ progress: done * READING_SHARE });
}

function opened(data: DrawingData, warnings: string[]): Opened {
  progress(1);
  return { snapshot: Drawing.from(data).snapshot(), warnings };
}

async function answer(request: FileRequest): Promise<FileJobs[keyof FileJobs][1]> {
  if (request.type === 'write') return writeDrawing(Drawing.from(request.snapshot), request.format, request.options);
  if (request.type === 'sample') return opened(sampleDrawing(request.count, progress), []);
  const { data, warnings } = await readDrawing(request.file, request.file.name, progress);
  return opened(data, warnings);
}

self.onmessage = ({ data }: MessageEvent<FileRequest>) => {
  answer(data).then(
    (result) => reply({ result }),
    (error: unknown) => reply({ error: messageOf(error) }),
  );
};
