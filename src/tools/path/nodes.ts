/**
 * The node tool's states:
 *
 *     press on a node or control point ─ drag → NodeDragging
 *     press elsewhere ─ drag → a band that chooses nodes
 *
 * A double click adds a node on the outline, switches a node between corner and smooth, and elsewhere leaves the tool.
 */
import { SplinePointer } from 'lucide';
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
const REACH = 6;

const KEYS: Readonly<Record<string, string>> = {
  Delete: 'nodes.delete',
  Backspace: 'nodes.delete',
  Insert: 'nodes.add',
  Enter: 'tool.select',
  ']': 'nodes.next',
  '[': 'nodes.previous',
  ...Object.fromEntries(['Left', 'Right', 'Up', 'Down'].map((way) => [`Arrow${way}`, `nodes.nudge${way}`])),
};

const shown = new WeakMap<Editor, Memo<Feedback>>();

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
    return grabbed ? pressingNode(editor, pointer, shape, grabbed) : banding(editor, pointer, shape);
  },
  feedback(editor) {
    const shape = editableNodes(editor);
    const { camera, visible } = editor.activeViewer;
    if (!shape) return {};
    // In a split window the other viewer shows other nodes.
    const area = editor.viewers.length > 1 ? undefined : visible;
    if (!shown.has(editor)) shown.set(editor, new Memo());
    return shown
      .get(editor)!
      .of([shape, shape.chosen, camera, area?.right], () => nodesFeedback(shape, shape.contours, shape.chosen, area));
  },
  commandFor: ({ key, mod, alt }) => (mod || alt || !Object.hasOwn(KEYS, key) ? undefined : KEYS[key]),
};

interface Grabbed {
  readonly index: number;
  readonly side?: 'before' | 'after';
}

function nodeAt(shape: EditableNodes, pointer: Pointer): Grabbed | undefined {
  let found = undefined as Grabbed | undefined;
  let least = REACH * handlePixel(pointer);
  const consider = (at: Point, index: number, side?: Grabbed['side']): void => {
    if (distance(at, pointer.page) < least) {
      found = { index, side };
      least = distance(at, pointer.page);
    }
  };
  shape.places.forEach((at, index) => consider(at, index));
  for (const index of shape.chosen.length > MAX_WITH_CONTROLS ? [] : shape.chosen) {
    for (const side of ['before', 'after'] as const) {
      const control = shape.nodes[index][side];
      if (control) consider(transformPoint(shape.toPage, control), index, side);
    }
  }
  return found;
}

function pressingNode(editor: Editor, press: Pointer, shape: EditableNodes, { index, side }: Grabbed): Gesture {
  const before = shape.chosen;
  const wasChosen = before.includes(index);
  if (!wasChosen) shape.chosen = press.shift ? [...before, index] : [index];
  return {
    move: (pointer) =>
      hasDragged(press, pointer) ? new NodeDragging(editor, press, shape, index, shape.chosen, side) : undefined,
    finish() {
      if (side || !wasChosen) return;
      shape.chosen = press.shift ? before.filter((other) => other !== index) : [index];
      if (press.clicks === 2 && !press.shift) editor.runFromUi(isRound(shape, index) ? 'nodes.corner' : 'nodes.smooth');
    },
    cancel: () => {
      shape.chosen = before;
    },
    feedback: () => nodeTool.feedback!(editor, undefined),
  };
}

function banding(editor: Editor, press: Pointer, shape: EditableNodes | undefined): Gesture {
  let band: Box | undefined;
  return {
    move(pointer) {
      if (band || hasDragged(press, pointer)) band = boxBetween(press.page, pointer.page);
    },
    finish() {
      const inside = shape?.places.flatMap((at, index) => (band && containsPoint(band, at) ? index : [])) ?? [];
      if (shape) shape.chosen = [...new Set([...(press.shift ? shape.chosen : []), ...inside])];
      if (!band) clickBesideNodes(editor, press, shape);
    },
    feedback: () => ({ ...nodeTool.feedback!(editor, undefined), band }),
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

/** The node that starts the segment under the pointer, and how far along that segment the pointer is. */
function segmentAt(shape: EditableNodes, pointer: Pointer): { after: number; share: number } | undefined {
  const onPage = (point: Point): Point => transformPoint(shape.toPage, point);
  let found = undefined as ReturnType<typeof segmentAt>;
  let least = REACH * handlePixel(pointer);
  const area = grow(boxBetween(pointer.page, pointer.page), least);
  let first = 0;
  for (const contour of shape.contours) {
    segmentsOf(contour).forEach(([from, to], i) => {
      const [a, b, c, d] = [from.at, from.after ?? from.at, to.before ?? to.at, to.at].map(onPage);
      if (!intersects(union(boxBetween(a, b), boxBetween(c, d)), area)) return;
      const miss = (t: number): number => distance(onPage(split(from, to, t)[1].at), pointer.page);
      const share = lowestOf(miss);
      if (miss(share) < least) {
        found = { after: first + i, share };
        least = miss(share);
      }
    });
    first += contour.nodes.length;
  }
  return found;
}

/** Where between 0 and 1 `cost` is least: the best of a few samples, looked at ever more closely. */
function lowestOf(cost: (t: number) => number): number {
  let best = 0.5;
  for (let step = 1 / 32; step > 1e-9; step /= 16) {
    const samples = Array.from({ length: 33 }, (_, i) => best + (i - 16) * step).filter((t) => t > 0 && t < 1);
    best = samples.reduce((a, b) => (cost(b) < cost(a) ? b : a));
  }
  return best;
}
