import * as v from 'valibot';
import { exactObjectOf, mustBe, objectOf, oneOf, parse, string } from '../base/schemas';
import { contains, intersects, type Box } from '../geometry/box';
import type { Drawing } from '../model/drawing';
import { ROOT, type Row } from '../model/ecs/world';
import { KIND_NAMES } from '../model/kinds';
import type { ShapeId } from '../model/shape';
import { publicKind } from './describe';

const PUBLIC_KINDS = [...new Set(KIND_NAMES.map(publicKind))];

/** A side may be infinitely far. */
const SIDE = v.number(mustBe('a number'));

const BOX = v.pipe(
  objectOf({ left: SIDE, top: SIDE, right: SIDE, bottom: SIDE }),
  v.forward(
    v.check(
      ({ left, right }) => left <= right,
      ({ input }) => `must be no less than left, not ${input.right}.`,
    ),
    ['right'],
  ),
  v.forward(
    v.check(
      ({ top, bottom }) => top <= bottom,
      ({ input }) => `must be no less than top, not ${input.bottom}.`,
    ),
    ['bottom'],
  ),
);

const QUERY = exactObjectOf({
  kind: v.optional(oneOf(PUBLIC_KINDS)),
  name: v.optional(string()),
  within: v.optional(BOX),
  touching: v.optional(BOX),
  parent: v.optional(v.unknown()),
});

/** Implements `drawing.find`. */
export function find(drawing: Drawing, query: unknown = {}): ShapeId[] {
  const { kind, name, within, touching, parent: parentId } = parse(QUERY, query, 'query');
  const parent = parentId === undefined ? undefined : drawing.rowOf(parentId as ShapeId);

  const matches = (row: Row): boolean =>
    row !== ROOT &&
    (parent === undefined || drawing.columns.parent[row] === parent) &&
    (kind === undefined || publicKind(drawing.kindAt(row)) === kind) &&
    (name === undefined || drawing.infoAt(row).label === name || drawing.infoAt(row).name === name) &&
    (!within || contains(within, drawing.boundsAt(row))) &&
    (!touching || intersects(touching, drawing.boundsAt(row)));
  return candidates(drawing, within ?? touching, parent)
    .filter(matches)
    .map((row) => drawing.idOf(row));
}

function candidates(drawing: Drawing, box?: Box, parent?: Row): Row[] {
  if (box) return drawing.rowsIn(box);
  if (parent !== undefined) return drawing.tree.children(parent);
  const rows: Row[] = [];
  drawing.tree.walk(ROOT, (row) => rows.push(row));
  return rows;
}
