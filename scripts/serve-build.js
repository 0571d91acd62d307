import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts the built `plumbdraw` command on a free port, unless the arguments name one. */
export async function serveBuild(...args) {
  const server = spawn(process.execPath, ['dist/cli/plumbdraw.js', '--port', '0', '--no-open', ...args]);
  const [line] = await once(server.stdout, 'data');
  const exited = once(server, 'exit');
  async function stop() {
    server.kill();
    await exited;
  }
  return { url: /http:\S+/.exec(line)[0], stop };
}
