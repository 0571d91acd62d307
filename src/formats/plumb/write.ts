import { gather } from '../../base/arrays';
import { IDENTITY } from '../../geometry/matrix';
import type { Drawing } from '../../model/drawing';
import type { Batch } from '../../model/ecs/batch';
import { ROOT } from '../../model/ecs/world';
import type { Writer } from '../format';
import { checkStored } from './check';
import { compactTables } from './compact';
import { encodeFile, type StoredDrawing } from './container';
import { asInputError } from './violation';

/** Holds the drawing to the reader's rules, so that a file that was saved can always be opened. */
export const writePlumb: Writer = async (drawing) => {
  const stored = store(drawing);
  try {
    checkStored(stored);
  } catch (error) {
    throw asInputError(error, 'The drawing cannot be saved');
  }
  return { blob: encodeFile(stored), warnings: [] };
};

export function store(drawing: Drawing): StoredDrawing {
  const shapes = drawing.extract(drawing.tree.children(ROOT));
  const { numbers, listEnds, values } = compactTables(shapes, drawing.tables);
  const { frame, id, detail, style, info, kind, flags } = shapes;
  return {
    frame,
    id,
    detail,
    style,
    info,
    kind,
    flags,
    numbers,
    listEnds,
    ...withoutIdentities(shapes.transform),
    depth: depthsOf(shapes),
    lines: [JSON.stringify(drawing.page)].concat(values),
  };
}

function withoutIdentities(transform: Float64Array): Pick<StoredDrawing, 'transformed' | 'matrices'> {
  const transformed = new Uint8Array(transform.length / 6);
  const kept: number[] = [];
  for (let item = 0; item < transformed.length; item++) {
    let same = 0;
    // `Object.is` tells -0 from 0.
    while (same < 6 && Object.is(transform[item * 6 + same], IDENTITY[same])) same++;
    if (same === 6) continue;
    transformed[item] = 1;
    kept.push(item);
  }
  return { transformed, matrices: gather(transform, kept, 6) };
}

function depthsOf({ id, parent }: Batch): Uint16Array {
  const depths = new Uint16Array(id.length);
  const ancestors: number[] = [];
  for (let item = 0; item < id.length; item++) {
    while (ancestors.length > 0 && ancestors[ancestors.length - 1] !== parent[item]) ancestors.pop();
    depths[item] = ancestors.length;
    ancestors.push(id[item]);
  }
  return depths;
}
