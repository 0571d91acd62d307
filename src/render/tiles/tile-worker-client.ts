import { buffersIn, copyArraysIn } from '../../base/arrays';
import { watchWorker } from '../../base/worker-watchdog';
import type { Doc } from '../../history/doc';
import type { Step } from '../../history/step';
import { emptyBatch } from '../../model/ecs/batch';
import type { ShapeId } from '../../model/shape';
import type { PaintJob, PaintResult, Request } from './protocol';

/** The page's end of the tile worker. */
export class TileWorkerClient {
  private readonly worker = new Worker(new URL('./tile-worker.ts', import.meta.url), { type: 'module' });
  /** The worker answers jobs in order. */
  private readonly waiting: ((result: PaintResult) => void)[] = [];
  private readonly endWorker: () => void;
  private stopFollowing?: () => void;

  constructor(
    public doc: Doc,
    onFailure: (cause: string) => void,
  ) {
    this.endWorker = watchWorker<PaintResult>(this.worker, (result) => this.waiting.shift()?.(result), onFailure);
    this.follow(doc);
  }

  /** Gives the worker a copy of the drawing in place of any other, and from then on each step. */
  follow(doc: Doc): void {
    const { drawing } = (this.doc = doc);
    this.stopFollowing?.();
    this.give({ type: 'load', snapshot: drawing.snapshot() });
    let sent = drawing.tables.mark();
    const stopSteps = doc.stepped.listen((step) => {
      this.give({ type: 'step', step: copyArraysIn(bareStep(step)), tables: drawing.tables.since(sent) });
      sent = drawing.tables.mark();
    });
    const stopDrops = drawing.tables.values.dropped.listen((first) => this.give({ type: 'drop', first }));
    this.stopFollowing = () => {
      stopSteps();
      stopDrops();
    };
  }

  /** How many jobs have not come back. */
  get load(): number {
    return this.waiting.length;
  }

  /** From now on, tiles leave these shapes out. */
  lift(ids: readonly ShapeId[], copies?: boolean): void {
    this.give({ type: 'lift', ids: new Uint32Array(ids), copies });
  }

  paint(job: PaintJob, done: (result: PaintResult) => void): void {
    this.waiting.push(done);
    this.give({ type: 'paint', job });
  }

  /** Ending the worker is the quickest way to free its copy of the drawing. */
  dispose(): void {
    this.stopFollowing?.();
    this.endWorker();
  }

  /** The request's arrays go to the worker for good. Copying them first is much quicker than having them cloned. */
  private give(request: Request): void {
    this.worker.postMessage(request, [...buffersIn(request)]);
  }
}

/** The worker never inverts a step, so it need not hear what a removed shape was like. */
function bareStep(step: Step): Step {
  return step.type === 'remove' ? { ...step, batch: { ...emptyBatch(0), id: step.batch.id } } : step;
}
