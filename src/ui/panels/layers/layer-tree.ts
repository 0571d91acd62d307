import { moveInTree, rename, setFlag, type Flag, type TreePlace } from '../../../commands/structure/layers';
import type { Editor } from '../../../editor/editor';
import type { KeyInput } from '../../../editor/input';
import { chordOf } from '../../../editor/keys/key-map';
import type { Modifiers } from '../../../editor/tool';
import { clamp } from '../../../geometry/rounding';
import type { Undoable } from '../../../history/macro-command';
import { NONE } from '../../../model/ecs/world';
import type { ShapeId } from '../../../model/shape';
import { perform } from '../../core/perform';
import { TextModel } from '../../core/text-model';
import { listStep, Scroll } from '../../widgets/scroll-bar';
import { LayerList, type DropPosition } from './layer-list';
import { nameOf } from './names';

const NO_MODIFIERS: Modifiers = { shift: false, mod: false, alt: false };

/** What the layers panel remembers about one editor's drawing, and all that the user can do in it. */
export class LayerTree {
  readonly layerList: LayerList;
  readonly scroll = new Scroll(1, () => this.layerList.length);
  /** The search field's text, while that field shows. */
  search?: TextModel;
  renaming?: { readonly id: ShapeId; readonly text: TextModel };
  /** The line that keys act on, and the shape that was on it. */
  private current: { line: number; id?: ShapeId } = { line: 0 };
  /** Where a range that Shift selects begins. */
  private anchor?: ShapeId;
  /** The selection that the cursor has already been moved to. */
  private followed?: readonly ShapeId[];

  constructor(readonly editor: Editor) {
    this.layerList = new LayerList(editor.drawing, editor.target.root);
  }

  get cursor(): number {
    return this.current.line;
  }

  /** Catches up with the drawing, the query and the selection, once the user has finished changing them. */
  update(): void {
    const { editor, layerList, scroll } = this;
    const query = this.search?.text.trim() ?? '';
    if (query !== layerList.query) {
      layerList.query = query;
      scroll.to(0);
      this.current = { line: 0 };
      if (!query) this.followed = undefined;
    }
    if (layerList.length > 0 && (editor.gesture || editor.doc.queue.hasUncommitted)) return;
    const ids = editor.selection.ids();
    const newest = ids === this.followed ? undefined : ids.at(-1);
    this.followed = ids;
    if (newest) {
      this.anchor = newest;
      layerList.openAncestors(newest);
    }
    this.keepCursorOn(newest ?? this.current.id);
    if (newest && !scroll.shows(this.cursor)) scroll.to(this.cursor - Math.floor(scroll.shown / 2));
  }

  /** Selects as a click on a line does: Shift selects a range, and Ctrl adds or removes one shape. */
  choose(line: number, { shift, mod }: Modifiers = NO_MODIFIERS): void {
    const { layerList } = this;
    const { selection, drawing } = this.editor;
    const id = layerList.idAt(line);
    if (!id || !drawing.has(id)) return;
    const from = shift && this.anchor ? layerList.lineOf(this.anchor) : -1;
    if (from >= 0) selection.set(layerList.between(from, line));
    else if (mod) selection.toggle(id);
    else selection.set([id]);
    if (from < 0) this.anchor = id;
    this.followed = selection.ids();
    this.moveCursor(line);
  }

  toggle(id: ShapeId, flag: Flag): void {
    const { drawing } = this.editor;
    const isOn = (drawing.columns.flags[drawing.rowOf(id)] & flag) !== 0;
    this.perform(setFlag(flag, !isOn, [id]));
  }

  startRenaming(id: ShapeId): void {
    const { drawing } = this.editor;
    this.renaming = { id, text: new TextModel(nameOf(drawing, drawing.rowOf(id))) };
  }

  finishRenaming(): void {
    const { drawing } = this.editor;
    const { id, text } = this.renaming ?? {};
    this.renaming = undefined;
    if (!id || !text || drawing !== this.layerList.drawing || !drawing.has(id)) return;
    if (text.text !== nameOf(drawing, drawing.rowOf(id))) this.perform(rename(text.text, [id]));
  }

  /** Whether the selection can go there: no group can go inside itself. */
  accepts({ parent }: TreePlace): boolean {
    const { selection, drawing } = this.editor;
    return !selection.covers(drawing.rowOf(parent));
  }

  moveSelection(place: TreePlace): void {
    if (this.accepts(place)) this.perform(moveInTree(place));
    this.followed = undefined;
  }

  /** Handles the keys of an ARIA tree. With Alt, the arrows move the selected shapes within the tree. */
  takeKey(input: KeyInput): boolean {
    const { key, shift, mod, alt } = input;
    const { layerList, cursor, scroll } = this;
    if (layerList.query && this.editor.keyMap.commandFor(chordOf(input)) === 'edit.selectAll') {
      this.selectMatches();
      return true;
    }
    const id = layerList.idAt(cursor);
    if (!id || !layerList.drawing.has(id)) return false;
    if (alt) return !shift && this.moveByKey(id, key);
    const step = listStep(key, scroll.shown);
    const go = (line: number): void => (mod ? this.moveCursor(line) : this.choose(line, input));
    const isOpen = layerList.isOpen(id);
    const group = layerList.groupOf(id);
    if (step) {
      go(clamp(cursor + step, 0, layerList.length - 1));
    } else if (key === 'ArrowRight') {
      if (isOpen) go(cursor + 1);
      else if (isOpen === false) layerList.setOpen(id, true);
    } else if (key === 'ArrowLeft') {
      if (isOpen) layerList.setOpen(id, false);
      else if (group && !layerList.query) go(layerList.lineOf(group));
    } else if (key === ' ') {
      this.choose(cursor, { ...input, mod: true });
    } else if ((key === 'Enter' && !mod) || key === 'F2') {
      scroll.reveal(cursor);
      this.startRenaming(id);
    } else {
      return false;
    }
    return true;
  }

  private selectMatches(): void {
    const { layerList } = this;
    const { selection } = this.editor;
    layerList.refresh();
    selection.set(layerList.length > 0 ? layerList.between(0, layerList.length - 1) : []);
    this.followed = selection.ids();
  }

  /** Up and down pass a sibling, right goes into the group above, and left leaves the group. */
  private moveByKey(id: ShapeId, key: string): boolean {
    const { drawing, selection } = this.editor;
    const { next, previous } = drawing.columns;
    if (!key.startsWith('Arrow')) return false;
    if (!selection.has(id)) this.choose(this.cursor);
    const neighbor = (links: ArrayLike<number>): ShapeId | undefined => {
      let row = links[drawing.rowOf(id)];
      while (row !== NONE && selection.has(drawing.idOf(row))) row = links[row];
      return row === NONE ? undefined : drawing.idOf(row);
    };
    const moveTo = (target: ShapeId | undefined, dropPosition: DropPosition): void => {
      if (target) this.moveSelection(this.layerList.placeAt(target, dropPosition));
    };
    const above = neighbor(next);
    if (key === 'ArrowUp') moveTo(above, 'above');
    if (key === 'ArrowDown') moveTo(neighbor(previous), 'below');
    if (key === 'ArrowLeft') moveTo(this.layerList.groupOf(id), 'below');
    if (key === 'ArrowRight' && above && drawing.isGroup(drawing.rowOf(above))) this.moveSelection({ parent: above });
    return true;
  }

  private moveCursor(line: number): void {
    this.current = { line, id: this.layerList.idAt(line) };
    this.scroll.reveal(line);
  }

  /** Keeps the cursor on that shape, or if it has no line, where the cursor was. */
  private keepCursorOn(id: ShapeId | undefined): void {
    const { layerList, cursor } = this;
    layerList.refresh();
    const found = id ? layerList.lineOf(id, cursor) : -1;
    const line = found >= 0 ? found : Math.max(0, Math.min(cursor, layerList.length - 1));
    this.current = { line, id: layerList.idAt(line) };
  }

  private perform(command: Undoable): void {
    perform(this.editor, command);
  }
}
