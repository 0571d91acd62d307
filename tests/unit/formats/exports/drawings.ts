/** Random drawings made from every kind of shape and style, for comparing exports with the screen. */
import { createCanvas } from '@napi-rs/canvas';
import fc from 'fast-check';
import { boxAt } from '../../../../src/geometry/box';
import { IDENTITY, multiply, rotation, scaling, translation, type Matrix } from '../../../../src/geometry/matrix';
import { CLOSE, CUBIC, LINE, MOVE } from '../../../../src/geometry/paths/path';
import { Drawing } from '../../../../src/model/drawing';
import { BatchBuilder } from '../../../../src/model/ecs/batch';
import { COMPOSITE_OPERATORS, SOURCE, SOURCE_ALPHA, type FilterStep } from '../../../../src/model/filter';
import type { Geometry } from '../../../../src/model/kinds';
import type { ImageSource } from '../../../../src/model/kinds/image';
import { ARROWHEAD_NAMES, arrowhead } from '../../../../src/model/outlines/arrowheads';
import type { ShapeTree, Page } from '../../../../src/model/shape';
import { BLEND_MODES, type Paint, type Style } from '../../../../src/model/style';
import { useNodeCanvas } from '../../../../src/paint/node-canvas';
import { PHOTOS } from './photos';

useNodeCanvas();

/** What a drawing may use beyond outlines with flat, opaque fills and plain strokes, moved, turned and scaled. */
export const FEATURES = [
  'degenerate',
  'text',
  'images',
  'groups',
  'hidden',
  'mirrors',
  'skews',
  'singular',
  'translucency',
  'gradients',
  'patterns',
  'fillRules',
  'dashes',
  'caps',
  'joins',
  'hairlines',
  'nonScalingStrokes',
  'paintOrder',
  'arrowheads',
  'markers',
  'opacity',
  'clips',
  'masks',
  'blends',
  'filters',
] as const;

/** `photos` is for readers that heed an image's metadata, so it has to be asked for. */
export type Feature = (typeof FEATURES)[number] | 'photos';
type Features = readonly Feature[];

const SIZE = 200;
export const PAGE: Page = { width: SIZE, height: SIZE, unit: 'px' };

export function drawingOf(shapeTrees: readonly ShapeTree[], page = PAGE): Drawing {
  const builder = new BatchBuilder();
  for (const shapeTree of shapeTrees) builder.add(shapeTree);
  return Drawing.from(builder.finishDrawing(page));
}

/** The top level of a drawing. Each uses only a few of `features`, so that no one of them hides the others. */
export function drawings(features: Features = FEATURES): fc.Arbitrary<ShapeTree[]> {
  return fc.subarray([...features], { maxLength: Math.min(5, features.length) }).chain(drawingsWith);
}

/** The top level of a drawing in which any shape may use any of `features`. */
export function drawingsWith(features: Features): fc.Arbitrary<ShapeTree[]> {
  return fc.array(shapeTree(features, 2), { minLength: 1, maxLength: 3 });
}

const integer = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const tenths = (min: number, max: number) => integer(min * 10, max * 10).map((value) => value / 10);
const sometimes = <T>(arbitrary: fc.Arbitrary<T>) => fc.option(arbitrary, { nil: undefined, freq: 2 });
const record = <T extends object>(model: { [K in keyof T]: fc.Arbitrary<T[K]> | T[K] }): fc.Arbitrary<T> => {
  const fields = Object.entries(model).map(([name, value]) => [
    name,
    value instanceof fc.Arbitrary ? value : fc.constant(value),
  ]);
  return fc.record(Object.fromEntries(fields)).map(withoutUndefined) as fc.Arbitrary<T>;
};

function withoutUndefined(value: object): object {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined));
}

/** The choices for the features that are in use. */
function chosen<T>(features: Features, choices: Partial<Record<Feature, T>>): T[] {
  return features.flatMap((feature) => (feature in choices ? [choices[feature] as T] : []));
}

const coordinate = integer(20, SIZE - 20);
const length = integer(20, 100);
const point = fc.tuple(coordinate, coordinate);
/** Points from so few places repeat, line up and double back. */
const crowdedPoint = fc.tuple(fc.constantFrom(40, 100, 160), fc.constantFrom(40, 100, 160));

function pointShapes(points: typeof point, minLength: number): fc.Arbitrary<Geometry> {
  return record({
    kind: fc.constantFrom('polyline', 'polygon', 'spline', 'closedSpline'),
    points: fc.array(points, { minLength, maxLength: 6 }).map((list) => Float64Array.from(list.flat())),
  });
}

function paths(points: typeof point, minLength: number): fc.Arbitrary<Geometry> {
  const line = points.map((end) => [LINE, ...end]);
  const curve = fc.tuple(points, points, points).map((controls) => [CUBIC, ...controls.flat()]);
  const subpath = fc
    .tuple(points, fc.array(fc.oneof(line, curve), { minLength, maxLength: 4 }), fc.boolean())
    .map(([start, segments, isClosed]) => [MOVE, ...start, ...segments.flat(), ...(isClosed ? [CLOSE] : [])]);
  const path = fc.array(subpath, { minLength: 1, maxLength: 3 }).map((list) => Float64Array.from(list.flat()));
  return record({ kind: 'path', path });
}

const corner = integer(10, 100);
const box = { x: corner, y: corner, width: length, height: length };
const radius = integer(10, 60);

const area: fc.Arbitrary<Geometry> = fc.oneof(
  record({ kind: 'rect', ...box }),
  record({ kind: 'rect', ...box, rx: integer(1, 10), ry: integer(1, 10) }),
  record({ kind: 'ellipse', cx: coordinate, cy: coordinate, rx: radius, ry: radius }),
  pointShapes(point, 3),
  paths(point, 2),
);

const line = record({ kind: 'line', x1: coordinate, y1: coordinate, x2: coordinate, y2: coordinate });

const noneOrSome = fc.constantFrom(0, 50);
const degenerate: fc.Arbitrary<Geometry> = fc.oneof(
  record({ kind: 'rect', ...box, width: noneOrSome, height: noneOrSome }),
  record({ kind: 'ellipse', cx: coordinate, cy: coordinate, rx: noneOrSome, ry: noneOrSome }),
  point.map(([x, y]) => ({ kind: 'line', x1: x, y1: y, x2: x, y2: y })),
  pointShapes(crowdedPoint, 0),
  paths(crowdedPoint, 0),
);

/** Tests register this family with the painter and with other renderers, so the machine's fonts do not matter. */
export const FONT_FAMILY = 'Arimo';

const font = record({
  type: 'font',
  family: FONT_FAMILY,
  size: integer(16, 40),
  weight: sometimes(fc.constant(700)),
  italic: sometimes(fc.constant(true)),
});
const span = record({ text: fc.constantFrom('Plan', 'R & D <1>', 'a  b', '(50%) \\P', 'Café'), font });
const textLine = record({
  x: integer(40, 120),
  y: coordinate,
  anchor: sometimes(fc.constantFrom('middle', 'end')),
  spans: fc.array(span, { minLength: 1, maxLength: 2 }),
});
const text = record({ kind: 'text', lines: fc.array(textLine, { minLength: 1, maxLength: 2 }) });

/** Four colors, so that any turn or flip shows. */
function quartersUrl(colors: readonly string[]): string {
  const canvas = createCanvas(64, 48);
  const context = canvas.getContext('2d');
  colors.forEach((color, i) => {
    context.fillStyle = color;
    context.fillRect((i % 2) * 32, Math.floor(i / 2) * 24, 32, 24);
  });
  return canvas.toDataURL('image/png');
}

const IMAGE_URLS = [
  quartersUrl(['#d02020', '#20a040', '#2040d0', '#202020']),
  quartersUrl(['#d02020', '#20a04080', '#00000000', '#202020']),
];

const imageSource = record<ImageSource>({
  type: 'image',
  url: fc.constantFrom(...IMAGE_URLS),
  pixelated: sometimes(fc.constant(true)),
});
const image = record({ kind: 'image', ...box, source: imageSource });
const photoSource = record<ImageSource>({ type: 'image', url: fc.constantFrom(...Object.values(PHOTOS)) });
const photo = record({ kind: 'image', ...box, source: photoSource });

function geometry(features: Features): fc.Arbitrary<Geometry> {
  const extras = chosen<fc.Arbitrary<Geometry>>(features, { degenerate, text, images: image, photos: photo });
  return fc.oneof({ arbitrary: area, weight: 4 }, line, ...extras.map((arbitrary) => ({ arbitrary, weight: 4 })));
}

/** Keeps the middle of the page where it is, so that most shapes stay in view. */
function aboutCenter(matrix: Matrix): Matrix {
  return multiply(multiply(translation(SIZE / 2, SIZE / 2), matrix), translation(-SIZE / 2, -SIZE / 2));
}

function transform(features: Features): fc.Arbitrary<Matrix> {
  const scale = tenths(0.5, 2);
  const slant = tenths(-0.6, 0.6);
  const extras = chosen<fc.Arbitrary<Matrix>>(features, {
    mirrors: fc.constantFrom<Matrix>([-1, 0, 0, 1, 0, 0], [1, 0, 0, -1, 0, 0], [0, 1, 1, 0, 0, 0]),
    skews: fc.tuple(tenths(0.7, 2), slant, slant, tenths(0.7, 2), fc.constant(0), fc.constant(0)),
    singular: fc.constantFrom<Matrix>([1, 0, 0, 0, 0, 0], [1, 1, 1, 1, 0, 0], [0, 0, 0, 0, 0, 0]),
  });
  const similar = fc.tuple(integer(0, 359), scale).map(([angle, by]) => multiply(rotation(angle), scaling(by, by)));
  const moved = fc.tuple(tenths(-20, 20), tenths(-20, 20)).map(([x, y]) => translation(x, y));
  return fc.oneof(fc.constant(IDENTITY), moved, similar, ...extras).map(aboutCenter);
}

/** Far from each other and from white, so that a wrong one counts. */
const opaque = fc.constantFrom('#000000', '#d02020', '#20a040', '#2040d0', '#e0a000', '#a020c0');
const translucent = opaque.map((color) => `${color}80`);
const share = fc.constantFrom(0.3, 0.6);

function color(features: Features): fc.Arbitrary<string> {
  return fc.oneof(opaque, ...chosen(features, { translucency: translucent }));
}

function gradient(features: Features): fc.Arbitrary<Paint> {
  const stops = fc
    .array(record({ offset: tenths(0, 1), color: color(features) }), { minLength: 2, maxLength: 4 })
    .map((list) => list.toSorted((a, b) => a.offset - b.offset));
  const base = { stops, transform: transform(features), spread: sometimes(fc.constantFrom('reflect', 'repeat')) };
  const middle = integer(90, 110);
  const circles = { cx: middle, cy: middle, r: integer(40, 90), fx: middle, fy: middle, fr: fc.constantFrom(0, 10) };
  return fc.oneof(
    record({ type: 'linear', ...base, x1: integer(20, 80), y1: coordinate, x2: integer(120, 180), y2: coordinate }),
    record({ type: 'radial', ...base, ...circles }),
  );
}

/** Small shapes near the origin, some of which stick out of a pattern's tile. */
function motif(features: Features): fc.Arbitrary<ShapeTree[]> {
  const near = integer(-4, 10);
  const small = integer(5, 14);
  const shape = fc.oneof(
    record({ kind: 'rect', x: near, y: near, width: small, height: small }),
    record({ kind: 'ellipse', cx: near, cy: near, rx: small, ry: small }),
  );
  const style = record({ fill: color(features), stroke: sometimes(opaque) });
  return fc.array(record({ geometry: shape, style }), { minLength: 1, maxLength: 2 });
}

function pattern(features: Features): fc.Arbitrary<Paint> {
  const tile = fc.tuple(integer(-5, 5), integer(-5, 5), integer(16, 40), integer(16, 40)).map((at) => boxAt(...at));
  return record({ type: 'pattern', transform: transform(features), tile, content: motif(features) });
}

function paint(features: Features): fc.Arbitrary<Paint> {
  return fc.oneof(color(features), ...chosen(features, { gradients: gradient(features), patterns: pattern(features) }));
}

function marker(features: Features) {
  const orient = fc.constantFrom('auto', 'auto-start-reverse', 0, 30);
  return sometimes(record({ type: 'marker', content: motif(features), orient }));
}

const head = sometimes(fc.tuple(fc.constantFrom(...ARROWHEAD_NAMES), opaque).map((parts) => arrowhead(...parts)));
const fillRule = sometimes(fc.constant('evenodd'));

/** Merges the parts of a style, each of which is there half the time. */
function merged(base: fc.Arbitrary<Style>, parts: fc.Arbitrary<Style>[]): fc.Arbitrary<Style> {
  return fc.tuple(base, ...parts.map(sometimes)).map((styles) => Object.assign({}, ...styles));
}

function shapeStyle(features: Features): fc.Arbitrary<Style> {
  const fill = { fill: paint(features) };
  const stroke = { stroke: paint(features), strokeWidth: integer(1, 10) };
  const base = fc.oneof(record<Style>(fill), record<Style>(stroke), record<Style>({ ...fill, ...stroke }));
  const dash = fc.array(fc.constantFrom(0, 4, 9, 20), { minLength: 1, maxLength: 4 });
  const parts = chosen(features, {
    translucency: record<Style>({ fillOpacity: sometimes(share), strokeOpacity: sometimes(share) }),
    fillRules: record<Style>({ fillRule: 'evenodd' }),
    dashes: record<Style>({ dash, dashOffset: sometimes(integer(-20, 20)) }),
    caps: record<Style>({ lineCap: fc.constantFrom('round', 'square') }),
    joins: record<Style>({ lineJoin: sometimes(fc.constantFrom('round', 'bevel')), miterLimit: integer(1, 12) }),
    hairlines: record<Style>({ strokeWidth: 0 }),
    nonScalingStrokes: record<Style>({ nonScalingStroke: true }),
    paintOrder: record<Style>({ paintOrder: fc.shuffledSubarray(['fill', 'stroke', 'markers'], { minLength: 3 }) }),
    arrowheads: record<Style>({ markerStart: head, markerEnd: head }),
    markers: record<Style>({ markerStart: marker(features), markerMid: marker(features), markerEnd: marker(features) }),
  });
  return merged(base, parts);
}

function clip(features: Features) {
  const outline = record({ geometry: area, transform: transform(features), style: record({ fillRule }) });
  const content = fc.array(outline, { minLength: 1, maxLength: 2 });
  return record({ type: 'clip', content, clip: sometimes(record({ type: 'clip', content })) });
}

const region = fc.constantFrom(boxAt(0, 0, SIZE, SIZE), boxAt(40, 50, 110, 100));

function mask(features: Features) {
  const fill = fc.oneof(fc.constant('#ffffff'), paint(features));
  const content = fc.array(record({ geometry: area, style: record({ fill }) }), { minLength: 1, maxLength: 2 });
  return record({ type: 'mask', region, content, alpha: sometimes(fc.constant(true)) });
}

const SWAP_RED_AND_BLUE = [0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 1, 0];
const INVERT = { curve: 'table', values: [1, 0] };
const KEEP = { curve: 'table', values: [] };

function filter() {
  const linear = sometimes(fc.constant(true));
  const source = { inputs: fc.constantFrom([SOURCE], [SOURCE_ALPHA]), linear };
  const first = fc.oneof(
    record<FilterStep>({ op: 'blur', x: integer(1, 4), y: integer(1, 4), ...source }),
    record<FilterStep>({ op: 'offset', x: integer(-15, 15), y: integer(-15, 15), ...source }),
    record<FilterStep>({ op: fc.constantFrom('dilate', 'erode'), x: integer(1, 2), y: integer(1, 2), ...source }),
    record<FilterStep>({ op: 'matrix', values: SWAP_RED_AND_BLUE, ...source }),
    record<FilterStep>({ op: 'transfer', channels: [INVERT, KEEP, INVERT, KEEP], ...source }),
    record<FilterStep>({ op: 'flood', color: translucent, inputs: [] }),
  );
  const both = { inputs: fc.constantFrom([0, SOURCE], [SOURCE, 0]), linear };
  const operator = fc.constantFrom(...COMPOSITE_OPERATORS.filter((name) => name !== 'lighter'));
  const second = fc.oneof(
    record<FilterStep>({ op: 'merge', ...both }),
    record<FilterStep>({ op: 'composite', operator, ...both }),
    record<FilterStep>({ op: 'blend', mode: fc.constantFrom('multiply', 'screen'), ...both }),
    record<FilterStep>({ op: 'arithmetic', values: [0, 0.5, 0.5, 0], ...both }),
  );
  return record({ type: 'filter', region, steps: fc.oneof(fc.tuple(first), fc.tuple(first, second)) });
}

function effects(features: Features): fc.Arbitrary<Style>[] {
  return chosen(features, {
    opacity: record<Style>({ opacity: share }),
    clips: record<Style>({ clip: clip(features) }),
    masks: record<Style>({ mask: mask(features) }),
    blends: fc.oneof(record<Style>({ blend: fc.constantFrom(...BLEND_MODES) }), record<Style>({ isolate: true })),
    filters: record<Style>({ filter: filter() }),
  });
}

function shapeTree(features: Features, depth: number): fc.Arbitrary<ShapeTree> {
  const common = {
    transform: transform(features),
    hidden: features.includes('hidden') ? fc.constantFrom(undefined, undefined, true) : undefined,
  };
  const style = merged(shapeStyle(features), effects(features));
  const shape = record<ShapeTree>({ geometry: geometry(features), style, ...common });
  if (depth === 0 || !features.includes('groups')) return shape;
  const group = record<ShapeTree>({
    geometry: { kind: 'group' },
    style: merged(fc.constant({}), effects(features)),
    children: fc.array(shapeTree(features, depth - 1), { maxLength: 3 }),
    ...common,
  });
  return fc.oneof(shape, group);
}
