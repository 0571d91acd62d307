import { buffersIn } from '../../base/arrays';
import { messageOf } from '../../base/errors';
import { holdLivenessLock } from '../../base/worker-watchdog';
import { createJobs, type JobReply, type Jobs } from './jobs';

function reply(message: JobReply): void {
  self.postMessage(message, { transfer: [...buffersIn(message)] });
}

const jobs = createJobs((progress) => reply({ progress }));

holdLivenessLock();
self.onmessage = async ({ data: { name, args } }: MessageEvent<{ name: keyof Jobs; args: unknown[] }>) => {
  try {
    reply({ result: await (jobs[name] as (...given: unknown[]) => Promise<unknown>)(...args) });
  } catch (error) {
    reply({ error: messageOf(error), name: error instanceof Error ? error.name : 'Error' });
  }
};
