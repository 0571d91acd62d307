import type { HistoryData } from '../history/history';
import type { Step } from '../history/step';
import type { Batch, DrawingData } from '../model/ecs/batch';
import { EMPTY_VALUE, ListTable, REFERENCE, type TableData } from '../model/ecs/tables';
import { KINDS } from '../model/kinds';

/** A 1 for each entry of the two tables that is in use. */
interface Usage {
  readonly lists: Uint8Array;
  readonly values: Uint8Array;
}

/** Empties the table entries that neither the shapes nor the history use. The others keep their indices. */
export function pruned(data: DrawingData, history: HistoryData): DrawingData {
  const { tables } = data;
  const usage = {
    lists: new Uint8Array(tables.listEnds.length + 1),
    values: new Uint8Array(tables.values.length + 1),
  };
  markBatch(usage, data.shapes);
  for (const { steps } of history.entries) {
    for (const step of steps) markStep(usage, step);
  }
  markReferences(usage, tables.values);
  const values = tables.values.map((text, i) => (usage.values[i + 1] ? text : EMPTY_VALUE));
  return { ...data, tables: { ...usedLists(tables, usage.lists), values } };
}

function markBatch(usage: Usage, { kind, detail, style, info }: Batch): void {
  for (let i = 0; i < kind.length; i++) {
    const table = KINDS[kind[i]].detail === 'lists' ? usage.lists : usage.values;
    table[detail[i]] = 1;
    usage.values[style[i]] = 1;
    usage.values[info[i]] = 1;
  }
}

function markStep(usage: Usage, step: Step): void {
  if ('batch' in step) markBatch(usage, step.batch);
  if (step.type !== 'patch' || !['detail', 'style', 'info'].includes(step.column)) return;
  for (const indices of [step.from, step.to]) {
    for (const index of indices) {
      usage.values[index] = 1;
      // The step does not say which kind of shape a detail belongs to, so it counts for both tables.
      if (step.column === 'detail') usage.lists[index] = 1;
    }
  }
}

/** A value refers only to earlier ones, so one pass from the end finds them all. */
function markReferences(usage: Usage, values: readonly string[]): void {
  for (let index = values.length; index > 0; index--) {
    if (!usage.values[index]) continue;
    for (const [, table, referred] of values[index - 1].matchAll(REFERENCE)) {
      (table === '$' ? usage.values : usage.lists)[Number(referred)] = 1;
    }
  }
}

function usedLists({ numbers, listEnds }: TableData, used: Uint8Array): Pick<TableData, 'numbers' | 'listEnds'> {
  const kept = new ListTable();
  listEnds.forEach((end, i) => {
    const start = used[i + 1] ? (listEnds[i - 1] ?? 0) : end;
    kept.append(numbers.subarray(start, end), [end - start]);
  });
  return kept.since(1);
}
