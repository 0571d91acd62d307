/**
 * The one protocol between the page and its workers. A worker offers an object of methods with `serve`, and the page calls
 * them through a `WorkerClient` of the same type.
 */
import { messageOf } from './errors';
import { holdLivenessLock, watchWorker } from './worker-watchdog';

/** Any object whose members are all functions. */
type Methods<Api> = { readonly [Name in keyof Api]: (...args: never[]) => unknown };

interface CallMessage {
  /** Missing if the page wants no answer. */
  readonly id?: number;
  readonly name: string;
  readonly args: unknown[];
}

type ReplyMessage = { readonly id: number } & (
  | { readonly type: 'progress'; readonly done: number }
  | { readonly type: 'result'; readonly result: unknown }
  | { readonly type: 'error'; readonly name: string; readonly message: string }
);

export interface CallOptions {
  /** Hears the share of the work that is done, from 0 to 1. */
  readonly progress?: (done: number) => void;
  /** Buffers among the arguments that move to the worker instead of being copied. */
  readonly transfer?: Iterable<Transferable>;
}

/** What the worker's side needs of its global scope. */
export interface WorkerScope {
  onmessage: ((event: MessageEvent<CallMessage>) => void) | null;
  postMessage(message: ReplyMessage, options?: StructuredSerializeOptions): void;
}

/**
 * Call this in a worker. `createApi` gives the methods for one call, which may report that call's progress.
 * `transferablesIn` names the parts of a result that move to the page instead of being copied.
 */
export function serve<Api extends Methods<Api>>(
  createApi: (progress: (done: number) => void) => Api,
  transferablesIn: (result: unknown) => Iterable<Transferable>,
  scope: WorkerScope = self,
): void {
  async function answer({ id, name, args }: CallMessage): Promise<void> {
    const api = createApi((done) => {
      if (id !== undefined) scope.postMessage({ id, type: 'progress', done });
    });
    const result: unknown = await api[name as keyof Api](...(args as never[]));
    if (id !== undefined) scope.postMessage({ id, type: 'result', result }, { transfer: [...transferablesIn(result)] });
  }

  function fail({ id }: CallMessage, error: unknown): void {
    // With no caller to tell, the error goes to the page as the worker's own, and the page ends the worker.
    if (id === undefined) return reportError(error);
    const name = error instanceof Error ? error.name : 'Error';
    scope.postMessage({ id, type: 'error', name, message: messageOf(error) });
  }

  holdLivenessLock();
  scope.onmessage = ({ data }) => {
    answer(data).catch((error: unknown) => fail(data, error));
  };
}

interface PendingCall {
  readonly resolve: (result: unknown) => void;
  readonly reject: (error: unknown) => void;
  readonly progress?: (done: number) => void;
}

/** The page's side of one worker. Calls reach the worker in the order in which they were made. */
export class WorkerClient<Api extends Methods<Api>> {
  private readonly pending = new Map<number, PendingCall>();
  private nextId = 0;
  private readonly terminateWorker: () => void;

  /** `onDeath` hears why the worker stopped, if that was not by `terminate`. */
  constructor(
    private readonly worker: Worker,
    onDeath?: (cause: string) => void,
  ) {
    this.terminateWorker = watchWorker<ReplyMessage>(
      worker,
      (reply) => this.receive(reply),
      (cause) => {
        this.rejectAll(new Error(cause));
        onDeath?.(cause);
      },
    );
  }

  /** How many calls have not been answered. */
  get pendingCount(): number {
    return this.pending.size;
  }

  call<Name extends keyof Api & string>(
    name: Name,
    args: Parameters<Api[Name]>,
    { progress, transfer = [] }: CallOptions = {},
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    const id = this.nextId++;
    return new Promise((resolve, reject) => {
      this.worker.postMessage({ id, name, args } satisfies CallMessage, [...transfer]);
      this.pending.set(id, { resolve: resolve as PendingCall['resolve'], reject, progress });
    });
  }

  /** Calls a method, and wants no answer. */
  send<Name extends keyof Api & string>(
    name: Name,
    args: Parameters<Api[Name]>,
    transfer: Iterable<Transferable> = [],
  ): void {
    this.worker.postMessage({ name, args } satisfies CallMessage, [...transfer]);
  }

  /** Ends the worker at once. Calls that have not been answered fail with `reason`. */
  terminate(reason: unknown = new Error('The worker was ended.')): void {
    this.terminateWorker();
    this.rejectAll(reason);
  }

  private receive(reply: ReplyMessage): void {
    const call = this.pending.get(reply.id);
    if (reply.type === 'progress') return call?.progress?.(reply.done);
    this.pending.delete(reply.id);
    if (reply.type === 'result') return call?.resolve(reply.result);
    const error = new Error(reply.message);
    error.name = reply.name;
    call?.reject(error);
  }

  private rejectAll(reason: unknown): void {
    for (const { reject } of this.pending.values()) reject(reason);
    this.pending.clear();
  }
}
