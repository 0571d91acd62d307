import type { Doc } from '../history/doc';
import { ROOT_ID } from '../model/shape';
import { ActionRegistry } from './action';
import { Editor, type EditTarget, type EditorWindow } from './editor';
import type { Tool } from './tool';

/** Whoever keeps drawings by name. */
export interface DocKeeper {
  /** Whether it still needs this drawing in memory. It calls `Workspace.release` once it does not. */
  knows(doc: Doc): boolean;
}

/** Opens and closes editors, and frees the drawings that nothing needs any more. */
export class Workspace {
  readonly actions = new ActionRegistry();
  /** In the order of their tabs. */
  readonly editors: Editor[] = [];
  catalog?: DocKeeper;
  private front?: Editor;
  private readonly docs = new Map<Doc, () => void>();

  constructor(
    private readonly window: EditorWindow,
    private readonly firstTool?: Tool,
  ) {}

  /** The editor that is shown and takes input. The application keeps one open at all times. */
  get focused(): Editor {
    if (!this.front) throw new Error('No editor is open.');
    return this.front;
  }

  focus(editor: Editor): void {
    if (this.front !== editor) this.front?.cancelGesture();
    this.front = editor;
    editor.update();
  }

  /** Opens an editor on `component`, shows all of it, and focuses it. */
  open(component: EditTarget): Editor {
    const editor = this.insert(component, this.editors.length);
    editor.fit();
    this.focus(editor);
    editor.open();
    return editor;
  }

  /** Closes without asking. */
  close(editor: Editor): void {
    const index = this.editors.indexOf(editor);
    if (index < 0) return;
    this.editors.splice(index, 1);
    editor.close();
    if (this.front === editor) this.front = this.editors[Math.min(index, this.editors.length - 1)];
    this.window.requestFrame();
    this.release(editor.doc);
  }

  /**
   * Shows `doc` in `editor`. What it showed before moves to an editor beside it, just as it was left, if `keep` says so
   * or if it holds work that would otherwise be lost.
   */
  replace(editor: Editor, doc: Doc, keep = false): void {
    const former = editor.doc;
    editor.cancelGesture();
    const holdsWork = former.modified || !former.history.isEmpty;
    if (keep || (holdsWork && this.editorsOn(former).length === 1)) {
      const keeper = this.insert(editor.target, this.editors.indexOf(editor));
      editor.viewers.forEach((viewer, index) => keeper.setViewer(viewer.clone(), index));
      Object.assign(keeper.settings, editor.settings);
      keeper.selection.set(editor.selection.ids());
      keeper.open();
    }
    while (editor.viewers.length > 1) editor.setViewer(undefined, 1);
    editor.activeViewer.grid = doc.drawing.page.grid ?? editor.activeViewer.grid;
    this.show(editor, { doc, root: ROOT_ID });
  }

  /** Gives `editor` another component, and lets go of the drawing that it had. */
  show(editor: Editor, component: EditTarget): void {
    const former = editor.doc;
    editor.target = component;
    this.adopt(component.doc);
    this.release(former);
  }

  /** The editors that depend on any part of `doc`. */
  editorsOn(doc: Doc): Editor[] {
    return this.editors.filter((editor) => editor.dependsOn({ doc, root: ROOT_ID }));
  }

  /** Frees `doc`, unless an editor shows some part of it or the catalog knows it. */
  release(doc: Doc): void {
    if (!this.docs.has(doc) || this.editorsOn(doc).length > 0 || this.catalog?.knows(doc)) return;
    this.docs.get(doc)!();
    this.docs.delete(doc);
    doc.freed.emit();
  }

  private insert(component: EditTarget, index: number): Editor {
    const editor = new Editor(component, this.actions);
    editor.window = this.window;
    editor.tool = this.firstTool;
    editor.activeViewer.grid = component.doc.drawing.page.grid ?? editor.activeViewer.grid;
    this.editors.splice(index, 0, editor);
    this.adopt(component.doc);
    return editor;
  }

  private adopt(doc: Doc): void {
    if (this.docs.has(doc)) return;
    this.docs.set(
      doc,
      doc.queue.changed.listen(() => this.closeStranded(doc)),
    );
  }

  /** An editor whose group is gone closes. If it was the last on its drawing, it shows the whole drawing instead. */
  private closeStranded(doc: Doc): void {
    for (const editor of [...this.editors]) {
      if (editor.doc !== doc || doc.drawing.has(editor.target.root)) continue;
      if (this.editorsOn(doc).length > 0) this.close(editor);
      else editor.target = { doc, root: ROOT_ID };
    }
  }
}
