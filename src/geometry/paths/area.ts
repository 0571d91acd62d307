/** Filled areas, which may be cut to others, and the box around what several of them share. */
import { getOrCreate } from '../../base/maps';
import {
  boxBetween,
  containsPoint,
  EMPTY_BOX,
  grow,
  heightOf,
  intersection,
  intersects,
  isEmpty,
  union,
  widthOf,
  type Box,
} from '../box';
import { IDENTITY } from '../matrix';
import type { Point } from '../point';
import { crossing, type Segment } from '../vector';
import { distanceToLines, flatten, windingNumber, type Polyline } from './flatten';
import { pathBounds, type Path } from './path';

export interface Area {
  readonly path: Path;
  readonly evenOdd?: boolean;
  /** Only the path itself belongs to the area, and not what it encloses. */
  readonly hollow?: boolean;
  /** The area is cut to each of these. */
  readonly clips?: readonly Region[];
}

/** A region is the union of its areas. */
export type Region = readonly Area[];

/** How far straight pieces may stray from a curve, as a share of the area's size. */
const FLATNESS = 1e-5;
/** The search for corners takes the square of the number of edges. Beyond this many, boxes stand in for outlines. */
const MAX_EDGES = 1500;

interface Outline {
  readonly box: Box;
  readonly lines: Polyline[];
  readonly tolerance: number;
}

const outlines = new WeakMap<Area, Outline>();

function outlineOf(area: Area): Outline {
  return getOrCreate(outlines, area, () => flattenArea(area));
}

function flattenArea(area: Area): Outline {
  const box = pathBounds(area.path);
  const tolerance = FLATNESS * Math.max(widthOf(box), heightOf(box), FLATNESS);
  const lines = flatten(area.path, IDENTITY, tolerance);
  if (!area.hollow) {
    for (const line of lines) line.push(line[0], line[1]);
  }
  return { box, lines, tolerance };
}

/** A box that holds all that the regions share. */
export function boxAround(regions: readonly Region[]): Box {
  let shared: Box = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };
  for (const region of regions) {
    const boxes = region.map((area) => intersection(outlineOf(area).box, boxAround(area.clips ?? [])));
    shared = intersection(shared, boxes.filter((box) => !isEmpty(box)).reduce(union, EMPTY_BOX));
  }
  return shared;
}

/** Whether `point` lies in each of the regions, or on its edge. */
export function allCover(regions: readonly Region[], point: Point): boolean {
  return regions.every((region) => region.some((area) => covers(area, point)));
}

function covers(area: Area, point: Point): boolean {
  const { box, lines, tolerance } = outlineOf(area);
  if (!containsPoint(grow(box, tolerance), point)) return false;
  const winding = area.hollow ? 0 : windingNumber(lines, point);
  const isInside = (area.evenOdd ? winding % 2 : winding) !== 0;
  return (isInside || distanceToLines(lines, point) <= tolerance) && allCover(area.clips ?? [], point);
}

/** The areas of the regions, and those that they are cut to. */
export function areasIn(regions: readonly Region[]): Area[] {
  return regions.flat().flatMap((area) => [area, ...areasIn(area.clips ?? [])]);
}

/**
 * The tight box around what `clips` leave of an area that `box` holds. The area is asked for only if an edge of a clip
 * comes near it.
 */
export function clippedBounds(box: Box, areaOf: () => Area, clips: readonly Region[]): Box {
  const outer = intersection(box, boxAround(clips));
  if (isEmpty(outer)) return EMPTY_BOX;
  const clipAreas = areasIn(clips);
  const edges = clipAreas.map((clipArea) => edgesIn(clipArea, outer));
  if (edges.every(({ length }) => length === 0)) {
    return allCover(clips, { x: outer.left, y: outer.top }) ? outer : EMPTY_BOX;
  }
  const area = areaOf();
  edges.push(edgesIn(area, outer));
  if (edges.reduce((sum, { length }) => sum + length, 0) > MAX_EDGES) return outer;

  const regions = [...clips, [area]];
  let tight = EMPTY_BOX;
  for (const corner of cornersOf(edges)) {
    if (!containsPoint(tight, corner) && allCover(regions, corner)) tight = union(tight, boxBetween(corner, corner));
  }
  if (isEmpty(tight)) return EMPTY_BOX;
  // The outer box is exact on curves, so it stands wherever the straight pieces come as near to it as they can.
  const slack = 2 * [area, ...clipAreas].reduce((max, one) => Math.max(max, outlineOf(one).tolerance), 0);
  const side = (name: keyof Box): number => (Math.abs(tight[name] - outer[name]) <= slack ? outer[name] : tight[name]);
  return { left: side('left'), top: side('top'), right: side('right'), bottom: side('bottom') };
}

function edgesIn(area: Area, box: Box): Segment[] {
  const { lines, tolerance } = outlineOf(area);
  const near = grow(box, tolerance);
  const edges: Segment[] = [];
  for (const line of lines) {
    for (let i = 0; i + 3 < line.length; i += 2) {
      if (Math.max(line[i], line[i + 2]) < near.left || Math.min(line[i], line[i + 2]) > near.right) continue;
      if (Math.max(line[i + 1], line[i + 3]) < near.top || Math.min(line[i + 1], line[i + 3]) > near.bottom) continue;
      edges.push([
        { x: line[i], y: line[i + 1] },
        { x: line[i + 2], y: line[i + 3] },
      ]);
    }
  }
  return edges;
}

/** The outlines' vertices and crossings. The extremes of the area that they share are among these. */
function cornersOf(outlines: readonly (readonly Segment[])[]): Point[] {
  const corners = outlines.flat(2);
  const earlier: { edge: Segment; box: Box }[] = [];
  for (const edges of outlines) {
    const boxed = edges.map((edge) => ({ edge, box: boxBetween(...edge) }));
    for (const one of boxed) {
      for (const other of earlier) {
        if (!intersects(one.box, other.box)) continue;
        const point = crossing(one.edge, other.edge);
        if (point) corners.push(point);
      }
    }
    earlier.push(...boxed);
  }
  return corners;
}
