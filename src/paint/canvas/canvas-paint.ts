/** Gradients and patterns as a canvas takes them. */
import { heightOf, isEmpty, transformBox, widthOf, type Box } from '../../geometry/box';
import { invert, isSimilarity, multiply, scaling, translation, type Matrix } from '../../geometry/matrix';
import { clamp } from '../../geometry/rounding';
import type { Paint, Pattern } from '../../model/style';
import { paintTrees } from '../paint-trees';
import { resourcesLoaded } from '../resources';
import { createSurface, layerOver, pixelsUnder, type Surface } from '../surface';
import { withinBox } from './clip';
import { setFill, type CanvasPaint } from './context-state';
import { canvasGradient } from './gradient';

/** Where a paint is about to be used. */
export interface PaintPlacement {
  /** From the shape to the page. */
  readonly matrix: Matrix;
  /** The context's transform. */
  readonly frame: Matrix;
  /** Holds all that is to be painted, on the page. */
  readonly ink: Box;
}

/** In pixels. A larger tile is not kept as a picture: only the part of it that shows is painted. */
const MAX_TILE = 1024;
const MAX_PAINTED_TILES = 64;
const MAX_KEPT_TILES = 32;

export function canvasPaint(surface: Surface, paint: Paint, { matrix, frame, ink }: PaintPlacement): CanvasPaint {
  if (typeof paint === 'string') return paint;
  const toPage = multiply(matrix, paint.transform);
  const device = multiply(surface.view, toPage);
  const toFrame = invert(frame);
  const toPaint = invert(device);
  const area = pixelsUnder(surface, ink);
  if (!toFrame || !toPaint || isEmpty(area)) return 'transparent';
  const visible = transformBox(toPaint, area);

  const asPattern = (picture: Surface, repeat: string, toPixels: Matrix): CanvasPaint => {
    const pattern = surface.context.createPattern(picture.context.canvas, repeat)!;
    const [a, b, c, d, e, f] = multiply(toFrame, toPixels);
    pattern.setTransform({ a, b, c, d, e, f });
    return pattern;
  };

  if (paint.type === 'pattern') {
    const width = widthOf(paint.tile);
    const height = heightOf(paint.tile);
    if (!(width > 0 && height > 0)) return 'transparent';
    const cells = cellsOver(paint.tile, visible);
    const pixels = [width * Math.hypot(device[0], device[1]), height * Math.hypot(device[2], device[3])];
    if (Math.max(...pixels) <= MAX_TILE || widthOf(cells) * heightOf(cells) > MAX_PAINTED_TILES) {
      const [columns, rows] = pixels.map((size) => clamp(Math.ceil(size - 1e-6), 1, MAX_TILE));
      const tile = tileOf(paint, columns, rows);
      const nearby = translation(cells.left * width, cells.top * height);
      return asPattern(tile, 'repeat', multiply(multiply(device, nearby), invert(tile.view)!));
    }
    const layer = layerOver(surface, area);
    for (let row = 0; row < heightOf(cells); row++) {
      for (let column = 0; column < widthOf(cells); column++) {
        const toCell = multiply(toPage, translation((cells.left + column) * width, (cells.top + row) * height));
        withinBox(layer, paint.tile, toCell, () => paintTrees(layer, paint.content, toCell));
      }
    }
    return asPattern(layer, 'no-repeat', translation(area.left, area.top));
  }

  const inFrame = multiply(toFrame, device);
  if (paint.type === 'linear' || isSimilarity(inFrame)) return canvasGradient(surface.context, paint, inFrame, visible);
  // A canvas has only round gradients, so an oval one is painted under its own transform and used as a picture.
  const layer = layerOver(surface, area);
  const toLayer = multiply(layer.view, toPage);
  const centered = translation(-visible.left, -visible.top);
  layer.context.setTransform(...multiply(toLayer, invert(centered)!));
  setFill(layer.context, canvasGradient(layer.context, paint, centered, visible));
  layer.context.fillRect(0, 0, widthOf(visible), heightOf(visible));
  return asPattern(layer, 'no-repeat', translation(area.left, area.top));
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

const tiles = new Map<Pattern, { readonly picture: Surface; readonly resources: number }>();

function tileOf(pattern: Pattern, width: number, height: number): Surface {
  const kept = tiles.get(pattern);
  if (kept?.picture.width === width && kept.picture.height === height && kept.resources === resourcesLoaded()) {
    return kept.picture;
  }
  const { tile, content } = pattern;
  const view = multiply(scaling(width / widthOf(tile), height / heightOf(tile)), translation(-tile.left, -tile.top));
  const picture = createSurface(width, height, view);
  paintTrees(picture, content, [1, 0, 0, 1, 0, 0]);
  if (tiles.size >= MAX_KEPT_TILES) tiles.delete(tiles.keys().next().value!);
  tiles.set(pattern, { picture, resources: resourcesLoaded() });
  return picture;
}
