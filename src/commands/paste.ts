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
    const groupRow = drawing.rowOf(group);
    const fromPage = invert(drawing.pageMatrix(groupRow)) ?? IDENTITY;
    const batch = structuredClone(source.shapes);
    const { importList, importValue } = tableImporter(source, drawing.tables);
    const newId = new Map<number, number>([[ROOT_ID, ROOT_ID]]);
    const tops: ShapeId[] = [];
    for (let i = 0; i < batch.id.length; i++) {
      const id = drawing.nextId + i;
      newId.set(batch.id[i], id);
      batch.id[i] = id;
      const importDetail = KINDS[batch.kind[i]].detail === 'lists' ? importList : importValue;
      batch.detail[i] = importDetail(batch.detail[i]);
      batch.style[i] = importValue(batch.style[i]);
      batch.info[i] = importValue(batch.info[i]);
      if (batch.parent[i] !== ROOT_ID) {
        batch.parent[i] = newId.get(batch.parent[i])!;
        batch.behind[i] = newId.get(batch.behind[i])!;
        continue;
      }
      batch.parent[i] = group;
      batch.behind[i] = tops.at(-1) ?? drawing.idOf(drawing.columns.lastChild[groupRow]);
      if (!isIdentity(fromPage)) batch.transform.set(multiply(fromPage, matrixAt(batch.transform, i)), i * 6);
      tops.push(batch.id[i] as ShapeId);
    }
    edit.insert(batch);
    edit.checkNesting(tops);
    edit.move(tops, () => offset);
    return tops;
  });
}

/** Each function takes an index into the source's table, and gives that of the same entry in the target's. 0 stays 0. */
interface TableImporter {
  readonly importList: (index: number) => number;
  readonly importValue: (index: number) => number;
}

function tableImporter(source: DrawingData, target: Tables): TableImporter {
  const tables = new Tables();
  tables.append(source.tables);
  const lists = new Uint32Array(tables.lists.size);
  const values = new Uint32Array(tables.values.size);
  return {
    importList(index) {
      if (index === 0) return 0;
      lists[index] ||= target.lists.add(tables.lists.get(index));
      return lists[index];
    },
    importValue(index) {
      if (index === 0) return 0;
      values[index] ||= target.values.add(tables.values.get(index));
      return values[index];
    },
  };
}
