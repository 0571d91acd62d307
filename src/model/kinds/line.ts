import { boxBetween } from '../../geometry/box';
import { transformPoint } from '../../geometry/matrix';
import { LINE, MOVE } from '../../geometry/paths/path';
import type { Kind } from './kind';

export interface Line {
  readonly kind: 'line';
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

export const line: Kind<Line> = {
  label: 'Line',
  fields: { x1: 'number', y1: 'number', x2: 'number', y2: 'number' },
  detail: 'lists',
  framing: 'corners',
  pack: ({ x1, y1, x2, y2 }) => [x1, y1, x2, y2, 0],
  unpack: (x1, y1, x2, y2) => ({ kind: 'line', x1, y1, x2, y2 }),
  outline: ({ x1, y1, x2, y2 }) => Float64Array.of(MOVE, x1, y1, LINE, x2, y2),
  anchor: ({ x1, y1 }) => ({ x: x1, y: y1 }),
  bounds: ({ x1, y1, x2, y2 }, matrix) =>
    boxBetween(transformPoint(matrix, { x: x1, y: y1 }), transformPoint(matrix, { x: x2, y: y2 })),
};
