/** Sizes, `viewBox` and `preserveAspectRatio`. */
import { boxAt, heightOf, transformBox, widthOf, type Box } from '../../../geometry/box';
import { invert, type Matrix } from '../../../geometry/matrix';
import type { Rect } from '../../../model/kinds/rect';
import type { Clip } from '../../../model/style';
import type { ComputedStyle } from '../css/cascade';
import { parseLength, type ViewportSize } from '../css/length';
import { parseNumbers } from '../css/numbers';
import type { XmlElement } from '../xml/element';

/** What browsers give a picture that has no size. */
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
  const [width, height] = (['width', 'height'] as const).map((name) => {
    const lengths = [css[name], root.get(name)].map((text) => parseLength(text, css));
    return lengths.find((length): length is number => typeof length === 'number' && length > 0);
  });
  if (width && height) return { width, height };
  const viewBox = parseViewBox(root.get('viewBox'));
  if (!viewBox) return undefined;
  const size = sizeOf(viewBox);
  const scale = width ? width / size.width : height ? height / size.height : 1;
  return { width: width ?? size.width * scale, height: height ?? size.height * scale };
}

const ALIGNMENT = /x(Min|Mid|Max)Y(Min|Mid|Max)/;
const SHARES: Record<string, number> = { Min: 0, Mid: 0.5, Max: 1 };

/** Takes `viewBox` into `viewportBox`, as `preserveAspectRatio` says. Without a `viewBox`, only the origin moves. */
export function fitInto(viewBox: Box | undefined, viewportBox: Box, aspect = ''): Matrix {
  if (!viewBox) return [1, 0, 0, 1, viewportBox.left, viewportBox.top];
  // A size in millimetres and the same size in pixels differ in their last digits.
  const ratio = (to: number, from: number): number => (Math.abs(to / from - 1) < 1e-11 ? 1 : to / from);
  let scales = [ratio(widthOf(viewportBox), widthOf(viewBox)), ratio(heightOf(viewportBox), heightOf(viewBox))];
  if (!aspect.includes('none')) scales = scales.fill((aspect.includes('slice') ? Math.max : Math.min)(...scales));
  const [, alignX = 'Mid', alignY = 'Mid'] = ALIGNMENT.exec(aspect) ?? [];
  const slack = (room: number, needed: number): number => (ratio(room, needed) === 1 ? 0 : room - needed);
  const x =
    viewportBox.left -
    viewBox.left * scales[0] +
    slack(widthOf(viewportBox), widthOf(viewBox) * scales[0]) * SHARES[alignX];
  const y =
    viewportBox.top -
    viewBox.top * scales[1] +
    slack(heightOf(viewportBox), heightOf(viewBox) * scales[1]) * SHARES[alignY];
  return [scales[0], 0, 0, scales[1], x, y];
}

export function clipTo(box: Box): Clip {
  return { type: 'clip', content: [{ geometry: rectOf(box) }] };
}

/** The clip of a viewport, for content that `matrix` takes into `viewportBox`. */
export function viewportClip({ overflow }: ComputedStyle, viewportBox: Box, matrix: Matrix): Clip | undefined {
  const inverse = invert(matrix);
  return overflow === 'visible' || overflow === 'auto' || !inverse
    ? undefined
    : clipTo(transformBox(inverse, viewportBox));
}

/** From fractions of `box` to the coordinates that it is in. Nothing is returned for a box without area. */
export function boundingBoxUnits(box: Box): Matrix | undefined {
  const { width, height } = sizeOf(box);
  return width > 0 && height > 0 ? [width, 0, 0, height, box.left, box.top] : undefined;
}
