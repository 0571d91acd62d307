import type { Editor } from '../../editor/editor';
import { roughly, typedNumbers } from '../../editor/lengths/labels';
import { ANGLE_CATCH, ANGLE_STEP, type Feedback, type Gesture, type Pointer } from '../../editor/tool';
import { centerOf } from '../../geometry/box';
import { about, rotation, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { nearestMultiple } from '../../geometry/rounding';
import { angleOf, minus } from '../../geometry/vector';
import { command, type Command } from '../../history/command';
import { pointAt, updateMotion, startMotion } from '../motion';
import { rotateCursor } from './cursors';
import { frameFeedback, type FrameHandle, type SelectionFrame } from './selection-frame';

/** Turns the selection about the centre of its frame. */
export class Rotating implements Gesture {
  readonly hint = 'Shift keeps to 15° steps. A typed number turns it clockwise by so many degrees';
  readonly staysPut = true;
  readonly takes = 'angle';
  typed = '';
  private readonly center: Point;
  private degrees = 0;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly frame: SelectionFrame,
    private readonly grip: FrameHandle,
  ) {
    this.center = transformPoint(frame.toPage, centerOf(frame.box));
    const motion = startMotion(editor, {
      ...pointAt(this.center),
      ids: editor.selection.ids(),
      previewTransform: () => this.matrix,
    });
    // The motion only lifts the shapes: no point of theirs snaps.
    updateMotion(editor, motion, press.page, { ...press, mod: true });
  }

  get cursor(): string {
    return rotateCursor({ ...this.frame, angle: this.frame.angle + this.degrees }, this.grip);
  }

  move({ page, shift, mod }: Pointer): void {
    const { frame, center } = this;
    const { snapToShapes, snapToAngles } = this.editor.settings;
    const free = angleOf(minus(page, center)) - angleOf(minus(this.press.page, center));
    const stepped = nearestMultiple(frame.angle + free, ANGLE_STEP) - frame.angle;
    const catches = snapToShapes && snapToAngles && !mod && Math.abs(stepped - free) <= ANGLE_CATCH;
    this.degrees = (typedNumbers(this.typed, 1, '°')[0] ?? (shift || catches ? stepped : free)) % 360;
  }

  finish(): Command | void {
    const { matrix } = this;
    if (Math.abs(this.degrees) > 1e-9) return command('Rotate', (edit, ids) => edit.transform(ids, () => matrix));
  }

  cancel(): void {
    this.degrees = 0;
  }

  feedback(): Feedback {
    const angle = ((this.frame.angle + this.degrees + 900) % 360) - 180;
    return {
      ...frameFeedback(this.frame, this.matrix),
      readOut: `${this.typed.replace(/°$/, '') || roughly(Number(angle.toFixed(2)))}°`,
    };
  }

  private get matrix(): Matrix {
    return about(this.center, rotation(this.degrees));
  }
}
