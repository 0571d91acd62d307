/** Reads fills and strokes. A style holds only what differs from the defaults, so that equal looks are equal values. */
import { IDENTITY } from '../../../../geometry/matrix';
import { lengthOfLines, flatten } from '../../../../geometry/paths/flatten';
import { outlineOf, type Geometry } from '../../../../model/kinds';
import { DEFAULT_PAINT_ORDER, type Paint, type Style } from '../../../../model/style';
import type { ComputedStyle } from '../../css/cascade';
import { CURRENT_COLOR } from '../../css/color';
import { diagonalOf, pixelsOf } from '../../css/length';
import { parseNumber } from '../../css/numbers';
import type { PaintValue } from '../../css/properties';
import type { Draft } from '../../draft';
import { MIN_STROKE, STROKE_KIND, STROKE_SCALE, TRUE_WIDTH } from '../../namespaces';
import { resolveReference, type ContextElement, type LazyBounds, type StyledNode } from '../scope';
import { cachedPerStyle } from '../style-cache';
import { readGradient } from './gradient';
import { markersOf } from './marker';
import { readPattern } from './pattern';

const DEFAULT_MITER_LIMIT = 4;
/** To measure a path's length, its curves are flattened to within its width plus its height, divided by this. */
const FLATTENING_DIVISOR = 1e5;
/** Multiplying by a stroke's scale magnifies the rounding of the export, so only this many digits are kept. */
const SCALED_LENGTH_DIGITS = 8;

/** Returns the style of a shape that cannot have markers, or of text. */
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
  const stroke = strokeWidthAt(node) > 0 ? paintOf(css.stroke, css, scope.context, node, measure) : undefined;
  if (stroke) {
    style.stroke = stroke;
    addStrokeProperties(style, node);
  }
  if (css['paint-order'] !== DEFAULT_PAINT_ORDER) style.paintOrder = css['paint-order'];
  if (css['shape-rendering'] === 'crispedges' || css['shape-rendering'] === 'optimizespeed') style.crisp = true;
  return style;
});

const markedStyleOf = cachedPerStyle((node, measure): Style => {
  const style = paintStyleOf(node, measure);
  const width = strokeWidthAt(node);
  const markers = node.scope.isClip ? undefined : markersOf(node, width);
  if (!markers) return style;
  if (style.stroke || width === 1) return { ...style, ...markers };
  // Markers grow with the stroke's width even where there is no stroke.
  return { ...style, strokeWidth: width, ...markers };
});

export function shapeStyleOf(node: StyledNode, geometry: Geometry, measure: LazyBounds): Style {
  const hasVertices = geometry.kind !== 'rect' && geometry.kind !== 'ellipse';
  const style = hasVertices ? markedStyleOf(node, measure) : paintStyleOf(node, measure);
  if (!style.dash) return style;

  // With `pathLength`, dashes are given in the units in which the path has that length.
  const declaredLength = parseNumber(node.element.get('pathLength'));
  if (declaredLength === undefined || declaredLength < 0) {
    node.scope.report.unreadableAttribute(node.element, 'pathLength');
    return style;
  }
  if (declaredLength === 0) return style;
  const { right, left, bottom, top } = measure();
  const tolerance = (right - left + bottom - top) / FLATTENING_DIVISOR;
  const scale = lengthOfLines(flatten(outlineOf(geometry), IDENTITY, tolerance)) / declaredLength;
  const dashOffset = style.dashOffset && style.dashOffset * scale;
  return { ...style, dash: style.dash.map((length) => length * scale), dashOffset };
}

function strokeWidthAt({ css, scope }: StyledNode): number {
  return pixelsOf(css['stroke-width'], diagonalOf(scope.viewport));
}

function addStrokeProperties(style: Draft<Style>, { css, scope }: StyledNode): void {
  const isInPageUnits = css[STROKE_SCALE] > 0;
  const lengthOf = (length: ComputedStyle['stroke-width']): number => {
    const written = pixelsOf(length, diagonalOf(scope.viewport));
    return isInPageUnits ? Number((written * css[STROKE_SCALE]).toPrecision(SCALED_LENGTH_DIGITS)) : written;
  };
  let width = css[TRUE_WIDTH] >= 0 ? css[TRUE_WIDTH] : lengthOf(css['stroke-width']);
  if (css[STROKE_KIND] === 'hairline') width = 0;
  if (isInPageUnits) style.nonScalingStroke = true;
  if (css['stroke-opacity'] < 1) style.strokeOpacity = css['stroke-opacity'];
  if (width !== 1) style.strokeWidth = width;
  if (css[MIN_STROKE] > 0) style.minStrokePixels = css[MIN_STROKE];
  if (css['vector-effect'] === 'non-scaling-stroke' && width > 0) {
    style.nonScalingStroke = true;
    if (css[STROKE_KIND] !== 'page') style.screenStroke = true;
  }
  if (css['stroke-linecap'] !== 'butt') style.lineCap = css['stroke-linecap'];
  if (css['stroke-linejoin'] !== 'miter') style.lineJoin = css['stroke-linejoin'];
  else if (css['stroke-miterlimit'] !== DEFAULT_MITER_LIMIT) style.miterLimit = css['stroke-miterlimit'];
  const dash = css['stroke-dasharray'].map(lengthOf);
  if (dash.some((length) => length > 0)) {
    style.dash = dash;
    if (css['stroke-dashoffset']) style.dashOffset = lengthOf(css['stroke-dashoffset']);
  }
}

/** `owner` is the style that `value` comes from, and `context` is the context element of that style. */
function paintOf(
  value: PaintValue,
  owner: ComputedStyle,
  context: ContextElement | undefined,
  node: StyledNode,
  measure: LazyBounds,
): Paint | undefined {
  if (typeof value === 'object') {
    const server = resolveReference(value.address, node.scope, 'linearGradient', 'radialGradient', 'pattern');
    const readServer = server?.name === 'pattern' ? readPattern : readGradient;
    const paint = server && readServer(server, node.scope, measure);
    if (paint === 'none') return undefined;
    return paint ?? paintOf(value.fallback, owner, context, node, measure);
  }
  if (value === 'context-fill' || value === 'context-stroke') {
    if (!context) return undefined;
    const borrowed = value === 'context-fill' ? context.css.fill : context.css.stroke;
    return paintOf(borrowed, context.css, context.outer, node, measure);
  }
  if (value === 'none') return undefined;
  return value === CURRENT_COLOR ? owner.color : value;
}
