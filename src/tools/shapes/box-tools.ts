/** The tools that draw a shape between two corners. Both corners snap. */
import { Circle, Square, type IconNode } from 'lucide';
import type { Editor } from '../../editor/editor';
import { sizeLabel, typedLabel, typedLengths } from '../../editor/lengths/labels';
import type { Feedback, Gesture, Pointer, Tool } from '../../editor/tool';
import { boxBetween, centerOf, heightOf, widthOf, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { roundCoordinate } from '../../geometry/rounding';
import { minus, ORIGIN, plus } from '../../geometry/vector';
import type { Command } from '../../history/command';
import type { Motion } from '../../model/ecs/motion';
import { outlineOf, type Geometry } from '../../model/kinds';
import { hasDragged, updateMotion, startAiming } from '../motion';
import { addShape, AIMING, closedStyle, pointingLike } from './new-shape';

/** A click with no drag makes a shape this many screen pixels across. */
const CLICK_SIZE = 100;

function boxTool(id: string, label: string, icon: IconNode, key: string, geometryIn: (box: Box) => Geometry): Tool {
  return {
    id,
    label,
    icon,
    keys: [key],
    ...AIMING,
    hint: 'Drag to draw. Shift makes the sides equal, Alt draws from the center',
    press: (editor, pointer) => new Sizing(editor, pointer, label, geometryIn),
  };
}

export const rectangleTool = boxTool('rectangle', 'Rectangle', Square, 'r', (box) => {
  return {
    kind: 'rect',
    x: box.left,
    y: box.top,
    width: roundCoordinate(widthOf(box)),
    height: roundCoordinate(heightOf(box)),
  };
});

export const ellipseTool = boxTool('ellipse', 'Ellipse', Circle, 'o', (box) => {
  const { x, y } = centerOf(box);
  return { kind: 'ellipse', cx: x, cy: y, rx: widthOf(box) / 2, ry: heightOf(box) / 2 };
});

class Sizing implements Gesture {
  readonly hint = 'Type a size such as 40x30, then Enter. Shift makes the sides equal, Alt draws from the center';
  readonly takes = 'size';
  typed = '';
  private readonly corner: Motion;
  /** Where the press snapped to. It is known once the drag has begun. */
  private start?: Point;
  private pointer: Pointer;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly label: string,
    private readonly geometryIn: (box: Box) => Geometry,
  ) {
    this.pointer = press;
    this.corner = startAiming(editor, press);
  }

  move(pointer: Pointer): void {
    if (!this.start && !hasDragged(this.press, pointer)) return;
    this.start ??= this.corner.result.offset;
    this.pointer = pointer;
    updateMotion(this.editor, this.corner, ORIGIN, pointer);
  }

  finish(): Command | void {
    const { editor } = this;
    const box = this.box();
    if (widthOf(box) === 0 || heightOf(box) === 0) return;
    editor.tool = editor.defaultTool;
    return addShape(editor, this.label, this.geometryIn(box), closedStyle(editor));
  }

  feedback(): Feedback {
    if (!this.start && !this.typed) return {};
    const { drawing } = this.editor;
    const box = this.box();
    const readOut = typedLabel(drawing, this.typed) ?? sizeLabel(drawing, widthOf(box), heightOf(box));
    return { outlines: [{ path: outlineOf(this.geometryIn(box)) }], readOut };
  }

  private box(): Box {
    const { pointer } = this;
    const end = this.corner.result.offset;
    const start = this.start ?? end;
    const [width, height = width] = typedLengths(this.editor.drawing, this.typed, 2);
    if (!this.start && width === undefined) {
      const size = Number((CLICK_SIZE / pointer.viewer.camera.zoom).toPrecision(1));
      return boxBetween(end, { x: end.x + size, y: end.y + size });
    }
    const dragged = minus(end, start);
    let extent = dragged;
    if (width !== undefined) {
      const fraction = pointer.alt ? 0.5 : 1;
      extent = pointingLike(dragged, width * fraction, height * fraction);
    } else if (pointer.shift) {
      const side = Math.max(Math.abs(dragged.x), Math.abs(dragged.y));
      extent = pointingLike(dragged, side, side);
    }
    return boxBetween(pointer.alt ? minus(start, extent) : start, plus(start, extent));
  }
}
