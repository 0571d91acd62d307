/** The schemas of the shapes that `drawing.add` takes. Whatever passes them can be saved and opened again. */
import * as v from 'valibot';
import {
  between,
  exactObjectOf,
  flag,
  isText,
  list,
  listOf,
  mustBe,
  objectOf,
  oneOf,
  parse,
  string,
  text,
  type Fields,
} from '../base/schemas';
import { CURRENT_COLOR, parseColor } from '../formats/svg/css/color';
import { LIMITS } from '../model/limits';
import { TEXT_DIRECTIONS } from '../model/text/direction';
import { quickTestFor } from './quick-test';

export const NORMAL_FONT_WEIGHT = 400;

const COORDINATE = between(-LIMITS.coordinate, LIMITS.coordinate);
const LENGTH = between(0, LIMITS.coordinate);

const MATRIX = v.pipe(
  listOf(COORDINATE),
  v.length(6, ({ received }) => `must have six numbers, not ${received}.`),
);

const POINTS = v.pipe(
  list(),
  v.minLength(2, 'must have at least two points.'),
  v.array(objectOf({ x: COORDINATE, y: COORDINATE })),
);

const COMMON = {
  name: v.optional(string()),
  transform: v.optional(MATRIX),
  opacity: v.optional(between(0, 1)),
};

/** Parsing a colour is slow, so here a fill or stroke is only text. `PAINT` parses it, once for each distinct style. */
const PAINT_NAME = v.custom<string>(isText, mustBe('some text'));

const PAINTED = {
  ...COMMON,
  fill: v.optional(PAINT_NAME),
  stroke: v.optional(PAINT_NAME),
  strokeWidth: v.optional(LENGTH),
};

/** Gives `undefined` for "none". */
export const PAINT = v.pipe(
  v.string(),
  v.rawTransform(({ dataset: { value }, addIssue }) => {
    if (value === 'none') return undefined;
    const color = parseColor(value);
    if (!color || color === CURRENT_COLOR) addIssue({ message: mustBe('a CSS colour or "none"') });
    return color;
  }),
);

const SHAPE_SCHEMAS = {
  rect: exactObjectOf({
    kind: v.literal('rect'),
    ...PAINTED,
    x: COORDINATE,
    y: COORDINATE,
    width: LENGTH,
    height: LENGTH,
    rx: v.optional(LENGTH),
    ry: v.optional(LENGTH),
  }),
  ellipse: exactObjectOf({
    kind: v.literal('ellipse'),
    ...PAINTED,
    cx: COORDINATE,
    cy: COORDINATE,
    rx: LENGTH,
    ry: LENGTH,
  }),
  line: exactObjectOf({
    kind: v.literal('line'),
    ...PAINTED,
    x1: COORDINATE,
    y1: COORDINATE,
    x2: COORDINATE,
    y2: COORDINATE,
  }),
  polyline: exactObjectOf({ kind: v.literal('polyline'), ...PAINTED, points: POINTS }),
  polygon: exactObjectOf({ kind: v.literal('polygon'), ...PAINTED, points: POINTS }),
  path: exactObjectOf({ kind: v.literal('path'), ...PAINTED, d: text() }),
  text: exactObjectOf({
    kind: v.literal('text'),
    ...PAINTED,
    x: COORDINATE,
    y: COORDINATE,
    text: text(),
    anchor: v.nullish(oneOf(['start', 'middle', 'end']), 'start'),
    direction: v.nullish(oneOf(TEXT_DIRECTIONS), 'auto'),
    fontFamily: v.optional(text(), 'Helvetica, Arial, sans-serif'),
    fontSize: v.optional(LENGTH, 16),
    fontWeight: v.optional(between(1, 1000), NORMAL_FONT_WEIGHT),
    italic: v.optional(flag(), false),
  }),
  // The members are parsed as they are reached, so that the depth of nesting can be limited.
  group: exactObjectOf({ kind: v.literal('group'), ...COMMON, children: list() }),
};

type ShapeKind = keyof typeof SHAPE_SCHEMAS;

export type ParsedShape<Kind extends ShapeKind = ShapeKind> = v.InferOutput<(typeof SHAPE_SCHEMAS)[Kind]>;

const KINDS = Object.keys(SHAPE_SCHEMAS) as ShapeKind[];
const KIND = oneOf(KINDS);
const QUICK_TESTS = new Map(KINDS.map((kind) => [kind, quickTestFor(SHAPE_SCHEMAS[kind].entries)]));

export function parseShape(given: Fields): ParsedShape {
  // The quick test sees only enumerable fields, so it would miss the getters of a class.
  const isPlainObject = Object.getPrototypeOf(given) === Object.prototype;
  if (isPlainObject && QUICK_TESTS.get(given.kind as ShapeKind)?.(given)) return given as ParsedShape;
  const kind = parse(KIND, given.kind, 'kind');
  return parse<ParsedShape>(SHAPE_SCHEMAS[kind], given);
}
