import type { Editor } from '../../editor/editor';
import { typedLabel } from '../../editor/lengths/labels';
import { withControl, withMoved } from '../../editor/nodes/node-edits';
import type { EditableNodes } from '../../editor/nodes/node-selection';
import type { Feedback, Gesture, Pointer } from '../../editor/tool';
import { transformPoint } from '../../geometry/matrix';
import { neighborsOf, type Contour } from '../../geometry/paths/nodes';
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
    this.hint = `Shift keeps ${side ? 'to 15° steps, Alt moves this control point alone' : 'straight. A typed number sets the distance'}`;
    const onPage = (point: Point): Point => transformPoint(shape.toPage, point);
    const start = side ? onPage(shape.nodes[grabbed][side]!) : shape.places[grabbed];
    this.motion = startMotion(editor, { ...pointAt(start), changesSelection: true });
    // A control point swings about its node, and the end of an open contour about its one neighbour.
    const neighbors = neighborsOf(...shape.locate(grabbed)).filter((node) => node !== undefined);
    const pivot = side ? shape.nodes[grabbed] : neighbors.length === 1 && moving.length === 1 && neighbors[0];
    if (pivot) this.motion.input.pivot = minus(onPage(pivot.at), start);
    const members = new Set(side ? [] : moving);
    const peers = shape.places.filter((_, index) => !members.has(index));
    this.motion.input.extraTargets = peers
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
    // Of a long outline, only the stretch around the grabbed node is worked out in each frame.
    const [shown, first] = shape.nodes.length > MAX_SHOWN ? shape.excerpt(grabbed, MAX_SHOWN / 4) : [shape, 0];
    const chosen = this.moving.map((index) => index - first);
    return { ...nodesFeedback(shown, this.contoursOf(shown, first), chosen), readOut };
  }

  private contoursOf(shape: EditableNodes, first: number): Contour[] {
    const { side, motion } = this;
    if (side) {
      return withControl(shape, this.grabbed - first, side, plus(motion.snapSource, motion.result.offset), this.breaks);
    }
    return withMoved(
      shape,
      this.moving.map((index) => index - first),
      motion.result.offset,
    );
  }
}
