/** From public descriptions to figures. Whatever passes here can be saved and opened again. */
import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { geometryBounds, type Geometry } from '../../drawing/kinds';
import { GROUP } from '../../drawing/kinds/group';
import type { Font, Text } from '../../drawing/kinds/text';
import { InputError, limitError, LIMITS } from '../../drawing/limits';
import type { Figure } from '../../drawing/shape';
import type { Color, Style } from '../../drawing/style';
import { newText, printable } from '../../drawing/text-splice';
import { flag, oneOf, refuse, text, type Arguments } from '../../editor/arguments';
import { CURRENT_COLOR, parseColor } from '../../formats/svg/css/color';
import { parsePathData } from '../../formats/svg/read/path-data';
import { between, fieldsOf, listOf, optional, string } from './fields';

const BLACK = '#000000';
const COMMON = ['kind', 'name', 'transform', 'opacity'];
const PAINTED = [...COMMON, 'fill', 'stroke', 'strokeWidth'];

const coordinate = (value: unknown, name: string): number =>
  between(value, name, -LIMITS.coordinate, LIMITS.coordinate);
const length = (value: unknown, name: string): number => between(value, name, 0, LIMITS.coordinate);

interface KindReader {
  readonly fields: readonly string[];
  /** `at` names the shape in errors. */
  geometry(given: Arguments, at: string): Geometry;
}

const READERS: Readonly<Record<string, KindReader>> = {
  rect: {
    fields: [...PAINTED, 'x', 'y', 'width', 'height', 'rx', 'ry'],
    geometry: ({ x, y, width, height, rx, ry }, at) => ({
      kind: 'rect',
      x: coordinate(x, `${at}.x`),
      y: coordinate(y, `${at}.y`),
      width: length(width, `${at}.width`),
      height: length(height, `${at}.height`),
      rx: optional(rx, `${at}.rx`, length) ?? optional(ry, `${at}.ry`, length),
      ry: optional(ry, `${at}.ry`, length) ?? (rx as number | undefined),
    }),
  },
  ellipse: {
    fields: [...PAINTED, 'cx', 'cy', 'rx', 'ry'],
    geometry: ({ cx, cy, rx, ry }, at) => ({
      kind: 'ellipse',
      cx: coordinate(cx, `${at}.cx`),
      cy: coordinate(cy, `${at}.cy`),
      rx: length(rx, `${at}.rx`),
      ry: length(ry, `${at}.ry`),
    }),
  },
  line: {
    fields: [...PAINTED, 'x1', 'y1', 'x2', 'y2'],
    geometry: ({ x1, y1, x2, y2 }, at) => ({
      kind: 'line',
      x1: coordinate(x1, `${at}.x1`),
      y1: coordinate(y1, `${at}.y1`),
      x2: coordinate(x2, `${at}.x2`),
      y2: coordinate(y2, `${at}.y2`),
    }),
  },
  polyline: {
    fields: [...PAINTED, 'points'],
    geometry: ({ points }, at) => ({ kind: 'polyline', points: pointsOf(points, `${at}.points`) }),
  },
  polygon: {
    fields: [...PAINTED, 'points'],
    geometry: ({ points }, at) => ({ kind: 'polygon', points: pointsOf(points, `${at}.points`) }),
  },
  path: {
    fields: [...PAINTED, 'd'],
    geometry({ d }, at) {
      const { path, isWhole } = parsePathData(text(d, `${at}.d`));
      if (!isWhole || path.length === 0) throw new InputError(`${at}.d is not valid SVG path data.`);
      demandWithinLimit(path, `A coordinate in ${at}.d`);
      return { kind: 'path', path };
    },
  },
  text: {
    fields: [...PAINTED, 'x', 'y', 'text', 'anchor', 'fontFamily', 'fontSize', 'fontWeight', 'italic'],
    geometry: textOf,
  },
  group: { fields: [...COMMON, 'children'], geometry: () => GROUP },
};

const KINDS = Object.keys(READERS);

/** `toPage` is the matrix of the group that they go into. */
export function figuresOf(shapes: unknown, toPage: Matrix): Figure[] {
  const styleOf = styleReader();
  const read = (list: unknown, name: string, outer: Matrix, depth: number): Figure[] => {
    // This also ends a group that holds itself.
    if (depth > LIMITS.nesting) throw limitError('The depth of nested groups', LIMITS.nesting);
    return listOf(list, name).map((shape, i) => {
      const at = `${name}[${i}]`;
      const reader = READERS[oneOf((shape as Arguments)?.kind ?? fieldsOf(shape, at).kind, KINDS, `${at}.kind`)];
      const given = fieldsOf(shape, at, reader.fields);
      const transform = optional(given.transform, `${at}.transform`, matrixOf);
      const inner = transform ? multiply(outer, transform) : outer;
      if (transform) demandWithinLimit(inner, `With the groups around it, ${at}.transform`);
      const label = optional(given.name, `${at}.name`, string);
      return {
        geometry: reader.geometry(given, at),
        transform,
        style: styleOf(given, at),
        info: label ? { label } : undefined,
        children: given.kind === 'group' ? read(given.children, `${at}.children`, inner, depth + 1) : undefined,
      };
    });
  };
  return read(shapes, 'shapes', toPage, 0);
}

/** Shapes that look alike get one object, which the drawing's table then knows at a glance. */
function styleReader(): (given: Arguments, at: string) => Style {
  const known = new Map<string, Style>();
  return ({ kind, fill, stroke, strokeWidth, opacity }, at) => {
    if (fill === undefined && stroke === undefined && kind !== 'group') {
      [fill, stroke] = kind === 'text' ? [BLACK, undefined] : [undefined, BLACK];
    }
    const words = [optional(fill, `${at}.fill`, text), optional(stroke, `${at}.stroke`, text)];
    const width = optional(strokeWidth, `${at}.strokeWidth`, length);
    const share = opacity === undefined || opacity === 1 ? undefined : between(opacity, `${at}.opacity`, 0, 1);
    const key = `${words[0] ?? ''}\n${words[1] ?? ''}\n${width}\n${share}`;
    let style = known.get(key);
    if (!style) {
      const colors = { fill: colorOf(words[0], `${at}.fill`), stroke: colorOf(words[1], `${at}.stroke`) };
      known.set(key, (style = { ...colors, strokeWidth: width, opacity: share }));
    }
    return style;
  };
}

function colorOf(word: string | undefined, name: string): Color | undefined {
  if (word === undefined || word === 'none') return undefined;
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

function textOf(given: Arguments, at: string): Text {
  const { fontFamily = 'Helvetica, Arial, sans-serif', fontSize = 16, fontWeight = 400, italic = false } = given;
  const font: Font = {
    type: 'font',
    family: text(fontFamily, `${at}.fontFamily`),
    size: length(fontSize, `${at}.fontSize`),
    weight: fontWeight === 400 ? undefined : between(fontWeight, `${at}.fontWeight`, 1, 1000),
    italic: flag(italic, `${at}.italic`) || undefined,
  };
  const side = oneOf(given.anchor ?? 'start', ['start', 'middle', 'end'], `${at}.anchor`);
  const [x, y] = [coordinate(given.x, `${at}.x`), coordinate(given.y, `${at}.y`)];
  const { lines } = newText(x, y, font, printable(text(given.text, `${at}.text`)));
  const geometry: Text = {
    kind: 'text',
    lines: lines.map((line) => (side === 'start' ? line : { ...line, anchor: side })),
  };
  demandWithinLimit(
    [...Object.values(geometryBounds(geometry, IDENTITY)), lines.at(-1)!.y],
    `The extent of ${at}.text`,
  );
  return geometry;
}

function demandWithinLimit(numbers: Iterable<number>, what: string): void {
  for (const number of numbers) if (!(Math.abs(number) <= LIMITS.coordinate)) throw limitError(what, LIMITS.coordinate);
}
