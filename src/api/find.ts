import { oneOf, refuse } from '../editor/arguments';
import { fieldsOf, optional, string } from '../editor/fields';
import { contains, intersects, type Box } from '../geometry/box';
import type { Drawing } from '../model/drawing';
import { ROOT, type Row } from '../model/ecs/world';
import { KIND_NAMES } from '../model/kinds';
import type { ShapeId } from '../model/shape';
import { publicKind } from './describe';

const PUBLIC_KINDS = [...new Set(KIND_NAMES.map(publicKind))];
const SIDES = ['left', 'top', 'right', 'bottom'] as const;

export function find(drawing: Drawing, query: unknown = {}): ShapeId[] {
  const given = fieldsOf(query, 'query', ['kind', 'name', 'within', 'touching', 'parent']);
  const kind = optional(given.kind, 'query.kind', (value, field) => oneOf(value, PUBLIC_KINDS, field));
  const name = optional(given.name, 'query.name', string);
  const within = optional(given.within, 'query.within', boxOf);
  const touching = optional(given.touching, 'query.touching', boxOf);
  const parent = optional(given.parent, 'query.parent', (id) => drawing.rowOf(id as ShapeId));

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

/** A side may be infinitely far. */
function boxOf(value: unknown, name: string): Box {
  const given = fieldsOf(value, name);
  const [left, top, right, bottom] = SIDES.map((side) => {
    const at = given[side];
    return typeof at === 'number' && !Number.isNaN(at) ? at : refuse(`${name}.${side}`, 'a number', at);
  });
  if (right < left) refuse(`${name}.right`, 'no less than left', right);
  if (bottom < top) refuse(`${name}.bottom`, 'no less than top', bottom);
  return { left, top, right, bottom };
}
