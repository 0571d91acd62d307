import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError, messageOf } from '../../base/errors';
import { parseArguments } from '../arguments';
import { codeOf, openFile } from '../files';
import { createEditorServer } from './server';

/** A browser keeps drawings for each address, so the port should be the same from run to run. */
export const DEFAULT_PORT = 7586;
const MAX_PORT = 65535;

/** The program that opens an address in the browser, where that is not `xdg-open`. */
const OPENERS: Partial<Record<NodeJS.Platform, string>> = { darwin: 'open', win32: 'explorer' };

export async function serve(args: string[], appFolder: string): Promise<void> {
  const { options, files } = parseArguments(args, { port: 'string', 'no-open': 'boolean' });
  if (files.length > 1) throw new InputError('Name one file to open. To convert one, use plumbdraw convert IN OUT.');
  const port = options.port === undefined ? DEFAULT_PORT : portNumber(options.port);
  // A file that cannot be read is reported before the server starts.
  if (files.length > 0) await openFile(files[0]);

  const server = createEditorServer(appFolder, files[0]);
  const actualPort = await listen(server, port);
  const address = `http://127.0.0.1:${actualPort}/`;
  console.log(`Plumbdraw is at ${address} (Ctrl+C stops it)`);
  if (!options['no-open']) openInBrowser(address);
}

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= MAX_PORT) return Number(text);
  throw new InputError(`--port takes a number from 0 to ${MAX_PORT}, not "${text}".`);
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const cause = codeOf(error) === 'EADDRINUSE' ? 'is in use' : `cannot be used (${messageOf(error)})`;
    throw new InputError(`Port ${port} ${cause}. Choose another with --port N, or any free one with --port 0.`);
  }
}

/** A failure is ignored: where there is no desktop, the printed address is enough. */
function openInBrowser(address: string): void {
  spawn(OPENERS[process.platform] ?? 'xdg-open', [address], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
