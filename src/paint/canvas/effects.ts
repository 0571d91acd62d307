/** Paints clips, masks, filters, opacity and blend modes. */
import { EMPTY_BOX, intersection, isEmpty, transformBox, union, type Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import type { ShapeTree } from '../../model/shape';
import { treeVisualBounds } from '../../model/spatial/paint-overflow';
import type { Clip, Effects, Mask } from '../../model/style';
import { paintFiltered } from '../filters/filter';
import { editPixels, luminanceToAlpha } from '../filters/pixels';
import { layerOver, composite, pixelsUnder, areaOver, type Surface, type TreePainter } from '../surface';
import { isSingleOutline, withinBox, withinOutline } from './clip';

/** A shape or group that has effects. */
export interface EffectSubject {
  readonly effects: Effects;
  /** The matrix from the subject's coordinates to the page. */
  readonly matrix: Matrix;
  /** A box on the page around all the subject's paint. */
  readonly visualBounds: Box;
  /** Paints the subject without its effects. The surface may be a layer of any size and place. */
  readonly paint: (surface: Surface) => void;
}

export function paintWithEffects(surface: Surface, subject: EffectSubject, paintTrees: TreePainter): void {
  const { effects, matrix, visualBounds, paint } = subject;
  const { opacity, blend, mask, filter, isolate } = effects;
  // The context can clip to a single outline. Any other clip is painted as a stencil, which needs a layer.
  const outlines: ShapeTree[] = [];
  const stencils: Clip[] = [];
  let shown = mask ? intersection(visualBounds, transformBox(matrix, mask.region)) : visualBounds;
  for (let clip = effects.clip; clip; clip = clip.clip) {
    if (isSingleOutline(clip)) outlines.push(clip.content[0]);
    else stencils.push(clip);
    const contentBounds = clip.content.map((shapeTree) => treeVisualBounds(shapeTree, matrix));
    shown = intersection(shown, contentBounds.reduce(union, EMPTY_BOX));
  }
  const area = pixelsUnder(surface, shown);
  if (isEmpty(area) || opacity === 0) return;

  const paintThroughLayer = (): void => {
    let layer: Surface;
    if (filter) {
      layer = paintFiltered(areaOver(surface, area), filter, matrix, paint);
    } else {
      layer = layerOver(surface, area);
      paint(layer);
    }
    for (const clip of stencils) keepWithin(layer, (stencil) => paintTrees(stencil, silhouettes(clip), matrix));
    if (mask) keepWithin(layer, (stencil) => paintMask(stencil, mask, matrix, paintTrees));
    composite(surface, layer, { x: area.left, y: area.top, opacity, mode: blend });
  };
  const needsLayer = opacity !== undefined || blend || mask || filter || isolate || stencils.length > 0;
  const paintClipped = (outlineCount: number): void => {
    if (outlineCount > 0) {
      withinOutline(surface, outlines[outlineCount - 1], matrix, area, () => paintClipped(outlineCount - 1));
    } else if (needsLayer) {
      paintThroughLayer();
    } else {
      paint(surface);
    }
  };
  paintClipped(outlines.length);
}

/** Keeps of `layer` only as much as `paint` covers. */
function keepWithin(layer: Surface, paint: (stencil: Surface) => void): void {
  const stencil = layerOver(layer);
  paint(stencil);
  composite(layer, stencil, { mode: 'destination-in' });
}

function paintMask(stencil: Surface, { region, content, alpha }: Mask, matrix: Matrix, paintTrees: TreePainter): void {
  withinBox(stencil, region, matrix, () => paintTrees(stencil, content, matrix));
  if (!alpha) editPixels(stencil, luminanceToAlpha);
}

/** The clip's content in solid black. */
export function silhouettes({ content }: Clip): ShapeTree[] {
  const solid = (shapeTree: ShapeTree): ShapeTree => ({
    ...shapeTree,
    style: { fill: '#000000', fillRule: shapeTree.style?.fillRule, clip: shapeTree.style?.clip },
    children: shapeTree.children?.map(solid),
  });
  return content.map(solid);
}
