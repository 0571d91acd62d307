import { EMPTY_BOX, intersection, isEmpty, transformBox, union, type Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import type { ShapeTree } from '../../model/shape';
import { treeVisualBounds } from '../../model/spatial/paint-overflow';
import type { Clip, Effects, Mask } from '../../model/style';
import { paintFiltered } from '../filters/filter';
import { editPixels, luminanceToAlpha } from '../filters/pixels';
import { paintTrees } from '../paint-trees';
import { layerOver, layOver, pixelsUnder, areaOver, type Surface } from '../surface';
import { isOutline, withinBox, withinOutline } from './clip';

/** A shape or group that has effects. */
export interface EffectSubject {
  readonly effects: Effects;
  /** From its coordinates to the page's. */
  readonly matrix: Matrix;
  /** Holds all its paint, on the page. */
  readonly ink: Box;
  /** Paints it without the effects, on the given surface or a layer of any size and place. */
  paint(surface: Surface): void;
}

export function paintWithEffects(surface: Surface, { effects, matrix, ink, paint }: EffectSubject): void {
  const { opacity, blend, mask, filter, isolate } = effects;
  const outlines: ShapeTree[] = [];
  const stencils: Clip[] = [];
  let shown = mask ? intersection(ink, transformBox(matrix, mask.region)) : ink;
  for (let clip = effects.clip; clip; clip = clip.clip) {
    if (isOutline(clip)) outlines.push(clip.content[0]);
    else stencils.push(clip);
    const inks = clip.content.map((shapeTree) => treeVisualBounds(shapeTree, matrix));
    shown = intersection(shown, inks.reduce(union, EMPTY_BOX));
  }
  const area = pixelsUnder(surface, shown);
  if (isEmpty(area) || opacity === 0) return;

  const throughLayer = (): void => {
    const layer = filter ? paintFiltered(areaOver(surface, area), filter, matrix, paint) : layerOver(surface, area);
    if (!filter) paint(layer);
    for (const clip of stencils) keepWithin(layer, (stencil) => paintTrees(stencil, silhouettes(clip), matrix));
    if (mask) keepWithin(layer, (stencil) => paintMask(stencil, mask, matrix));
    layOver(surface, layer, { x: area.left, y: area.top, opacity, mode: blend });
  };
  const needsLayer = opacity !== undefined || blend || mask || filter || isolate || stencils.length > 0;
  const clipped = outlines.reduce(
    (inner, outline) => () => withinOutline(surface, outline, matrix, area, inner),
    needsLayer ? throughLayer : () => paint(surface),
  );
  clipped();
}

/** Keeps of `layer` only as much as `paint` covers. */
function keepWithin(layer: Surface, paint: (stencil: Surface) => void): void {
  const stencil = layerOver(layer);
  paint(stencil);
  layOver(layer, stencil, { mode: 'destination-in' });
}

function paintMask(stencil: Surface, { region, content, alpha }: Mask, matrix: Matrix): void {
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
