/** Work on whole files and drawings. `run-job.ts` has a worker do it. */
import { readDrawing, writeDrawing } from '../../formats';
import { readClipboard, writeClipboard, type ClipboardContent } from '../../formats/clipboard';
import type { Progress, WriteResult } from '../../formats/format';
import { readImageFile } from '../../formats/image-file';
import { Drawing, type Snapshot } from '../../model/drawing';
import type { DrawingData } from '../../model/ecs/batch';
import { append, type Addition, type Outcome } from '../../storage/append';
import { compact, duplicate, keepSaved, load, loadSaved, store, withDatabase } from '../../storage/checkpoints';
import { sampleDrawing } from './samples';

export interface Opened {
  /** The drawing as plain data, for its first checkpoint. */
  readonly data: DrawingData;
  /** The same drawing, measured and indexed, for the editor. */
  readonly snapshot: Snapshot;
  readonly warnings: string[];
  /** For a file: the id of its format, and what it holds that the drawing does not, beyond the warnings. */
  readonly source?: { readonly format: string; readonly dropped: readonly string[] };
}

/** The rest of the progress bar is for measuring and indexing. */
const READING_SHARE = 0.85;

// The type `Jobs` is inferred from what this returns.
// eslint-disable-next-line @typescript-eslint/explicit-function-return-type
export function createJobs(report: Progress) {
  const progress: Progress = (done) => report(done * READING_SHARE);
  const opened = (data: DrawingData, warnings: string[]): Opened => {
    progress(1);
    return { data, snapshot: Drawing.from(data).transfer(), warnings };
  };
  return {
    async read(file: File): Promise<Opened> {
      const { data, warnings, format, dropped = [] } = await readDrawing(file, file.name, progress);
      return { ...opened(data, warnings), source: { format, dropped } };
    },
    sample: async (count: number): Promise<Opened> => opened(sampleDrawing(count, progress), []),
    write: (snapshot: Snapshot, format: string, options: Readonly<Record<string, unknown>>): Promise<WriteResult> =>
      writeDrawing(Drawing.from(snapshot), format, options),
    readClipboard: (content: Blob): Promise<ClipboardContent> => readClipboard(content, progress),
    append: (addition: Addition, storage: string): Promise<Outcome> =>
      withDatabase(storage, (database) => append(database, addition)),
    readImageFile,
    writeClipboard,
    compact,
    duplicate,
    keepSaved,
    load,
    loadSaved,
    store,
  };
}

export type Jobs = ReturnType<typeof createJobs>;
