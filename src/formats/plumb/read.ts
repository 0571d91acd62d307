import { Bitset } from '../../base/bitset';
import type { Batch } from '../../model/ecs/batch';
import { ROOT_ID, type Page } from '../../model/shape';
import type { Reader } from '../format';
import { checkStored } from './check';
import { decodeFile, type StoredDrawing } from './container';
import { ensure, asInputError } from './violation';

/** A drawing has a table with a slot for every id. Ids that would leave more than this many empty are replaced. */
const MAX_UNUSED_IDS = 1 << 24;

export const readPlumb: Reader = async (file, progress) => {
  try {
    const stored = await decodeFile(file, (done) => progress(done / 2));
    const values = checkStored(stored);
    const { frame, detail, style, info, kind, flags, numbers, listEnds } = stored;
    const id = usableIds(stored.id);
    const data = {
      page: JSON.parse(stored.lines[0]) as Page,
      shapes: {
        id,
        kind,
        flags,
        frame,
        detail,
        style,
        info,
        transform: transformsOf(stored),
        ...treeLinks(id, stored.depth),
      },
      tables: { numbers, listEnds, values },
      nextId: maxId(id) + 1,
    };
    progress(1);
    return { data, warnings: [] };
  } catch (error) {
    throw asInputError(error, 'The file is damaged');
  }
};

function maxId(ids: Uint32Array): number {
  let max = 0;
  for (let i = 0; i < ids.length; i++) max = Math.max(max, ids[i]);
  return max;
}

function usableIds(ids: Uint32Array): Uint32Array {
  if (maxId(ids) - ids.length > MAX_UNUSED_IDS) return ids.map((_, i) => i + 1);
  const used = new Bitset();
  for (let i = 0; i < ids.length; i++) {
    ensure(ids[i] !== ROOT_ID && !used.has(ids[i]), 'a shape has no id of its own');
    used.add(ids[i]);
  }
  return ids;
}

function transformsOf({ transformed, matrices }: StoredDrawing): Float64Array {
  const transform = new Float64Array(transformed.length * 6);
  for (let item = 0, from = 0; item < transformed.length; item++) {
    if (transformed[item]) {
      for (let i = 0; i < 6; i++) transform[item * 6 + i] = matrices[from + i];
      from += 6;
    } else {
      transform[item * 6] = 1;
      transform[item * 6 + 3] = 1;
    }
  }
  return transform;
}

/** Works out each shape's parent, and the sibling behind it, from the depths. */
function treeLinks(ids: Uint32Array, depths: Uint16Array): Pick<Batch, 'parent' | 'behind'> {
  const parent = new Uint32Array(ids.length);
  const behind = new Uint32Array(ids.length);
  const latestAtDepth = [0];
  for (let item = 0; item < ids.length; item++) {
    const depth = depths[item];
    parent[item] = depth === 0 ? ROOT_ID : latestAtDepth[depth - 1];
    behind[item] = latestAtDepth[depth];
    latestAtDepth[depth] = ids[item];
    latestAtDepth[depth + 1] = 0;
  }
  return { parent, behind };
}
