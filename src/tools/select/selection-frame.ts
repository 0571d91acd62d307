/** The frame around the selection, and which of its handles the pointer is on. */
import { getOrCreate } from '../../base/maps';
import { Memo } from '../../base/memo';
import type { Editor } from '../../editor/editor';
import type { Feedback, Pointer } from '../../editor/tool';
import { AXES, sideOf, sizeOf, type Axis, type Side } from '../../geometry/alignment';
import { containsPoint, grow, type Box } from '../../geometry/box';
import { IDENTITY, keepsAxes, multiply, rotation, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { angleOf, distance } from '../../geometry/vector';
import { Protection } from '../../history/protection';
import type { Row } from '../../model/ecs/world';
import { boxOutline } from '../../model/kinds/rect';
import { shownBoundsIn } from '../../model/spatial/shown-bounds';

/** In screen pixels, for a mouse: how near the pointer must come to an edge, to a corner, and to a corner to rotate. */
const EDGE_DISTANCE = 4;
const CORNER_DISTANCE = 6;
const ROTATE_DISTANCE = 18;
/** Inside a frame that is narrower than this many times `CORNER_DISTANCE`, a press always moves. */
const MIN_SIZE_IN_CORNERS = 4;

/** The frame is `box`, rotated by `angle` about the page's origin. Only a single rotated shape has a rotated frame. */
export interface SelectionFrame {
  readonly box: Box;
  readonly angle: number;
  readonly toPage: Matrix;
  readonly fromPage: Matrix;
}

/** A corner or the middle of an edge. */
export type FrameHandle = Readonly<Record<Axis, Side>>;

export const CORNERS: readonly FrameHandle[] = [
  { x: 0, y: 0 },
  { x: 1, y: 0 },
  { x: 1, y: 1 },
  { x: 0, y: 1 },
];

const frames = new WeakMap<Editor, Memo<SelectionFrame | undefined>>();

/** Returns the frame, or `undefined` unless there is a selection that may be changed. */
export function selectionFrame(editor: Editor): SelectionFrame | undefined {
  const { drawing, selection, includeStroke } = editor;
  const memo = getOrCreate(frames, editor, () => new Memo());
  return memo.of([selection.ids(), drawing.version, includeStroke], () => measureFrame(editor));
}

function measureFrame(editor: Editor): SelectionFrame | undefined {
  const { drawing, selection } = editor;
  const protection = new Protection(drawing);
  if (selection.size === 0 || drawing.rowsOf(selection.ids()).some((row) => protection.isPinned(row))) return undefined;
  const row = loneShape(editor);
  const matrix = row === undefined ? IDENTITY : drawing.pageMatrix(row);
  if (row === undefined || keepsAxes(matrix)) {
    return { box: editor.selectionBox, angle: 0, toPage: IDENTITY, fromPage: IDENTITY };
  }
  const angle = angleOf({ x: matrix[0], y: matrix[1] });
  const toPage = rotation(angle);
  const fromPage = rotation(-angle);
  return { box: shownBoundsIn(drawing, row, fromPage), angle, toPage, fromPage };
}

/** The selected shape, if there is just one and it is no group. */
export function loneShape({ drawing, selection }: Editor): Row | undefined {
  const row = selection.size === 1 ? drawing.rowOf(selection.ids()[0]) : undefined;
  return row === undefined || drawing.isGroup(row) ? undefined : row;
}

export function handlePoint(box: Box, handle: FrameHandle): Point {
  return { x: sideOf(box, 'x', handle.x), y: sideOf(box, 'y', handle.y) };
}

/** One screen pixel on the page, or two for a finger or pen. */
export function handlePixel({ viewer, touch }: Pointer): number {
  return (touch ? 2 : 1) / viewer.camera.zoom;
}

export function isInside({ box, fromPage }: SelectionFrame, { page }: Pointer): boolean {
  return containsPoint(box, transformPoint(fromPage, page));
}

/** The edge or corner that a press would drag, and whether that would rotate the selection instead of resizing it. */
export function frameHandleAt(
  { box: exact, fromPage }: SelectionFrame,
  pointer: Pointer,
): { handle: FrameHandle; rotates: boolean } | undefined {
  const pixel = handlePixel(pointer);
  const at = transformPoint(fromPage, pointer.page);
  // Even a tiny shape or a hairline needs an inside by which it can be moved.
  const padding = (axis: Axis): number => Math.max(0, EDGE_DISTANCE * pixel - sizeOf(exact, axis) / 2);
  const box = grow(exact, padding('x'), padding('y'));
  const isWithin = containsPoint(box, at);
  if (isWithin && AXES.some((axis) => sizeOf(box, axis) < MIN_SIZE_IN_CORNERS * CORNER_DISTANCE * pixel)) {
    return undefined;
  }
  const nearer = (axis: Axis): Side => (at[axis] < sideOf(box, axis, 0.5) ? 0 : 1);
  const corner: FrameHandle = { x: nearer('x'), y: nearer('y') };
  const cornerPoint = handlePoint(box, corner);
  const isNear = (axis: Axis, maxDistance: number): boolean =>
    Math.abs(at[axis] - cornerPoint[axis]) <= maxDistance * pixel;
  if (isNear('x', CORNER_DISTANCE) && isNear('y', CORNER_DISTANCE)) return { handle: corner, rotates: false };
  if (containsPoint(grow(box, EDGE_DISTANCE * pixel), at)) {
    const axis = AXES.find((one) => isNear(one, EDGE_DISTANCE) && sizeOf(exact, one) > 0);
    return axis && { handle: { x: 0.5, y: 0.5, [axis]: corner[axis] }, rotates: false };
  }
  return distance(at, cornerPoint) <= ROTATE_DISTANCE * pixel ? { handle: corner, rotates: true } : undefined;
}

/** The frame and its corner handles, taken through `matrix`. */
export function frameFeedback({ box, toPage, angle }: SelectionFrame, matrix?: Matrix): Feedback {
  const shown = multiply(matrix ?? IDENTITY, toPage);
  const handles = CORNERS.map((corner) => ({ at: transformPoint(shown, handlePoint(box, corner)) }));
  if (keepsAxes(shown) && angle === 0) return { handles };
  return { handles, outlines: [{ path: boxOutline(box), matrix: shown }], unframed: true };
}
