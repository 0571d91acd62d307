/** Fill and stroke. A style holds only what differs from the defaults, so that equal looks are equal values. */
import { IDENTITY } from '../../../../geometry/matrix';
import { lengthOfLines, flatten } from '../../../../geometry/paths/flatten';
import { outlineOf, type Geometry } from '../../../../model/kinds';
import { DEFAULT_PAINT_ORDER, type Paint, type Style } from '../../../../model/style';
import type { ComputedStyle } from '../../css/cascade';
import { CURRENT_COLOR } from '../../css/color';
import { diagonalOf, pixelsOf } from '../../css/length';
import { parseNumber } from '../../css/numbers';
import type { PaintValue } from '../../css/properties';
import { MIN_STROKE, STROKE_KIND, STROKE_SCALE, TRUE_WIDTH } from '../../namespaces';
import { cachedPerStyle } from '../memo';
import { resolveReference, type ContextElement, type LazyBounds, type StyledNode } from '../site';
import { readGradient } from './gradient';
import { markersOf } from './marker';
import { readPattern } from './pattern';

export type Draft<T> = { -readonly [Name in keyof T]: T[Name] };

/** The style of a shape that cannot have markers, or of text. */
export const paintStyleOf = cachedPerStyle((node, measure): Style => {
  const { css, scope } = node;
  const style: Draft<Style> = {};
  if (scope.isClip) return css['clip-rule'] === 'evenodd' ? { fillRule: 'evenodd' } : style;
  const fill = paintOf(css.fill, css, scope.context, node, measure);
  if (fill) {
    style.fill = fill;
    if (css['fill-opacity'] < 1) style.fillOpacity = css['fill-opacity'];
    if (css['fill-rule'] === 'evenodd') style.fillRule = 'evenodd';
  }
  const stroke = strokeWidthAt(node) > 0 && paintOf(css.stroke, css, scope.context, node, measure);
  if (stroke) Object.assign(style, { stroke }, penOf(node));
  if (css['paint-order'] !== DEFAULT_PAINT_ORDER) style.paintOrder = css['paint-order'];
  if (css['shape-rendering'] === 'crispedges' || css['shape-rendering'] === 'optimizespeed') style.crisp = true;
  return style;
});

const markedStyleOf = cachedPerStyle((node, measure): Style => {
  const style = paintStyleOf(node, measure);
  const width = strokeWidthAt(node);
  const markers = node.scope.isClip ? undefined : markersOf(node, width);
  // Markers grow with the stroke's width even where there is no stroke.
  return markers ? { ...style, ...(style.stroke || width === 1 ? {} : { strokeWidth: width }), ...markers } : style;
});

export function shapeStyleOf(node: StyledNode, geometry: Geometry, measure: LazyBounds): Style {
  const hasVertices = geometry.kind !== 'rect' && geometry.kind !== 'ellipse';
  const style = (hasVertices ? markedStyleOf : paintStyleOf)(node, measure);
  const declaredLength = style.dash && parseNumber(node.element.get('pathLength'));
  if (style.dash && !(declaredLength! >= 0)) node.scope.report.unreadableAttribute(node.element, 'pathLength');
  if (!declaredLength || declaredLength < 0) return style;
  const { right, left, bottom, top } = measure();
  const scale =
    lengthOfLines(flatten(outlineOf(geometry), IDENTITY, (right - left + bottom - top) / 1e5)) / declaredLength;
  const dashOffset = style.dashOffset && style.dashOffset * scale;
  return { ...style, dash: style.dash.map((length) => length * scale), dashOffset };
}

function strokeWidthAt({ css, scope }: StyledNode): number {
  return pixelsOf(css['stroke-width'], diagonalOf(scope.viewport));
}

function penOf(node: StyledNode): Style {
  const { css, scope } = node;
  const pen: Draft<Style> = {};
  const isInPageUnits = css[STROKE_SCALE] > 0;
  const lengthOf = (length: ComputedStyle['stroke-width']): number => {
    const written = pixelsOf(length, diagonalOf(scope.viewport));
    // Multiplying magnifies what writing rounded off.
    return isInPageUnits ? Number((written * css[STROKE_SCALE]).toPrecision(8)) : written;
  };
  let width = css[TRUE_WIDTH] >= 0 ? css[TRUE_WIDTH] : lengthOf(css['stroke-width']);
  if (css[STROKE_KIND] === 'hairline') width = 0;
  if (isInPageUnits) pen.nonScalingStroke = true;
  if (css['stroke-opacity'] < 1) pen.strokeOpacity = css['stroke-opacity'];
  if (width !== 1) pen.strokeWidth = width;
  if (css[MIN_STROKE] > 0) pen.minStrokePixels = css[MIN_STROKE];
  if (css['vector-effect'] === 'non-scaling-stroke' && width > 0) {
    pen.nonScalingStroke = true;
    if (css[STROKE_KIND] !== 'page') pen.screenStroke = true;
  }
  if (css['stroke-linecap'] !== 'butt') pen.lineCap = css['stroke-linecap'];
  if (css['stroke-linejoin'] !== 'miter') pen.lineJoin = css['stroke-linejoin'];
  else if (css['stroke-miterlimit'] !== 4) pen.miterLimit = css['stroke-miterlimit'];
  const dash = css['stroke-dasharray'].map(lengthOf);
  if (dash.some((length) => length > 0)) {
    pen.dash = dash;
    if (css['stroke-dashoffset']) pen.dashOffset = lengthOf(css['stroke-dashoffset']);
  }
  return pen;
}

/** `owner` is the style that `value` comes from, and `context` is that style's. */
function paintOf(
  value: PaintValue,
  owner: ComputedStyle,
  context: ContextElement | undefined,
  node: StyledNode,
  measure: LazyBounds,
): Paint | undefined {
  if (typeof value === 'object') {
    const server = resolveReference(value.address, node.scope, 'linearGradient', 'radialGradient', 'pattern');
    const paint = server && (server.name === 'pattern' ? readPattern : readGradient)(server, node.scope, measure);
    return paint === 'none' ? undefined : (paint ?? paintOf(value.fallback, owner, context, node, measure));
  }
  if (value === 'context-fill' || value === 'context-stroke') {
    const borrowed = context?.css[value === 'context-fill' ? 'fill' : 'stroke'];
    return borrowed && paintOf(borrowed, context.css, context.outer, node, measure);
  }
  return value === 'none' ? undefined : value === CURRENT_COLOR ? owner.color : value;
}
