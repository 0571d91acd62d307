import { once } from 'node:events';
import fs from 'node:fs';
import { request, type IncomingMessage, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { replaceFile } from '../../../src/cli/files';
import { serve } from '../../../src/cli/server/serve';
import { createEditorServer } from '../../../src/cli/server/server';
import { scratch } from './scratch';

const NAME = `plan's $& #1.svg`;

async function start(name?: string) {
  const path = scratch({ [NAME]: 'first', 'app-secret.txt': 'secret' });
  fs.mkdirSync(path('app'));
  fs.writeFileSync(path('app/index.html'), '<html><head></head></html>');
  fs.writeFileSync(path('app/main.js'), '// code');
  const server = createEditorServer(path('app'), name && path(name)).listen(0, '127.0.0.1');
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  const origin = `http://127.0.0.1:${port}`;

  // Unlike `fetch`, this sends the path and the Host header just as they are given.
  async function ask(url: string, method = 'GET', headers: OutgoingHttpHeaders = {}, body?: string) {
    const sent = request({ host: '127.0.0.1', port, path: url, method, headers }).end(body);
    const [response] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const save = (body: string, headers: OutgoingHttpHeaders = {}) => ask('/file', 'PUT', { origin, ...headers }, body);
  return { path, port, ask, save, onDisk: () => fs.readFileSync(path(NAME), 'utf8') };
}

async function idOf({ ask }) {
  return /data-id="(\w+)"/.exec((await ask('/')).body)[1];
}

describe('serving', () => {
  it('serves the app, and no file unless one is named', async () => {
    const { ask, save } = await start();
    expect(await ask('/?renderer=canvas')).toMatchObject({ status: 200, body: '<html><head></head></html>' });
    expect((await ask('/main.js')).headers['content-type']).toMatch(/^text\/javascript/);
    expect((await ask('/main.js')).headers['content-security-policy']).toMatch(/script-src 'self';.*frame-ancestors/);
    expect((await ask('/file')).status).toBe(404);
    expect((await save('x')).status).toBe(405);
  });

  it('tells the page of the named file, and never lets the file be a page itself', async () => {
    const { ask } = await start(NAME);
    const meta = `<meta name="plumbdraw-file" content="plan's%20%24%26%20%231.svg" data-id="${await idOf({ ask })}">`;
    const page = `<html><head>${meta}</head></html>`;
    expect((await ask('/')).body).toEqual(page);
    expect((await ask('/index.html?a')).body).toEqual(page);
    expect(await ask('/file')).toMatchObject({
      body: 'first',
      headers: { 'content-type': 'application/octet-stream' },
    });
  });

  it.each([
    '/../app-secret.txt',
    '/..%2fapp-secret.txt',
    '/%2e%2e/app-secret.txt',
    '/..%5capp-secret.txt',
    '/%00',
    '/%E0%A4',
    '//',
  ])('serves nothing at %s', async (url) => expect((await (await start(NAME)).ask(url)).status).toBeOneOf([400, 404]));

  it('answers only to its own names', async () => {
    const { ask, port } = await start(NAME);
    const statusFor = async (host: string) => (await ask('/file', 'GET', { host })).status;
    expect(await Promise.all([`localhost:${port}`, `site.invalid:${port}`, '127.0.0.1'].map(statusFor))).toEqual([
      200, 403, 403,
    ]);
  });

  it('says what is wrong with its arguments', async () => {
    const { path, port } = await start();
    await expect(serve(['--port', String(port), '--no-open'], '')).rejects.toThrow(`Port ${port} is in use.`);
    await expect(serve([path('gone.svg')], '')).rejects.toThrow(/gone\.svg: there is no such file/);
    await expect(serve([path('app')], '')).rejects.toThrow(/it is a folder/);
    await expect(serve(['--port', '70000'], '')).rejects.toThrow(/from 0 to 65535/);
    await expect(serve(['--port'], '')).rejects.toThrow('--port needs a value.');
  });
});

describe('saving', () => {
  it('writes the file back, and returns the tag that the next save needs', async () => {
    const { ask, save, onDisk } = await start(NAME);
    const saved = await save('second', { 'if-match': (await ask('/file')).headers.etag });
    expect(saved.status).toBe(204);
    expect(onDisk()).toBe('second');
    expect(saved.headers.etag).toEqual((await ask('/file')).headers.etag);
  });

  it('refuses a file that changed on disk, unless told to overwrite it', async () => {
    const { path, ask, save, onDisk } = await start(NAME);
    const { etag } = (await ask('/file')).headers;
    fs.writeFileSync(path(NAME), 'by another program');
    expect((await save('mine', { 'if-match': etag })).status).toBe(412);
    expect(onDisk()).toBe('by another program');
    expect((await save('mine')).status).toBe(204);
    expect(onDisk()).toBe('mine');
    expect(fs.readdirSync(path()).sort()).toEqual(['app', 'app-secret.txt', NAME]);
  });

  it('lets only one of two saves of the same version through', async () => {
    const { ask, save } = await start(NAME);
    const headers = { 'if-match': (await ask('/file')).headers.etag };
    const answers = await Promise.all([save('one', headers), save('other', headers)]);
    expect(answers.map(({ status }) => status).sort()).toEqual([204, 412]);
  });

  it.each([
    ['another file', 'app-secret.txt'],
    ['a file of the same name in another folder', NAME],
    ['no file', undefined],
  ])('writes nothing for a page of an earlier run, when it now serves %s', async (_, name) => {
    const id = await idOf(await start(NAME));
    const { ask, port, path } = await start(name);
    const answer = await ask(`/file/${id}`, 'PUT', { origin: `http://127.0.0.1:${port}` }, 'mine');
    expect(answer.status).toBe(409);
    expect(answer.body).toContain(name ?? 'no file');
    expect(fs.readFileSync(path(name ?? NAME), 'utf8')).not.toBe('mine');
  });

  it('knows a file by the same id after it has been replaced or deleted', async () => {
    const server = await start(NAME);
    const id = await idOf(server);
    await server.ask(`/file/${id}`, 'PUT', { origin: `http://127.0.0.1:${server.port}` }, 'mine');
    expect(server.onDisk()).toBe('mine');
    expect(await idOf(server)).toBe(id);
    fs.rmSync(server.path(NAME));
    expect(await idOf(server)).toBe(id);
  });

  it.skipIf(process.platform === 'win32')('takes a link that now leads elsewhere for another file', async () => {
    const server = await start('link.svg');
    fs.symlinkSync(NAME, server.path('link.svg'));
    const id = await idOf(server);
    fs.rmSync(server.path('link.svg'));
    fs.symlinkSync('app-secret.txt', server.path('link.svg'));
    const answer = await server.ask(`/file/${id}`, 'PUT', { origin: `http://127.0.0.1:${server.port}` }, 'mine');
    expect(answer.status).toBe(409);
  });

  it('does not let a page of the first release offer to overwrite a file that it cannot name', async () => {
    const { save } = await start(NAME);
    expect(await save('mine', { 'if-match': '"12-345-678"' })).toMatchObject({
      status: 409,
      body: expect.stringContaining('Reload'),
    });
  });

  it('takes no save from another page', async () => {
    const { ask, save, port, onDisk } = await start(NAME);
    const answers = [
      await ask('/file', 'PUT', {}, 'x'),
      await save('x', { origin: 'null' }),
      await save('x', { origin: `http://127.0.0.1:${port + 1}` }),
      await save('x', { origin: `http://site.invalid:${port}`, host: `site.invalid:${port}` }),
    ];
    expect(answers.map(({ status }) => status)).toEqual([403, 403, 403, 403]);
    expect(onDisk()).toBe('first');
  });

  it.skipIf(process.platform === 'win32')('keeps a link and the permissions of the file behind it', async () => {
    const { path, save, onDisk } = await start('link.svg');
    fs.symlinkSync(NAME, path('link.svg'));
    fs.chmodSync(path(NAME), 0o640);
    await save('second');
    expect(onDisk()).toBe('second');
    expect(fs.readlinkSync(path('link.svg'))).toEqual(NAME);
    expect(fs.statSync(path(NAME)).mode & 0o777).toEqual(0o640);
  });

  it('leaves the file whole when the new content breaks off', async () => {
    const path = scratch({ 'a.plumb': 'whole' });
    async function* broken(): AsyncIterable<Uint8Array> {
      yield Uint8Array.of(1, 2, 3);
      throw new Error('the connection was lost');
    }
    await expect(replaceFile(path('a.plumb'), broken())).rejects.toThrow(/a\.plumb: the connection was lost\.$/);
    expect(fs.readdirSync(path())).toEqual(['a.plumb']);
    expect(fs.readFileSync(path('a.plumb'), 'utf8')).toBe('whole');
  });
});
