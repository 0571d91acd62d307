import { multiply, rotation, scaling, transformVector, type Matrix } from '../../../../geometry/matrix';
import { angleOf } from '../../../../geometry/vector';
import type { Clip } from '../../../../model/style';
import type { Tags } from '../../tags';
import { attribute } from '../annotations/text';
import { penOf } from '../appearances';
import { placement, planeOf } from './coordinates';
import { cornersOf, straight, type Converter, type Insertion, type Piece, type Space } from './piece';

const EXTERNAL_BLOCK = 4;

/** Returns the matrix from a block's own coordinates to pixels from its base point. */
export function blockMatrix(head: Tags, pixelsPerUnit: number): Matrix {
  return [pixelsPerUnit, 0, 0, -pixelsPerUnit, -head.number(10) * pixelsPerUnit, head.number(20) * pixelsPerUnit];
}

export const insert: Converter = (tags, space, members) => {
  const attributes = members
    .map((member) => ({ pen: penOf(member.before(101), member.name(8)), pieces: attribute(member, space) }))
    .filter(({ pieces }) => pieces.length > 0);
  return [...copiesOfBlock(tags, space), ...attributes];
};

function copiesOfBlock(tags: Tags, space: Space): Insertion[] {
  const block = space.document.blocks.get(tags.key(2));
  if (!block || (block.head.number(70) & EXTERNAL_BLOCK && block.entities.length === 0)) {
    space.skip(block ? 'INSERT of another file' : 'INSERT whose block is not in the file');
    return [];
  }
  const plane = planeOf(tags, space);
  const turn = rotation(tags.number(50));
  const size = scaling(tags.number(41) || 1, tags.number(42) || 1);
  const transform = placement(plane, tags.point(10), multiply(turn, size), space);
  const across = tags.number(44);
  const up = tags.number(45);
  // Copies with no distance between them would only cover each other.
  const columns = across ? Math.max(1, Math.floor(tags.number(70))) : 1;
  const rows = up ? Math.max(1, Math.floor(tags.number(71))) : 1;
  const axes = multiply(plane, turn);
  const steps = { across: transformVector(axes, { x: across, y: 0 }), up: transformVector(axes, { x: 0, y: up }) };
  const array = columns * rows > 1 ? { columns, rows, ...steps } : undefined;
  return [{ block: tags.key(2), transform, array, clip: clipOf(tags, block.head, space) }];
}

/** The boundary of a clipped insert (XCLIP) is found through two nested dictionaries. */
function clipOf(tags: Tags, head: Tags, { document, pixelsPerUnit }: Space): Clip | undefined {
  if (!tags.has(360)) return undefined;
  const lookUp = (dictionary: Tags, key: string): Tags => {
    const entry = dictionary.after(3, key).slice(0, 1);
    return document.follow(entry, entry.codes[0]);
  };
  const filter = lookUp(lookUp(document.follow(tags, 360), 'ACAD_FILTER'), 'SPATIAL');
  const outline = cornersOf(filter.points(10));
  // Two matrices of three rows by four end the object. The first leads back to the block's coordinates.
  const numbers = filter.numbers(40).slice(-24);
  if (outline.length < 2 || numbers.length < 24 || filter.number(71, 1) === 0) return undefined;
  const toBlock: Matrix = [numbers[0], numbers[4], numbers[1], numbers[5], numbers[3], numbers[7]];
  const { geometry } = straight(multiply(blockMatrix(head, pixelsPerUnit), toBlock), outline, true);
  return { type: 'clip', content: [{ geometry }] };
}

/** A table is drawn by a block of its own. */
export const table: Converter = (tags, space): Piece[] => {
  if (!space.document.blocks.has(tags.key(2))) {
    space.skip('ACAD_TABLE whose block is not in the file');
    return [];
  }
  const transform = placement(space.matrix, tags.point(10), rotation(angleOf(tags.point(11))), space);
  return [{ block: tags.key(2), transform }];
};
