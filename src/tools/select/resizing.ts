import { stretch } from '../../commands/stretch';
import type { Editor } from '../../editor/editor';
import { sizeLabel, typedLabel } from '../../editor/lengths/labels';
import type { Feedback, Gesture, Pointer } from '../../editor/tool';
import { AXES, otherAxis, sizeOf, type Axis } from '../../geometry/alignment';
import { about, multiply, scaling, transformPoint, transformVector, type Matrix } from '../../geometry/matrix';
import type { Path } from '../../geometry/paths/path';
import type { Point } from '../../geometry/point';
import { isNegligible } from '../../geometry/rounding';
import { minus, ORIGIN, unit } from '../../geometry/vector';
import { command, type Command } from '../../history/command';
import type { Motion } from '../../model/ecs/motion';
import { pageOutline } from '../../model/outlines/outline-parts';
import { pointAt, updateMotion, startMotion } from '../motion';
import { resizeCursor } from './cursors';
import { frameFeedback, loneShape, placeIn, type FrameHandle, type SelectionFrame } from './selection-frame';

/** Drags an edge or corner of the selection's frame. Until the release, the picture of the shapes is only stretched. */
export class Resizing implements Gesture {
  readonly hint = 'Shift keeps the proportions, Alt resizes from the center. A typed number sets the distance';
  readonly cursor: string;
  typed = '';
  private readonly motion: Motion;
  /** The axes of the frame along which the grip moves. */
  private readonly axes: readonly Axis[];
  /** That of a lone shape, on the page. */
  private readonly outline?: Path;
  private pointer: Pointer;
  private isCancelled = false;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly frame: SelectionFrame,
    private readonly grip: FrameHandle,
  ) {
    this.pointer = press;
    this.cursor = resizeCursor(frame, grip);
    this.axes = AXES.filter((axis) => grip[axis] !== 0.5 && !isNegligible(sizeOf(frame.box, axis), frame.box.left));
    const place = pointAt(transformPoint(frame.toPage, placeIn(frame.box, grip)));
    const warp = (): Matrix => this.matrixFor(this.scale());
    this.motion = startMotion(editor, {
      ...place,
      ids: editor.selection.ids(),
      changesSelection: true,
      previewTransform: warp,
    });
    const row = loneShape(editor);
    if (row) this.outline = pageOutline(editor.drawing, row);
  }

  move(pointer: Pointer): void {
    const { motion, frame, axes } = this;
    this.pointer = pointer;
    const diagonal = minus(placeIn(frame.box, this.grip), this.fixed);
    const along = axes.length === 1 ? { ...diagonal, [otherAxis(axes[0])]: 0 } : pointer.shift ? diagonal : undefined;
    motion.input.fixedLine = along && { from: ORIGIN, direction: unit(transformVector(frame.toPage, along)) };
    updateMotion(this.editor, motion, this.press.page, pointer, this.typed);
  }

  finish(): Command | void {
    const scale = this.scale();
    // A shape that has been flattened could never be opened out again.
    const isUseless = AXES.every((axis) => scale[axis] === 1) || AXES.some((axis) => Math.abs(scale[axis]) < 1e-9);
    if (isUseless) return this.cancel();
    const matrix = this.matrixFor(scale);
    const includeStroke = this.editor.includeStroke && this.frame.angle === 0;
    return command('Resize', (edit, ids) => stretch(edit, ids, matrix, includeStroke), this.motion.ids);
  }

  cancel(): void {
    this.isCancelled = true;
  }

  feedback(): Feedback {
    const { drawing } = this.editor;
    const { box } = this.frame;
    const scale = this.scale();
    const matrix = this.matrixFor(scale);
    const framing = frameFeedback(this.frame, matrix);
    const outlines = this.outline ? [{ path: this.outline, matrix }] : [];
    const size = sizeLabel(drawing, sizeOf(box, 'x') * scale.x, sizeOf(box, 'y') * scale.y);
    return {
      ...framing,
      outlines: [...outlines, ...(framing.outlines ?? [])],
      readOut: typedLabel(drawing, this.typed) ?? size,
    };
  }

  /** The point of the frame that stays where it is. */
  private get fixed(): Point {
    const { x, y } = this.pointer.alt ? { x: 0.5, y: 0.5 } : this.grip;
    return placeIn(this.frame.box, { x: 1 - x, y: 1 - y } as FrameHandle);
  }

  /** Along the frame's own axes. */
  private scale(): Point {
    const { frame, axes } = this;
    const scale = { x: 1, y: 1 };
    if (this.isCancelled) return scale;
    const offset = transformVector(frame.fromPage, this.motion.result.offset);
    const arm = minus(placeIn(frame.box, this.grip), this.fixed);
    for (const axis of axes) scale[axis] = 1 + offset[axis] / arm[axis];
    if (this.pointer.shift && axes.length === 1) scale[otherAxis(axes[0])] = Math.abs(scale[axes[0]]);
    return scale;
  }

  private matrixFor({ x, y }: Point): Matrix {
    const { toPage, fromPage } = this.frame;
    return multiply(toPage, multiply(about(this.fixed, scaling(x, y)), fromPage));
  }
}
