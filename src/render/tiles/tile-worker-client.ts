import { buffersIn, copyArraysIn } from '../../base/arrays';
import { messageOf } from '../../base/errors';
import { WorkerClient } from '../../base/worker-rpc';
import type { Doc } from '../../history/doc';
import type { Step } from '../../history/step';
import { emptyBatch } from '../../model/ecs/batch';
import type { ShapeId } from '../../model/shape';
import type { PaintJob, PaintResult, TileWorkerApi } from './protocol';

/** The page's side of the tile worker. It keeps the worker's copy of one drawing up to date. */
export class TileWorkerClient {
  private readonly client: WorkerClient<TileWorkerApi>;
  private stopListening: (() => void)[] = [];
  private hasEnded = false;

  /** `onFailure` is called once at most, and never after `dispose`. */
  constructor(
    public doc: Doc,
    private readonly onFailure: (cause: string) => void,
  ) {
    const worker = new Worker(new URL('./tile-worker.ts', import.meta.url), { type: 'module' });
    this.client = new WorkerClient(worker, (cause) => this.fail(cause));
    this.follow(doc);
  }

  /** How many paint jobs have not come back. */
  get pendingJobs(): number {
    return this.client.pendingCount;
  }

  /** Gives the worker a copy of the drawing in place of any other, and from then on each step. */
  follow(doc: Doc): void {
    const { client } = this;
    const { tables } = doc.drawing;
    this.stopFollowing();
    this.doc = doc;
    // Copying the arrays and transferring the copies is much quicker than having the browser clone them.
    const snapshot = doc.drawing.snapshot();
    client.send('load', [snapshot], buffersIn(snapshot));
    let sent = tables.mark();
    const sendStep = (step: Step): void => {
      const copy = copyArraysIn(withoutUndoData(step));
      const added = tables.since(sent);
      sent = tables.mark();
      client.send('applyStep', [copy, added], buffersIn({ copy, added }));
    };
    this.stopListening = [
      doc.stepped.listen(sendStep),
      tables.values.dropped.listen((first) => client.send('dropValuesFrom', [first])),
    ];
  }

  setDragged(ids: readonly ShapeId[], copies = false): void {
    const list = new Uint32Array(ids);
    this.client.send('setDragged', [list, copies], [list.buffer]);
  }

  /** `done` is never called if the worker ends first. */
  paint(job: PaintJob, done: (result: PaintResult) => void): void {
    this.client.call('paint', [job]).then(done, (error: unknown) => this.fail(messageOf(error)));
  }

  /** Ending the worker is the quickest way to free its copy of the drawing. */
  dispose(): void {
    this.hasEnded = true;
    this.stopFollowing();
    this.client.terminate();
  }

  private fail(cause: string): void {
    if (this.hasEnded) return;
    this.hasEnded = true;
    this.onFailure(cause);
  }

  private stopFollowing(): void {
    for (const stop of this.stopListening.splice(0)) stop();
  }
}

/** The worker never inverts a step, so it need not hear what a removed shape was like. */
function withoutUndoData(step: Step): Step {
  return step.type === 'remove' ? { ...step, batch: { ...emptyBatch(0), id: step.batch.id } } : step;
}
