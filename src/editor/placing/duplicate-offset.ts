import { centerOf } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { roundCoordinate } from '../../geometry/rounding';
import type { ShapeId } from '../../model/shape';
import { measureAll } from '../../model/spatial/measure';
import type { Editor } from '../editor';

const FIRST_OFFSET: Point = { x: 8, y: 8 };

/** How far Duplicate moves its copies. If the selection is itself a fresh copy, as far as that lies from its original. */
export function duplicateOffset(editor: Editor): Point {
  const { drawing } = editor;
  const copies = editor.selection.ids();
  const originals = originalsOf(editor);
  if (originals?.length !== copies.length || !originals.every((id) => drawing.has(id))) return FIRST_OFFSET;
  const from = centerOf(measureAll(drawing, originals, false));
  const to = centerOf(measureAll(drawing, copies, false));
  const offset = { x: roundCoordinate(to.x - from.x), y: roundCoordinate(to.y - from.y) };
  return offset.x === 0 && offset.y === 0 ? FIRST_OFFSET : offset;
}

/** What the selection was duplicated from, if nothing else has been worked on since. */
function originalsOf({ doc, selection }: Editor): readonly ShapeId[] | undefined {
  for (const { command, selectedBefore, selectedAfter } of doc.history.past.toReversed()) {
    if (selectedAfter.length !== selection.size || !selectedAfter.every((id) => selection.has(id))) break;
    if (command.label === 'Duplicate') return selectedBefore;
  }
  return undefined;
}
