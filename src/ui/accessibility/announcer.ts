import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { heightOf, widthOf } from '../../geometry/box';
import type { Change } from '../../history/queue';
import type { ShapeId } from '../../model/shape';
import { formatCount, formatNumber } from '../core/text';
import { lengthsIn } from '../panels/inspector/notations';
import { kindLabelOf, nameOf } from '../panels/layers/names';

/** Puts into words what a sighted user sees happen: changes of selection, and the results of commands. */
export class Announcer {
  private editor?: Editor;
  private unsubscribers: (() => void)[] = [];
  private selected: readonly ShapeId[] = [];
  private zoom = 1;
  private change?: Change;
  private action?: Action;

  /** Returns what to say, or `undefined` if nothing has happened. Call it once a frame. */
  news(editor: Editor): string | undefined {
    if (editor !== this.editor) this.follow(editor);
    if (editor.gesture ?? editor.typing) return undefined;
    const { change, action, selected, zoom } = this;
    const ids = editor.selection.ids();
    this.selected = ids;
    this.zoom = editor.activeViewer.camera.zoom;
    this.change = undefined;
    this.action = undefined;
    const isReselected = ids !== selected && ids.length + selected.length > 0;
    const sentences: string[] = [];
    const result = change ? describeChange(change, editor) : action && !isReselected && describeAction(action, editor);
    if (result) sentences.push(result);
    if (action && zoom !== this.zoom) sentences.push(`Zoom ${formatNumber(this.zoom * 100, 0)}%`);
    if (isReselected || (change && ids.length > 0)) sentences.push(describeSelection(editor));
    return sentences.length > 0 ? `${sentences.join('. ')}.` : undefined;
  }

  private follow(editor: Editor): void {
    for (const unsubscribe of this.unsubscribers) unsubscribe();
    this.editor = editor;
    this.unsubscribers = [
      editor.ran.listen((action) => {
        this.action = action;
      }),
      editor.changed.listen((change) => {
        this.change = change;
      }),
    ];
  }
}

function describeChange(change: Change, { doc: { history } }: Editor): string {
  if (change.type === 'do' || change.type === 'amend') return change.entry?.command.label ?? 'Text unchanged';
  const entry = change.type === 'undo' ? history.nextRedo : history.nextUndo;
  return `${change.type === 'undo' ? 'Undid' : 'Redid'} ${entry?.command.label ?? ''}`;
}

/** Describes an action that left the drawing as it was. One that opens a dialog or moves the focus needs no words. */
function describeAction(action: Action, editor: Editor): string | undefined {
  if (action.checked) return `${action.label} ${action.checked(editor) ? 'on' : 'off'}`;
  return action.id.startsWith('app.') || action.label.endsWith('…') ? undefined : action.label;
}

function describeSelection(editor: Editor): string {
  const { drawing, selection } = editor;
  if (selection.size === 0) return 'Nothing selected';
  const { show } = lengthsIn(drawing.page.unit);
  const box = editor.selectionBox;
  const what =
    selection.size === 1 ? describeShape(editor, selection.ids()[0]) : `${formatCount(selection.size)} shapes`;
  const size = `${show(widthOf(box))} by ${show(heightOf(box))} ${drawing.page.unit}`;
  return `${what} selected, ${size}, at ${show(box.left)}, ${show(box.top)}`;
}

function describeShape({ drawing }: Editor, id: ShapeId): string {
  const row = drawing.rowOf(id);
  const kind = kindLabelOf(drawing, row);
  const name = nameOf(drawing, row);
  return name === kind ? kind : `${kind} “${name}”`;
}
