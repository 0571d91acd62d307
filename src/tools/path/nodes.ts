/**
 * The node tool's states:
 *
 *     press on a node or control point ─ drag → NodeDragging
 *     press elsewhere ─ drag → a marquee that selects nodes
 *
 * A double click adds a node on the outline, switches a node between corner and smooth, and elsewhere leaves the tool.
 */
import { SplinePointer } from 'lucide';
import { getOrCreate } from '../../base/maps';
import { Memo } from '../../base/memo';
import type { Editor } from '../../editor/editor';
import { isRound } from '../../editor/nodes/node-edits';
import { editableNodes, type EditableNodes } from '../../editor/nodes/node-selection';
import { shapeUnder } from '../../editor/selection/scope';
import type { Feedback, Gesture, Pointer, Tool } from '../../editor/tool';
import { boxBetween, containsPoint, grow, intersects, union, type Box } from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import { segmentsOf, split } from '../../geometry/paths/nodes';
import type { Point } from '../../geometry/point';
import { distance } from '../../geometry/vector';
import { hasDragged } from '../motion';
import { handlePixel } from '../select/selection-frame';
import { NodeDragging } from './node-dragging';
import { MAX_WITH_CONTROLS, nodesFeedback } from './node-feedback';

/** How near, in screen pixels, the pointer must come to a node or the outline. */
const HIT_DISTANCE = 6;

const KEYS: Readonly<Record<string, string>> = {
  Delete: 'nodes.delete',
  Backspace: 'nodes.delete',
  Insert: 'nodes.add',
  Enter: 'tool.select',
  ']': 'nodes.next',
  '[': 'nodes.previous',
  ArrowLeft: 'nodes.nudgeLeft',
  ArrowRight: 'nodes.nudgeRight',
  ArrowUp: 'nodes.nudgeUp',
  ArrowDown: 'nodes.nudgeDown',
};

const feedbackMemos = new WeakMap<Editor, Memo<Feedback>>();

export const nodeTool: Tool = {
  id: 'nodes',
  label: 'Edit Nodes',
  icon: SplinePointer,
  keys: ['n'],
  cursor: 'default',
  hint: 'Drag a node. Double-click the outline to add one, or a node for corner or smooth. Del removes, Enter ends',
  press(editor, pointer) {
    const shape = editableNodes(editor);
    const grabbed = shape && nodeAt(shape, pointer);
    return grabbed ? pressingNode(editor, pointer, shape, grabbed) : marqueeSelecting(editor, pointer, shape);
  },
  feedback(editor) {
    const shape = editableNodes(editor);
    const { camera, visible } = editor.activeViewer;
    if (!shape) return {};
    // In a split window the other viewer shows other nodes.
    const area = editor.viewers.length > 1 ? undefined : visible;
    const memo = getOrCreate(feedbackMemos, editor, () => new Memo());
    return memo.of([shape, shape.selected, camera, area?.right], () =>
      nodesFeedback(shape, shape.contours, shape.selected, area),
    );
  },
  commandFor: ({ key, mod, alt }) => (mod || alt || !Object.hasOwn(KEYS, key) ? undefined : KEYS[key]),
};

/** A node, or with `side` one of its control points. */
interface Grabbed {
  readonly index: number;
  readonly side?: 'before' | 'after';
}

function nodeAt(shape: EditableNodes, pointer: Pointer): Grabbed | undefined {
  let found: Grabbed | undefined;
  let minDistance = HIT_DISTANCE * handlePixel(pointer);
  const consider = (at: Point, index: number, side?: Grabbed['side']): void => {
    const away = distance(at, pointer.page);
    if (away < minDistance) {
      found = { index, side };
      minDistance = away;
    }
  };
  shape.positions.forEach((at, index) => consider(at, index));
  for (const index of shape.selected.length > MAX_WITH_CONTROLS ? [] : shape.selected) {
    for (const side of ['before', 'after'] as const) {
      const control = shape.nodes[index][side];
      if (control) consider(transformPoint(shape.toPage, control), index, side);
    }
  }
  return found;
}

function pressingNode(editor: Editor, press: Pointer, shape: EditableNodes, { index, side }: Grabbed): Gesture {
  const before = shape.selected;
  const wasSelected = before.includes(index);
  if (!wasSelected) shape.selected = press.shift ? [...before, index] : [index];
  return {
    move: (pointer) =>
      hasDragged(press, pointer) ? new NodeDragging(editor, press, shape, index, shape.selected, side) : undefined,
    finish() {
      if (side || !wasSelected) return;
      shape.selected = press.shift ? before.filter((other) => other !== index) : [index];
      if (press.clicks === 2 && !press.shift) editor.runFromUi(isRound(shape, index) ? 'nodes.corner' : 'nodes.smooth');
    },
    cancel: () => {
      shape.selected = before;
    },
    feedback: () => nodeTool.feedback!(editor, undefined),
  };
}

function marqueeSelecting(editor: Editor, press: Pointer, shape: EditableNodes | undefined): Gesture {
  let marquee: Box | undefined;
  return {
    move(pointer) {
      if (marquee || hasDragged(press, pointer)) marquee = boxBetween(press.page, pointer.page);
    },
    finish() {
      if (shape) {
        const kept = press.shift ? shape.selected : [];
        const inside = shape.positions.flatMap((at, index) => (marquee && containsPoint(marquee, at) ? index : []));
        shape.selected = [...new Set([...kept, ...inside])];
      }
      if (!marquee) clickBesideNodes(editor, press, shape);
    },
    feedback: () => ({ ...nodeTool.feedback!(editor, undefined), marquee }),
  };
}

function clickBesideNodes(editor: Editor, press: Pointer, shape: EditableNodes | undefined): void {
  const onOutline = shape && segmentAt(shape, press);
  const leaf = shapeUnder(editor, press);
  if (onOutline) {
    if (press.clicks === 2) editor.runFromUi('nodes.add', onOutline);
  } else if (press.clicks === 2) {
    editor.runFromUi('tool.select');
  } else if (leaf !== undefined) {
    editor.selection.set([editor.drawing.idOf(leaf)]);
  }
}

/** The node that starts a segment, and a fraction of the way along it. These are the arguments of `nodes.add`. */
type SegmentPoint = { after: number; share: number };

/** The point of the outline that is under the pointer. */
function segmentAt(shape: EditableNodes, pointer: Pointer): SegmentPoint | undefined {
  const onPage = (point: Point): Point => transformPoint(shape.toPage, point);
  let found: SegmentPoint | undefined;
  let minDistance = HIT_DISTANCE * handlePixel(pointer);
  const area = grow(boxBetween(pointer.page, pointer.page), minDistance);
  let first = 0;
  for (const contour of shape.contours) {
    segmentsOf(contour).forEach(([from, to], i) => {
      const startBox = boxBetween(onPage(from.at), onPage(from.after ?? from.at));
      const endBox = boxBetween(onPage(to.before ?? to.at), onPage(to.at));
      if (!intersects(union(startBox, endBox), area)) return;
      const distanceAt = (t: number): number => distance(onPage(split(from, to, t)[1].at), pointer.page);
      const share = minimize(distanceAt);
      if (distanceAt(share) < minDistance) {
        found = { after: first + i, share };
        minDistance = distanceAt(share);
      }
    });
    first += contour.nodes.length;
  }
  return found;
}

/** Each round of `minimize` takes this many samples on either side of the best so far. */
const SAMPLES = 16;
const PRECISION = 1e-9;

/** Finds where between 0 and 1 `cost` is least, by sampling ever more closely around the best sample. */
function minimize(cost: (t: number) => number): number {
  let best = 0.5;
  for (let step = 0.5 / SAMPLES; step > PRECISION; step /= SAMPLES) {
    const around = Array.from({ length: 2 * SAMPLES + 1 }, (_, i) => best + (i - SAMPLES) * step);
    const samples = around.filter((t) => t > 0 && t < 1);
    best = samples.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  }
  return best;
}
