/** Draws clips, masks, opacity and blend modes with their PDF counterparts. PDF has no filters, so those become pixels. */
import { grow, intersection, isEmpty, transformBox, type Box } from '../../../geometry/box';
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import { boxOutline } from '../../../model/kinds/rect';
import type { ShapeTree } from '../../../model/shape';
import type { Clip, Effects, Mask } from '../../../model/style';
import { isSingleOutline } from '../../../paint/canvas/clip';
import { silhouettes } from '../../../paint/canvas/effects';
import { paintTrees } from '../../../paint/paint-trees';
import { drawRaster } from './image';
import { traceInside } from './outline';
import { setMask, storeGroup, type Draw, type PdfTarget } from './target';

/** A shape or group that has effects. */
export interface PdfEffectSubject {
  /** The matrix from the subject's coordinates to the page. */
  readonly matrix: Matrix;
  /** A box on the page around all the subject's paint. */
  readonly visualBounds: Box;
  /** Only a filter needs the subject as a tree, so the tree is built on request. */
  readonly shapeTree: () => ShapeTree;
}

/** `drawPlain` draws the shape or group without its effects. */
export async function drawWithEffects(
  outer: PdfTarget,
  effects: Effects,
  subject: PdfEffectSubject,
  drawPlain: Draw,
): Promise<void> {
  const { opacity = 1, blend, mask, filter, isolate } = effects;
  const { matrix, visualBounds } = subject;
  // Hairlines go a little beyond the visual bounds.
  const shown = intersection(outer.area, grow(visualBounds, outer.paperPoint));
  const area = mask ? intersection(shown, transformBox(matrix, mask.region)) : shown;
  if (isEmpty(area) || opacity === 0) return;

  // Each effect wraps those that come before it.
  let draw = filter ? filtered(drawPlain, subject) : drawPlain;
  if (mask) draw = masked(draw, mask.alpha ? 'Alpha' : 'Luminosity', maskContent(mask, matrix));
  for (let clip = effects.clip; clip; clip = clip.clip) draw = clipped(draw, clip, matrix);
  if (opacity !== 1 || blend || isolate) draw = grouped(draw, opacity, blend);
  await draw({ ...outer, area });
}

function filtered(drawPlain: Draw, { matrix, shapeTree }: PdfEffectSubject): Draw {
  return async (target) => {
    const { style, ...shape } = shapeTree();
    const otherEffects = { opacity: undefined, blend: undefined, clip: undefined, mask: undefined };
    const onlyFiltered = { ...shape, transform: IDENTITY, style: { ...style, ...otherEffects } };
    target.pdf.losses.note('Shapes with filter effects were turned into pixels, since PDF has no filters');
    drawRaster(target, (surface) => paintTrees(surface, [onlyFiltered], matrix));
    await drawPlain({ ...target, textOnly: true });
  };
}

function grouped(draw: Draw, opacity = 1, blend?: string): Draw {
  return async (target) => {
    const { content } = target;
    const group = await storeGroup(target, draw);
    content.save();
    content.setAlpha(opacity);
    if (blend) {
      target.pdf.hasBlends = true;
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
  const regionOutline: ShapeTree = { geometry: { kind: 'path', path: boxOutline(region) } };
  return withinOutline((target) => target.pdf.drawTrees(target, content, matrix), regionOutline, matrix);
}

/** A clipping path cannot be a union of outlines, or text. Those become masks, which are still vectors. */
function clipped(draw: Draw, clip: Clip, matrix: Matrix): Draw {
  if (isSingleOutline(clip)) return withinOutline(draw, clip.content[0], matrix);
  return masked(draw, 'Alpha', (target) => target.pdf.drawTrees(target, silhouettes(clip), matrix));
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
