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
import { frameFeedback, loneShape, handlePoint, type FrameHandle, type SelectionFrame } from './selection-frame';

/** A scale below this flattens a shape. */
const MIN_SCALE = 1e-9;

/** Drags an edge or corner of the selection's frame. Until the release, only the image of the shapes is stretched. */
export class Resizing implements Gesture {
  readonly hint = 'Shift keeps the proportions, Alt resizes from the center. A typed number sets the distance';
  readonly cursor: string;
  typed = '';
  private readonly motion: Motion;
  /** The axes of the frame along which the handle moves. */
  private readonly axes: readonly Axis[];
  /** The outline on the page, if a single shape is selected. */
  private readonly outline?: Path;
  private pointer: Pointer;
  private isCancelled = false;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly frame: SelectionFrame,
    private readonly handle: FrameHandle,
  ) {
    this.pointer = press;
    this.cursor = resizeCursor(frame, handle);
    this.axes = AXES.filter((axis) => handle[axis] !== 0.5 && !isNegligible(sizeOf(frame.box, axis), frame.box.left));
    const start = pointAt(transformPoint(frame.toPage, handlePoint(frame.box, handle)));
    const previewTransform = (): Matrix => this.matrixFor(this.scale());
    this.motion = startMotion(editor, {
      ...start,
      ids: editor.selection.ids(),
      changesSelection: true,
      previewTransform,
    });
    const row = loneShape(editor);
    if (row) this.outline = pageOutline(editor.drawing, row);
  }

  move(pointer: Pointer): void {
    const { motion, frame } = this;
    this.pointer = pointer;
    const along = this.forcedDirection();
    motion.input.fixedLine = along && { from: ORIGIN, direction: unit(transformVector(frame.toPage, along)) };
    updateMotion(this.editor, motion, this.press.page, pointer, this.typed);
  }

  finish(): Command | void {
    const scale = this.scale();
    // A shape that has been flattened could never be opened out again.
    const isRejected =
      AXES.every((axis) => scale[axis] === 1) || AXES.some((axis) => Math.abs(scale[axis]) < MIN_SCALE);
    if (isRejected) return this.cancel();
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
    const frameParts = frameFeedback(this.frame, matrix);
    const outlines = this.outline ? [{ path: this.outline, matrix }] : [];
    const size = sizeLabel(drawing, sizeOf(box, 'x') * scale.x, sizeOf(box, 'y') * scale.y);
    return {
      ...frameParts,
      outlines: [...outlines, ...(frameParts.outlines ?? [])],
      readOut: typedLabel(drawing, this.typed) ?? size,
    };
  }

  /** The direction in the frame that the handle is held to: across its edge, or with Shift a corner's diagonal. */
  private forcedDirection(): Point | undefined {
    const { frame, axes } = this;
    const diagonal = minus(handlePoint(frame.box, this.handle), this.fixed);
    if (axes.length === 1) return { ...diagonal, [otherAxis(axes[0])]: 0 };
    return this.pointer.shift ? diagonal : undefined;
  }

  /** The point of the frame that stays where it is. */
  private get fixed(): Point {
    const { x, y } = this.pointer.alt ? { x: 0.5, y: 0.5 } : this.handle;
    return handlePoint(this.frame.box, { x: 1 - x, y: 1 - y } as FrameHandle);
  }

  /** The scale along the frame's own axes. */
  private scale(): Point {
    const { frame, axes } = this;
    const scale = { x: 1, y: 1 };
    if (this.isCancelled) return scale;
    const offset = transformVector(frame.fromPage, this.motion.result.offset);
    const toHandle = minus(handlePoint(frame.box, this.handle), this.fixed);
    for (const axis of axes) scale[axis] = 1 + offset[axis] / toHandle[axis];
    if (this.pointer.shift && axes.length === 1) scale[otherAxis(axes[0])] = Math.abs(scale[axes[0]]);
    return scale;
  }

  private matrixFor({ x, y }: Point): Matrix {
    const { toPage, fromPage } = this.frame;
    return multiply(toPage, multiply(about(this.fixed, scaling(x, y)), fromPage));
  }
}
