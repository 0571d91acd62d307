/** From public descriptions to figures. Whatever passes here can be saved and opened again. */
import { InputError, limitError } from '../base/errors';
import { flag, oneOf, refuse, text, type Arguments } from '../editor/arguments';
import { between, fieldsOf, listOf, optional, string } from '../editor/fields';
import { CURRENT_COLOR, parseColor } from '../formats/svg/css/color';
import { parsePathData } from '../formats/svg/read/elements/path-data';
import { IDENTITY, multiply, type Matrix } from '../geometry/matrix';
import { geometryBounds, type Geometry } from '../model/kinds';
import { GROUP } from '../model/kinds/group';
import type { Font, Text } from '../model/kinds/text';
import { LIMITS } from '../model/limits';
import type { ShapeTree } from '../model/shape';
import type { Color, Style } from '../model/style';
import { TEXT_DIRECTIONS, withDirection } from '../model/text/direction';
import { newText, printable } from '../model/text/editing';

const BLACK = '#000000';
const COMMON = ['kind', 'name', 'transform', 'opacity'];
const PAINTED = [...COMMON, 'fill', 'stroke', 'strokeWidth'];

const coordinate = (value: unknown, name: string): number =>
  between(value, name, -LIMITS.coordinate, LIMITS.coordinate);
const length = (value: unknown, name: string): number => between(value, name, 0, LIMITS.coordinate);

interface KindReader {
  readonly fields: readonly string[];
  geometry(given: Arguments): Geometry;
}

const READERS: Readonly<Record<string, KindReader>> = {
  rect: {
    fields: [...PAINTED, 'x', 'y', 'width', 'height', 'rx', 'ry'],
    geometry: ({ x, y, width, height, rx, ry }) => ({
      kind: 'rect',
      x: coordinate(x, 'x'),
      y: coordinate(y, 'y'),
      width: length(width, 'width'),
      height: length(height, 'height'),
      rx: optional(rx, 'rx', length) ?? optional(ry, 'ry', length),
      ry: optional(ry, 'ry', length) ?? (rx as number | undefined),
    }),
  },
  ellipse: {
    fields: [...PAINTED, 'cx', 'cy', 'rx', 'ry'],
    geometry: ({ cx, cy, rx, ry }) => ({
      kind: 'ellipse',
      cx: coordinate(cx, 'cx'),
      cy: coordinate(cy, 'cy'),
      rx: length(rx, 'rx'),
      ry: length(ry, 'ry'),
    }),
  },
  line: {
    fields: [...PAINTED, 'x1', 'y1', 'x2', 'y2'],
    geometry: ({ x1, y1, x2, y2 }) => ({
      kind: 'line',
      x1: coordinate(x1, 'x1'),
      y1: coordinate(y1, 'y1'),
      x2: coordinate(x2, 'x2'),
      y2: coordinate(y2, 'y2'),
    }),
  },
  polyline: {
    fields: [...PAINTED, 'points'],
    geometry: ({ points }) => ({ kind: 'polyline', points: pointsOf(points, 'points') }),
  },
  polygon: {
    fields: [...PAINTED, 'points'],
    geometry: ({ points }) => ({ kind: 'polygon', points: pointsOf(points, 'points') }),
  },
  path: {
    fields: [...PAINTED, 'd'],
    geometry({ d }) {
      const { path, isWhole } = parsePathData(text(d, 'd'));
      if (!isWhole || path.length === 0) throw new InputError('d is not valid SVG path data.');
      demandWithinLimit(path, 'd has a coordinate that');
      return { kind: 'path', path };
    },
  },
  text: {
    fields: [...PAINTED, 'x', 'y', 'text', 'anchor', 'direction', 'fontFamily', 'fontSize', 'fontWeight', 'italic'],
    geometry: textOf,
  },
  group: { fields: [...COMMON, 'children'], geometry: () => GROUP },
};

const KINDS = Object.keys(READERS);

/** `toPage` is the matrix of the group that they go into. */
export function shapeTreesOf(shapes: unknown, toPage: Matrix): ShapeTree[] {
  const styleOf = styleReader();

  const figureOf = (given: Arguments, outer: Matrix, depth: number): ShapeTree => {
    const { fields, geometry } = READERS[oneOf(given.kind, KINDS, 'kind')];
    for (const field in given) {
      if (!fields.includes(field)) throw new InputError(`${field} is unknown. Use ${fields.join(', ')}.`);
    }
    const transform = optional(given.transform, 'transform', matrixOf);
    const inner = transform ? multiply(outer, transform) : outer;
    if (transform) demandWithinLimit(inner, 'transform, with those of the groups around it,');
    const label = optional(given.name, 'name', string);
    return {
      geometry: geometry(given),
      transform,
      style: styleOf(given),
      info: label ? { label } : undefined,
      children: given.kind === 'group' ? figuresIn(given.children, 'children', inner, depth + 1) : undefined,
    };
  };

  const figuresIn = (list: unknown, name: string, outer: Matrix, depth: number): ShapeTree[] => {
    // This also ends a group that holds itself.
    if (depth > LIMITS.nesting) throw new TooDeep();
    return listOf(list, name).map((shape, i) => {
      if (typeof shape !== 'object' || shape === null) refuse(`${name}[${i}]`, 'an object', shape);
      try {
        return figureOf(shape as Arguments, outer, depth);
      } catch (error) {
        // Each message starts with its field. Naming the shape beforehand would take longer than checking it.
        const isOfField = error instanceof InputError && !(error instanceof TooDeep);
        throw isOfField ? new InputError(`${name}[${i}].${error.message}`) : error;
      }
    });
  };

  return figuresIn(shapes, 'shapes', toPage, 0);
}

class TooDeep extends InputError {
  override readonly message = limitError('The depth of nested groups', LIMITS.nesting).message;
}

/** Shapes that look alike get one object, which the drawing's table then knows at a glance. */
function styleReader(): (given: Arguments) => Style {
  const known = new Map<string, Style>();
  return ({ kind, fill, stroke, strokeWidth, opacity }) => {
    const isPlain = fill === undefined && stroke === undefined && kind !== 'group';
    const inside = isPlain && kind === 'text' ? BLACK : (optional(fill, 'fill', text) ?? 'none');
    const edge = isPlain && kind !== 'text' ? BLACK : (optional(stroke, 'stroke', text) ?? 'none');
    const width = optional(strokeWidth, 'strokeWidth', length);
    const share = opacity === undefined || opacity === 1 ? undefined : between(opacity, 'opacity', 0, 1);
    const key = `${inside};${edge};${width};${share}`;
    let style = known.get(key);
    if (!style) {
      style = { fill: colorOf(inside, 'fill'), stroke: colorOf(edge, 'stroke'), strokeWidth: width, opacity: share };
      known.set(key, style);
    }
    return style;
  };
}

function colorOf(word: string, name: string): Color | undefined {
  if (word === 'none') return undefined;
  const color = parseColor(word);
  return color && color !== CURRENT_COLOR ? color : refuse(name, 'a CSS colour or "none"', word);
}

function matrixOf(value: unknown, name: string): Matrix {
  const numbers = listOf(value, name).map((number, i) => coordinate(number, `${name}[${i}]`));
  if (numbers.length !== 6) throw new InputError(`${name} must have six numbers, not ${numbers.length}.`);
  return numbers as unknown as Matrix;
}

function pointsOf(value: unknown, name: string): Float64Array {
  const points = listOf(value, name);
  if (points.length < 2) throw new InputError(`${name} must have at least two points.`);
  const numbers = new Float64Array(points.length * 2);
  points.forEach((point, i) => {
    const { x, y } = fieldsOf(point, `${name}[${i}]`);
    numbers[2 * i] = coordinate(x, `${name}[${i}].x`);
    numbers[2 * i + 1] = coordinate(y, `${name}[${i}].y`);
  });
  return numbers;
}

function textOf(given: Arguments): Text {
  const { fontFamily = 'Helvetica, Arial, sans-serif', fontSize = 16, fontWeight = 400, italic = false } = given;
  const font: Font = {
    type: 'font',
    family: text(fontFamily, 'fontFamily'),
    size: length(fontSize, 'fontSize'),
    weight: fontWeight === 400 ? undefined : between(fontWeight, 'fontWeight', 1, 1000),
    italic: flag(italic, 'italic') || undefined,
  };
  const side = oneOf(given.anchor ?? 'start', ['start', 'middle', 'end'], 'anchor');
  const x = coordinate(given.x, 'x');
  const y = coordinate(given.y, 'y');
  const direction = oneOf(given.direction ?? 'auto', TEXT_DIRECTIONS, 'direction');
  const { lines } = withDirection(newText(x, y, font, printable(text(given.text, 'text'))), direction);
  const geometry: Text = {
    kind: 'text',
    lines: lines.map((line) => ({ ...line, anchor: side === 'start' ? undefined : side })),
  };
  demandWithinLimit([...Object.values(geometryBounds(geometry, IDENTITY)), lines.at(-1)!.y], 'text has an extent that');
  return geometry;
}

function demandWithinLimit(numbers: Iterable<number>, what: string): void {
  for (const number of numbers) if (!(Math.abs(number) <= LIMITS.coordinate)) throw limitError(what, LIMITS.coordinate);
}
