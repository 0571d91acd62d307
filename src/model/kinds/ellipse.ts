import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { PathBuilder } from '../../geometry/paths/path-builder';
import type { Kind } from './kind';

export interface Ellipse {
  readonly kind: 'ellipse';
  readonly cx: number;
  readonly cy: number;
  readonly rx: number;
  readonly ry: number;
}

export function ellipseBounds(cx: number, cy: number, rx: number, ry: number, m: Matrix): Box {
  const x = m[0] * cx + m[2] * cy + m[4];
  const y = m[1] * cx + m[3] * cy + m[5];
  const halfWidth = Math.sqrt((m[0] * rx) ** 2 + (m[2] * ry) ** 2);
  const halfHeight = Math.sqrt((m[1] * rx) ** 2 + (m[3] * ry) ** 2);
  return { left: x - halfWidth, top: y - halfHeight, right: x + halfWidth, bottom: y + halfHeight };
}

export const ellipse: Kind<Ellipse> = {
  label: 'Ellipse',
  fields: { cx: 'number', cy: 'number', rx: 'number', ry: 'number' },
  detail: 'lists',
  framing: 'centerAndRadii',
  pack: ({ cx, cy, rx, ry }) => [cx, cy, rx, ry, 0],
  unpack: (cx, cy, rx, ry) => ({ kind: 'ellipse', cx, cy, rx, ry }),
  outline: ({ cx, cy, rx, ry }) =>
    new PathBuilder()
      .arc(cx, cy, rx, ry, 0, 2 * Math.PI)
      .closePath()
      .build(),
  anchor: ({ cx, cy }) => ({ x: cx, y: cy }),
  bounds: ({ cx, cy, rx, ry }, matrix) => ellipseBounds(cx, cy, rx, ry, matrix),
};
