import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname } from 'node:path';

const BUILT = 'dist/app/';
const PATH = '/some/sub/path/';
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };

/** The built app, by path. */
export function builtFiles() {
  const names = readdirSync(BUILT, { recursive: true }).filter(extname);
  return new Map(names.map((name) => [name.replaceAll('\\', '/'), readFileSync(BUILT + name)]));
}

/** The built app as a later release would differ from it: another id, and other names for all its scripts. */
export function laterRelease(id) {
  const change = (text) => text.replace(/(-[\w-]{8})\.js\b/g, `$1-${id}.js`).replaceAll(buildId, id);
  const files = builtFiles();
  const [, buildId] = /"plumbdraw-build" content="(\w+)"/.exec(files.get('index.html'));
  const isText = (name) => /\.(js|html)$/.test(name);
  return new Map([...files].map(([name, body]) => [change(name), isText(name) ? change(String(body)) : body]));
}

/** The plainest of hosts. It serves `files` under a sub-path, with no header but the type, so nothing gets cached. */
export async function staticHost() {
  const host = { files: builtFiles(), served: [], isDown: false };
  const server = createServer((request, response) => {
    if (host.isDown) return request.socket.destroy();
    const { pathname } = new URL(request.url, host.url);
    const name = pathname.startsWith(PATH) && (pathname.slice(PATH.length) || 'index.html');
    if (!host.files.has(name)) return response.writeHead(404).end();
    host.served.push(name);
    response.writeHead(200, { 'Content-Type': TYPES[extname(name)] ?? 'application/octet-stream' });
    response.end(host.files.get(name));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  host.url = `http://127.0.0.1:${server.address().port}${PATH}`;
  host.close = () => server.close().closeAllConnections();
  return host;
}
