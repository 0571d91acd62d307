/** Remembers which drawings a browser tab has open and how it looks at them, and brings that back. */
import type { Editor } from '../../editor/editor';
import type { Settings } from '../../editor/state/variables';
import { Viewer } from '../../editor/viewer';
import type { Workspace } from '../../editor/workspace';
import type { Point } from '../../geometry/point';
import type { Doc } from '../../history/doc';
import { ROOT_ID, type ShapeId } from '../../model/shape';
import { isArrivalKey } from '../../storage/arrivals';
import { newId, type Catalog } from '../../storage/catalog';
import type { Database } from '../../storage/database';
import type { Autosave } from './autosave';

/** A `Camera` in the spelling that is stored. */
interface StoredCamera {
  readonly centre: Point;
  readonly zoom: number;
}

/** This is stored: see docs/storage.md before changing it. */
export interface StoredEditor {
  readonly drawing: string;
  readonly root: ShapeId;
  readonly focused: boolean;
  readonly settings: Settings;
  readonly activeViewer: number;
  readonly viewers: readonly { camera: StoredCamera; grid?: Point; gridVisible: boolean }[];
  readonly selection?: Uint32Array;
}

interface StoredLayout {
  readonly updated: number;
  readonly editors: readonly StoredEditor[];
}

/** A pan or zoom is written at most this often. */
const MIN_INTERVAL_MS = 250;
const MAX_LAYOUTS = 8;
/** Selections can be huge and cameras change all the time, so a tab's selections have a key of their own. */
const SELECTIONS = ':selections';

/** Reads `sessionStorage`, which outlives a reload but not the tab, or writes it if given a value. Browsers may forbid both. */
export function tabMemory(storage: string, name: string, value?: string): string | undefined {
  try {
    if (value !== undefined) sessionStorage.setItem(`${storage}-${name}`, value);
    return sessionStorage.getItem(`${storage}-${name}`) ?? undefined;
  } catch {
    return value;
  }
}

export class LayoutMemory {
  private readonly key: string;
  private written = { views: '', selections: [] as (readonly ShapeId[])[] };
  /** The id and history state of each drawing at the last frame. */
  private lastStates = '';
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly catalog: Catalog,
    private readonly workspace: Workspace,
    private readonly autosave: Autosave,
    signal: AbortSignal,
  ) {
    const storage = catalog.connection.name;
    this.key = tabMemory(storage, 'window') ?? tabMemory(storage, 'window', newId())!;
    autosave.storeLayout = () => {
      this.forgetWritten();
      return this.write();
    };
    const writeIfWaiting = (): void => {
      if (this.timer) void this.write();
    };
    window.addEventListener('pagehide', writeIfWaiting, { signal });
  }

  /** Returns this tab's own layout after a reload. A new tab gets the latest layout of any tab. */
  recall(): Promise<StoredEditor[]> {
    return this.catalog.connection.use((database) => this.recallFrom(database));
  }

  private async recallFrom(database: Database): Promise<StoredEditor[]> {
    const keys = (await database.getAllKeys('windows')).filter(
      (key) => !key.endsWith(SELECTIONS) && !isArrivalKey(key),
    );
    const read = async (key: string): Promise<Partial<StoredLayout> & { key: string }> => ({
      ...((await database.get('windows', key)) as StoredLayout),
      key,
    });
    const layouts = (await Promise.all(keys.map(read))).sort((a, b) => (b.updated ?? 0) - (a.updated ?? 0));
    const chosen = layouts.find(({ key }) => key === this.key) ?? layouts.find(({ editors }) => editors?.length);
    const selections =
      chosen && ((await database.get('windows', chosen.key + SELECTIONS)) as Uint32Array[] | undefined);
    for (const { key } of layouts.slice(MAX_LAYOUTS)) {
      await Promise.allSettled([database.delete('windows', key), database.delete('windows', key + SELECTIONS)]);
    }
    return (chosen?.editors ?? []).map((editor, i) => ({ ...editor, selection: selections?.[i] }));
  }

  /** Call this each frame. After an edit, or once a drawing has been stored, the layout is written at once. */
  update(): void {
    const states = this.workspace.editors.map(({ doc }) => `${this.autosave.idOf(doc)} ${doc.history.state}`).join();
    if (states !== this.lastStates) void this.write();
    else this.writeSoon();
    this.lastStates = states;
  }

  /** If writing fails, a reload shows an older view. The journal's warning covers the cause. */
  async write(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const shown = this.workspace.editors.filter(({ doc }) => this.autosave.idOf(doc));
    const editors = shown.map((editor) => this.describe(editor));
    const views = JSON.stringify(editors);
    const selections = shown.map(({ selection }) => selection.ids());
    const before = this.written;
    const reselected =
      selections.length !== before.selections.length || selections.some((ids, i) => ids !== before.selections[i]);
    if (views === before.views && !reselected) return;
    this.written = { views, selections };
    await this.catalog
      .change(['windows'], async (transaction) => {
        const windows = transaction.objectStore('windows');
        const writes = [windows.put({ updated: Date.now(), editors } satisfies StoredLayout, this.key)];
        if (reselected) {
          writes.push(
            windows.put(
              selections.map((ids) => new Uint32Array(ids)),
              this.key + SELECTIONS,
            ),
          );
        }
        // A page that is closing will not be there to hear the answers.
        transaction.commit();
        await Promise.all(writes);
      })
      .catch(() => this.forgetWritten());
  }

  private writeSoon(): void {
    this.timer ??= setTimeout(() => {
      void this.write();
    }, MIN_INTERVAL_MS);
  }

  private forgetWritten(): void {
    this.written = { views: '', selections: [] };
  }

  private describe(editor: Editor): StoredEditor {
    return {
      drawing: this.autosave.idOf(editor.doc)!,
      root: editor.target.root,
      focused: editor === this.workspace.focused,
      settings: editor.settings,
      activeViewer: editor.viewers.indexOf(editor.activeViewer),
      viewers: editor.viewers.map(({ camera, grid, gridVisible }) => ({
        camera: { centre: camera.center, zoom: camera.zoom },
        grid,
        gridVisible,
      })),
    };
  }
}

export function restoreEditor(workspace: Workspace, doc: Doc, stored: StoredEditor): Editor {
  const { drawing } = doc;
  const editor = workspace.open({ doc, root: drawing.has(stored.root) ? stored.root : ROOT_ID });
  stored.viewers.forEach(({ camera, grid, gridVisible }, index) => {
    const viewer = new Viewer();
    viewer.camera = { center: camera.centre, zoom: camera.zoom };
    viewer.grid = grid;
    viewer.gridVisible = gridVisible;
    editor.setViewer(viewer, index);
  });
  editor.activeViewer = editor.viewers[stored.activeViewer] ?? editor.viewers[0];
  Object.assign(editor.settings, stored.settings);
  editor.selection.set((Array.from(stored.selection ?? []) as ShapeId[]).filter((id) => drawing.has(id)));
  return editor;
}
