/** From a shape of the drawing to its public description. `shape-trees.ts` goes the other way. */
import { withOpacity } from '../formats/svg/css/color';
import { pathData } from '../formats/svg/write/markup';
import { isIdentity } from '../geometry/matrix';
import type { Drawing } from '../model/drawing';
import type { Row } from '../model/ecs/world';
import { outlineOf, type Geometry, type KindName } from '../model/kinds';
import type { Text } from '../model/kinds/text';
import type { Paint, Style } from '../model/style';
import { directionOf } from '../model/text/direction';
import { stringOf } from '../model/text/editing';
import type * as Public from '../plumbdraw';

const DESCRIBED_KINDS: readonly string[] = ['group', 'rect', 'ellipse', 'line', 'polyline', 'polygon', 'text', 'image'];

/** A kind that the API does not have is described as a path, by its outline, so a new kind needs nothing here. */
export function publicKind(kind: KindName): Public.Shape['kind'] {
  return DESCRIBED_KINDS.includes(kind) ? (kind as Public.Shape['kind']) : 'path';
}

export function describe(drawing: Drawing, row: Row): Public.Shape {
  const { geometry, transform, style, info } = drawing.shapeAt(row);
  const isPainted = geometry.kind !== 'group' && geometry.kind !== 'image';
  const firstSpan = geometry.kind === 'text' ? geometry.lines[0]?.spans[0] : undefined;
  const fields = {
    kind: publicKind(geometry.kind),
    name: info.label ?? info.name,
    ...geometryFields(geometry),
    transform: isIdentity(transform) ? undefined : transform,
    ...(isPainted ? paintFields(firstSpan?.style ?? style) : {}),
    opacity: style.opacity,
    children: drawing.isGroup(row) ? drawing.tree.children(row).map((child) => describe(drawing, child)) : undefined,
  };
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as never;
}

function geometryFields(geometry: Geometry): object {
  switch (geometry.kind) {
    case 'group':
    case 'rect':
    case 'ellipse':
    case 'line':
      return geometry;
    case 'image':
      return { ...geometry, source: undefined };
    case 'polyline':
    case 'polygon': {
      const { points } = geometry;
      return {
        points: Array.from({ length: points.length / 2 }, (_, i) => ({ x: points[2 * i], y: points[2 * i + 1] })),
      };
    }
    case 'text':
      return textFields(geometry);
    default:
      return { d: pathData(outlineOf(geometry)) };
  }
}

/** The first line and its first span stand for the whole text. */
function textFields(text: Text): object {
  const [line] = text.lines;
  const font = line?.spans[0]?.font;
  const direction = directionOf(text);
  return {
    direction: direction === 'auto' ? undefined : direction,
    x: line?.x ?? 0,
    y: line?.y ?? 0,
    text: stringOf(text),
    anchor: line?.anchor,
    fontFamily: font?.family,
    fontSize: font?.size,
    fontWeight: font?.weight,
    italic: font?.italic,
  };
}

function paintFields({ fill, fillOpacity, stroke, strokeOpacity, strokeWidth }: Style): object {
  return {
    // With neither a fill nor a stroke, the description would stand for a black shape.
    fill: fill || stroke ? paintName(fill, fillOpacity) : 'none',
    stroke: paintName(stroke, strokeOpacity),
    strokeWidth: stroke && strokeWidth,
  };
}

function paintName(paint: Paint | undefined, opacity = 1): string | undefined {
  if (typeof paint === 'string') return withOpacity(paint, opacity);
  if (!paint) return undefined;
  return paint.type === 'pattern' ? 'pattern' : 'gradient';
}
