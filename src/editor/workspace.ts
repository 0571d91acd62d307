import type { Doc } from '../history/doc';
import { ROOT_ID } from '../model/shape';
import { ActionRegistry } from './action';
import { Editor, type EditTarget, type EditorWindow } from './editor';
import type { KeyMap } from './keys/key-map';
import type { Tool } from './tool';

/** What the workspace needs of the catalog, which keeps drawings by name. */
export interface DocCatalog {
  /** Whether the catalog still needs this drawing in memory. It calls `Workspace.release` once it does not. */
  knows(doc: Doc): boolean;
}

/** Opens and closes editors, and frees the drawings that nothing needs any more. */
export class Workspace {
  readonly actions = new ActionRegistry();
  /** The open editors, in the order of their tabs. */
  readonly editors: Editor[] = [];
  catalog?: DocCatalog;
  private focusedEditor?: Editor;
  /** The adopted drawings, each with the function that stops listening to it. */
  private readonly docs = new Map<Doc, () => void>();

  constructor(
    private readonly window: EditorWindow,
    private readonly defaultTool?: Tool,
  ) {}

  /** The editor that is shown and takes input. The application keeps one open at all times. */
  get focused(): Editor {
    if (!this.focusedEditor) throw new Error('No editor is open.');
    return this.focusedEditor;
  }

  focus(editor: Editor): void {
    if (this.focusedEditor !== editor) this.focusedEditor?.cancelGesture();
    this.focusedEditor = editor;
    editor.update();
  }

  /** Gives `keyMap` to every editor, and to those that open later. */
  setKeyMap(keyMap: KeyMap): void {
    this.actions.keyMap = keyMap;
    for (const editor of this.editors) editor.keyMap = keyMap;
  }

  /** Opens an editor on `target`, shows all of it, and focuses it. */
  open(target: EditTarget): Editor {
    const editor = this.insert(target, this.editors.length);
    editor.fit();
    this.focus(editor);
    editor.open();
    return editor;
  }

  /** Closes `editor` without asking about unsaved work. */
  close(editor: Editor): void {
    if (this.editors.includes(editor)) editor.close();
  }

  /**
   * Shows `doc` in `editor`. What it showed before moves to an editor beside it, just as it was left, if `keep` says so
   * or if it holds work that would otherwise be lost.
   */
  replace(editor: Editor, doc: Doc, keep = false): void {
    const former = editor.doc;
    editor.cancelGesture();
    const holdsWork = former.modified || !former.history.isEmpty;
    if (keep || (holdsWork && this.editorsOn(former).length === 1)) this.splitOff(editor);
    while (editor.viewers.length > 1) editor.setViewer(undefined, 1);
    editor.activeViewer.grid = doc.drawing.page.grid ?? editor.activeViewer.grid;
    this.show(editor, { doc, root: ROOT_ID });
  }

  /** Gives `editor` another target, and releases the drawing that it had. */
  show(editor: Editor, target: EditTarget): void {
    const former = editor.doc;
    editor.target = target;
    this.adopt(target.doc);
    this.release(former);
  }

  /** The editors that depend on any part of `doc`. */
  editorsOn(doc: Doc): Editor[] {
    return this.dependentsOf({ doc, root: ROOT_ID });
  }

  /** Frees `doc`, unless an editor shows some part of it or the catalog knows it. */
  release(doc: Doc): void {
    const stopListening = this.docs.get(doc);
    if (!stopListening || this.editorsOn(doc).length > 0 || this.catalog?.knows(doc)) return;
    stopListening();
    this.docs.delete(doc);
    doc.freed.emit();
  }

  private dependentsOf(target: EditTarget): Editor[] {
    return this.editors.filter((editor) => editor.dependsOn(target));
  }

  /** Opens a copy of `editor` in the tab before it, with the same target, views, settings and selection. */
  private splitOff(editor: Editor): void {
    const copy = this.insert(editor.target, this.editors.indexOf(editor));
    editor.viewers.forEach((viewer, index) => copy.setViewer(viewer.clone(), index));
    Object.assign(copy.settings, editor.settings);
    copy.selection = editor.selection.clone();
    copy.open();
  }

  /** Makes an editor in the tab at `index`. The caller sets it up, and then opens it. */
  private insert(target: EditTarget, index: number): Editor {
    const editor = new Editor(target, this.actions);
    editor.window = this.window;
    editor.defaultTool = this.defaultTool;
    editor.tool = this.defaultTool;
    editor.activeViewer.grid = target.doc.drawing.page.grid ?? editor.activeViewer.grid;
    editor.opened.listen(() => this.adopt(editor.doc));
    editor.closed.listen(() => this.forget(editor));
    this.editors.splice(index, 0, editor);
    return editor;
  }

  /** Removes a closed editor's tab, moves the focus to its neighbour, and releases its drawing. */
  private forget(editor: Editor): void {
    const index = this.editors.indexOf(editor);
    if (index < 0) return;
    this.editors.splice(index, 1);
    if (this.focusedEditor === editor) this.focusedEditor = this.editors[Math.min(index, this.editors.length - 1)];
    this.window.requestFrame();
    this.release(editor.doc);
  }

  private adopt(doc: Doc): void {
    if (this.docs.has(doc)) return;
    const stopListening = doc.queue.changed.listen(() => this.closeEditorsOnDeletedGroups(doc));
    this.docs.set(doc, stopListening);
  }

  /** An editor whose group is gone closes. If it was the last on its drawing, it shows the whole drawing instead. */
  private closeEditorsOnDeletedGroups(doc: Doc): void {
    const targets = this.editors.map((editor) => editor.target);
    const deletedGroups = targets.filter((target) => target.doc === doc && !doc.drawing.has(target.root));
    for (const group of deletedGroups) {
      for (const editor of this.dependentsOf(group)) {
        if (this.editorsOn(doc).length > 0) this.close(editor);
        else editor.target = { doc, root: ROOT_ID };
      }
    }
  }
}
