import { getOrCreate } from '../../base/maps';
import type { Batch } from '../../model/ecs/batch';
import { ListTable, REFERENCE, type TableData, type Tables } from '../../model/ecs/tables';
import { KINDS } from '../../model/kinds';

/**
 * The entries of `tables` that `shapes` use, numbered in order of first use, so that a drawing's history leaves no
 * trace. Rewrites the indices in `shapes` to match.
 */
export function compactTables(shapes: Batch, tables: Tables): TableData {
  const texts = tables.values.since(0);
  const lists = new ListTable();
  const values = new Map([[texts[0], 0]]);

  const keepList = renumbering(tables.lists.size, (index) => {
    const list = tables.lists.get(index);
    lists.append(list, [list.length]);
    return lists.size - 1;
  });
  const keepReferred = (_match: string, table: string, index: string): string =>
    `{"${table}":${table === '$' ? keepValue(Number(index)) : keepList(Number(index))}}`;
  const keepValue = renumbering(texts.length, (index) => {
    const text = texts[index].replace(REFERENCE, keepReferred);
    return getOrCreate(values, text, () => values.size);
  });

  const { kind, detail, style, info } = shapes;
  for (let i = 0; i < kind.length; i++) {
    detail[i] = KINDS[kind[i]].detail === 'lists' ? keepList(detail[i]) : keepValue(detail[i]);
    style[i] = keepValue(style[i]);
    info[i] = keepValue(info[i]);
  }
  return { ...lists.since(1), values: [...values.keys()].slice(1) };
}

/** Calls `keep` once for each index but 0, which is the same in every table. */
function renumbering(size: number, keep: (index: number) => number): (index: number) => number {
  const newIndices = new Uint32Array(size);
  return (index) => {
    if (index === 0) return 0;
    newIndices[index] ||= keep(index);
    return newIndices[index];
  };
}
