/**
 * How a shape looks. Styles are immutable plain data with nothing left to inherit: a group's style holds only effects.
 * All lengths are in the shape's own coordinates, so a style travels with the shape's transform.
 * An object with a `type` field is stored once however many styles hold it (see `ValueTable`).
 */
import type { Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import type { Filter } from './filter';
import type { ShapeTree } from './shape';

/** `#rrggbb` or `#rrggbbaa`, in sRGB. */
export type Color = string;

export type Paint = Color | Gradient | Pattern;

export interface Style extends Effects {
  readonly fill?: Paint;
  readonly fillOpacity?: number;
  readonly fillRule?: 'evenodd';
  readonly stroke?: Paint;
  readonly strokeOpacity?: number;
  /** 1 if absent. 0 is a hairline: one device pixel at every zoom. */
  readonly strokeWidth?: number;
  /** However far the view is zoomed out, the stroke stays this many device pixels wide. At most 3. */
  readonly minStrokePixels?: number;
  /** The width and dashes are in page units, whatever the shape's transform. */
  readonly nonScalingStroke?: true;
  /** With `nonScalingStroke`, as SVG means it: in an exported image the width and dashes are pixels, whatever the zoom. */
  readonly screenStroke?: true;
  readonly lineCap?: 'round' | 'square';
  readonly lineJoin?: 'round' | 'bevel';
  /** 4 if absent. */
  readonly miterLimit?: number;
  readonly dash?: readonly number[];
  readonly dashOffset?: number;
  /** Fill, stroke, markers if absent. */
  readonly paintOrder?: readonly ('fill' | 'stroke' | 'markers')[];
  readonly markerStart?: Marker;
  readonly markerMid?: Marker;
  readonly markerEnd?: Marker;
  /** Asks for edges without antialiasing. A canvas cannot oblige, but the wish is passed on to SVG. */
  readonly crisp?: true;
}

/** What applies to a shape or group as a whole, once it has been painted. */
export interface Effects {
  readonly opacity?: number;
  /** A CSS blend mode other than `normal`. */
  readonly blend?: string;
  readonly clip?: Clip;
  readonly mask?: Mask;
  /** The filter comes first: its result is what is clipped, masked and faded. */
  readonly filter?: Filter;
  /** Blend modes inside the group do not see what lies behind it. */
  readonly isolate?: true;
}

export type Gradient = LinearGradient | RadialGradient;

interface GradientBase {
  /** From the gradient's coordinates to the shape's. */
  readonly transform: Matrix;
  readonly stops: readonly { readonly offset: number; readonly color: Color }[];
  readonly spread?: 'reflect' | 'repeat';
}

export interface LinearGradient extends GradientBase {
  readonly type: 'linear';
  readonly x1: number;
  readonly y1: number;
  readonly x2: number;
  readonly y2: number;
}

/** Runs from the focal circle (`fx`, `fy`, `fr`) to the outer one. */
export interface RadialGradient extends GradientBase {
  readonly type: 'radial';
  readonly cx: number;
  readonly cy: number;
  readonly r: number;
  readonly fx: number;
  readonly fy: number;
  readonly fr: number;
}

/** `content`, cut to `tile` and repeated. Both are in the pattern's coordinates, which `transform` takes to the shape's. */
export interface Pattern {
  readonly type: 'pattern';
  readonly transform: Matrix;
  readonly tile: Box;
  readonly content: readonly ShapeTree[];
}

/** Shows what lies inside any of the outlines of `content` (by their `fillRule`), and inside `clip` too. */
export interface Clip {
  readonly type: 'clip';
  readonly content: readonly ShapeTree[];
  readonly clip?: Clip;
}

/** Shows what lies in `region`, as strongly as `content` is bright there (or opaque, with `alpha`). */
export interface Mask {
  readonly type: 'mask';
  readonly region: Box;
  readonly content: readonly ShapeTree[];
  readonly alpha?: true;
}

/** A marker is drawn at a path's vertices, such as an arrowhead. The vertex is the origin of `content`. */
export interface Marker {
  readonly type: 'marker';
  readonly content: readonly ShapeTree[];
  /** An angle in degrees, or a keyword that turns the marker along the path. */
  readonly orient: number | 'auto' | 'auto-start-reverse';
  readonly scalesWithStroke?: true;
}

export const BLEND_MODES = [
  'multiply',
  'screen',
  'overlay',
  'darken',
  'lighten',
  'color-dodge',
  'color-burn',
  'hard-light',
  'soft-light',
  'difference',
  'exclusion',
  'hue',
  'saturation',
  'color',
  'luminosity',
];

export const DEFAULT_PAINT_ORDER = ['fill', 'stroke', 'markers'] as const;

export const NO_STYLE: Style = {};

export function strokeWidthOf(style: Style): number {
  return style.stroke === undefined ? 0 : (style.strokeWidth ?? 1);
}

export function hasEffects(style: Effects): boolean {
  return style.opacity !== undefined || !!(style.blend ?? style.clip ?? style.mask ?? style.filter ?? style.isolate);
}
