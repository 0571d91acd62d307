/** Turns a style's gradients and patterns into paints that a canvas accepts. */
import { heightOf, isEmpty, transformBox, widthOf, type Box } from '../../geometry/box';
import { IDENTITY, invert, isSimilarity, multiply, scaling, translation, type Matrix } from '../../geometry/matrix';
import { clamp } from '../../geometry/rounding';
import type { Gradient, Paint, Pattern } from '../../model/style';
import { resourcesLoaded } from '../resources';
import { createSurface, layerOver, pixelsUnder, type Surface, type TreePainter } from '../surface';
import { withinBox } from './clip';
import { setFill, type CanvasPaint } from './context-state';
import { canvasGradient } from './gradient';

/** Where a paint is about to be used. */
export interface PaintPlacement {
  /** The matrix from the shape to the page. */
  readonly matrix: Matrix;
  /** The context's transform. */
  readonly contextMatrix: Matrix;
  /** A box on the page around all that is to be painted. */
  readonly visualBounds: Box;
}

/** A placement, worked out for one gradient or pattern on one surface. */
interface PaintSpace {
  readonly surface: Surface;
  /** These take the paint's own coordinates to the page, and to the surface's pixels. */
  readonly toPage: Matrix;
  readonly toPixels: Matrix;
  readonly pixelsToContext: Matrix;
  /** The pixels that may be painted. */
  readonly area: Box;
  /** The same area, in the paint's own coordinates. */
  readonly visible: Box;
}

/** In pixels. A pattern's tile is not cached if it is larger: only the part of it that shows is painted. */
const MAX_TILE_SIDE = 1024;
/** If more repeats than this show, even a large tile is cached, at a lower resolution. */
const MAX_PAINTED_TILES = 64;
const MAX_CACHED_TILES = 32;

/** Returns a value for the `fillStyle` or `strokeStyle` of the surface's context. */
export function canvasPaint(
  surface: Surface,
  paint: Paint,
  placement: PaintPlacement,
  paintTrees: TreePainter,
): CanvasPaint {
  if (typeof paint === 'string') return paint;
  const toPage = multiply(placement.matrix, paint.transform);
  const toPixels = multiply(surface.view, toPage);
  const pixelsToContext = invert(placement.contextMatrix);
  const pixelsToPaint = invert(toPixels);
  const area = pixelsUnder(surface, placement.visualBounds);
  if (!pixelsToContext || !pixelsToPaint || isEmpty(area)) return 'transparent';
  const space = { surface, toPage, toPixels, pixelsToContext, area, visible: transformBox(pixelsToPaint, area) };
  return paint.type === 'pattern' ? patternPaint(space, paint, paintTrees) : gradientPaint(space, paint);
}

function gradientPaint(space: PaintSpace, gradient: Gradient): CanvasPaint {
  const { surface, area, visible } = space;
  const toContext = multiply(space.pixelsToContext, space.toPixels);
  if (gradient.type === 'linear' || isSimilarity(toContext)) {
    return canvasGradient(surface.context, gradient, toContext, visible);
  }
  // A canvas has only round gradients, so an oval one is painted on a layer under its own transform.
  const layer = layerOver(surface, area);
  const toLayer = multiply(layer.view, space.toPage);
  const toCorner = translation(-visible.left, -visible.top);
  layer.context.setTransform(...multiply(toLayer, invert(toCorner)!));
  setFill(layer.context, canvasGradient(layer.context, gradient, toCorner, visible));
  layer.context.fillRect(0, 0, widthOf(visible), heightOf(visible));
  return canvasPattern(space, layer, 'no-repeat', translation(area.left, area.top));
}

function patternPaint(space: PaintSpace, pattern: Pattern, paintTrees: TreePainter): CanvasPaint {
  const { toPixels, area } = space;
  const width = widthOf(pattern.tile);
  const height = heightOf(pattern.tile);
  if (!(width > 0 && height > 0)) return 'transparent';
  const cells = cellsOver(pattern.tile, space.visible);
  const pixelWidth = width * Math.hypot(toPixels[0], toPixels[1]);
  const pixelHeight = height * Math.hypot(toPixels[2], toPixels[3]);
  if (Math.max(pixelWidth, pixelHeight) <= MAX_TILE_SIDE || widthOf(cells) * heightOf(cells) > MAX_PAINTED_TILES) {
    const tile = cachedTile(pattern, tileSide(pixelWidth), tileSide(pixelHeight), paintTrees);
    // Starting from a visible repeat keeps the numbers small.
    const toFirstCell = translation(cells.left * width, cells.top * height);
    return canvasPattern(space, tile, 'repeat', multiply(multiply(toPixels, toFirstCell), invert(tile.view)!));
  }
  const layer = layerOver(space.surface, area);
  for (let row = 0; row < heightOf(cells); row++) {
    for (let column = 0; column < widthOf(cells); column++) {
      const toCell = multiply(space.toPage, translation((cells.left + column) * width, (cells.top + row) * height));
      withinBox(layer, pattern.tile, toCell, () => paintTrees(layer, pattern.content, toCell));
    }
  }
  return canvasPattern(space, layer, 'no-repeat', translation(area.left, area.top));
}

/** `sourceToPixels` takes the pixels of `source` to those of the surface that is being painted. */
function canvasPattern(space: PaintSpace, source: Surface, repetition: string, sourceToPixels: Matrix): CanvasPattern {
  const pattern = space.surface.context.createPattern(source.context.canvas, repetition)!;
  const [a, b, c, d, e, f] = multiply(space.pixelsToContext, sourceToPixels);
  pattern.setTransform({ a, b, c, d, e, f });
  return pattern;
}

/** Rounds up to whole pixels, but not for a mere rounding error. */
function tileSide(pixels: number): number {
  return clamp(Math.ceil(pixels - 1e-6), 1, MAX_TILE_SIDE);
}

/** The columns and rows of the repeats of `tile` that cover `area`. */
function cellsOver(tile: Box, area: Box): Box {
  return {
    left: Math.floor((area.left - tile.left) / widthOf(tile)),
    top: Math.floor((area.top - tile.top) / heightOf(tile)),
    right: Math.ceil((area.right - tile.left) / widthOf(tile)),
    bottom: Math.ceil((area.bottom - tile.top) / heightOf(tile)),
  };
}

/** `resources` is the value of `resourcesLoaded` when the tile was painted. The oldest entry is dropped first. */
const tileCache = new Map<Pattern, { readonly surface: Surface; readonly resources: number }>();

function cachedTile(pattern: Pattern, width: number, height: number, paintTrees: TreePainter): Surface {
  const cached = tileCache.get(pattern);
  if (cached?.surface.width === width && cached.surface.height === height && cached.resources === resourcesLoaded()) {
    return cached.surface;
  }
  const { tile, content } = pattern;
  const view = multiply(scaling(width / widthOf(tile), height / heightOf(tile)), translation(-tile.left, -tile.top));
  const surface = createSurface(width, height, view);
  paintTrees(surface, content, IDENTITY);
  if (tileCache.size >= MAX_CACHED_TILES) {
    const [oldest] = tileCache.keys();
    tileCache.delete(oldest);
  }
  tileCache.set(pattern, { surface, resources: resourcesLoaded() });
  return surface;
}
