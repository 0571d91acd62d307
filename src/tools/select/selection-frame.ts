/** The frame around the selection, and which of its handles the pointer is on. */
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

/** In screen pixels, for a mouse: how near the pointer must come to an edge, to a corner, and to a corner to turn. */
const EDGE_REACH = 4;
const CORNER_REACH = 6;
const TURN_REACH = 18;
/** Inside a frame that is narrower than this many corner reaches, a press always moves. */
const SMALL = 4;

/** `box`, turned by `angle` about the page's origin. Only a single turned shape has a turned frame. */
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

/** Nothing is returned unless there is a selection that may be changed. */
export function selectionFrame(editor: Editor): SelectionFrame | undefined {
  const { drawing, selection, includeStroke } = editor;
  if (!frames.has(editor)) frames.set(editor, new Memo());
  return frames.get(editor)!.of([selection.ids(), drawing.version, includeStroke], () => {
    const protection = new Protection(drawing);
    if (selection.size === 0 || drawing.rowsOf(selection.ids()).some((row) => protection.isPinned(row))) return;
    const row = loneShape(editor);
    const matrix = row === undefined ? IDENTITY : drawing.pageMatrix(row);
    if (keepsAxes(matrix)) return { box: editor.selectionBox, angle: 0, toPage: IDENTITY, fromPage: IDENTITY };
    const angle = angleOf({ x: matrix[0], y: matrix[1] });
    const toPage = rotation(angle);
    const fromPage = rotation(-angle);
    return { box: shownBoundsIn(drawing, row!, fromPage), angle, toPage, fromPage };
  });
}

/** The selected shape, if there is just one and it is no group. */
export function loneShape({ drawing, selection }: Editor): Row | undefined {
  const row = selection.size === 1 ? drawing.rowOf(selection.ids()[0]) : undefined;
  return row === undefined || drawing.isGroup(row) ? undefined : row;
}

export function placeIn(box: Box, grip: FrameHandle): Point {
  return { x: sideOf(box, 'x', grip.x), y: sideOf(box, 'y', grip.y) };
}

/** One screen pixel on the page, or two for a finger or pen. */
export function handlePixel({ viewer, touch }: Pointer): number {
  return (touch ? 2 : 1) / viewer.camera.zoom;
}

export function isInside({ box, fromPage }: SelectionFrame, { page }: Pointer): boolean {
  return containsPoint(box, transformPoint(fromPage, page));
}

/** The edge or corner that a press would drag, and whether that would turn the selection instead of resizing it. */
export function frameHandleAt(
  { box: exact, fromPage }: SelectionFrame,
  pointer: Pointer,
): { grip: FrameHandle; turns: boolean } | undefined {
  const pixel = handlePixel(pointer);
  const at = transformPoint(fromPage, pointer.page);
  // Even a speck or a hairline has an inside to be moved by.
  const [x, y] = AXES.map((axis) => Math.max(0, EDGE_REACH * pixel - sizeOf(exact, axis) / 2));
  const box = grow(exact, x, y);
  const isWithin = containsPoint(box, at);
  if (isWithin && AXES.some((axis) => sizeOf(box, axis) < SMALL * CORNER_REACH * pixel)) return undefined;
  const nearer = (axis: Axis): Side => (at[axis] < sideOf(box, axis, 0.5) ? 0 : 1);
  const corner: FrameHandle = { x: nearer('x'), y: nearer('y') };
  const place = placeIn(box, corner);
  const isNear = (axis: Axis, reach: number): boolean => Math.abs(at[axis] - place[axis]) <= reach * pixel;
  if (isNear('x', CORNER_REACH) && isNear('y', CORNER_REACH)) return { grip: corner, turns: false };
  if (containsPoint(grow(box, EDGE_REACH * pixel), at)) {
    const axis = AXES.find((one) => isNear(one, EDGE_REACH) && sizeOf(exact, one) > 0);
    return axis && { grip: { x: 0.5, y: 0.5, [axis]: corner[axis] }, turns: false };
  }
  return distance(at, place) <= TURN_REACH * pixel ? { grip: corner, turns: true } : undefined;
}

/** The frame and its corner handles, taken through `matrix`. */
export function frameFeedback({ box, toPage, angle }: SelectionFrame, matrix?: Matrix): Feedback {
  const shown = multiply(matrix ?? IDENTITY, toPage);
  const handles = CORNERS.map((corner) => ({ at: transformPoint(shown, placeIn(box, corner)) }));
  if (keepsAxes(shown) && angle === 0) return { handles };
  return { handles, outlines: [{ path: boxOutline(box), matrix: shown }], unframed: true };
}
