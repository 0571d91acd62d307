/** Moving shapes from one group to another, so that each looks as it did. A move that would change a look is refused. */
import Flatbush from 'flatbush';
import { InputError } from '../../base/errors';
import { getOrCreate } from '../../base/maps';
import { grow, isEmpty } from '../../geometry/box';
import { invert, multiply } from '../../geometry/matrix';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import { HIDDEN, matrixAt } from '../../model/ecs/columns';
import { NONE, ROOT, type Row } from '../../model/ecs/world';
import type { ShapeId } from '../../model/shape';
import { hasEffects, type Effects } from '../../model/style';
import { hasInheritedInfo, inheritInfo, inheritStyle, appearanceError } from './inherit';

/** Shapes that overlap by less than this many pixels only touch. */
const MIN_OVERLAP = 1e-6;

/** The shapes that may go into `destination`, back to front. One that holds a locked shape may only stay in its group. */
export function movableRows({ drawing, protection }: Edit, ids: readonly ShapeId[], destination?: Row): Row[] {
  const { parent } = drawing.columns;
  const rows = drawing.tree.sorted(drawing.rowsOf(protection.unlocked(ids)));
  if (destination === undefined) {
    const areSiblings = rows.every((row) => parent[row] === parent[rows[0]]);
    return areSiblings ? rows : rows.filter((row) => !protection.isPinned(row));
  }
  return rows.filter((row) => parent[row] === destination || !protection.isPinned(row));
}

/**
 * The shape or group next to which all the rows can meet: `near`, unless a group around that would hide, fade, cut
 * or link those that come from outside it.
 */
export function sharedPlace(drawing: Drawing, rows: readonly Row[], near: Row): Row {
  const { parent, flags } = drawing.columns;
  let place = near;
  for (let group = parent[near]; group !== ROOT; group = parent[group]) {
    const affectsMembers = flags[group] & HIDDEN || hasEffects(drawing.styleAt(group)) || drawing.infoAt(group).link;
    if (affectsMembers && !rows.every((row) => drawing.tree.isWithin(row, group))) place = group;
  }
  return place;
}

/** Gives each row the transform, effects and links that it needs in its new group. The caller then places them. */
export function prepareToMove(edit: Edit, all: readonly Row[], destinationOf: (row: Row) => Row): void {
  const { drawing } = edit;
  const { columns, tables, tree } = drawing;
  const { parent } = columns;
  const rows = all.filter((row) => parent[row] !== destinationOf(row));
  const styles = new Uint32Array(rows.length);
  const infos = new Uint32Array(rows.length);
  const flags = new Uint8Array(rows.length);
  const transforms = new Float64Array(rows.length * 6);
  // These are the rows that leave each group that has effects.
  const leaving = new Map<Row, Row[]>();

  rows.forEach((row, i) => {
    const destination = destinationOf(row);
    let matrix = matrixAt(columns.transform, row);
    styles[i] = columns.style[row];
    infos[i] = columns.info[row];
    flags[i] = columns.flags[row];
    let group = parent[row];
    for (; !tree.isWithin(destination, group); group = parent[group]) {
      const effects = drawing.styleAt(group);
      if (hasEffects(effects)) {
        styles[i] = tables.values.add(inheritStyle(tables.values.get(styles[i]), effects, matrix));
        getOrCreate(leaving, group, () => []).push(row);
      }
      const info = drawing.infoAt(group);
      if (hasInheritedInfo(info)) infos[i] = tables.values.add(inheritInfo(tables.values.get(infos[i]), info));
      flags[i] |= columns.flags[group] & HIDDEN;
      matrix = multiply(matrixAt(columns.transform, group), matrix);
    }
    if (destination !== group) {
      if (!(flags[i] & HIDDEN)) requirePlain(drawing, destination, group);
      const fromPage = invert(drawing.pageMatrix(destination));
      if (!fromPage) throw new InputError('That group is scaled to nothing, so it can take no shapes.');
      matrix = multiply(fromPage, drawing.pageMatrix(row));
    }
    transforms.set(matrix, i * 6);
  });
  for (const [group, members] of leaving) requireSeparable(drawing, group, members);

  const ids = rows.map((row) => drawing.idOf(row));
  edit.patch(ids, 'style', styles);
  edit.patch(ids, 'info', infos);
  edit.patch(ids, 'flags', flags);
  edit.setTransforms(ids, (i) => matrixAt(transforms, i));
}

function effectName({ filter, mask, clip, blend, opacity }: Effects): string {
  const names = { filter, mask, opacity, 'blend mode': blend, clip };
  return Object.entries(names).find(([, effect]) => effect !== undefined)?.[0] ?? 'isolation';
}

/** Throws if a shape would look different for entering `destination` and the groups around it that lie inside `limit`. */
function requirePlain(drawing: Drawing, destination: Row, limit: Row): void {
  for (let group = destination; group !== limit; group = drawing.columns.parent[group]) {
    if (drawing.columns.flags[group] & HIDDEN) throw appearanceError('that group or layer is hidden. Show it first.');
    const effects = drawing.styleAt(group);
    if (!hasEffects(effects)) continue;
    throw appearanceError(
      `the shapes would take on that group's ${effectName(effects)}. If you want that, cut them, select a member of the group, and paste.`,
    );
  }
}

/** Throws unless the group's effects give the same result when each of `members` has them on its own. */
function requireSeparable(drawing: Drawing, group: Row, members: readonly Row[]): void {
  const effects = drawing.styleAt(group);
  if (effects.filter) throw appearanceError('the group has a filter, which needs it whole.');
  if (members.some((row) => blendsOutwards(drawing, row, group))) {
    throw appearanceError('a member has a blend mode, which the group keeps from what lies behind it.');
  }
  const isLayered = (effects.opacity ?? 1) < 1 || effects.blend !== undefined || effects.mask !== undefined;
  if (!isLayered || !overlapsOthers(drawing, group, members)) return;
  const name = effectName(effects);
  const advice = name === 'opacity' ? ' Set it to 100% first.' : '';
  throw appearanceError(`the group's members overlap, and its ${name} applies to them as one.${advice}`);
}

/** Whether a blend mode in `row` reaches as far as `group`. */
function blendsOutwards(drawing: Drawing, row: Row, group: Row): boolean {
  const { tree, columns } = drawing;
  for (let inner = row; inner !== NONE; inner = tree.shownAfter(inner, row)) {
    if (!drawing.styleAt(inner).blend) continue;
    let around = columns.parent[inner];
    while (around !== group && !isolates(drawing.styleAt(around))) around = columns.parent[around];
    if (around === group) return true;
  }
  return false;
}

function isolates({ opacity = 1, blend, mask, filter, isolate }: Effects): boolean {
  return opacity < 1 || !!(blend ?? mask ?? filter ?? isolate);
}

/** Whether the paint of one of `members` may meet other paint in `group`. */
function overlapsOthers(drawing: Drawing, group: Row, members: readonly Row[]): boolean {
  const { tree, columns } = drawing;
  const leaving = new Set(members);
  const parts: Row[] = [];
  const collect = (row: Row): void => {
    if (columns.flags[row] & HIDDEN || isEmpty(drawing.boundsAt(row))) return;
    const isWhole = leaving.has(row) || !drawing.isGroup(row) || drawing.styleAt(row).filter;
    if (isWhole) parts.push(row);
    else tree.children(row).forEach(collect);
  };
  tree.children(group).forEach(collect);
  if (parts.length < 2) return false;

  const index = new Flatbush(parts.length);
  const boxes = parts.map((row) => drawing.visualBoundsAt(row));
  for (const { left, top, right, bottom } of boxes) index.add(left, top, right, bottom);
  index.finish();
  return parts.some((row, i) => {
    const { left, top, right, bottom } = grow(boxes[i], -MIN_OVERLAP);
    return leaving.has(row) && index.search(left, top, right, bottom).some((other) => other !== i);
  });
}
