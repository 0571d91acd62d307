/** The tight box around what shapes really paint. `Drawing.visualBoundsAt` is far quicker, but leaves a margin. */
import type { Bitset } from '../../base/bitset';
import { contains, EMPTY_BOX, grow, intersection, isEmpty, shift, transformBox, union } from '../../geometry/box';
import type { Box } from '../../geometry/box';
import { axisScale, IDENTITY, invert, keepsAxes, multiply, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Area } from '../../geometry/paths/area';
import { combineAreas } from '../../geometry/paths/boolean';
import { pathBounds } from '../../geometry/paths/path';
import { PathBuilder, transformPath } from '../../geometry/paths/path-builder';
import { strokePieces } from '../../geometry/paths/stroke-pieces';
import type { Drawing } from '../../model/drawing';
import { NONE, ROOT, type Row } from '../../model/ecs/world';
import { BLUR_EXTENT, makesPaint, type Filter, type FilterStep } from '../../model/filter';
import { geometryBounds, outlineOf, type Geometry } from '../../model/kinds';
import { ellipseBounds } from '../../model/kinds/ellipse';
import { boxOutline } from '../../model/kinds/rect';
import type { Text } from '../../model/kinds/text';
import type { ShapeTree, Shape } from '../../model/shape';
import { treeVisualBounds, halfStroke } from '../../model/spatial/paint-overflow';
import { NO_STYLE, strokeWidthOf, type Clip, type Mask, type Style } from '../../model/style';
import { layoutText } from '../../model/text/layout';
import { silhouettes } from '../../paint/canvas/effects';
import { markerTrees } from './plain-shapes';

/** Some paint, or what a clip or mask lets through, on the page. The areas are worked out only where a clip cuts. */
interface Region {
  readonly box: Box;
  /** The region is exactly its box. */
  readonly fillsBox?: boolean;
  areas(): readonly Area[];
}

/** Receives paint, which shows only inside all of `clips`. */
interface Sink {
  /** Whether paint inside this box could make a difference. */
  wants(bounds: Box, clips: readonly Region[]): boolean;
  add(paint: Region, clips: readonly Region[]): void;
}

/** How far letters may lean out of their boxes, as a share of the font's size. */
const GLYPH_OVERHANG = 0.15;

/** Measures the whole drawing, less the rows in `without`. The gaps between dashes count as painted. */
export function paintedBox(drawing: Drawing, without: Bitset): Box {
  const { firstChild, next } = drawing.columns;
  const addMembers = (group: Row, outer: Matrix, sink: Sink, clips: readonly Region[]): void => {
    for (let row = firstChild[group]; row !== NONE; row = next[row]) {
      if (without.has(row) || !sink.wants(drawing.visualBoundsAt(row), clips)) continue;
      addShape(drawing.shapeAt(row), outer, sink, clips, (...inside) => addMembers(row, ...inside));
    }
  };
  const extent = new BoundsSink();
  addMembers(ROOT, IDENTITY, extent, []);
  return extent.box;
}

/** Grows a box around the paint that it receives. */
class BoundsSink implements Sink {
  box = EMPTY_BOX;

  wants(bounds: Box, clips: readonly Region[]): boolean {
    const shown = clipBox(bounds, clips);
    return !isEmpty(shown) && !contains(this.box, shown);
  }

  add(paint: Region, clips: readonly Region[]): void {
    if (!this.wants(paint.box, clips)) return;
    const cutting = clips.filter(({ box, fillsBox }) => !fillsBox || !contains(box, paint.box));
    const box = cutting.length === 0 ? paint.box : pathBounds(commonArea([paint, ...cutting]).path);
    this.box = union(this.box, box);
  }
}

function clipBox(box: Box, clips: readonly Region[]): Box {
  return clips.reduce((common, clip) => intersection(common, clip.box), box);
}

function commonArea(regions: readonly Region[]): Area {
  const operands = regions.map((region) => region.areas());
  return { path: combineAreas('intersection', operands) };
}

type AddMembers = (matrix: Matrix, sink: Sink, clips: readonly Region[]) => void;

function addTree(shapeTree: ShapeTree, outer: Matrix, sink: Sink, clips: readonly Region[]): void {
  addShape(shapeTree, outer, sink, clips, (...inside) => {
    for (const child of shapeTree.children ?? []) addTree(child, ...inside);
  });
}

function addShape(shape: Shape, outer: Matrix, sink: Sink, around: readonly Region[], addMembers: AddMembers): void {
  const { geometry, style = NO_STYLE, transform = IDENTITY } = shape;
  const matrix = multiply(outer, transform);
  const toShape = invert(matrix);
  if (shape.hidden || style.opacity === 0 || !toShape) return;
  const addPaint: AddMembers =
    geometry.kind === 'group' ? addMembers : (...inside) => addOwnPaint(geometry, style, ...inside);
  const clips = [...around, ...clipRegions(style.clip, matrix), ...maskRegions(style.mask, matrix)];
  if (!style.filter) return addPaint(matrix, sink, clips);
  const source = new BoundsSink();
  addPaint(matrix, source, []);
  const filtered = filteredBox(style.filter, isEmpty(source.box) ? EMPTY_BOX : transformBox(toShape, source.box));
  if (!isEmpty(filtered)) sink.add(boxRegion(filtered, matrix), clips);
}

function addOwnPaint(geometry: Geometry, style: Style, matrix: Matrix, sink: Sink, clips: readonly Region[]): void {
  if (geometry.kind === 'text') return sink.add(textRegion(geometry, style, matrix), clips);
  if (geometry.kind === 'image') return sink.add(fillRegion(geometry, NO_STYLE, matrix), clips);
  const hasWidth = strokeWidthOf(style) > 0;
  const isHairline = style.stroke !== undefined && !hasWidth;
  if (style.fill !== undefined && geometry.kind !== 'line') sink.add(fillRegion(geometry, style, matrix), clips);
  if (hasWidth) sink.add(strokeRegion(geometry, style, matrix), clips);
  if (isHairline) sink.add(boxRegion(clipBox(geometryBounds(geometry, matrix), clips), IDENTITY), []);
  for (const [shapeTree, placed] of markerTrees({ geometry }, style, matrix)) {
    if (sink.wants(treeVisualBounds(shapeTree, placed), clips)) addTree(shapeTree, placed, sink, clips);
  }
}

function boxRegion(box: Box, matrix: Matrix): Region {
  if (isEmpty(box)) return { box, areas: () => [] };
  const areas = (): Area[] => [{ path: transformPath(matrix, boxOutline(box)) }];
  return { box: transformBox(matrix, box), fillsBox: keepsAxes(matrix), areas };
}

function fillRegion(geometry: Geometry, { fillRule }: Style, matrix: Matrix): Region {
  return {
    box: geometryBounds(geometry, matrix),
    fillsBox: geometry.kind === 'rect' && !geometry.rx && keepsAxes(matrix),
    areas: () => [{ path: transformPath(matrix, outlineOf(geometry)), evenOdd: !!fillRule }],
  };
}

function textRegion(text: Text, style: Style, matrix: Matrix): Region {
  const margins = layoutText(text).map(
    ({ span }) => GLYPH_OVERHANG * span.font.size * axisScale(matrix) + halfStroke(span.style ?? style, matrix),
  );
  const margin = margins.reduce((max, each) => Math.max(max, each), 0);
  return boxRegion(grow(geometryBounds(text, matrix), margin), IDENTITY);
}

function strokeRegion(geometry: Geometry, style: Style, matrix: Matrix): Region {
  const width = strokeWidthOf(style);
  const radius = width / 2;
  const outline = outlineOf(geometry);
  const path = style.nonScalingStroke ? transformPath(matrix, outline) : outline;
  const toPage = style.nonScalingStroke ? IDENTITY : matrix;
  const pieces = strokePieces(path, { ...style, width, isDashed: !!style.dash?.length });
  const triangles = pieces.triangles.map((corners) => corners.map((corner) => transformPoint(toPage, corner)));
  let box = pieces.discs.reduce((all, { x, y }) => union(all, ellipseBounds(x, y, radius, radius, toPage)), EMPTY_BOX);
  for (const { x, y } of triangles.flat()) box = union(box, { left: x, top: y, right: x, bottom: y });
  const areas = (): Area[] => [
    ...triangles.map((corners) => ({
      path: new PathBuilder().polyline(corners.flatMap(({ x, y }) => [x, y])).build(),
    })),
    ...pieces.discs.map(({ x, y }) => ({
      path: transformPath(toPage, outlineOf({ kind: 'ellipse', cx: x, cy: y, rx: radius, ry: radius })),
    })),
  ];
  return { box, areas };
}

function clipRegions(clip: Clip | undefined, matrix: Matrix): Region[] {
  if (!clip) return [];
  return [regionOf(silhouettes(clip), matrix), ...clipRegions(clip.clip, matrix)];
}

function maskRegions(mask: Mask | undefined, matrix: Matrix): Region[] {
  return mask ? [boxRegion(mask.region, matrix), regionOf(mask.content, matrix)] : [];
}

/** Returns the region of all that `shapeTrees` paint. */
function regionOf(shapeTrees: readonly ShapeTree[], matrix: Matrix): Region {
  const parts: Region[] = [];
  const add = (paint: Region, clips: readonly Region[]): void => {
    const cut = { box: clipBox(paint.box, clips), areas: () => [commonArea([paint, ...clips])] };
    if (!isEmpty(cut.box)) parts.push(clips.length === 0 ? paint : cut);
  };
  for (const shapeTree of shapeTrees) addTree(shapeTree, matrix, { wants: () => true, add }, []);
  if (parts.length === 1) return parts[0];
  const box = parts.reduce((all, part) => union(all, part.box), EMPTY_BOX);
  return { box, areas: () => parts.flatMap((part) => part.areas()) };
}

/** Where `filter` can put paint that was in `source`. Both are in the shape's coordinates. */
function filteredBox({ region, steps }: Filter, source: Box): Box {
  const results: Box[] = [];
  for (const step of steps) {
    const inputs = step.inputs.map((input) => results[input] ?? intersection(source, region));
    const area = intersection(region, step.area ?? region);
    const box = makesPaint(step) ? area : intersection(area, stepBox(step, inputs));
    results.push(isEmpty(box) ? EMPTY_BOX : box);
  }
  return results.at(-1) ?? EMPTY_BOX;
}

function stepBox(step: FilterStep, inputs: readonly Box[]): Box {
  const [first = EMPTY_BOX, second = EMPTY_BOX] = inputs;
  const operation = step.op === 'composite' ? step.operator : step.op;
  if (step.op === 'offset') return shift(first, step.x, step.y);
  if (step.op === 'blur') return grow(first, BLUR_EXTENT * step.x, BLUR_EXTENT * step.y);
  if (step.op === 'dilate') return grow(first, step.x, step.y);
  if (operation === 'in') return intersection(first, second);
  if (operation === 'out') return first;
  if (operation === 'atop') return second;
  return inputs.reduce(union, EMPTY_BOX);
}
