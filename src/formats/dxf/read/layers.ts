import { getOrCreate } from '../../../base/maps';
import type { DxfLayer, Appearances } from './appearances';
import type { Blocks } from './blocks';
import { partOf } from './entities';
import type { Part, Space } from './entities/piece';
import type { DxfRecord } from './records';

const REDRAWN_LAYER = 'Redrawn dimensions';
const FILL_TYPES = new Set(['HATCH', 'WIPEOUT']);
const INSERTS_BLOCKS = /INSERT|DIMENSION|LEADER|TABLE/;

interface LayerContent {
  /** Entities that insert blocks are converted first, to learn what they expand to. */
  readonly entities: (DxfRecord | Part)[];
  /** The place of each of `entities` in the file's draw order. */
  readonly places: number[];
  /** The place in the draw order of the layer's first fill. */
  firstFill?: number;
}

/**
 * DXF stacks entities whatever their layer, while ours stack layer by layer. To hide as little as possible, a layer
 * with fills takes the place of its first fill, and any other that of its last entity.
 */
export function sortIntoLayers(
  entities: DxfRecord[],
  space: Space,
  appearances: Appearances,
  blocks: Blocks,
): [DxfLayer, LayerContent][] {
  const layers = new Map<DxfLayer, LayerContent>();
  // A dimension that comes without its block is our guess at what its author saw, so the user decides whether to
  // show it.
  const redrawn = { ...appearances.layer('0'), name: REDRAWN_LAYER, hidden: true, locked: false };
  entities.forEach((record, index) => {
    let layer = appearances.layer(record.layer);
    const entity = INSERTS_BLOCKS.test(record.type) ? partOf(record, space) : record;
    if (!entity) return;
    const shownLayer = 'pen' in entity ? blocks.reserve(entity).shownLayer : undefined;
    // An insert on a layer that is merely off still shows what it draws on other layers.
    if (record.type === 'INSERT' && layer.hidden && !layer.frozen) layer = shownLayer ?? layer;
    if (record.type === 'DIMENSION' && 'pen' in entity && !('block' in entity.pieces[0])) layer = redrawn;
    const content = getOrCreate(layers, layer, () => ({ entities: [], places: [] }));
    content.entities.push(entity);
    content.places.push(index);
    if (FILL_TYPES.has(record.type)) content.firstFill ??= index;
  });
  const count = layers.get(redrawn)?.entities.length;
  if (count) {
    space.document.warnings.push(
      `The file has no picture for ${count} × DIMENSION. Show the layer "${REDRAWN_LAYER}" to see them.`,
    );
  }
  return [...layers].sort(([, a], [, b]) => placeOf(a) - placeOf(b));
}

function placeOf({ firstFill, places }: LayerContent): number {
  return firstFill ?? places[places.length - 1];
}
