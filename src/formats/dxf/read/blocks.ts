/** Turns parts into shape trees. Each block is converted once, and all its inserts share the result. */
import { InputError, limitError } from '../../../base/errors';
import { getOrCreate } from '../../../base/maps';
import { multiply, translation } from '../../../geometry/matrix';
import { GROUP } from '../../../model/kinds/group';
import { LIMITS } from '../../../model/limits';
import type { ShapeTree, ShapeInfo } from '../../../model/shape';
import type { DxfLayer, Appearance, Appearances } from './appearances';
import { partOf } from './entities';
import { blockMatrix } from './entities/insert';
import type { Insertion, Primitive, Part, Piece, Space } from './entities/piece';

/** What something amounts to once its inserts are expanded. */
interface ExpandedSize {
  readonly shapes: number;
  readonly numbers: number;
  /** How deeply inserts are nested. */
  readonly depth: number;
  /** The first layer that it names and that is switched on. */
  readonly shownLayer?: DxfLayer;
}

interface Block {
  readonly info: ShapeInfo;
  readonly parts: readonly Part[];
  readonly size: ExpandedSize;
  /** The converted parts, by the layer group that the insert is in, and then by the insert's appearance. */
  readonly shapeTrees: Map<DxfLayer, Map<Appearance, ShapeTree[]>>;
}

const NOTHING: ExpandedSize = { shapes: 0, numbers: 0, depth: 0 };
const MAX_NUMBERS = 500_000_000;
/** A span of text counts as this many coordinates. */
const NUMBERS_PER_SPAN = 50;

export class Blocks {
  private readonly converted = new Map<string, Block>();
  /** The names of the blocks that are being converted, outermost first. */
  private readonly converting: string[] = [];
  private readonly layerInfos = new Map<DxfLayer, ShapeInfo>();
  private total = NOTHING;

  constructor(
    private readonly space: Space,
    private readonly appearances: Appearances,
  ) {}

  /** Adds `part` to what the drawing will hold. A file that expands past the limits is refused before any expansion. */
  reserve(part: Part): ExpandedSize {
    const size = this.sizeOf(part);
    this.total = sum(this.total, size);
    if (this.total.shapes > LIMITS.shapes) {
      throw limitError('The number of shapes, with all blocks inserted,', LIMITS.shapes);
    }
    if (this.total.numbers > MAX_NUMBERS) {
      throw limitError('The number of coordinates, with all blocks inserted,', MAX_NUMBERS);
    }
    return size;
  }

  /** The result goes into the group of `hostLayer`. `outer` is the appearance of the insert around the part. */
  shapeTreeOf({ pen, pieces }: Part, hostLayer: DxfLayer, outer?: Appearance): ShapeTree {
    const appearance = this.appearances.resolve(pen, outer);
    const { layer } = appearance;
    const isOnOtherLayer = layer !== hostLayer;
    const children = pieces.map((piece): ShapeTree => {
      if ('pen' in piece) return this.shapeTreeOf(piece, hostLayer, appearance);
      if ('block' in piece) return this.expandInsertion(piece, hostLayer, appearance);
      return {
        geometry: piece.geometry,
        transform: piece.transform,
        style: piece.pickStyle(appearance),
        hidden: isOnOtherLayer && layer.hidden,
      };
    });
    const shapeTree = children.length === 1 ? children[0] : { geometry: GROUP, children };
    if (!isOnOtherLayer && !pen.invisible) return shapeTree;
    const hidden = shapeTree.hidden || pen.invisible || layer.frozen;
    return { ...shapeTree, hidden, info: isOnOtherLayer ? this.withCadLayer(shapeTree.info, layer) : shapeTree.info };
  }

  private withCadLayer(info: ShapeInfo | undefined, layer: DxfLayer): ShapeInfo {
    if (info) return { cadLayer: layer.name, ...info };
    return getOrCreate(this.layerInfos, layer, () => ({ cadLayer: layer.name }));
  }

  private expandInsertion(
    { block: key, transform, array, clip }: Insertion,
    hostLayer: DxfLayer,
    appearance: Appearance,
  ): ShapeTree {
    const { info, parts, shapeTrees } = this.block(key);
    const byAppearance = getOrCreate(shapeTrees, hostLayer, () => new Map<Appearance, ShapeTree[]>());
    const children = getOrCreate(byAppearance, appearance, () =>
      parts.map((part) => this.shapeTreeOf(part, hostLayer, appearance)),
    );
    const first: ShapeTree = { geometry: GROUP, transform, info, style: clip && { clip }, children };
    if (!array) return first;
    const { columns, rows, across, up } = array;
    const copies = Array.from({ length: columns * rows }, (_, i) => {
      const column = i % columns;
      const row = Math.floor(i / columns);
      const shift = translation(column * across.x + row * up.x, column * across.y + row * up.y);
      return { ...first, transform: multiply(shift, transform) };
    });
    return { geometry: GROUP, children: copies };
  }

  private block(key: string): Block {
    return getOrCreate(this.converted, key, () => this.convertBlock(key));
  }

  private convertBlock(key: string): Block {
    const { document, audit, pixelsPerUnit } = this.space;
    const records = document.blocks.get(key)!;
    const { head, entities } = records;
    audit.noteUsedBlock(records);
    const name = head.name(2) || head.name(3);
    if (this.converting.includes(name)) {
      const cycle = [...this.converting.slice(this.converting.indexOf(name)), name];
      throw new InputError(`The block "${name}" contains itself (${cycle.join(' → ')}).`);
    }
    this.converting.push(name);
    requireDepth(this.converting.length);
    const space = { ...this.space, matrix: blockMatrix(head, pixelsPerUnit), isBlock: true };
    const parts = document.inDrawingOrder(entities).flatMap((record) => partOf(record, space) ?? []);
    // Names with a star are made up by the program, for dimensions and the like.
    const block = {
      info: name.startsWith('*') ? {} : { label: name },
      parts,
      size: this.sizeOfAll(parts),
      shapeTrees: new Map(),
    };
    requireDepth(block.size.depth);
    this.converting.pop();
    return block;
  }

  private sizeOfAll(pieces: readonly Piece[]): ExpandedSize {
    return pieces.reduce((size, piece) => sum(size, this.sizeOf(piece)), NOTHING);
  }

  private sizeOf(piece: Piece): ExpandedSize {
    if ('geometry' in piece) return { shapes: 1, numbers: numbersIn(piece), depth: 0 };
    if ('pen' in piece) {
      const layer = this.appearances.layer(piece.pen.layer);
      const shownLayer = layer.hidden || layer.name === '0' ? undefined : layer;
      return sum({ ...NOTHING, shapes: piece.pieces.length === 1 ? 0 : 1, shownLayer }, this.sizeOfAll(piece.pieces));
    }
    const { shapes, numbers, depth, shownLayer } = this.block(piece.block).size;
    const copies = piece.array ? piece.array.columns * piece.array.rows : 1;
    // There may be infinitely many copies, and 0 × Infinity is NaN.
    const allNumbers = numbers === 0 ? 0 : copies * numbers;
    return { shapes: copies * (shapes + 1), numbers: allNumbers, depth: depth + 1, shownLayer };
  }
}

function requireDepth(depth: number): void {
  if (depth > LIMITS.nesting) throw limitError('The depth of nested blocks', LIMITS.nesting);
}

function sum(a: ExpandedSize, b: ExpandedSize): ExpandedSize {
  return {
    shapes: a.shapes + b.shapes,
    numbers: a.numbers + b.numbers,
    depth: Math.max(a.depth, b.depth),
    shownLayer: a.shownLayer ?? b.shownLayer,
  };
}

/** Counts the coordinates of a primitive. They are stored once, but visited for every copy. */
function numbersIn({ geometry }: Primitive): number {
  if (geometry.kind === 'text') {
    return geometry.lines.reduce((count, line) => count + line.spans.length, 0) * NUMBERS_PER_SPAN;
  }
  if ('path' in geometry) return geometry.path.length;
  return 'points' in geometry ? geometry.points.length : 0;
}
