import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** Starts the built `plumbdraw` command on a free port. */
export async function serveBuild(...args) {
  const server = spawn(process.execPath, ['dist/cli/plumbdraw.js', ...args, '--port', '0', '--no-open']);
  const [line] = await once(server.stdout, 'data');
  return { url: /http:\S+/.exec(line)[0], stop: () => server.kill() };
}
