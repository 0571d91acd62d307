import type { Doc } from '../commands/doc';
import { buffersIn } from '../drawing/arrays';
import type { ShapeId } from '../drawing/shape';
import type { Job, JobResult, Request } from './protocol';
import { watchWorker } from './worker-life';

/** The page's end of the tile worker, for one drawing. */
export class TilePainter {
  private readonly worker = new Worker(new URL('./tile-worker.ts', import.meta.url), { type: 'module' });
  /** The worker answers jobs in order. */
  private readonly waiting: ((result: JobResult) => void)[] = [];
  private readonly endWorker: () => void;
  private readonly stopFollowing: () => void;

  constructor(
    readonly doc: Doc,
    onFailure: (cause: string) => void,
  ) {
    const { drawing } = doc;
    this.endWorker = watchWorker<JobResult>(this.worker, (result) => this.waiting.shift()?.(result), onFailure);
    const snapshot = drawing.snapshot();
    this.worker.postMessage({ type: 'load', snapshot } satisfies Request, [...buffersIn(snapshot)]);
    let sent = drawing.tables.mark();
    this.stopFollowing = doc.stepped.listen((step) => {
      this.send({ type: 'step', step, tables: drawing.tables.since(sent) });
      sent = drawing.tables.mark();
    });
  }

  /** How many jobs have not come back. */
  get load(): number {
    return this.waiting.length;
  }

  /** From now on, tiles leave these shapes out. */
  lift(ids: readonly ShapeId[], copies?: boolean): void {
    this.send({ type: 'lift', ids: new Uint32Array(ids), copies });
  }

  paint(job: Job, done: (result: JobResult) => void): void {
    this.waiting.push(done);
    this.send({ type: 'paint', job });
  }

  /** Ending the worker is the quickest way to free its copy of the drawing. */
  dispose(): void {
    this.stopFollowing();
    this.endWorker();
  }

  private send(request: Request): void {
    this.worker.postMessage(request);
  }
}
