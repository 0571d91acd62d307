/** Clips, masks, opacity and blend modes, which PDF has; and filters, which it has not. */
import { grow, intersection, isEmpty, transformBox, type Box } from '../../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import { boxOutline } from '../../../model/kinds/rect';
import type { ShapeTree } from '../../../model/shape';
import type { Clip, Effects, Mask } from '../../../model/style';
import { isOutline } from '../../../paint/canvas/clip';
import { silhouettes } from '../../../paint/canvas/effects';
import { paintTrees } from '../../../paint/paint-trees';
import { drawRaster } from './image';
import { traceInside } from './outline';
import { setMask, storeGroup, type Draw, type Target } from './target';
import { drawTrees } from './trees';

/** A shape or group that has effects. */
export interface PdfEffectSubject {
  /** From its coordinates to the page's. */
  readonly matrix: Matrix;
  /** Holds all its paint, on the page. */
  readonly ink: Box;
  shapeTree(): ShapeTree;
}

/** `plain` draws the shape or group without its effects. */
export async function drawWithEffects(
  outer: Target,
  effects: Effects,
  affected: PdfEffectSubject,
  plain: Draw,
): Promise<void> {
  const { opacity = 1, blend, mask, filter, isolate } = effects;
  const { matrix, ink } = affected;
  // Hairlines reach a little beyond the ink.
  const shown = intersection(outer.area, grow(ink, outer.point));
  const area = mask ? intersection(shown, transformBox(matrix, mask.region)) : shown;
  if (isEmpty(area) || opacity === 0) return;

  // Each effect wraps those that come before it.
  let draw = filter ? filtered(plain, affected) : plain;
  if (mask) draw = masked(draw, mask.alpha ? 'Alpha' : 'Luminosity', maskContent(mask, matrix));
  for (let clip = effects.clip; clip; clip = clip.clip) draw = clipped(draw, clip, matrix);
  if (opacity !== 1 || blend || isolate) draw = grouped(draw, opacity, blend);
  await draw({ ...outer, area });
}

function filtered(plain: Draw, { matrix, shapeTree }: PdfEffectSubject): Draw {
  return async (target) => {
    const { style, ...shape } = shapeTree();
    const later = { opacity: undefined, blend: undefined, clip: undefined, mask: undefined };
    const bare = { ...shape, transform: IDENTITY, style: { ...style, ...later } };
    target.job.losses.note('Shapes with filter effects were turned into pixels, since PDF has no filters');
    drawRaster(target, (surface) => paintTrees(surface, [bare], matrix));
    await plain({ ...target, textOnly: true });
  };
}

function grouped(draw: Draw, opacity = 1, blend?: string): Draw {
  return async (target) => {
    const { content } = target;
    const group = await storeGroup(target, draw);
    content.save();
    content.setAlpha(opacity);
    if (blend) {
      target.job.hasBlends = true;
      // `color-dodge` is called `ColorDodge`.
      const name = blend.replace(/(?:^|-)(.)/g, (_, initial: string) => initial.toUpperCase());
      content.write(content.graphicsState(`/BM /${name}`));
    }
    content.place(group);
    content.restore();
  };
}

function masked(draw: Draw, kind: 'Luminosity' | 'Alpha', drawMask: Draw): Draw {
  return async (target) => {
    target.content.save();
    await setMask(target, kind, drawMask);
    target.content.place(await storeGroup(target, draw));
    target.content.restore();
  };
}

function maskContent({ region, content }: Mask, matrix: Matrix): Draw {
  const frame: ShapeTree = { geometry: { kind: 'path', path: boxOutline(region) } };
  return withinOutline((target) => drawTrees(target, content, matrix), frame, matrix);
}

/** A clipping path cannot be a union of outlines, or text. Those become masks, which are still vectors. */
function clipped(draw: Draw, clip: Clip, matrix: Matrix): Draw {
  if (isOutline(clip)) return withinOutline(draw, clip.content[0], matrix);
  return masked(draw, 'Alpha', (target) => drawTrees(target, silhouettes(clip), matrix));
}

function withinOutline(draw: Draw, { geometry, transform = IDENTITY, style }: ShapeTree, matrix: Matrix): Draw {
  return async (target) => {
    const { content, view } = target;
    content.save();
    if (traceInside(content, geometry, multiply(multiply(view, matrix), transform))) {
      content.write(style?.fillRule ? 'W* n' : 'W n');
      await draw(target);
    }
    content.restore();
  };
}
