/** What the drawing tools have in common. */
import { addShapeTrees } from '../../commands/add-remove';
import type { Editor } from '../../editor/editor';
import { scopeOf } from '../../editor/selection/scope';
import type { Pointer } from '../../editor/tool';
import type { Point } from '../../geometry/point';
import type { Command } from '../../history/command';
import type { Geometry } from '../../model/kinds';
import type { Style } from '../../model/style';
import { startAiming } from '../motion';

const DEFAULT_STROKE = '#5b6b88';
/** A new shape's stroke is at least this many screen pixels wide. */
const MIN_STROKE_WIDTH = 0.25;

/** A crosshair that shows where a press would snap. */
export const AIMING = {
  cursor: 'crosshair',
  hover(editor: Editor, pointer: Pointer): void {
    startAiming(editor, pointer);
  },
};

/** A stroke of 1 would swamp a shape drawn deep in a board or vanish on a map, so it follows the zoom's decade. */
function zoomedStyle({ activeViewer, newStyle }: Editor): Style {
  const { zoom } = activeViewer.camera;
  const exponent = zoom < 1 ? Math.ceil(Math.log10(MIN_STROKE_WIDTH / zoom)) : -Math.trunc(Math.log10(zoom));
  const strokeWidth = 10 ** exponent;
  return strokeWidth === 1 ? newStyle : { strokeWidth, ...newStyle };
}

function without(style: Style, unwanted: RegExp): Style {
  return Object.fromEntries(Object.entries(style).filter(([name]) => !unwanted.test(name)));
}

export function closedStyle(editor: Editor): Style {
  return without(zoomedStyle(editor), /^marker/);
}

/** An open shape has no fill, so it must have a stroke to be seen. */
export function openStyle(editor: Editor): Style {
  return { stroke: DEFAULT_STROKE, ...without(zoomedStyle(editor), /^fill/) };
}

/** The vector of this width and height that points into the same quadrant as `direction`. */
export function pointingLike(direction: Point, width: number, height: number): Point {
  return { x: direction.x < 0 ? -width : width, y: direction.y < 0 ? -height : height };
}

export function addShape(editor: Editor, label: string, geometry: Geometry, style: Style): Command {
  return addShapeTrees(label, [{ geometry, style }], editor.drawing.idOf(scopeOf(editor)));
}
