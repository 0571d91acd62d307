/** From public descriptions of shapes to shape trees. `describe.ts` goes the other way. */
import { InputError, limitError } from '../base/errors';
import { getOrCreate } from '../base/maps';
import { isObject, list, mustBe, parse, type Fields } from '../base/schemas';
import { parsePathData } from '../formats/svg/read/elements/path-data';
import { IDENTITY, multiply, type Matrix } from '../geometry/matrix';
import type { Point } from '../geometry/point';
import { geometryBounds, type Geometry } from '../model/kinds';
import { GROUP } from '../model/kinds/group';
import type { Font, Text } from '../model/kinds/text';
import { LIMITS } from '../model/limits';
import type { ShapeTree } from '../model/shape';
import type { Style } from '../model/style';
import { withDirection } from '../model/text/direction';
import { newText, printable } from '../model/text/editing';
import { NORMAL_FONT_WEIGHT, PAINT, parseShape, type ParsedShape } from './shape-schemas';

const BLACK = '#000000';

class NestingError extends InputError {
  override readonly message = limitError('The depth of nested groups', LIMITS.nesting).message;
}

/** `toPage` is the matrix of the group that the shapes go into. */
export function shapeTreesOf(shapes: unknown, toPage: Matrix): ShapeTree[] {
  const styles = new Map<string, Style>();

  const treeOf = (given: Fields, parentToPage: Matrix, depth: number): ShapeTree => {
    const shape = parseShape(given);
    const transform = shape.transform as Matrix | undefined;
    const shapeToPage = transform ? multiply(parentToPage, transform) : parentToPage;
    if (transform) requireWithinLimit(shapeToPage, 'transform, with those of the groups around it,');
    return {
      geometry: geometryOf(shape),
      transform,
      style: styleOf(shape, styles),
      info: shape.name ? { label: shape.name } : undefined,
      children: shape.kind === 'group' ? treesOf(shape.children, 'children', shapeToPage, depth + 1) : undefined,
    };
  };

  const treesOf = (items: unknown[], name: string, parentToPage: Matrix, depth: number): ShapeTree[] => {
    // The limit also stops a group that holds itself.
    if (depth > LIMITS.nesting) throw new NestingError();
    return items.map((item, i) => {
      if (!isObject(item)) throw new InputError(`${name}[${i}] ${mustBe('an object')({ input: item })}`);
      try {
        return treeOf(item as Fields, parentToPage, depth);
      } catch (error) {
        // The message starts with a field's name. The shape's path is added only now, since making it takes time.
        const namesField = error instanceof InputError && !(error instanceof NestingError);
        throw namesField ? new InputError(`${name}[${i}].${error.message}`) : error;
      }
    });
  };

  return treesOf(parse(list(), shapes, 'shapes'), 'shapes', toPage, 0);
}

function geometryOf(shape: ParsedShape): Geometry {
  switch (shape.kind) {
    case 'rect': {
      const { kind, x, y, width, height, rx, ry } = shape;
      return { kind, x, y, width, height, rx: rx ?? ry, ry: ry ?? rx };
    }
    case 'ellipse': {
      const { kind, cx, cy, rx, ry } = shape;
      return { kind, cx, cy, rx, ry };
    }
    case 'line': {
      const { kind, x1, y1, x2, y2 } = shape;
      return { kind, x1, y1, x2, y2 };
    }
    case 'polyline':
    case 'polygon':
      return { kind: shape.kind, points: coordinatesOf(shape.points) };
    case 'path':
      return pathOf(shape.d);
    case 'text':
      return textOf(shape);
    case 'group':
      return GROUP;
  }
}

function coordinatesOf(points: readonly Point[]): Float64Array {
  const coordinates = new Float64Array(points.length * 2);
  points.forEach(({ x, y }, i) => {
    coordinates[2 * i] = x;
    coordinates[2 * i + 1] = y;
  });
  return coordinates;
}

function pathOf(data: string): Geometry {
  const { path, isWhole } = parsePathData(data);
  if (!isWhole || path.length === 0) throw new InputError('d is not valid SVG path data.');
  requireWithinLimit(path, 'd has a coordinate that');
  return { kind: 'path', path };
}

function textOf(shape: ParsedShape<'text'>): Text {
  const font: Font = {
    type: 'font',
    family: shape.fontFamily,
    size: shape.fontSize,
    weight: shape.fontWeight === NORMAL_FONT_WEIGHT ? undefined : shape.fontWeight,
    italic: shape.italic || undefined,
  };
  const anchor = shape.anchor === 'start' ? undefined : shape.anchor;
  const { lines } = withDirection(newText(shape.x, shape.y, font, printable(shape.text)), shape.direction);
  const geometry: Text = { kind: 'text', lines: lines.map((line) => ({ ...line, anchor })) };
  const { left, top, right, bottom } = geometryBounds(geometry, IDENTITY);
  requireWithinLimit([left, top, right, bottom, lines.at(-1)!.y], 'text has an extent that');
  return geometry;
}

/** Shapes that look alike share one style object from `cache`, which the drawing's table then finds by identity. */
function styleOf(shape: ParsedShape, cache: Map<string, Style>): Style {
  const { fill = 'none', stroke = 'none', strokeWidth } = paintOf(shape);
  const opacity = shape.opacity === 1 ? undefined : shape.opacity;
  return getOrCreate(cache, `${fill};${stroke};${strokeWidth};${opacity}`, () => ({
    fill: parse(PAINT, fill, 'fill'),
    stroke: parse(PAINT, stroke, 'stroke'),
    strokeWidth,
    opacity,
  }));
}

/** With neither a fill nor a stroke, text is filled black and other shapes are stroked black. */
function paintOf(shape: ParsedShape): { fill?: string; stroke?: string; strokeWidth?: number } {
  if (shape.kind === 'group') return {};
  if (shape.fill !== undefined || shape.stroke !== undefined) return shape;
  const { strokeWidth } = shape;
  return shape.kind === 'text' ? { fill: BLACK, strokeWidth } : { stroke: BLACK, strokeWidth };
}

function requireWithinLimit(numbers: Iterable<number>, what: string): void {
  for (const number of numbers) {
    const isWithin = Math.abs(number) <= LIMITS.coordinate;
    if (!isWithin) throw limitError(what, LIMITS.coordinate);
  }
}
