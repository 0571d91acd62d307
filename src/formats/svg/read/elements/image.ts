import { bytesOfDataUrl } from '../../../../base/data-url';
import { limitError } from '../../../../base/errors';
import { getOrCreate } from '../../../../base/maps';
import { boxAt, contains, grow, intersection, transformBox, type Box } from '../../../../geometry/box';
import { invert } from '../../../../geometry/matrix';
import { imageHeader, MAX_IMAGE_PIXELS } from '../../../../model/images/header';
import { GROUP } from '../../../../model/kinds/group';
import type { ImageSource } from '../../../../model/kinds/image';
import type { ViewportSize } from '../../css/length';
import { sanitize } from '../../sanitize';
import type { XmlElement } from '../../xml/element';
import { markCarried } from '../checks/audit';
import { lengthOf, type LazyTree, type StyledNode } from '../scope';
import type { SvgSource } from '../source';
import { clipTo, completeSize, declaredSize, DEFAULT_SIZE, fitInto, rectOf } from '../viewport';
import { readRoot } from './root';

interface Raster extends ViewportSize {
  readonly source: ImageSource;
}

/** An image that overflows its viewport by no more than this rounding error needs no clip. */
const OVERFLOW_TOLERANCE = 1e-6;

/** The raster image of each `image` element, or `null` if it is damaged. */
const rasters = new WeakMap<XmlElement, Raster | null>();

export function readImage(node: StyledNode): LazyTree | undefined {
  const { element, css, scope } = node;
  const svgImage = scope.source.svgImages.get(element);
  if (svgImage) return readSvgImage(node, svgImage);
  const url = element.href;
  if (!url) return undefined;
  if (!/^data:/i.test(url)) return keepLinked(node);
  const isPixelated = /optimizespeed|pixelated|crisp/.test(css['image-rendering']);
  const raster = getOrCreate(rasters, element, () => rasterOf(url, isPixelated));
  if (!raster) {
    scope.report.note('damaged', 'image');
    return undefined;
  }
  const viewportBox = viewportOf(node, raster);
  if (!viewportBox) return undefined;
  const whole = boxAt(0, 0, raster.width, raster.height);
  const aspect = element.get('preserveAspectRatio');
  const box = aspect?.includes('none') ? viewportBox : transformBox(fitInto(whole, viewportBox, aspect), whole);
  const style = contains(grow(viewportBox, OVERFLOW_TOLERANCE), box) ? undefined : { clip: clipTo(viewportBox) };
  return { geometry: { ...rectOf(box), kind: 'image', source: raster.source }, style };
}

function rasterOf(url: string, isPixelated: boolean): Raster | null {
  const bytes = bytesOfDataUrl(url);
  const header = bytes && imageHeader(bytes);
  if (!header) return null;
  const { width, height, mime } = header;
  if (width * height > MAX_IMAGE_PIXELS) throw limitError('The number of pixels in an image', MAX_IMAGE_PIXELS);
  // The bytes say what the image is, whatever the address claims.
  const comma = url.indexOf(',');
  const isBase64 = /base64\s*$/i.test(url.slice(0, comma));
  const data = isBase64 ? `;base64${url.slice(comma).replace(/\s+/g, '')}` : url.slice(comma);
  return { width, height, source: { type: 'image', url: `data:${mime}${data}`, pixelated: isPixelated || undefined } };
}

/** Returns the box that the image goes in. A side that is not given follows from its `natural` size. */
function viewportOf(node: StyledNode, natural: ViewportSize): Box | undefined {
  const givenWidth = lengthOf(node, 'width', 'width');
  const givenHeight = lengthOf(node, 'height', 'height');
  const { width, height } = completeSize(givenWidth, givenHeight, natural);
  if (!(width > 0 && height > 0)) return undefined;
  return boxAt(lengthOf(node, 'x', 'width') ?? 0, lengthOf(node, 'y', 'height') ?? 0, width, height);
}

/** An SVG image becomes a group of its shapes. */
function readSvgImage(node: StyledNode, source: SvgSource): LazyTree | undefined {
  const { root } = source.document;
  const natural = declaredSize(root, source.cascade.of(root));
  const viewportBox = viewportOf(node, natural ?? DEFAULT_SIZE);
  if (!viewportBox) return undefined;
  const aspect = node.element.get('preserveAspectRatio');
  // An image without a size of its own takes that of its viewport, unless it is to be stretched.
  const hasSize = /^[^%]+$/.test(root.get('width') ?? '') || aspect?.includes('none');
  const size = hasSize && natural ? natural : rectOf(viewportBox);
  const toViewport = fitInto(boxAt(0, 0, size.width, size.height), viewportBox, aspect);
  const scope = {
    ...node.scope,
    source,
    depth: node.scope.depth + 2,
    copiedBy: { element: node.element },
    context: undefined,
  };
  const shown = intersection(
    boxAt(0, 0, size.width, size.height),
    transformBox(invert(toViewport) ?? toViewport, viewportBox),
  );
  return { geometry: GROUP, transform: toViewport, style: { clip: clipTo(shown) }, children: readRoot(scope, size) };
}

/** An image in another file is not loaded, but an empty group carries its element through to SVG export. */
function keepLinked({ element, scope }: StyledNode): LazyTree | undefined {
  scope.report.note('external', 'image');
  const isPlacement = ([name]: readonly string[]): boolean =>
    /^(x|y|width|height|preserveAspectRatio|(.*\})?href)$/.test(name);
  const foreign = sanitize({ name: 'image', attributes: element.attributes.filter(isPlacement), children: [] });
  const isLinked = foreign?.attributes.some(([name]) => name.endsWith('href'));
  if (!foreign || !isLinked) return undefined;
  markCarried(element, foreign);
  return { geometry: GROUP, info: { foreign } };
}
