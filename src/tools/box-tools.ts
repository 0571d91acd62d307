/** The tools that draw a shape between two corners. Both corners snap. */
import { Circle, Square, type IconNode } from 'lucide';
import { boxBetween, centreOf, heightOf, widthOf, type Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import { tidy } from '../geometry/rounding';
import { addFigures } from '../commands/add-remove';
import type { Command } from '../commands/command';
import type { Geometry } from '../drawing/kinds';
import type { Motion } from '../drawing/motion';
import type { Style } from '../drawing/style';
import type { Editor } from '../editor/editor';
import { scopeOf } from '../editor/scope';
import type { Feedback, Gesture, Pointer, Tool } from '../editor/tool';
import { hasDragged, pullMotion, startMotion } from './motion';
import { selectTool } from './select';

const ORIGIN: Point = { x: 0, y: 0 };

/** A click with no drag makes a shape this many screen pixels across. */
const CLICK_SIZE = 100;

function boxTool(id: string, label: string, icon: IconNode, key: string, fill: (box: Box) => Geometry): Tool {
  return {
    id,
    label,
    icon,
    keys: [key],
    cursor: 'crosshair',
    hint: 'Drag to draw. Shift makes the sides equal, Alt draws from the center',
    press: (editor, pointer) => new Sizing(editor, pointer, label, fill),
  };
}

export const rectangleTool = boxTool('rectangle', 'Rectangle', Square, 'r', (box) => {
  return { kind: 'rect', x: box.left, y: box.top, width: tidy(widthOf(box)), height: tidy(heightOf(box)) };
});

export const ellipseTool = boxTool('ellipse', 'Ellipse', Circle, 'o', (box) => {
  const { x, y } = centreOf(box);
  return { kind: 'ellipse', cx: x, cy: y, rx: widthOf(box) / 2, ry: heightOf(box) / 2 };
});

class Sizing implements Gesture {
  /** A point that starts at the origin, so that its offset is its place. */
  private readonly corner: Motion;
  /** Where the press snapped to. It is known once the pointer has left. */
  private start?: Point;
  private pointer: Pointer;

  constructor(
    private readonly editor: Editor,
    private readonly press: Pointer,
    private readonly label: string,
    private readonly fill: (box: Box) => Geometry,
  ) {
    this.pointer = press;
    this.corner = startMotion(editor, { ids: [], box: boxBetween(ORIGIN, ORIGIN), anchor: ORIGIN });
    pullMotion(editor, this.corner, ORIGIN, press);
  }

  move(pointer: Pointer): void {
    if (!this.start && !hasDragged(this.press, pointer)) return;
    this.start ??= this.corner.offset;
    this.pointer = pointer;
    pullMotion(this.editor, this.corner, ORIGIN, pointer);
  }

  finish(): Command | void {
    const { editor } = this;
    const box = this.box();
    if (widthOf(box) === 0 || heightOf(box) === 0) return;
    editor.tool = selectTool;
    const figure = { geometry: this.fill(box), style: this.style() };
    return addFigures(this.label, [figure], editor.drawing.idOf(scopeOf(editor)));
  }

  feedback(): Feedback {
    return this.start ? { outline: this.fill(this.box()) } : {};
  }

  /** A stroke of 1 would swamp a shape drawn deep in a board or vanish on a map, so it follows the zoom's decade. */
  private style(): Style {
    const strokeWidth = 10 ** -Math.trunc(Math.log10(this.press.viewer.camera.zoom));
    return strokeWidth === 1 ? this.editor.newStyle : { strokeWidth, ...this.editor.newStyle };
  }

  private box(): Box {
    const { start, pointer } = this;
    const end = this.corner.offset;
    if (!start) {
      const size = Number((CLICK_SIZE / pointer.viewer.camera.zoom).toPrecision(1));
      return boxBetween(end, { x: end.x + size, y: end.y + size });
    }
    let [x, y] = [end.x - start.x, end.y - start.y];
    if (pointer.shift) {
      const side = Math.max(Math.abs(x), Math.abs(y));
      [x, y] = [x < 0 ? -side : side, y < 0 ? -side : side];
    }
    return boxBetween(pointer.alt ? { x: start.x - x, y: start.y - y } : start, { x: start.x + x, y: start.y + y });
  }
}
