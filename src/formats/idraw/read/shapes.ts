/**
 * Shapes are put on the page by their coordinates wherever they can be, since idraw's transforms do not scale strokes.
 */
import { boxBetween, heightOf, transformBox, widthOf, centerOf } from '../../../geometry/box';
import { IDENTITY, invert, keepsAxes, meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import { clamp } from '../../../geometry/rounding';
import { geometryBounds, type Geometry } from '../../../model/kinds';
import type { ShapeTree, Shape } from '../../../model/shape';
import type { Color, Paint, Style } from '../../../model/style';
import { markerOf } from '../arrowheads';
import { OPEN_RECORDS, POSTSCRIPT_MITER_LIMIT, type Dialect } from '../dialect';
import { flipHorizontally, paintOfStipple } from '../stipples';
import { leadingNumbers, wordsOf, type MarkScanner } from './marks';
import { matrixOf, type Brush, type GraphicState } from './state';

export interface IdrawSource {
  readonly marks: MarkScanner;
  readonly dialect: Dialect;
  /** From the drawing's units, in which strokes, arrowheads and patterns are measured, to the page. */
  readonly root: Matrix;
}

const POINT_KINDS = {
  MLine: 'polyline',
  Poly: 'polygon',
  BSpl: 'spline',
  CBSpl: 'closedSpline',
  RRect: 'closedSpline',
} as const;
export const SHAPE_KINDS = ['Line', 'Rect', 'Elli', 'Circ', ...Object.keys(POINT_KINDS)];

/** Versions before this one put each point after a mark of its own. */
const FIRST_WITHOUT_POINT_MARKS = 3;
const CAP_OF_OPERAND = [undefined, 'round', 'square'] as const;
const JOIN_OF_OPERAND = [undefined, 'round', 'bevel'] as const;
const DEFAULT_BRUSH: Brush = { width: 1, startArrow: false, endArrow: false, dash: [], dashOffset: 0 };

/** `head` is the PostScript between the record's name and its fields, where some programs add to the brush. */
export function readShape(source: IdrawSource, kind: string, head: string, state: GraphicState): ShapeTree {
  const shape = readGeometry(source, kind, state.transform);
  const { brush = DEFAULT_BRUSH } = state;
  const fill = fillOf(source, state, shape, head);
  const filled = fillStyleOf(fill, head);
  if (brush === 'none') return { ...shape, style: kind === 'Line' ? {} : filled };
  const pen = penOf(source, state, brush, head);
  if (!OPEN_RECORDS.includes(kind) || !(brush.startArrow || brush.endArrow)) {
    return {
      ...shape,
      style: { ...(kind !== 'Line' && filled), ...pen, ...(shape.transform && { nonScalingStroke: true }) },
    };
  }
  const { arrowLength, arrowWidth, closedArrowheads } = source.dialect;
  const unit = meanScale(source.root);
  const marker = markerOf({
    length: arrowLength * unit,
    width: arrowWidth * unit,
    closed: closedArrowheads,
    pen,
    fill,
  });
  return {
    ...shape,
    style: { ...pen, ...(brush.startArrow && { markerStart: marker }), ...(brush.endArrow && { markerEnd: marker }) },
  };
}

function fillStyleOf(fill: Paint | undefined, head: string): Style {
  if (fill === undefined) return {};
  const isNonZero = /eoFillRule\s+false/.test(head);
  return isNonZero ? { fill } : { fill, fillRule: 'evenodd' };
}

function readGeometry({ marks, dialect }: IdrawSource, kind: string, matrix: Matrix): Shape {
  const words = wordsOf(marks.next());
  const values = (count: number): number[] => marks.require(words, count, `a ${kind}`);
  if (kind === 'Line') {
    const [x1, y1, x2, y2] = transformPoints(values(4), matrix);
    return { geometry: { kind: 'line', x1, y1, x2, y2 } };
  }
  if (kind === 'Rect') return shapeInBox('rect', values(4), matrix);
  if (kind === 'Elli' || kind === 'Circ') {
    const [x, y, rx, ry = rx] = values(kind === 'Circ' ? 3 : 4);
    return shapeInBox('ellipse', [x - rx, y - ry, x + rx, y + ry], matrix);
  }
  const [count] = values(1);
  if (!Number.isInteger(count) || count < 0) throw marks.damage(`a ${kind} cannot have ${count} points`);
  const numbers = dialect.version < FIRST_WITHOUT_POINT_MARKS ? [] : values(1 + 2 * count).slice(1);
  while (numbers.length < 2 * count) numbers.push(...marks.require(wordsOf(marks.next()), 2, 'a point'));
  return {
    geometry: { kind: POINT_KINDS[kind as keyof typeof POINT_KINDS], points: transformPoints(numbers, matrix) },
  };
}

function transformPoints(numbers: readonly number[], [a, b, c, d, e, f]: Matrix): Float64Array {
  return Float64Array.from(numbers, (value, i) =>
    i % 2 ? b * numbers[i - 1] + d * value + f : a * value + c * numbers[i + 1] + e,
  );
}

function shapeInBox(kind: 'rect' | 'ellipse', [x0, y0, x1, y1]: number[], matrix: Matrix): Shape {
  const scale = meanScale(matrix) || 1;
  const upright = keepsAxes(matrix);
  const box = transformBox(
    upright ? matrix : [scale, 0, 0, -scale, 0, 0],
    boxBetween({ x: x0, y: y0 }, { x: x1, y: y1 }),
  );
  const width = widthOf(box);
  const height = heightOf(box);
  const center = centerOf(box);
  const geometry: Geometry =
    kind === 'rect'
      ? { kind, x: box.left, y: box.top, width, height }
      : { kind, cx: center.x, cy: center.y, rx: width / 2, ry: height / 2 };
  return upright ? { geometry } : { geometry, transform: multiply(matrix, [1 / scale, 0, 0, -1 / scale, 0, 0]) };
}

function penOf(
  { marks, root }: IdrawSource,
  state: GraphicState,
  { width, dash, dashOffset }: Brush,
  head: string,
): Style {
  const words = wordsOf(head);
  const operandOf = (operator: string): number | undefined =>
    leadingNumbers([words[words.indexOf(operator) - 1] ?? ''])[0];
  // GNU plotutils gives each shape a unit of its own for its brush.
  const own = words.includes('trueoriginalCTM') ? matrixOf(words.slice(words.indexOf('[')), marks) : IDENTITY;
  const unit = meanScale(multiply(root, own));
  return {
    stroke: colorOf(state, 0),
    strokeWidth: width * unit,
    lineCap: CAP_OF_OPERAND[operandOf('setlinecap') ?? 0],
    lineJoin: JOIN_OF_OPERAND[operandOf('setlinejoin') ?? 0],
    miterLimit: Math.max(1, operandOf('setmiterlimit') ?? POSTSCRIPT_MITER_LIMIT),
    ...(dash.some((length) => length > 0) && {
      dash: dash.map((length) => length * unit),
      dashOffset: dashOffset * unit,
    }),
  };
}

function fillOf(
  { dialect, root }: IdrawSource,
  state: GraphicState,
  { geometry, transform = IDENTITY }: Shape,
  head: string,
): Paint | undefined {
  const { pattern = 'none' } = state;
  if (pattern === 'none') return undefined;
  if (typeof pattern === 'number') return colorOf(state, pattern);
  // A printer starts the tiles from the shape's box, and does not turn or scale them with the shape.
  const unit = meanScale(root) * Number(/\/tileScale\s+([\d.]+)/.exec(head)?.[1] ?? 1) || 1;
  const box = geometryBounds(geometry, transform);
  const whole = (length: number): number => Math.ceil(length / unit - 1e-6) * unit;
  const x = dialect.highBitLeftmost ? box.left : box.left + whole(widthOf(box));
  const toPage: Matrix = [unit, 0, 0, unit, x, box.bottom - whole(heightOf(box))];
  const tile = dialect.highBitLeftmost ? pattern : flipHorizontally(pattern);
  return paintOfStipple(tile, colorOf(state, 0), colorOf(state, 1), multiply(invert(transform) ?? IDENTITY, toPage));
}

/** Returns red, green and blue from 0 to 255. `shade` runs from the foreground at 0 to the background at 1. */
export function shadeOf({ foreground = [0, 0, 0], background = [1, 1, 1] }: GraphicState, shade: number): number[] {
  return foreground.map((value, i) => Math.round(255 * clamp(value + shade * (background[i] - value), 0, 1)));
}

export function colorOf(state: GraphicState, shade: number): Color {
  const digits = shadeOf(state, shade).map((value) => value.toString(16).padStart(2, '0'));
  return `#${digits.join('')}`;
}
