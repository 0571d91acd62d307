import { Doc } from '../commands/doc';
import { Drawing } from '../drawing/drawing';
import { InputError, messageOf } from '../drawing/limits';
import { ROOT_ID } from '../drawing/shape';
import type { Arguments } from '../editor/arguments';
import type { Editor } from '../editor/editor';
import type { Workspace } from '../editor/workspace';
import { formatOfName } from '../formats';
import type { WriteResult } from '../formats/format';
import { loadFonts } from '../paint/resources';
import type { Messages } from '../ui/messages';
import { formatCount } from '../ui/text';
import { isCancellation, runFileJob, type FileRequest } from './file-jobs';
import type { Home } from './homes';

/** Where a drawing came from. */
export interface Origin {
  home?: Home;
  /** What its file holds that the drawing does not. */
  lost: readonly string[];
}

/** A failure with a heading for its dialog. Its message is whole by itself, for scripts. */
export class Failure extends InputError {
  constructor(
    readonly title: string,
    cause: unknown,
  ) {
    super(`${title}. ${messageOf(cause)}`, { cause });
  }
}

export function withoutExtension(name: string): string {
  return formatOfName(name) ? name.replace(/\.[^.]*$/, '') || name : name;
}

/** Brings drawings into editors, and turns them back into files. */
export class Files {
  private readonly origins = new WeakMap<Doc, Origin>();
  /** Drawings that nobody asked for, which give way to the next one if they are untouched. */
  private readonly starters = new WeakSet<Doc>();

  constructor(
    private readonly workspace: Workspace,
    readonly messages: Messages,
  ) {}

  originOf(doc: Doc): Origin {
    if (!this.origins.has(doc)) this.origins.set(doc, { lost: [] });
    return this.origins.get(doc)!;
  }

  /** An empty drawing in a new editor. */
  create(): Editor {
    const names = new Set(this.workspace.editors.map(({ doc }) => doc.name));
    let name = 'Untitled';
    for (let number = 2; names.has(name); number++) name = `Untitled ${number}`;
    const doc = new Doc(new Drawing(), name);
    this.starters.add(doc);
    return this.workspace.open({ doc, root: ROOT_ID });
  }

  /** Shows `file` in `editor`. What was there moves to another tab if it holds work, or if `keep` is set. */
  async open(editor: Editor, file: File, { home, keep }: { home?: Home; keep?: boolean } = {}): Promise<Origin> {
    const doc = await this.load(editor, { type: 'read', file }, file.name, keep);
    return Object.assign(this.originOf(doc), { home });
  }

  async openStarter(editor: Editor, file: File): Promise<void> {
    await this.open(editor, file);
    this.starters.add(editor.doc);
  }

  /** As the Open command does it: in a new tab, and with failures shown. */
  async openForUser(editor: Editor, file: File, home?: Home): Promise<void> {
    await this.open(editor, file, { home, keep: true }).catch((error: unknown) => editor.window?.report(error));
  }

  async openSample(editor: Editor, count: number): Promise<void> {
    await this.load(editor, { type: 'sample', count }, `${formatCount(count)} shapes`, true);
  }

  /** The drawing as it is at the moment of the call. */
  write({ doc, drawing }: Editor, format: string, options: Arguments = {}): Promise<WriteResult> {
    const request = { type: 'write', snapshot: drawing.snapshot(), format, options } as const;
    return this.messages.track(`Writing ${doc.name}`, (progress, signal) => runFileJob(request, progress, signal));
  }

  private async load(
    editor: Editor,
    request: FileRequest & { type: 'read' | 'sample' },
    name: string,
    keep = false,
  ): Promise<Doc> {
    const { workspace, messages } = this;
    const { snapshot, warnings } = await messages
      .track(`Opening ${name}`, (progress, signal) => runFileJob(request, progress, signal))
      .catch((error: unknown) => {
        throw isCancellation(error) ? error : new Failure(`Could not open “${name}”`, error);
      });
    const doc = new Doc(Drawing.from(snapshot), withoutExtension(name));
    await loadFonts(doc.drawing);
    this.originOf(doc).lost = warnings;
    if (workspace.editors.includes(editor)) {
      workspace.replace(editor, doc, keep && !this.starters.has(editor.doc));
      workspace.focus(editor);
    } else {
      workspace.open({ doc, root: ROOT_ID });
    }
    messages.notify(doc, `Left out of ${name}`, warnings);
    return doc;
  }
}
