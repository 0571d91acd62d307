/** Writes a style as attributes, and the gradients, patterns, masks and markers that they refer to. */
import { getOrCreate } from '../../../base/maps';
import { rotation, translation } from '../../../geometry/matrix';
import type { ShapeTree } from '../../../model/shape';
import type { Effects, Gradient, Marker, Mask, Paint, Pattern } from '../../../model/style';
import { MARKER_SIDE, MIN_STROKE, STROKE_KIND, STROKE_SCALE, TRUE_WIDTH } from '../namespaces';
import { placed } from '../placement';
import { defineClip } from './clip';
import { defineFilter } from './filter';
import { block, element, numbers, regionAttributes, splitColor, transformText, type Attributes } from './markup';
import type { Output } from './output';
import type { WrittenStyle } from './strokes';

const url = (id: string): string => `url(#${id})`;

/** Nothing is inherited in an export, so whatever is SVG's default can be left out. */
export function paintAttributes(style: WrittenStyle, output: Output): Attributes {
  const [fill, fillOpacity] = paintText(style.fill, style.fillOpacity, output);
  const [stroke, strokeOpacity] = paintText(style.stroke, style.strokeOpacity, output);
  const isHairline = stroke !== undefined && style.strokeWidth === 0;
  const marker = (value?: Marker): string | undefined => value && url(defineMarker(value, output));
  return {
    fill: fill ?? 'none',
    'fill-opacity': fillOpacity,
    'fill-rule': style.fillRule,
    stroke,
    'stroke-opacity': strokeOpacity,
    'stroke-width': style.strokeWidth || undefined,
    'vector-effect': style.nonScalingStroke || isHairline ? 'non-scaling-stroke' : undefined,
    ...ownStrokeAttributes(style, isHairline, output),
    'stroke-linecap': style.lineCap,
    'stroke-linejoin': style.lineJoin,
    'stroke-miterlimit': style.miterLimit,
    'stroke-dasharray': style.dash?.length ? numbers(style.dash) : undefined,
    'stroke-dashoffset': style.dashOffset,
    'paint-order': style.paintOrder?.join(' '),
    'marker-start': style.markerStart && url(defineStartMarker(style.markerStart, output)),
    'marker-mid': marker(style.markerMid),
    'marker-end': marker(style.markerEnd),
    'shape-rendering': style.crisp && 'crispEdges',
  };
}

/** Returns the attributes in Plumbdraw's namespace that let the reader restore a stroke exactly. */
function ownStrokeAttributes(style: WrittenStyle, isHairline: boolean, output: Output): Attributes {
  const attributes: Record<string, string | number> = {};
  if (isHairline) attributes[output.prefixed(STROKE_KIND)] = 'hairline';
  else if (style.nonScalingStroke && !style.screenStroke) attributes[output.prefixed(STROKE_KIND)] = 'page';
  if (style.strokeScale) attributes[output.prefixed(STROKE_SCALE)] = String(style.strokeScale);
  if (style.trueWidth !== undefined) attributes[output.prefixed(TRUE_WIDTH)] = style.trueWidth;
  if (style.minStrokePixels) attributes[output.prefixed(MIN_STROKE)] = style.minStrokePixels;
  return attributes;
}

export function effectAttributes({ opacity, blend, clip, mask, filter, isolate }: Effects, output: Output): Attributes {
  const css = [blend && `mix-blend-mode:${blend}`, isolate && 'isolation:isolate'].filter(Boolean).join(';');
  return {
    opacity,
    'clip-path': clip && url(defineClip(clip, output)),
    mask: mask && url(defineMask(mask, output)),
    filter: filter && url(defineFilter(filter, output)),
    style: css || undefined,
  };
}

function paintText(paint: Paint | undefined, opacity: number | undefined, output: Output): [string?, number?] {
  if (paint === undefined) return [];
  if (typeof paint === 'string') return splitColor(paint, opacity);
  const id = paint.type === 'pattern' ? definePattern(paint, output) : defineGradient(paint, output);
  return [url(id), opacity];
}

function contentOf(shapeTrees: readonly ShapeTree[], output: Output): string {
  return block(shapeTrees.map((shapeTree) => output.writers.treeMarkup(shapeTree, output)));
}

function defineGradient(gradient: Gradient, output: Output): string {
  const { type, transform, stops, spread, ...coordinates } = gradient;
  const names = type === 'linear' ? ['x1', 'y1', 'x2', 'y2'] : ['cx', 'cy', 'r', 'fx', 'fy', 'fr'];
  return output.define(gradient, 'gradient', (id) => {
    const attributes = {
      id,
      gradientUnits: 'userSpaceOnUse',
      ...Object.fromEntries(Object.entries(coordinates).filter(([name]) => names.includes(name))),
      gradientTransform: transformText(transform),
      spreadMethod: spread,
    };
    const lines = stops.map(({ offset, color }) => {
      const [rgb, opacity] = splitColor(color);
      return element('stop', { offset, 'stop-color': rgb, 'stop-opacity': opacity });
    });
    return element(`${type}Gradient`, attributes, block(lines));
  });
}

function definePattern(pattern: Pattern, output: Output): string {
  const { tile, transform, content } = pattern;
  return output.define(pattern, 'pattern', (id) => {
    const attributes = {
      id,
      patternUnits: 'userSpaceOnUse',
      ...regionAttributes(tile),
      patternTransform: transformText(transform),
    };
    return element('pattern', attributes, contentOf(placed(content, translation(-tile.left, -tile.top)), output));
  });
}

function defineMask(mask: Mask, output: Output): string {
  return output.define(mask, 'mask', (id) => {
    const attributes = {
      id,
      maskUnits: 'userSpaceOnUse',
      ...regionAttributes(mask.region),
      'mask-type': mask.alpha && 'alpha',
    };
    return element('mask', attributes, contentOf(mask.content, output));
  });
}

const reversedMarkers = new WeakMap<Marker, Marker>();

/** Many programs do not know `auto-start-reverse`, so the start gets a reversed marker of its own. */
function defineStartMarker(marker: Marker, output: Output): string {
  if (marker.orient !== 'auto-start-reverse') return defineMarker(marker, output);
  const reverse = (): Marker => ({ ...marker, content: placed(marker.content, rotation(180)) });
  return defineMarker(getOrCreate(reversedMarkers, marker, reverse), output, 'start');
}

function defineMarker(marker: Marker, output: Output, side = 'end'): string {
  const { orient, scalesWithStroke, content } = marker;
  const markerUnits = scalesWithStroke ? undefined : 'userSpaceOnUse';
  const orientation =
    orient === 'auto-start-reverse' ? { orient: 'auto', [output.prefixed(MARKER_SIDE)]: side } : { orient };
  return output.define(marker, 'marker', (id) =>
    element('marker', { id, ...orientation, markerUnits, overflow: 'visible' }, contentOf(content, output)),
  );
}
