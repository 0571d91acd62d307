import { expect, test, vi } from 'vitest';
import { serve, WorkerClient } from '../../../src/base/worker-rpc';

/** Joins a client to an API in this thread. Messages are cloned and arrive later, as between real threads. */
function connect(createApi, onDeath) {
  const deliverTo = (side) => (message, options) => {
    const data = structuredClone(message, { transfer: options?.transfer ?? options });
    queueMicrotask(() => side().onmessage({ data }));
  };
  const scope = { postMessage: deliverTo(() => worker) };
  const worker = { postMessage: deliverTo(() => scope), terminate: vi.fn() };
  serve(createApi, () => [], scope);
  return { worker, client: new WorkerClient(worker, onDeath) };
}

test('a call gets its own progress and result, whatever order the answers come in', async () => {
  let finishSlow;
  const { client } = connect((progress) => ({
    slow: () =>
      new Promise((resolve) => {
        finishSlow = resolve;
      }),
    double(number) {
      progress(0.5);
      return 2 * number;
    },
  }));
  const progress = vi.fn();
  const slow = client.call('slow', []);
  expect(await client.call('double', [21], { progress })).toBe(42);
  expect(progress.mock.calls).toEqual([[0.5]]);
  expect(client.pendingCount).toBe(1);
  finishSlow('done');
  expect(await slow).toBe('done');
});

test('an error keeps its name and message', async () => {
  const { client } = connect(() => ({ fail: () => Promise.reject(new RangeError('Too far.')) }));
  await expect(client.call('fail', [])).rejects.toMatchObject({ name: 'RangeError', message: 'Too far.' });
});

test('transferred buffers leave the caller', async () => {
  const { client } = connect(() => ({ sizeOf: (bytes) => bytes.length }));
  const bytes = new Uint8Array(8);
  expect(await client.call('sizeOf', [bytes], { transfer: [bytes.buffer] })).toBe(8);
  expect(bytes).toHaveLength(0);
});

test('calls that wait fail when the worker dies, or is ended', async () => {
  const neverAnswers = () => ({ wait: () => new Promise(() => {}) });
  const onDeath = vi.fn();
  const dying = connect(neverAnswers, onDeath);
  const lost = dying.client.call('wait', []);
  dying.worker.onerror({ message: 'Out of memory.' });
  await expect(lost).rejects.toThrow('Out of memory.');
  expect(onDeath).toHaveBeenCalledExactlyOnceWith('Out of memory.');

  const ended = connect(neverAnswers);
  const cancelled = ended.client.call('wait', []);
  ended.client.terminate(new Error('Cancelled.'));
  await expect(cancelled).rejects.toThrow('Cancelled.');
  expect(ended.worker.terminate).toHaveBeenCalled();
});
