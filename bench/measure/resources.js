/** Processor time and memory. A page and its workers share one renderer process. */
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as wait } from 'node:timers/promises';

/** Longer than Plumbdraw waits before it begins its work in idle time. */
const QUIET_MS = 400;
/** The system counts processor time in ticks of this length. */
const TICK_MS = 10;
const IDLE_SECONDS = 1;

async function renderers({ system }) {
  const { processInfo } = await system.send('SystemInfo.getProcessInfo');
  return processInfo.filter(({ type }) => type === 'renderer');
}

async function processorTimeOver(session, milliseconds) {
  const before = new Map((await renderers(session)).map(({ id, cpuTime }) => [id, cpuTime]));
  await wait(milliseconds);
  const after = await renderers(session);
  return Math.round(after.reduce((sum, { id, cpuTime }) => sum + cpuTime - (before.get(id) ?? 0), 0) * 1000);
}

export async function untilQuiet(session) {
  let used = Infinity;
  while (used > TICK_MS) used = await processorTimeOver(session, QUIET_MS);
}

/** Milliseconds of processor time, and frames asked for, in a second of being left alone. */
export async function measureRest(session) {
  const counter = await session.page.evaluateHandle(() => {
    const counter = { frames: 0, original: window.requestAnimationFrame };
    window.requestAnimationFrame = (callback) => {
      counter.frames++;
      return counter.original.call(window, callback);
    };
    return counter;
  });
  await untilQuiet(session);
  const processor = await processorTimeOver(session, IDLE_SECONDS * 1000);
  const frames = await counter.evaluate(({ frames, original }) => {
    window.requestAnimationFrame = original;
    return frames;
  });
  return { processor: processor / IDLE_SECONDS, frames };
}

/** Playwright has no protocol sessions for workers, so messages to one go through the browser's. */
async function askWorker(system, targetId, question) {
  const { sessionId } = await system.send('Target.attachToTarget', { targetId, flatten: false });
  let id = 0;
  const send = (method) =>
    new Promise((resolve, reject) => {
      system.on('Target.receivedMessageFromTarget', function listen({ message }) {
        const reply = JSON.parse(message);
        if (reply.id !== id) return;
        system.off('Target.receivedMessageFromTarget', listen);
        resolve(reply.result);
      });
      const message = JSON.stringify({ id: ++id, method });
      system.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
    });
  const answer = await question({ send });
  await system.send('Target.detachFromTarget', { sessionId });
  return answer;
}

async function liveBytes(target) {
  await target.send('HeapProfiler.collectGarbage');
  const { usedSize, embedderHeapUsedSize, backingStorageSize } = await target.send('Runtime.getHeapUsage');
  return usedSize + embedderHeapUsedSize + backingStorageSize;
}

/** Bytes in script objects, DOM objects and typed arrays, after garbage collection. `resident` is the whole process's. */
export async function measureMemory(session) {
  const { cdp, system } = session;
  await untilQuiet(session);
  const page = await liveBytes(cdp);
  const { targetInfos } = await system.send('Target.getTargets');
  const workers = [];
  for (const { targetId, type } of targetInfos) {
    if (type === 'worker') workers.push(await askWorker(system, targetId, liveBytes));
  }
  const total = workers.reduce((sum, bytes) => sum + bytes, page);
  return { total, page, workers, resident: (await residentMeter(session))() };
}

/** Returns a function that gives the largest renderer's resident bytes, or NaN on a system without /proc. */
export async function residentMeter(session) {
  const files = (await renderers(session)).map(({ id }) => `/proc/${id}/status`);
  const bytesIn = (file) => 1024 * (/VmRSS:\s*(\d+)/.exec(readFileSync(file, 'utf8'))?.[1] ?? 0);
  return () => Math.max(...files.filter(existsSync).map(bytesIn), 0) || NaN;
}

/** Adds `peak`, the most resident bytes while `work` ran, to what that gives. */
export async function withPeak(session, work) {
  const resident = await residentMeter(session);
  let peak = resident();
  const timer = setInterval(() => {
    peak = Math.max(peak, resident());
  }, 20);
  try {
    return { ...(await work()), peak: Math.max(peak, resident()) };
  } finally {
    clearInterval(timer);
  }
}
