/** Cut, and what it remembers so that pasting gives the shapes back their appearance. */
import { cutOut, fingerprintOf, type CutOut } from '../../formats/clipboard';
import { command, type Command } from '../../history/command';
import type { Drawing } from '../../model/drawing';
import type { Batch, DrawingData } from '../../model/ecs/batch';
import type { ShapeId } from '../../model/shape';
import type { Editor } from '../editor';

interface Cut extends Pick<CutOut, 'bare'> {
  readonly fingerprint: number;
  /** The drawing's version just after the cut. */
  readonly version: number;
  readonly removed: Batch;
  readonly selected: readonly ShapeId[];
}

const lastCuts = new WeakMap<Drawing, Cut>();

/** Takes the selection out of the drawing, and returns what the clipboard should hold, if anything could be taken. */
export function cutSelection(editor: Editor): DrawingData | undefined {
  const { drawing } = editor;
  let taken: CutOut | undefined;
  let selected: readonly ShapeId[] = [];
  const cut = command('Cut', (edit, ids) => {
    selected = edit.protection.unpinned(ids);
    const tops = drawing.tree.sorted(drawing.rowsOf(selected));
    const removable = edit.protection.removable(tops);
    if (removable.length === 0) return;
    taken = cutOut(drawing, tops, removable);
    edit.remove(selected);
    return [];
  });
  editor.execute(cut);
  const [step] = cut.steps;
  if (!taken || step?.type !== 'remove') return undefined;
  const { data, bare } = taken;
  lastCuts.set(drawing, {
    fingerprint: fingerprintOf(data),
    version: drawing.version,
    removed: step.batch,
    selected,
    bare,
  });
  return data;
}

/** The drawing's last cut, if that is where `data` came from. */
function lastCutOf(drawing: Drawing, data: DrawingData): Cut | undefined {
  const cut = lastCuts.get(drawing);
  return cut && cut.fingerprint === fingerprintOf(data) ? cut : undefined;
}

/**
 * Makes the command that returns cut shapes to their places in the stacking order. There is one only straight after the
 * cut, and with nothing selected that would name another group.
 */
export function putBack({ drawing, selection }: Editor, data: DrawingData): Command | undefined {
  const cut = lastCutOf(drawing, data);
  if (cut?.version !== drawing.version || selection.size > 0) return undefined;
  return command('Paste', (edit) => {
    edit.insert(cut.removed);
    return cut.selected;
  });
}

/** The data to paste into `group`. Shapes that return to the group that they were cut from must not get its effects twice. */
export function dataFor(drawing: Drawing, data: DrawingData, group: ShapeId): DrawingData {
  const bare = lastCutOf(drawing, data)?.bare;
  return bare?.group === group ? bare.data : data;
}
