/** The places that Save can write a drawing back to. */
import { InputError } from '../../base/errors';

export type StoredTarget =
  | { readonly type: 'handle'; readonly handle: FileSystemFileHandle; readonly lastModified?: number }
  | { readonly type: 'served'; readonly name: string; readonly id?: string; readonly tag?: string }
  | { readonly type: 'download'; readonly name: string };

export function targetFrom(stored: StoredTarget): SaveTarget | undefined {
  if (stored.type === 'handle') return new PickedFile(stored.handle, stored.lastModified);
  if (stored.type === 'download') return new Download(stored.name);
  const served = ServedFile.ofThisPage();
  return served && served.id === stored.id ? new ServedFile(served.name, served.id, stored.tag) : undefined;
}

export interface SaveTarget {
  readonly name: string;
  /** The target as plain data, with the version of the file that it last read or wrote. */
  readonly stored: StoredTarget;
  /** Fails if the file cannot be written. Call it first: the browser asks for permission only just after a click or a key. */
  prepare?(): Promise<void>;
  /** Writes nothing and answers false if someone else has changed the file, unless `overwrite` is set. */
  write(blob: Blob, overwrite: boolean): Promise<boolean>;
}

/** Not every browser has this method. */
interface PermissionRequests {
  requestPermission?(options: object): Promise<unknown>;
}

/** A file that the user picked or dropped, through the File System Access API. */
export class PickedFile implements SaveTarget {
  constructor(
    private readonly handle: FileSystemFileHandle & PermissionRequests,
    private lastModified?: number,
  ) {}

  get name(): string {
    return this.handle.name;
  }

  get stored(): StoredTarget {
    return { type: 'handle', handle: this.handle, lastModified: this.lastModified };
  }

  async prepare(): Promise<void> {
    await this.handle.requestPermission?.({ mode: 'readwrite' });
  }

  async write(blob: Blob, overwrite: boolean): Promise<boolean> {
    if (!overwrite && (await this.hasChanged())) return false;
    // The browser writes to a copy, and swaps it in only when the stream closes.
    const stream = await this.handle.createWritable();
    try {
      await stream.write(blob);
    } catch (error) {
      await Promise.allSettled([stream.abort()]);
      throw error;
    }
    await stream.close();
    this.lastModified = (await this.handle.getFile()).lastModified;
    return true;
  }

  private async hasChanged(): Promise<boolean> {
    const file = await this.handle.getFile();
    return this.lastModified !== undefined && file.lastModified !== this.lastModified;
  }
}

/** The file named on the command line, which the `plumbdraw` command serves beside the page. */
export class ServedFile implements SaveTarget {
  /** `id` says which file it is, since the same address may serve another later. `tag` names the version last read or written. */
  constructor(
    readonly name: string,
    readonly id: string,
    public tag?: string,
  ) {}

  get stored(): StoredTarget {
    return { type: 'served', name: this.name, id: this.id, tag: this.tag };
  }

  static ofThisPage(): ServedFile | undefined {
    const meta = document.querySelector<HTMLMetaElement>('meta[name="plumbdraw-file"]');
    return meta?.dataset.id ? new ServedFile(decodeURIComponent(meta.content), meta.dataset.id) : undefined;
  }

  /** Whether `stored` names this very version of this file. One that was stored without an id is known by its tag alone. */
  isVersion(stored: StoredTarget | undefined): boolean {
    if (stored?.type !== 'served' || !stored.tag) return false;
    return this.tag === (stored.id ? stored.tag : stored.tag.replace('"', `"${this.id}-`));
  }

  async prepare(): Promise<void> {
    await this.request({ method: 'OPTIONS' });
  }

  async read(): Promise<File> {
    const response = await this.request({});
    this.tag = response.headers.get('ETag') ?? undefined;
    return new File([await response.blob()], this.name);
  }

  async write(body: Blob, overwrite: boolean): Promise<boolean> {
    const headers: HeadersInit = overwrite || !this.tag ? {} : { 'If-Match': this.tag };
    const response = await this.request({ method: 'PUT', body, headers });
    if (response.ok) this.tag = response.headers.get('ETag') ?? undefined;
    return response.ok;
  }

  private async request(init: RequestInit): Promise<Response> {
    const advice = `Start it again on ${this.name}, or choose File › Download a Copy.`;
    const response = await fetch(`file/${this.id}`, init).catch(() => {
      throw new InputError(`The plumbdraw command that serves this file is no longer running. ${advice}`);
    });
    if (response.ok || response.status === 412) return response;
    const cause = await response.text();
    throw new InputError(response.status === 409 ? `${cause} ${advice}` : cause);
  }
}

/** A browser without the File System Access API can only download. */
export class Download implements SaveTarget {
  constructor(readonly name: string) {}

  get stored(): StoredTarget {
    return { type: 'download', name: this.name };
  }

  async write(blob: Blob): Promise<boolean> {
    const href = URL.createObjectURL(blob);
    const link = document.createElement('a');
    link.href = href;
    link.download = this.name;
    link.click();
    // Nothing tells when the browser has finished reading it.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return true;
  }
}
