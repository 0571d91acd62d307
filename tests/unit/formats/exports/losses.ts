/** A listed loss excuses only its own feature: the feature is taken out of the drawing, and the rest must still match. */
import { writeDrawing } from '../../../../src/formats';
import { MILLIMETERS } from '../../../../src/formats/dxf/units';
import { fontNamed } from '../../../../src/formats/idraw/fonts';
import { IDENTITY, isSimilarity, meanScale, multiply, type Matrix } from '../../../../src/geometry/matrix';
import { PIXELS_PER_UNIT } from '../../../../src/geometry/units';
import type { ShapeTree, Page } from '../../../../src/model/shape';
import type { Marker, Paint, Style } from '../../../../src/model/style';
import { drawingOf, PAGE } from './drawings';

/** Gives a shape without some feature, or nothing in its place. `matrix` takes the shape to the page. */
type Removal = (shapeTree: ShapeTree, matrix: Matrix) => ShapeTree | undefined;

function restyle(changes: (style: Style, matrix: Matrix) => Style): Removal {
  return (shapeTree, matrix) => ({
    ...shapeTree,
    style: { ...shapeTree.style, ...changes(shapeTree.style ?? {}, matrix) },
  });
}

const without = (...names: (keyof Style)[]) =>
  restyle(() => Object.fromEntries(names.map((name) => [name, undefined])));
const flat = (paint: Paint | undefined, color: string) => (typeof paint === 'object' ? color : paint);
const opaque = (paint?: Paint) => (typeof paint === 'string' ? paint.slice(0, 7) : paint);
const withoutImages: Removal = (shapeTree) => (shapeTree.geometry.kind === 'image' ? undefined : shapeTree);

function inHelvetica(shapeTree: ShapeTree): ShapeTree {
  const { geometry } = shapeTree;
  if (geometry.kind !== 'text') return shapeTree;
  const lines = geometry.lines.map((line) => ({
    ...line,
    spans: line.spans.map((span) => ({ ...span, font: { ...span.font, ...fontNamed('Helvetica', span.font.size) } })),
  }));
  return { ...shapeTree, geometry: { ...geometry, lines } };
}

function widthOnPage({ strokeWidth = 1, nonScalingStroke }: Style, matrix: Matrix): number {
  return strokeWidth * (nonScalingStroke ? 1 : meanScale(matrix));
}

/** Wider than the heaviest line weight of a DXF. */
const isWide = (style: Style, matrix: Matrix) => widthOnPage(style, matrix) >= 2.115 * PIXELS_PER_UNIT.mm;

/** By the start of the warning. */
const REMOVALS: Record<string, Removal> = {
  Clips: without('clip'),
  Masks: without('mask'),
  Filters: without('filter'),
  'Blend modes': without('blend'),
  'Gradients and patterns': restyle(({ fill, stroke }) => ({
    fill: flat(fill, '#20a040'),
    stroke: flat(stroke, '#2040d0'),
  })),
  'Images were left out': withoutImages,
  'See-through images': withoutImages,
  'See-through colo': restyle(({ fill, stroke }) => ({
    fill: opaque(fill),
    stroke: opaque(stroke),
    opacity: undefined,
    fillOpacity: undefined,
    strokeOpacity: undefined,
  })),
  'Opacity was applied': restyle(({ stroke }) => ({
    stroke: opaque(stroke),
    opacity: undefined,
    strokeOpacity: undefined,
  })),
  'Text lost its outline': (shapeTree, matrix) =>
    shapeTree.geometry.kind === 'text' ? without('stroke')(shapeTree, matrix) : shapeTree,
  'Fonts became': inHelvetica,
  'Stretched strokes': restyle((_, matrix) => (isSimilarity(matrix) ? {} : { nonScalingStroke: true })),
  'Dashes were shifted': restyle(({ dash }) => ({ dashOffset: undefined, dash: dash?.map((length) => length || 2) })),
  'Stroke widths became': restyle((style, matrix) =>
    isWide(style, matrix) ? {} : { strokeWidth: PIXELS_PER_UNIT.mm, nonScalingStroke: true },
  ),
  'The ends and corners': restyle((style, matrix) => {
    const dash = style.dash?.map((length) => length || 2);
    if (isWide(style, matrix)) return { dash, lineCap: undefined, lineJoin: undefined, miterLimit: undefined };
    return { dash, lineCap: dash ? undefined : 'round', lineJoin: 'round' };
  }),
};

/** These change what can be edited, and so excuse nothing in the picture. */
const UNSEEN = /^(Hidden shapes|Bézier curves|Layers became)/;

function removeFrom(shapeTrees: readonly ShapeTree[], removal: Removal, outer: Matrix): ShapeTree[] {
  return shapeTrees.flatMap((original) => {
    const matrix = multiply(outer, original.transform ?? IDENTITY);
    const shapeTree = removal(original, matrix);
    if (!shapeTree) return [];
    const style = { ...shapeTree.style };
    for (const name of ['markerStart', 'markerMid', 'markerEnd'] as const) {
      const marker: Marker | undefined = style[name];
      if (!marker) continue;
      const scale = marker.scalesWithStroke ? style.strokeWidth || 1 : 1;
      const toPage = multiply(matrix, [scale, 0, 0, scale, 0, 0]);
      style[name] = { ...marker, content: removeFrom(marker.content, removal, toPage) };
    }
    return [{ ...shapeTree, style, children: shapeTree.children && removeFrom(shapeTree.children, removal, matrix) }];
  });
}

/** The same page as a plan from CAD, whose fills get no outlines. */
const PLAN_PAGE: Page = { ...PAGE, cad: { units: MILLIMETERS, x: 0, y: PAGE.height / PIXELS_PER_UNIT.mm } };

/** One removal can bring on another loss, as when a stroke that is made even gets another width. */
const MAX_ROUNDS = 6;

/** Writes `shapeTrees`, less whatever the writer says that it cannot hold. */
export async function writeWithoutLosses(shapeTrees: readonly ShapeTree[], format: string) {
  let losses: string[] = [];
  let page = PAGE;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const drawing = drawingOf(shapeTrees, page);
    const { blob, warnings } = await writeDrawing(drawing, format);
    losses = warnings.filter((warning) => !UNSEEN.test(warning));
    if (losses.length === 0) return { drawing, blob };
    for (const loss of losses) {
      if (loss.startsWith('Fills were given a thin outline')) {
        page = PLAN_PAGE;
        continue;
      }
      const known = Object.keys(REMOVALS).find((start) => loss.startsWith(start));
      if (!known) throw new Error(`No feature is known for the loss: ${loss}`);
      shapeTrees = removeFrom(shapeTrees, REMOVALS[known], IDENTITY);
    }
  }
  throw new Error(`Losses are listed for features that the drawing does not have: ${losses.join(' ')}`);
}
