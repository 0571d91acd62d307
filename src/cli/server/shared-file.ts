import { createHash } from 'node:crypto';
import { createReadStream, realpathSync, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename, dirname, join, resolve } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { limitError } from '../../base/errors';
import { LIMITS } from '../../model/limits';
import { openFile, replaceFile } from '../files';
import { HttpError } from './http-error';

/** Matches the ETags of the first release, whose pages do not say which file they mean. */
const TAG_WITHOUT_ID = /^"\d+-\d+-\d+"$/;

/** The file named on the command line, which the page reads and saves. */
export class SharedFile {
  readonly name: string;
  private lastSave: Promise<unknown> = Promise.resolve();

  constructor(private readonly path: string) {
    this.name = basename(path);
  }

  /** Tells this file from every other, whatever their names, and stays the same from run to run. */
  get id(): string {
    return createHash('sha256').update(realPathOf(this.path)).digest('hex').slice(0, 32);
  }

  async send(response: ServerResponse): Promise<void> {
    // The tag is taken first: should the file change meanwhile, the next save is refused rather than let through.
    const tag = this.tag();
    if (!tag) throw new HttpError(404, `${this.name} is no longer there.`);
    // This throws the reason why the file cannot be read, while a status can still be sent.
    await openFile(this.path);
    // No length is promised, since another program may be writing the file.
    response.writeHead(200, {
      ETag: tag,
      'Cache-Control': 'no-store',
      // The file is never shown as a page, where an SVG's scripts would run with the editor's rights.
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': 'attachment',
    });
    await pipeline(createReadStream(this.path), response);
  }

  /** Saves take turns, so that of two which expect the same version only the first succeeds. */
  receive(request: IncomingMessage, response: ServerResponse, id = this.id): Promise<void> {
    const save = this.lastSave.then(async () => {
      const expected = request.headers['if-match'];
      if (TAG_WITHOUT_ID.test(expected ?? '')) {
        throw new HttpError(409, 'This page is out of date. Reload it, then save.');
      }
      const isUnchanged = (): boolean => id === this.id && (expected === undefined || expected === this.tag());
      const saved = await replaceFile(this.path, withinLimit(request), isUnchanged);
      if (!saved) throw new HttpError(412, `${this.name} has changed on disk.`);
      response.writeHead(204, { ETag: this.tag() }).end();
    });
    this.lastSave = save.catch(() => {});
    return save;
  }

  /** Returns the ETag, which changes whenever the file is written or replaced. A file that is gone has none. */
  private tag(): string | undefined {
    const stats = statSync(this.path, { bigint: true, throwIfNoEntry: false });
    return stats && `"${this.id}-${stats.ino}-${stats.size}-${stats.mtimeNs}"`;
  }
}

/** Follows links as far as they lead, so that a file that has been deleted keeps its path. */
function realPathOf(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    const folder = dirname(resolve(path));
    return folder === resolve(path) ? folder : join(realPathOf(folder), basename(path));
  }
}

async function* withinLimit(chunks: AsyncIterable<Uint8Array>): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > LIMITS.fileBytes) throw limitError('The size of the file, in bytes,', LIMITS.fileBytes);
    yield chunk;
  }
}
