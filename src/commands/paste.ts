import { IDENTITY, invert, isIdentity, multiply } from '../geometry/matrix';
import type { Point } from '../geometry/point';
import { command, type Command } from '../history/command';
import type { DrawingData } from '../model/ecs/batch';
import { matrixAt } from '../model/ecs/columns';
import { Tables } from '../model/ecs/tables';
import { KINDS } from '../model/kinds';
import { ROOT_ID, type ShapeId } from '../model/shape';

/** Adds the shapes of `source`, moved by `offset` on the page, in front of all else in `group`, and selects them. */
export function paste(source: DrawingData, offset: Point, group: ShapeId): Command {
  return command('Paste', (edit) => {
    const { drawing } = edit;
    const home = drawing.rowOf(group);
    const fromPage = invert(drawing.pageMatrix(home)) ?? IDENTITY;
    const batch = structuredClone(source.shapes);
    const { list, value } = tableImporter(source, drawing.tables);
    const newId = new Map<number, number>([[ROOT_ID, ROOT_ID]]);
    const tops: ShapeId[] = [];
    for (let i = 0; i < batch.id.length; i++) {
      newId.set(batch.id[i], (batch.id[i] = drawing.nextId + i));
      batch.detail[i] = (KINDS[batch.kind[i]].detail === 'lists' ? list : value)(batch.detail[i]);
      batch.style[i] = value(batch.style[i]);
      batch.info[i] = value(batch.info[i]);
      if (batch.parent[i] !== ROOT_ID) {
        [batch.parent[i], batch.behind[i]] = [newId.get(batch.parent[i])!, newId.get(batch.behind[i])!];
        continue;
      }
      batch.parent[i] = group;
      batch.behind[i] = tops.at(-1) ?? drawing.idOf(drawing.columns.lastChild[home]);
      if (!isIdentity(fromPage)) batch.transform.set(multiply(fromPage, matrixAt(batch.transform, i)), i * 6);
      tops.push(batch.id[i] as ShapeId);
    }
    edit.insert(batch);
    edit.checkNesting(tops);
    edit.move(tops, () => offset);
    return tops;
  });
}

/** Each function takes an index into the source's table, and gives that of the same entry in `target`. */
function tableImporter(source: DrawingData, target: Tables): Record<'list' | 'value', (index: number) => number> {
  const tables = new Tables();
  tables.append(source.tables);
  const lists = new Uint32Array(tables.lists.size);
  const values = new Uint32Array(tables.values.size);
  return {
    list: (index) => index && (lists[index] ||= target.lists.add(tables.lists.get(index))),
    value: (index) => index && (values[index] ||= target.values.add(tables.values.get(index))),
  };
}
