/** The select tool's handles: what they look like, and what a drag on each does. */
import type { Editor } from '../../editor/editor';
import { editableNodes } from '../../editor/nodes/node-selection';
import type { Feedback, Gesture, Pointer } from '../../editor/tool';
import { IDENTITY, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { distance } from '../../geometry/vector';
import { NodeDragging } from '../path/node-dragging';
import { resizeCursor, rotateCursor } from './cursors';
import { Resizing } from './resizing';
import { Rotating } from './rotating';
import { radiusHandle, Rounding } from './rounding';
import { frameFeedback, frameHandleAt, handlePixel, isInside, loneShape, selectionFrame } from './selection-frame';

/** In screen pixels: how near the pointer must come to a handle, and the shortest line whose ends can be dragged. */
const HIT_DISTANCE = 5;
const MIN_LINE_LENGTH = 20;

export interface HandleAction {
  readonly cursor: string;
  readonly start: () => Gesture;
}

export function handleAt(editor: Editor, pointer: Pointer): HandleAction | undefined {
  const frame = selectionFrame(editor);
  if (!frame) return undefined;
  const pixel = handlePixel(pointer);
  const isOn = (at: Point): boolean => distance(at, pointer.page) <= HIT_DISTANCE * pixel;
  const ends = lineEnds(editor);
  if (ends) {
    if (distance(ends[0], ends[1]) < MIN_LINE_LENGTH * pixel) return undefined;
    const end = ends.findIndex(isOn);
    if (end < 0) return undefined;
    return { cursor: 'crosshair', start: () => new NodeDragging(editor, pointer, editableNodes(editor)!, end, [end]) };
  }
  const radius = radiusHandle(editor, pointer);
  if (radius && isOn(radius.at)) return { cursor: 'pointer', start: () => new Rounding(editor, pointer, radius) };
  const hit = frameHandleAt(frame, pointer);
  if (!hit) return undefined;
  const { handle, rotates } = hit;
  if (rotates) {
    return { cursor: rotateCursor(frame, handle), start: () => new Rotating(editor, pointer, frame, handle) };
  }
  return { cursor: resizeCursor(frame, handle), start: () => new Resizing(editor, pointer, frame, handle) };
}

/** The handles taken through `matrix`. The one for the radius shows only while `pointer` is over its rectangle. */
export function handlesFeedback(editor: Editor, matrix: Matrix = IDENTITY, pointer?: Pointer): Feedback {
  const frame = selectionFrame(editor);
  if (!frame) return {};
  const [from, to] = lineEnds(editor)?.map((end) => transformPoint(matrix, end)) ?? [];
  if (from) return { controlLines: [[from, to]], handles: [{ at: from }, { at: to }], unframed: true };
  const frameParts = frameFeedback(frame, matrix);
  const radius = pointer && isInside(frame, pointer) ? radiusHandle(editor, pointer) : undefined;
  if (!radius) return frameParts;
  return { ...frameParts, handles: [...frameParts.handles!, { at: radius.at, round: true }] };
}

/** A lone line has a handle at each end, and no frame. */
export function lineEnds(editor: Editor): Point[] | undefined {
  const row = loneShape(editor);
  if (row === undefined) return undefined;
  const line = editor.drawing.geometryAt(row);
  if (line.kind !== 'line') return undefined;
  const ends = [
    { x: line.x1, y: line.y1 },
    { x: line.x2, y: line.y2 },
  ];
  return ends.map((end) => transformPoint(editor.drawing.pageMatrix(row), end));
}
