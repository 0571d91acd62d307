/**
 * What each value in a .plumb file must look like. Every schema is tied to its interface, so a field that is added
 * to one and not to the other fails the type check. Fields that no schema names are left as they are.
 */
import * as v from 'valibot';
import { array, literal, optional, picklist } from 'valibot';
import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { isPath } from '../../geometry/paths/path';
import { UNITS } from '../../geometry/units';
import { COMPOSITE_OPERATORS, SOURCE_ALPHA, TRANSFER_CURVES, type Filter, type FilterStep } from '../../model/filter';
import { KIND_NAMES, KINDS, type Geometry } from '../../model/kinds';
import type { ImageSource } from '../../model/kinds/image';
import type { FieldType } from '../../model/kinds/kind';
import { BASELINES, DECORATIONS, type Font, type TextLine, type TextSpan } from '../../model/kinds/text';
import { LIMITS } from '../../model/limits';
import type { ShapeTree, Foreign, Guide, Page, ShapeInfo } from '../../model/shape';
import { BLEND_MODES } from '../../model/style';
import type { Clip, LinearGradient, Marker, Mask, Paint, Pattern, RadialGradient, Style } from '../../model/style';
import type { Typeface } from '../../model/text/typeface';

type Schema<T> = v.GenericSchema<unknown, T>;

type Fields<T> = {
  [Name in keyof T]-?: undefined extends T[Name] ? v.OptionalSchema<Schema<T[Name]>, undefined> : Schema<T[Name]>;
};

function record<T>(fields: Fields<T>): Schema<T> {
  return v.object(fields as v.ObjectEntries) as v.GenericSchema as Schema<T>;
}

/** A record that many values may refer to, and that is checked only once. */
function shared<T>(fields: Fields<T>): Schema<T> {
  const schema = record(fields);
  const passed = new WeakSet<object>();
  return v.custom<T>((value) => {
    if (passed.has(value as object)) return true;
    if (!v.is(schema, value)) return false;
    passed.add(value as object);
    return true;
  });
}

const number = v.pipe(v.number(), v.minValue(-LIMITS.coordinate), v.maxValue(LIMITS.coordinate));
const length = v.pipe(number, v.minValue(0));
const fraction = v.pipe(length, v.maxValue(1));
const flag = optional(literal(true));
const color = v.pipe(v.string(), v.regex(/^#([0-9a-f]{6}|[0-9a-f]{8})$/i));
const optionalString = optional(v.string());
const keyword = v.pipe(v.string(), v.regex(/^[a-z-]+$/));
const dataUrl = v.pipe(v.string(), v.regex(/^data:/i));
const matrix: Schema<Matrix> = v.strictTuple([number, number, number, number, number, number]);
const box = record<Box>({ left: number, top: number, right: number, bottom: number });
const path = v.custom<Float64Array>((value) => value instanceof Float64Array && isPath(value));
const points = v.custom<Float64Array>((value) => value instanceof Float64Array && value.length % 2 === 0);
const shapeTrees: Schema<ShapeTree[]> = array(v.lazy(() => shapeTree));

const gradient = {
  transform: matrix,
  stops: array(v.object({ offset: fraction, color })),
  spread: optional(picklist(['reflect', 'repeat'])),
};

const paint: Schema<Paint> = v.union([
  color,
  shared<LinearGradient>({ ...gradient, type: literal('linear'), x1: number, y1: number, x2: number, y2: number }),
  shared<RadialGradient>({
    ...gradient,
    type: literal('radial'),
    cx: number,
    cy: number,
    r: length,
    fx: number,
    fy: number,
    fr: length,
  }),
  shared<Pattern>({ type: literal('pattern'), transform: matrix, tile: box, content: shapeTrees }),
]);

const clip: Schema<Clip> = shared<Clip>({
  type: literal('clip'),
  content: shapeTrees,
  clip: optional(v.lazy(() => clip)),
});

const mask = shared<Mask>({ type: literal('mask'), region: box, content: shapeTrees, alpha: flag });

const marker = shared<Marker>({
  type: literal('marker'),
  content: shapeTrees,
  orient: v.union([number, picklist(['auto', 'auto-start-reverse'])]),
  scalesWithStroke: flag,
});

const attributes = array(v.strictTuple([v.string(), v.string()]));

const foreign: Schema<Foreign> = record<Foreign>({
  name: v.string(),
  attributes,
  children: array(v.union([v.string(), v.lazy(() => foreign)])),
});

const step = {
  inputs: array(v.pipe(number, v.integer(), v.minValue(SOURCE_ALPHA))),
  area: optional(box),
  linear: flag,
};

const transfer = v.object({ curve: picklist(TRANSFER_CURVES), values: array(number) });

const filterStep: Schema<FilterStep> = v.variant('op', [
  v.object({ ...step, op: picklist(['blur', 'offset', 'dilate', 'erode']), x: number, y: number }),
  v.object({ ...step, op: literal('flood'), color }),
  v.object({ ...step, op: literal('matrix'), values: v.pipe(array(number), v.length(20)) }),
  v.object({ ...step, op: literal('arithmetic'), values: v.pipe(array(number), v.length(4)) }),
  v.object({ ...step, op: literal('transfer'), channels: v.pipe(array(transfer), v.length(4)) }),
  v.object({ ...step, op: literal('merge') }),
  v.object({ ...step, op: literal('composite'), operator: picklist(COMPOSITE_OPERATORS) }),
  v.object({ ...step, op: literal('blend'), mode: keyword }),
  v.object({ ...step, op: literal('foreign'), element: foreign }),
]);

const filter = shared<Filter>({
  type: literal('filter'),
  region: box,
  steps: v.pipe(
    array(filterStep),
    v.everyItem(({ inputs }, index) => inputs.every((input) => input < index)),
  ),
});

export const style = record<Style>({
  fill: optional(paint),
  fillOpacity: optional(fraction),
  fillRule: optional(literal('evenodd')),
  stroke: optional(paint),
  strokeOpacity: optional(fraction),
  strokeWidth: optional(length),
  minStrokePixels: optional(v.pipe(length, v.maxValue(3))),
  nonScalingStroke: flag,
  screenStroke: flag,
  lineCap: optional(picklist(['round', 'square'])),
  lineJoin: optional(picklist(['round', 'bevel'])),
  miterLimit: optional(length),
  dash: optional(array(length)),
  dashOffset: optional(number),
  paintOrder: optional(v.pipe(array(picklist(['fill', 'stroke', 'markers'])), v.maxLength(3))),
  markerStart: optional(marker),
  markerMid: optional(marker),
  markerEnd: optional(marker),
  crisp: flag,
  opacity: optional(fraction),
  blend: optional(picklist(BLEND_MODES)),
  clip: optional(clip),
  mask: optional(mask),
  filter: optional(filter),
  isolate: flag,
});

export const info = record<ShapeInfo>({
  name: optionalString,
  label: optionalString,
  title: optionalString,
  link: optionalString,
  layer: flag,
  cadLayer: optionalString,
  description: optionalString,
  attributes: optional(attributes),
  foreign: optional(foreign),
});

export const page = record<Page>({
  width: v.pipe(number, v.gtValue(0)),
  height: v.pipe(number, v.gtValue(0)),
  unit: picklist(UNITS),
  grid: optional(v.object({ x: v.pipe(number, v.gtValue(0)), y: v.pipe(number, v.gtValue(0)) })),
  cad: optional(v.object({ units: length, x: v.pipe(v.number(), v.finite()), y: v.pipe(v.number(), v.finite()) })),
  background: optional(color),
  title: optionalString,
  description: optionalString,
  guides: optional(array(record<Guide>({ x: number, y: number, angle: number, label: optionalString }))),
  metadata: optional(array(foreign)),
});

export const imageSource = shared<ImageSource>({
  type: literal('image'),
  url: dataUrl,
  pixelated: flag,
});

const face = record<Typeface['faces'][number]>({
  url: dataUrl,
  weight: optionalString,
  style: optionalString,
  unicodeRange: optionalString,
});

const typeface = shared<Typeface>({ type: literal('typeface'), family: v.string(), faces: array(face) });

const font = shared<Font>({
  type: literal('font'),
  family: v.string(),
  size: length,
  weight: optional(length),
  italic: flag,
  smallCaps: flag,
  stretch: optional(keyword),
  letterSpacing: optional(number),
  wordSpacing: optional(number),
  noKerning: flag,
  embedded: optional(array(typeface)),
});

const span = record<TextSpan>({
  text: v.string(),
  font,
  dx: optional(number),
  dy: optional(number),
  style: optional(style),
  baseline: optional(picklist(BASELINES)),
  rise: optional(number),
  rightToLeft: flag,
  rotate: optional(number),
  decorations: optional(array(picklist(DECORATIONS))),
});

const line = record<TextLine>({
  x: number,
  y: number,
  anchor: optional(picklist(['middle', 'end'])),
  spans: array(span),
  path: optional(path),
  vertical: flag,
  length: optional(number),
  stretchGlyphs: flag,
});

const FIELDS: Record<FieldType, v.GenericSchema> = {
  number,
  'optional number': optional(number),
  points,
  path,
  'text lines': array(line),
  'image source': imageSource,
};

/** The index is the kind's number. */
export const geometries = KINDS.map(({ fields }, code) => {
  const entries: v.ObjectEntries = { kind: literal(KIND_NAMES[code]) };
  for (const [name, type] of Object.entries<FieldType>(fields)) entries[name] = FIELDS[type];
  return v.object(entries) as v.GenericSchema as Schema<Geometry>;
});

const shapeTree: Schema<ShapeTree> = record<ShapeTree>({
  geometry: v.union(geometries),
  transform: optional(matrix),
  style: optional(style),
  info: optional(info),
  hidden: optional(v.boolean()),
  locked: optional(v.boolean()),
  children: optional(shapeTrees),
});
