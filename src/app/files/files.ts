import type { Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { hasSelectable } from '../../editor/selection/scope';
import type { Workspace } from '../../editor/workspace';
import { formatOfName, writeDrawing } from '../../formats';
import type { WriteResult } from '../../formats/format';
import { plumb } from '../../formats/plumb';
import { Doc } from '../../history/doc';
import { Drawing } from '../../model/drawing';
import type { DrawingData } from '../../model/ecs/batch';
import { ROOT } from '../../model/ecs/world';
import { ROOT_ID } from '../../model/shape';
import { loadFonts } from '../../paint/resources';
import { formatCount } from '../../ui/core/text';
import type { Messages } from '../../ui/messages';
import { failingAs } from '../failure';
import type { Autosave } from '../session/autosave';
import type { Opened } from '../workers/jobs';
import { isCancellation, runJob, type JobControl } from '../workers/run-job';
import { originOfFile, setOrigin } from './origins';
import type { SaveTarget } from './save-targets';

interface OpenOptions {
  /** The file that Save will write back to. */
  readonly target?: SaveTarget;
  /** What the editor shows now gets a tab of its own, even if it holds no work. */
  readonly keepsCurrent?: boolean;
  /** Nobody asked for the drawing. Until it is edited, it is not stored, and the next drawing replaces it. */
  readonly isPlaceholder?: boolean;
}

export function withoutExtension(name: string): string {
  return formatOfName(name) ? name.replace(/\.[^.]*$/, '') || name : name;
}

/** Brings drawings into editors, and turns them back into files. */
export class Files {
  private readonly placeholders = new WeakSet<Doc>();

  constructor(
    private readonly workspace: Workspace,
    readonly messages: Messages,
    readonly autosave: Autosave,
  ) {}

  /** Opens an empty drawing in a new editor. */
  create(): Editor {
    const names = new Set(this.workspace.editors.map(({ doc }) => doc.name));
    let name = 'Untitled';
    for (let number = 2; names.has(name); number++) name = `Untitled ${number}`;
    const doc = new Doc(new Drawing(), name);
    this.placeholders.add(doc);
    this.autosave.adopt(doc, doc.drawing.toData(), false);
    return this.workspace.open({ doc, root: ROOT_ID });
  }

  /** Shows `file` in `editor`, and returns what was left out of it. If the editor held work, that moves to another tab. */
  open(editor: Editor, file: File, options: OpenOptions = {}): Promise<string[]> {
    return this.load(editor, file.name, options, (control) => runJob('read', [file], control));
  }

  /** Opens a file as the Open command does: in a new tab, and with failures shown. */
  async openForUser(editor: Editor, file: File, target?: SaveTarget): Promise<void> {
    await this.open(editor, file, { target, keepsCurrent: true }).catch((error: unknown) =>
      editor.window?.report(error),
    );
  }

  async openSample(editor: Editor, count: number): Promise<void> {
    await this.load(editor, `${formatCount(count)} shapes`, { keepsCurrent: true }, (control) =>
      runJob('sample', [count], control),
    );
  }

  /** Shows a small drawing that nobody asked for, with no worker to wait for. The buffers of `data` are taken over. */
  async openPlaceholder(editor: Editor, name: string, data: DrawingData): Promise<void> {
    const snapshot = Drawing.from(data).transfer();
    await this.load(editor, name, { isPlaceholder: true }, async () => ({ data, snapshot, warnings: [] }));
  }

  /** Puts `doc` in `editor`, or in a new one if that has closed meanwhile. */
  show(editor: Editor, doc: Doc, keepsCurrent: boolean): void {
    const { workspace } = this;
    if (!workspace.editors.includes(editor)) {
      workspace.open({ doc, root: ROOT_ID });
      return;
    }
    workspace.replace(editor, doc, keepsCurrent && !this.placeholders.has(editor.doc));
    workspace.focus(editor);
  }

  /** Closes without asking. The window is never left empty. */
  close(editor: Editor): void {
    if (this.workspace.editors.length === 1) this.create();
    this.workspace.close(editor);
  }

  /** Writes the drawing as it is at the moment of the call. */
  async write(doc: Doc, format: string, options: Arguments = {}): Promise<WriteResult> {
    const snapshot = doc.drawing.snapshot();
    const { version } = doc.drawing;
    try {
      return await this.messages.track(`Writing ${doc.name}`, (control) =>
        runJob('write', [snapshot, format, options], { ...control, transfer: snapshot }),
      );
    } catch (error) {
      // The page has its own format's writer at hand, so work can be saved even when no worker can be fetched.
      const canDoWithout = format === plumb.id && !isCancellation(error) && doc.drawing.version === version;
      if (!canDoWithout) throw error;
      return writeDrawing(doc.drawing, format, options);
    }
  }

  private async load(
    editor: Editor,
    name: string,
    options: OpenOptions,
    job: (control: JobControl) => Promise<Opened>,
  ): Promise<string[]> {
    const { messages } = this;
    const { data, snapshot, warnings, source } = await failingAs(
      `Could not open “${name}”`,
      messages.track(`Opening ${name}`, job),
    );
    const doc = new Doc(Drawing.from(snapshot), withoutExtension(name));
    await loadFonts(doc.drawing);
    if (source) setOrigin(doc, originOfFile(name, source.format, [...warnings, ...source.dropped], options.target));
    if (options.isPlaceholder) this.placeholders.add(doc);
    this.autosave.adopt(doc, data, !options.isPlaceholder);
    this.show(editor, doc, options.keepsCurrent ?? false);
    messages.notify(doc, `Left out of ${name}`, warnings);
    if (warnings.length === 0 && doc.drawing.count > 0 && !hasSelectable(doc.drawing, ROOT)) {
      messages.notify(doc, `Everything is locked or hidden in ${name}`, [
        'To edit it, use Arrange › Unlock All or Unhide All.',
      ]);
    }
    return warnings;
  }
}
