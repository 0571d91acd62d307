import { IDENTITY, multiply } from '../../../../geometry/matrix';
import { clamp } from '../../../../geometry/rounding';
import type { Color, Gradient } from '../../../../model/style';
import { colorOf } from '../../css/cascade';
import { withOpacity } from '../../css/color';
import { diagonalOf, parseLength, pixelsOf } from '../../css/length';
import { parseFraction } from '../../css/numbers';
import type { XmlElement } from '../../xml/element';
import { firstOf, definitionNode, templatesOf } from '../definitions';
import type { LazyBounds, Scope } from '../scope';
import { transformOf } from '../transform';
import { boundingBoxUnits } from '../viewport';

/** Returns `none` if the gradient paints nothing, and `undefined` if the paint's fallback applies. */
export function readGradient(element: XmlElement, scope: Scope, measure: LazyBounds): Gradient | Color | undefined {
  const { width, height } = scope.viewport;
  const read = (): ReturnType<typeof define> => define(element, scope);
  // A gradient holds no shapes, so it is never circular.
  const { paint, isRelative } = scope.definitions.readOnce(element, `${width} ${height}`, scope, read)!;
  if (!isRelative) return paint;
  const units = boundingBoxUnits(measure());
  if (!units) return undefined;
  return typeof paint === 'string' ? paint : { ...paint, transform: multiply(units, paint.transform) };
}

function define(element: XmlElement, scope: Scope): { paint: Gradient | Color; isRelative: boolean } {
  const node = definitionNode(element, scope);
  const templates = templatesOf(element, scope, ['linearGradient', 'radialGradient']);
  const isRelative = firstOf(templates, 'gradientUnits') !== 'userSpaceOnUse';
  const templateWithStops = templates.find((template) => template.child('stop'));
  const stops = stopsOf(templateWithStops, scope);
  if (stops.length < 2) return { paint: stops[0]?.color ?? 'none', isRelative };

  const { width, height } = isRelative ? { width: 1, height: 1 } : scope.viewport;
  const alike = templates.filter(({ name }) => name === element.name);
  const length = (name: string, whole: number, otherwise: number): number =>
    pixelsOf(parseLength(firstOf(alike, name), node.css) ?? otherwise, whole);
  const method = firstOf(templates, 'spreadMethod');
  const shared = {
    transform: transformOf(node, undefined, firstOf(templates, 'gradientTransform') ?? '') ?? IDENTITY,
    stops,
    spread: method === 'reflect' || method === 'repeat' ? method : undefined,
  } as const;
  if (element.name === 'linearGradient') {
    const x1 = length('x1', width, 0);
    const y1 = length('y1', height, 0);
    const x2 = length('x2', width, width);
    const y2 = length('y2', height, 0);
    return { paint: { type: 'linear', ...shared, x1, y1, x2, y2 }, isRelative };
  }
  const diagonal = diagonalOf({ width, height });
  const cx = length('cx', width, width / 2);
  const cy = length('cy', height, height / 2);
  const fx = length('fx', width, cx);
  const fy = length('fy', height, cy);
  const r = Math.max(0, length('r', diagonal, diagonal / 2));
  const fr = Math.max(0, length('fr', diagonal, 0));
  return { paint: { type: 'radial', ...shared, cx, cy, r, fx, fy, fr }, isRelative };
}

function stopsOf(gradient: XmlElement | undefined, scope: Scope): Gradient['stops'] {
  let offset = 0;
  return (gradient?.elements ?? [])
    .filter(({ name }) => name === 'stop')
    .map((stop) => {
      const { css } = definitionNode(stop, scope);
      offset = clamp(parseFraction(stop.get('offset')) ?? 0, offset, 1);
      return { offset, color: withOpacity(colorOf(css, 'stop-color'), css['stop-opacity']) };
    });
}
