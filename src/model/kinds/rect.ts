import { boxAt, transformBox, union, type Box } from '../../geometry/box';
import { CLOSE, LINE, MOVE, type Path } from '../../geometry/paths/path';
import { PathBuilder } from '../../geometry/paths/path-builder';
import { ellipseBounds } from './ellipse';
import type { Kind } from './kind';

export interface Rect {
  readonly kind: 'rect';
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The corners' radii, at most half the sides. Corners are round only where both are above 0. */
  readonly rx?: number;
  readonly ry?: number;
}

const QUARTER_TURN = Math.PI / 2;

export function boxOutline({ left, top, right, bottom }: Box): Path {
  return Float64Array.of(MOVE, left, top, LINE, right, top, LINE, right, bottom, LINE, left, bottom, CLOSE);
}

export const rect: Kind<Rect> = {
  label: 'Rectangle',
  fields: { x: 'number', y: 'number', width: 'number', height: 'number', rx: 'optional number', ry: 'optional number' },
  detail: 'lists',
  framing: 'cornerAndSize',
  validate: (radii) => (radii && radii.length !== 2 ? 'a corner has not two radii' : undefined),

  pack({ x, y, width, height, rx, ry }, tables) {
    if (!rx || !ry) return [x, y, width, height, 0];
    const radii = Float64Array.of(Math.min(rx, width / 2), Math.min(ry, height / 2));
    return [x, y, width, height, tables.lists.add(radii)];
  },

  unpack(x, y, width, height, detail, tables) {
    if (detail === 0) return { kind: 'rect', x, y, width, height };
    const radii = tables.lists.get(detail);
    return { kind: 'rect', x, y, width, height, rx: radii[0], ry: radii[1] };
  },

  outline({ x, y, width, height, rx, ry }) {
    if (!rx || !ry) return boxOutline(boxAt(x, y, width, height));
    return new PathBuilder()
      .moveTo(x + rx, y)
      .arc(x + width - rx, y + ry, rx, ry, -QUARTER_TURN, QUARTER_TURN)
      .arc(x + width - rx, y + height - ry, rx, ry, 0, QUARTER_TURN)
      .arc(x + rx, y + height - ry, rx, ry, QUARTER_TURN, QUARTER_TURN)
      .arc(x + rx, y + ry, rx, ry, 2 * QUARTER_TURN, QUARTER_TURN)
      .closePath()
      .build();
  },

  anchor: ({ x, y }) => ({ x, y }),

  bounds({ x, y, width, height, rx, ry }, matrix) {
    if (!rx || !ry) return transformBox(matrix, boxAt(x, y, width, height));
    const side = (cx: number): Box =>
      union(ellipseBounds(cx, y + ry, rx, ry, matrix), ellipseBounds(cx, y + height - ry, rx, ry, matrix));
    return union(side(x + rx), side(x + width - rx));
  },
};
