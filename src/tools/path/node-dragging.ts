import type { Editor } from '../../editor/editor';
import { typedLabel } from '../../editor/lengths/labels';
import { withControl, withMoved } from '../../editor/nodes/node-edits';
import type { EditableNodes } from '../../editor/nodes/node-selection';
import type { Feedback, Gesture, Pointer } from '../../editor/tool';
import { transformPoint } from '../../geometry/matrix';
import { neighborsOf, type Contour, type PathNode } from '../../geometry/paths/nodes';
import type { Point } from '../../geometry/point';
import { distance, minus, plus } from '../../geometry/vector';
import type { Command } from '../../history/command';
import type { Motion } from '../../model/ecs/motion';
import { pointAt, updateMotion, startMotion } from '../motion';
import { MAX_SHOWN, nodesFeedback } from './node-feedback';

/** Drags the `moving` nodes by the one that was `grabbed`, or with a `side` that node's control point. */
export class NodeDragging implements Gesture {
  readonly cursor = 'crosshair';
  readonly hint: string;
  typed = '';
  private readonly motion: Motion;
  private breaks = false;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly shape: EditableNodes,
    private readonly grabbed: number,
    private readonly moving: readonly number[],
    private readonly side?: 'before' | 'after',
  ) {
    this.hint = side
      ? 'Shift keeps to 15° steps, Alt moves this control point alone'
      : 'Shift keeps straight. A typed number sets the distance';
    const onPage = (point: Point): Point => transformPoint(shape.toPage, point);
    const start = side ? onPage(shape.nodes[grabbed][side]!) : shape.positions[grabbed];
    this.motion = startMotion(editor, { ...pointAt(start), changesSelection: true });
    // A control point swings about its node, and the end of an open contour about its one neighbour.
    const neighbors = neighborsOf(...shape.locate(grabbed)).filter((node) => node !== undefined);
    const isLoneEnd = neighbors.length === 1 && moving.length === 1;
    let pivot: PathNode | undefined;
    if (side) pivot = shape.nodes[grabbed];
    else if (isLoneEnd) pivot = neighbors[0];
    if (pivot) this.motion.input.pivot = minus(onPage(pivot.at), start);
    const movingSet = new Set(side ? [] : moving);
    const otherNodes = shape.positions.filter((_, index) => !movingSet.has(index));
    this.motion.input.extraTargets = otherNodes
      .sort((a, b) => distance(a, start) - distance(b, start))
      .slice(0, MAX_SHOWN / 2);
  }

  move(pointer: Pointer): void {
    this.breaks = pointer.alt;
    this.motion.input.isStraight = pointer.shift;
    updateMotion(this.editor, this.motion, this.press.page, pointer, this.typed);
  }

  finish(): Command | void {
    if (distance(this.motion.result.offset) > 0) return this.shape.replace('Move Node', this.contoursOf(this.shape, 0));
  }

  feedback(): Feedback {
    const { editor, shape, grabbed } = this;
    const readOut = typedLabel(editor.drawing, this.typed);
    // Of a long outline, only the part around the grabbed node is worked out in each frame.
    const [shown, first] = shape.nodes.length > MAX_SHOWN ? shape.excerpt(grabbed, MAX_SHOWN / 4) : [shape, 0];
    const selected = this.moving.map((index) => index - first);
    return { ...nodesFeedback(shown, this.contoursOf(shown, first), selected), readOut };
  }

  private contoursOf(shape: EditableNodes, first: number): Contour[] {
    const { side, motion } = this;
    if (side) {
      return withControl(shape, this.grabbed - first, side, plus(motion.snapSource, motion.result.offset), this.breaks);
    }
    const moving = this.moving.map((index) => index - first);
    return withMoved(shape, moving, motion.result.offset);
  }
}
