/** Serves the app's files and one file of the user's, to this machine only. */
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { extname, join, sep } from 'node:path';
import { messageOf } from '../../base/errors';
import { HttpError } from './http-error';
import { POLICY } from './policy';
import { SharedFile } from './shared-file';

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.webmanifest': 'application/manifest+json',
  '.wasm': 'application/wasm',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.ico': 'image/x-icon',
  '.woff2': 'font/woff2',
};

/** No other site may frame, embed or sniff what is served, and a rebuilt app is never stale. */
const COMMON_HEADERS = new Map([
  ['Cache-Control', 'no-cache'],
  ['Content-Security-Policy', `${POLICY}; frame-ancestors 'self'`],
  ['Cross-Origin-Resource-Policy', 'same-origin'],
  ['X-Content-Type-Options', 'nosniff'],
]);

export function createEditorServer(appFolder: string, filePath?: string): Server {
  const file = filePath === undefined ? undefined : new SharedFile(filePath);
  return createServer((request, response) => {
    response.setHeaders(COMMON_HEADERS);
    answer(request, response, appFolder, file).catch((error: unknown) => {
      if (response.headersSent) return response.destroy();
      response.writeHead(error instanceof HttpError ? error.status : 500, {
        'Content-Type': 'text/plain; charset=utf-8',
      });
      response.end(messageOf(error));
    });
  });
}

async function answer(
  request: IncomingMessage,
  response: ServerResponse,
  appFolder: string,
  file?: SharedFile,
): Promise<void> {
  const origin = ownOrigin(request);
  const path = pathOf(request, origin);
  const reads = request.method === 'GET' || request.method === 'HEAD';
  const id = /^\/file\/(\w+)$/.exec(path)?.[1];
  // A page outlives the command that served it, and the next one on this port may have another file.
  if (id && id !== file?.id) {
    const served = file ? `another file, ${file.name}` : 'no file';
    throw new HttpError(409, `The plumbdraw command at this address now serves ${served}. Nothing was written.`);
  }
  if (file && (id || path === '/file')) {
    if (reads) return file.send(response);
    if (request.method === 'OPTIONS') {
      response.writeHead(204, { Allow: 'GET, HEAD, PUT' }).end();
      return;
    }
    if (request.method === 'PUT') {
      if (request.headers.origin !== origin) throw new HttpError(403, 'Only the editor may write the file.');
      return file.receive(request, response, id);
    }
  }
  if (!reads) throw new HttpError(405, `${request.method} is not allowed here.`);

  await sendAppFile(response, appFolder, path === '/' ? '/index.html' : path, file);
}

/** The page is told of the shared file by a `meta` element. */
async function sendAppFile(
  response: ServerResponse,
  appFolder: string,
  name: string,
  file?: SharedFile,
): Promise<void> {
  let body = await readWithin(appFolder, name);
  if (file && name === '/index.html') {
    const meta = `<meta name="plumbdraw-file" content="${encodeURIComponent(file.name)}" data-id="${file.id}">`;
    body = Buffer.from(body.toString().replace('</head>', () => `${meta}</head>`));
  }
  // Assets are named after their content, and every worker that starts asks for them again.
  if (name.startsWith('/assets/')) response.setHeader('Cache-Control', 'max-age=31536000, immutable');
  response.writeHead(200, { 'Content-Type': CONTENT_TYPES[extname(name)] ?? 'application/octet-stream' }).end(body);
}

/** Another site can point a name of its own at 127.0.0.1, but its requests then carry that name as the host. */
function ownOrigin({ headers, socket }: IncomingMessage): string {
  const addresses = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort}`));
  const own = addresses.find(({ host }) => host === headers.host);
  if (!own) throw new HttpError(403, `Plumbdraw answers only at ${addresses[0].href}.`);
  return own.origin;
}

function pathOf(request: IncomingMessage, origin: string): string {
  try {
    return decodeURIComponent(new URL(origin + request.url).pathname);
  } catch {
    throw new HttpError(400, 'The address is malformed.');
  }
}

/** Reads a file, unless its name leads out of `folder`. */
async function readWithin(folder: string, name: string): Promise<Buffer> {
  const path = join(folder, name);
  const body = path.startsWith(join(folder, sep)) ? await readFile(path).catch(() => undefined) : undefined;
  if (!body) throw new HttpError(404, 'There is nothing at this address.');
  return body;
}
