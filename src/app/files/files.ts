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

interface Opening {
  readonly home?: SaveTarget;
  /** What the editor shows now gets a tab of its own, even if it holds no work. */
  readonly keep?: boolean;
  /** Nobody asked for it: it gives way to the next drawing, and is not stored, unless it is edited. */
  readonly starter?: boolean;
}

export function withoutExtension(name: string): string {
  return formatOfName(name) ? name.replace(/\.[^.]*$/, '') || name : name;
}

/** Brings drawings into editors, and turns them back into files. */
export class Files {
  private readonly starters = new WeakSet<Doc>();

  constructor(
    private readonly workspace: Workspace,
    readonly messages: Messages,
    readonly autosave: Autosave,
  ) {}

  /** An empty drawing in a new editor. */
  create(): Editor {
    const names = new Set(this.workspace.editors.map(({ doc }) => doc.name));
    let name = 'Untitled';
    for (let number = 2; names.has(name); number++) name = `Untitled ${number}`;
    const doc = new Doc(new Drawing(), name);
    this.starters.add(doc);
    this.autosave.adopt(doc, doc.drawing.toData(), false);
    return this.workspace.open({ doc, root: ROOT_ID });
  }

  /** Shows `file` in `editor`, and returns what was left out of it. If the editor held work, that moves to another tab. */
  open(editor: Editor, file: File, opening: Opening = {}): Promise<string[]> {
    return this.load(editor, file.name, opening, (control) => runJob('read', [file], control));
  }

  /** As the Open command does it: in a new tab, and with failures shown. */
  async openForUser(editor: Editor, file: File, home?: SaveTarget): Promise<void> {
    await this.open(editor, file, { home, keep: true }).catch((error: unknown) => editor.window?.report(error));
  }

  async openSample(editor: Editor, count: number): Promise<void> {
    await this.load(editor, `${formatCount(count)} shapes`, { keep: true }, (control) =>
      runJob('sample', [count], control),
    );
  }

  /** Shows a small drawing that nobody asked for, with no worker to wait for. `data` is given away. */
  async openStarter(editor: Editor, name: string, data: DrawingData): Promise<void> {
    const snapshot = Drawing.from(data).transfer();
    await this.load(editor, name, { starter: true }, async () => ({ data, snapshot, warnings: [] }));
  }

  /** Puts `doc` in `editor`, or in a new one if that has closed meanwhile. */
  show(editor: Editor, doc: Doc, keep: boolean): void {
    const { workspace } = this;
    if (!workspace.editors.includes(editor)) return void workspace.open({ doc, root: ROOT_ID });
    workspace.replace(editor, doc, keep && !this.starters.has(editor.doc));
    workspace.focus(editor);
  }

  /** Closes without asking. The window is never left empty. */
  close(editor: Editor): void {
    if (this.workspace.editors.length === 1) this.create();
    this.workspace.close(editor);
  }

  /** The drawing as it is at the moment of the call. */
  async write(doc: Doc, format: string, options: Arguments = {}): Promise<WriteResult> {
    const give = doc.drawing.snapshot();
    const { version } = doc.drawing;
    try {
      return await this.messages.track(`Writing ${doc.name}`, (control) =>
        runJob('write', [give, format, options], { ...control, transfer: give }),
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
    opening: Opening,
    job: (control: JobControl) => Promise<Opened>,
  ): Promise<string[]> {
    const { messages } = this;
    const { data, snapshot, warnings, source } = await failingAs(
      `Could not open “${name}”`,
      messages.track(`Opening ${name}`, job),
    );
    const doc = new Doc(Drawing.from(snapshot), withoutExtension(name));
    await loadFonts(doc.drawing);
    if (source) setOrigin(doc, originOfFile(name, source.format, [...warnings, ...source.dropped], opening.home));
    if (opening.starter) this.starters.add(doc);
    this.autosave.adopt(doc, data, !opening.starter);
    this.show(editor, doc, opening.keep ?? false);
    messages.notify(doc, `Left out of ${name}`, warnings);
    if (warnings.length === 0 && doc.drawing.count > 0 && !hasSelectable(doc.drawing, ROOT)) {
      messages.notify(doc, `Everything is locked or hidden in ${name}`, [
        'To edit it, use Arrange › Unlock All or Unhide All.',
      ]);
    }
    return warnings;
  }
}
