import { createReadStream, statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { basename } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { limitError, LIMITS } from '../drawing/limits';
import { openFile, replaceFile } from './files';
import { Refusal } from './refusal';

/** The file named on the command line, which the page reads and saves. */
export class SharedFile {
  readonly name: string;
  private lastSave: Promise<unknown> = Promise.resolve();

  constructor(private readonly path: string) {
    this.name = basename(path);
  }

  async send(response: ServerResponse): Promise<void> {
    // The tag is taken first: should the file change meanwhile, the next save is refused rather than let through.
    const tag = this.tag();
    if (!tag) throw new Refusal(404, `${this.name} is no longer there.`);
    await openFile(this.path); // Fails with the cause, while that can still be told.
    // No length is promised, since another program may be writing the file.
    response.writeHead(200, {
      ETag: tag,
      'Cache-Control': 'no-store',
      // Never shown as a page, where an SVG's scripts would run with the editor's rights.
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': 'attachment',
    });
    await pipeline(createReadStream(this.path), response);
  }

  /** Saves take turns, so that of two which expect the same version only the first succeeds. */
  receive(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const save = this.lastSave.then(async () => {
      const expected = request.headers['if-match'];
      const isUnchanged = (): boolean => expected === undefined || expected === this.tag();
      const saved = await replaceFile(this.path, withinLimit(request), isUnchanged);
      if (!saved) throw new Refusal(412, `${this.name} has changed on disk.`);
      response.writeHead(204, { ETag: this.tag() }).end();
    });
    this.lastSave = save.catch(() => {});
    return save;
  }

  /** Changes whenever the file is written or replaced. Nothing is returned for a file that is gone. */
  private tag(): string | undefined {
    const stats = statSync(this.path, { bigint: true, throwIfNoEntry: false });
    return stats && `"${stats.ino}-${stats.size}-${stats.mtimeNs}"`;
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
