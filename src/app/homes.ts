/** The places that Save can write a drawing back to. */
import { InputError } from '../drawing/limits';

export type StoredHome =
  | { readonly type: 'handle'; readonly handle: FileSystemFileHandle; readonly lastModified?: number }
  | { readonly type: 'served'; readonly name: string; readonly tag?: string }
  | { readonly type: 'download'; readonly name: string };

export function homeFrom(stored: StoredHome): Home | undefined {
  if (stored.type === 'handle') return new HandleHome(stored.handle, stored.lastModified);
  if (stored.type === 'download') return new Download(stored.name);
  return ServedFile.ofThisPage()?.name === stored.name ? new ServedFile(stored.name, stored.tag) : undefined;
}

export interface Home {
  readonly name: string;
  /** Itself, with the version of the file that it last read or wrote. */
  readonly stored: StoredHome;
  /** Gets the user's leave to write. The browser asks only just after a click or a key. */
  prepare?(): Promise<void>;
  /** Writes nothing and answers false if someone else has changed the file, unless `overwrite` is set. */
  write(blob: Blob, overwrite: boolean): Promise<boolean>;
}

interface Permitting {
  requestPermission?(options: object): Promise<unknown>;
}

/** A file that the user picked or dropped, through the File System Access API. */
export class HandleHome implements Home {
  constructor(
    private readonly handle: FileSystemFileHandle & Permitting,
    private lastModified?: number,
  ) {}

  get name(): string {
    return this.handle.name;
  }

  get stored(): StoredHome {
    return { type: 'handle', handle: this.handle, lastModified: this.lastModified };
  }

  async prepare(): Promise<void> {
    await this.handle.requestPermission?.({ mode: 'readwrite' });
  }

  async write(blob: Blob, overwrite: boolean): Promise<boolean> {
    // The browser writes to a copy, and swaps it in only when the stream closes.
    const stream = await this.handle.createWritable();
    const changedAt = (await this.handle.getFile()).lastModified;
    if (!overwrite && this.lastModified !== undefined && changedAt !== this.lastModified) {
      await stream.abort();
      return false;
    }
    await stream.write(blob);
    await stream.close();
    this.lastModified = (await this.handle.getFile()).lastModified;
    return true;
  }
}

/** The file named on the command line, which the `plumbdraw` command serves beside the page. */
export class ServedFile implements Home {
  /** `tag` names the version that was last read or written. */
  constructor(
    readonly name: string,
    public tag?: string,
  ) {}

  get stored(): StoredHome {
    return { type: 'served', name: this.name, tag: this.tag };
  }

  static ofThisPage(): ServedFile | undefined {
    const name = document.querySelector<HTMLMetaElement>('meta[name="plumbdraw-file"]')?.content;
    return name ? new ServedFile(decodeURIComponent(name)) : undefined;
  }

  async read(): Promise<File> {
    return new File([await (await this.request({})).blob()], this.name);
  }

  async write(body: Blob, overwrite: boolean): Promise<boolean> {
    const headers: HeadersInit = overwrite || !this.tag ? {} : { 'If-Match': this.tag };
    return (await this.request({ method: 'PUT', body, headers })).ok;
  }

  private async request(init: RequestInit): Promise<Response> {
    const response = await fetch('file', init).catch(() => {
      throw new InputError('The plumbdraw command that serves this file is no longer running.');
    });
    if (response.ok) this.tag = response.headers.get('ETag') ?? undefined;
    else if (response.status !== 412) throw new InputError(await response.text());
    return response;
  }
}

/** A browser without the File System Access API can only download. */
export class Download implements Home {
  constructor(readonly name: string) {}

  get stored(): StoredHome {
    return { type: 'download', name: this.name };
  }

  async write(blob: Blob): Promise<boolean> {
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement('a'), { href, download: this.name }).click();
    // Nothing tells when the browser has finished reading it.
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return true;
  }
}

interface SavePicker {
  showSaveFilePicker?(options: object): Promise<FileSystemFileHandle>;
}

/** Asks where to save. Resolves to nothing if the user cancels. */
export async function pickHome(name: string, label: string, extension: string): Promise<Home | undefined> {
  const suggestedName = name.replace(/[\\/:*?"<>|]/g, '-') + extension;
  const types = [{ description: label, accept: { 'application/x-plumbdraw': [extension] } }];
  try {
    const handle = await (window as SavePicker).showSaveFilePicker?.({ suggestedName, types });
    return handle ? new HandleHome(handle) : new Download(suggestedName);
  } catch (error) {
    // The picker is also refused in frames, and to scripts that no click or key started.
    return (error as Error).name === 'AbortError' ? undefined : new Download(suggestedName);
  }
}

/** Resolves to no files if the user cancels. */
export function pickFiles(extensions: readonly string[]): Promise<File[]> {
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    multiple: true,
    accept: extensions.join(),
  });
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    // The browser's picker may hold up the page, which should first show that the menu has closed.
    requestAnimationFrame(() => setTimeout(() => input.click()));
  });
}
