import type { Editor } from '../../editor/editor';
import { numberLabel, typedNumbers } from '../../editor/lengths/labels';
import { ANGLE_SNAP_TOLERANCE, ANGLE_STEP, type Feedback, type Gesture, type Pointer } from '../../editor/tool';
import { centerOf } from '../../geometry/box';
import { about, rotation, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { nearestMultiple } from '../../geometry/rounding';
import { angleOf, minus } from '../../geometry/vector';
import { command, type Command } from '../../history/command';
import { pointAt, updateMotion, startMotion } from '../motion';
import { rotateCursor } from './cursors';
import { frameFeedback, type FrameHandle, type SelectionFrame } from './selection-frame';

/** A rotation by fewer degrees than this is none. */
const MIN_DEGREES = 1e-9;

/** Rotates the selection about the centre of its frame. */
export class Rotating implements Gesture {
  readonly hint = 'Shift keeps to 15° steps. A typed number turns it clockwise by so many degrees';
  readonly noEdgeScroll = true;
  readonly takes = 'angle';
  typed = '';
  private readonly center: Point;
  private degrees = 0;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly frame: SelectionFrame,
    private readonly handle: FrameHandle,
  ) {
    this.center = transformPoint(frame.toPage, centerOf(frame.box));
    const motion = startMotion(editor, {
      ...pointAt(this.center),
      ids: editor.selection.ids(),
      previewTransform: () => this.matrix,
    });
    // The motion only puts the shapes on the drag layer. `mod` keeps it from snapping.
    updateMotion(editor, motion, press.page, { ...press, mod: true });
  }

  get cursor(): string {
    return rotateCursor({ ...this.frame, angle: this.frame.angle + this.degrees }, this.handle);
  }

  move({ page, shift, mod }: Pointer): void {
    const { frame, center } = this;
    const { snapToShapes, snapToAngles } = this.editor.settings;
    const free = angleOf(minus(page, center)) - angleOf(minus(this.press.page, center));
    const stepped = nearestMultiple(frame.angle + free, ANGLE_STEP) - frame.angle;
    const snaps = snapToShapes && snapToAngles && !mod && Math.abs(stepped - free) <= ANGLE_SNAP_TOLERANCE;
    const dragged = shift || snaps ? stepped : free;
    const [typed] = typedNumbers(this.typed, 1, '°');
    this.degrees = (typed ?? dragged) % 360;
  }

  finish(): Command | void {
    const { matrix } = this;
    if (Math.abs(this.degrees) > MIN_DEGREES) {
      return command('Rotate', (edit, ids) => edit.transform(ids, () => matrix));
    }
  }

  cancel(): void {
    this.degrees = 0;
  }

  feedback(): Feedback {
    // The read-out runs from -180 to 180. Adding two and a half turns keeps the remainder positive.
    const angle = ((this.frame.angle + this.degrees + 900) % 360) - 180;
    return {
      ...frameFeedback(this.frame, this.matrix),
      readOut: `${this.typed.replace(/°$/, '') || numberLabel(Number(angle.toFixed(2)))}°`,
    };
  }

  private get matrix(): Matrix {
    return about(this.center, rotation(this.degrees));
  }
}
