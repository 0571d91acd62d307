/** Sizes, `viewBox` and `preserveAspectRatio`. */
import { boxAt, heightOf, transformBox, widthOf, type Box } from '../../../geometry/box';
import { invert, type Matrix } from '../../../geometry/matrix';
import type { Rect } from '../../../model/kinds/rect';
import type { Clip } from '../../../model/style';
import type { ComputedStyle } from '../css/cascade';
import { parseLength, type ViewportSize } from '../css/length';
import { parseNumbers } from '../css/numbers';
import type { XmlElement } from '../xml/element';

/** The size that browsers give an image that has none. */
export const DEFAULT_SIZE: ViewportSize = { width: 300, height: 150 };

export function sizeOf(box: Box): ViewportSize {
  return { width: widthOf(box), height: heightOf(box) };
}

export function rectOf(box: Box): Rect {
  return { kind: 'rect', x: box.left, y: box.top, ...sizeOf(box) };
}

export function parseViewBox(text?: string): Box | undefined {
  const [x, y, width, height] = parseNumbers(text);
  return width > 0 && height > 0 ? boxAt(x, y, width, height) : undefined;
}

/** The size that a file gives itself, by its width and height or else its `viewBox`. */
export function declaredSize(root: XmlElement, css: ComputedStyle): ViewportSize | undefined {
  const side = (name: 'width' | 'height'): number | undefined => {
    const lengths = [parseLength(css[name], css), parseLength(root.get(name), css)];
    return lengths.find((length): length is number => typeof length === 'number' && length > 0);
  };
  const width = side('width');
  const height = side('height');
  if (width && height) return { width, height };
  const viewBox = parseViewBox(root.get('viewBox'));
  return viewBox && completeSize(width, height, sizeOf(viewBox));
}

/** Fills in a missing width or height so that the size has the proportions of `natural`. */
export function completeSize(
  width: number | undefined,
  height: number | undefined,
  natural: ViewportSize,
): ViewportSize {
  let scale = 1;
  if (width !== undefined) scale = width / natural.width;
  else if (height !== undefined) scale = height / natural.height;
  return { width: width ?? natural.width * scale, height: height ?? natural.height * scale };
}

const ALIGNMENT = /x(Min|Mid|Max)Y(Min|Mid|Max)/;
const ALIGNMENT_FRACTIONS: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };
/** A size in millimetres and the same size in pixels differ in their last digits. */
const SAME_SIZE_TOLERANCE = 1e-11;

function ratio(to: number, from: number): number {
  return Math.abs(to / from - 1) < SAME_SIZE_TOLERANCE ? 1 : to / from;
}

function alignmentOffset(available: number, needed: number, alignment: string): number {
  const spare = ratio(available, needed) === 1 ? 0 : available - needed;
  return spare * ALIGNMENT_FRACTIONS[alignment];
}

/** Maps `viewBox` into `viewportBox`, as `preserveAspectRatio` says. Without a `viewBox`, only the origin moves. */
export function fitInto(viewBox: Box | undefined, viewportBox: Box, aspect = ''): Matrix {
  if (!viewBox) return [1, 0, 0, 1, viewportBox.left, viewportBox.top];
  let scaleX = ratio(widthOf(viewportBox), widthOf(viewBox));
  let scaleY = ratio(heightOf(viewportBox), heightOf(viewBox));
  if (!aspect.includes('none')) {
    scaleX = aspect.includes('slice') ? Math.max(scaleX, scaleY) : Math.min(scaleX, scaleY);
    scaleY = scaleX;
  }
  const [, alignX = 'Mid', alignY = 'Mid'] = ALIGNMENT.exec(aspect) ?? [];
  const x =
    viewportBox.left - viewBox.left * scaleX + alignmentOffset(widthOf(viewportBox), widthOf(viewBox) * scaleX, alignX);
  const y =
    viewportBox.top - viewBox.top * scaleY + alignmentOffset(heightOf(viewportBox), heightOf(viewBox) * scaleY, alignY);
  return [scaleX, 0, 0, scaleY, x, y];
}

export function clipTo(box: Box): Clip {
  return { type: 'clip', content: [{ geometry: rectOf(box) }] };
}

/** Returns the clip of a viewport, in the coordinates of content that `matrix` maps into `viewportBox`. */
export function viewportClip({ overflow }: ComputedStyle, viewportBox: Box, matrix: Matrix): Clip | undefined {
  const inverse = invert(matrix);
  return overflow === 'visible' || overflow === 'auto' || !inverse
    ? undefined
    : clipTo(transformBox(inverse, viewportBox));
}

/** Returns the matrix of `objectBoundingBox` units, which maps the unit square to `box`, unless `box` has no area. */
export function boundingBoxUnits(box: Box): Matrix | undefined {
  const { width, height } = sizeOf(box);
  return width > 0 && height > 0 ? [width, 0, 0, height, box.left, box.top] : undefined;
}
