/** Clips and masks as the regions in which they let paint show. */
import { intersection, isEmpty } from '../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import type { Area, Region } from '../../geometry/paths/area';
import { transformPath } from '../../geometry/paths/path-builder';
import type { Drawing } from '../drawing';
import { ROOT, type Row } from '../ecs/world';
import { outlineOf } from '../kinds';
import { boxOutline } from '../kinds/rect';
import type { ShapeTree, Shape } from '../shape';
import type { Clip, Effects, Mask } from '../style';
import { treesVisualBounds } from './paint-overflow';

/** The area of a shape that `matrix` takes where it is wanted. */
export function areaOf({ geometry, style }: Shape, matrix: Matrix): Area {
  return { path: transformPath(matrix, outlineOf(geometry)), evenOdd: style?.fillRule === 'evenodd' };
}

/** A mask counts as the box around its content. */
export function regionsOf({ clip, mask }: Effects, matrix: Matrix): Region[] {
  const regions = mask ? [regionOf(mask, matrix)] : [];
  for (let link = clip; link; link = link.clip) regions.push(regionOf(link, matrix));
  return regions;
}

/** The regions of `row` and of the groups around it that lie inside `limit`. `view` acts on the page. */
export function regionsAt(drawing: Drawing, row: Row, view: Matrix = IDENTITY, limit: Row = ROOT): Region[] {
  const regions: Region[] = [];
  for (; row > ROOT && row !== limit; row = drawing.columns.parent[row]) {
    const style = drawing.styleAt(row);
    if (style.clip ?? style.mask) regions.push(...regionsOf(style, multiply(view, drawing.pageMatrix(row))));
  }
  return regions;
}

/** Many shapes may share one clip, mostly with one transform, so the last region of each is kept. */
const lastRegions = new WeakMap<Clip | Mask, { matrix: Matrix; region: Region }>();

function regionOf(effect: Clip | Mask, matrix: Matrix): Region {
  const known = lastRegions.get(effect);
  if (known?.matrix.every((value, i) => value === matrix[i])) return known.region;
  const region = effect.type === 'clip' ? areasOf(effect.content, matrix, []) : maskRegion(effect, matrix);
  lastRegions.set(effect, { matrix, region });
  return region;
}

function areasOf(shapeTrees: readonly ShapeTree[], outer: Matrix, around: readonly Region[]): Area[] {
  return shapeTrees.flatMap((shapeTree) => {
    if (shapeTree.hidden) return [];
    const matrix = multiply(outer, shapeTree.transform ?? IDENTITY);
    const clips = [...around, ...regionsOf({ clip: shapeTree.style?.clip }, matrix)];
    return shapeTree.children ? areasOf(shapeTree.children, matrix, clips) : { ...areaOf(shapeTree, matrix), clips };
  });
}

function maskRegion({ region, content }: Mask, matrix: Matrix): Region {
  const box = intersection(region, treesVisualBounds(content, IDENTITY));
  return isEmpty(box) ? [] : [{ path: transformPath(matrix, boxOutline(box)) }];
}
