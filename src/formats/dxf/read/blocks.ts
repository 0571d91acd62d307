/** Turns parts into figures. Each block is converted once, and all its inserts share the result. */
import { InputError, limitError } from '../../../base/errors';
import { multiply, translation } from '../../../geometry/matrix';
import { GROUP } from '../../../model/kinds/group';
import { LIMITS } from '../../../model/limits';
import type { ShapeTree, ShapeInfo } from '../../../model/shape';
import type { DxfLayer, Appearance, Appearances } from './appearances';
import { partOf } from './entities';
import { blockMatrix } from './entities/insert';
import type { Insertion, Primitive, Part, Piece, Space } from './entities/piece';

/** What something amounts to once its inserts are expanded. */
interface Size {
  readonly shapes: number;
  readonly numbers: number;
  /** Of nested inserts. */
  readonly depth: number;
  /** The first layer that it names and that is switched on. */
  readonly shownLayer?: DxfLayer;
}

interface Block {
  readonly info: ShapeInfo;
  readonly parts: readonly Part[];
  readonly size: Size;
  /** By the layer group that the insert is in, then by the insert's appearance. */
  readonly shapeTrees: Map<DxfLayer, Map<Appearance, ShapeTree[]>>;
}

const NOTHING: Size = { shapes: 0, numbers: 0, depth: 0 };
const MAX_NUMBERS = 500_000_000;
const NUMBERS_PER_SPAN = 50;

export class Blocks {
  private readonly converted = new Map<string, Block>();
  private readonly converting: string[] = [];
  private readonly layerInfos = new Map<DxfLayer, ShapeInfo>();
  private total = NOTHING;

  constructor(
    private readonly space: Space,
    private readonly appearances: Appearances,
  ) {}

  /** Adds `part` to what the drawing will hold. A file that expands past the limits is refused before it has begun to. */
  reserve(part: Part): Size {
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

  /** `host` is the layer whose group the figure goes into; `outer` is the appearance of the insert around the part. */
  shapeTreeOf({ pen, pieces }: Part, host: DxfLayer, outer?: Appearance): ShapeTree {
    const appearance = this.appearances.resolve(pen, outer);
    const { layer } = appearance;
    const elsewhere = layer !== host;
    const children = pieces.map((piece): ShapeTree => {
      if ('pen' in piece) return this.shapeTreeOf(piece, host, appearance);
      if ('block' in piece) return this.copies(piece, host, appearance);
      return {
        geometry: piece.geometry,
        transform: piece.transform,
        style: piece.pickStyle(appearance),
        hidden: elsewhere && layer.hidden,
      };
    });
    const shapeTree = children.length === 1 ? children[0] : { geometry: GROUP, children };
    if (!elsewhere && !pen.invisible) return shapeTree;
    const hidden = shapeTree.hidden || pen.invisible || layer.frozen;
    return { ...shapeTree, hidden, info: elsewhere ? this.onLayer(shapeTree.info, layer) : shapeTree.info };
  }

  private onLayer(info: ShapeInfo | undefined, layer: DxfLayer): ShapeInfo {
    if (info) return { cadLayer: layer.name, ...info };
    if (!this.layerInfos.has(layer)) this.layerInfos.set(layer, { cadLayer: layer.name });
    return this.layerInfos.get(layer)!;
  }

  private copies({ block: key, transform, array, clip }: Insertion, host: DxfLayer, appearance: Appearance): ShapeTree {
    const { info, parts, shapeTrees } = this.block(key);
    const byAppearance = shapeTrees.get(host) ?? new Map<Appearance, ShapeTree[]>();
    const children = byAppearance.get(appearance) ?? parts.map((part) => this.shapeTreeOf(part, host, appearance));
    shapeTrees.set(host, byAppearance.set(appearance, children));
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
    const known = this.converted.get(key);
    if (known) return known;
    const { document, audit, pixelsPerUnit } = this.space;
    const records = document.blocks.get(key)!;
    const { head, entities } = records;
    audit.block(records);
    const name = head.name(2) || head.name(3);
    if (this.converting.includes(name)) {
      const cycle = [...this.converting.slice(this.converting.indexOf(name)), name];
      throw new InputError(`The block "${name}" contains itself (${cycle.join(' → ')}).`);
    }
    requireDepth(this.converting.push(name));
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
    this.converted.set(key, block);
    return block;
  }

  private sizeOfAll(pieces: readonly Piece[]): Size {
    return pieces.reduce((size, piece) => sum(size, this.sizeOf(piece)), NOTHING);
  }

  private sizeOf(piece: Piece): Size {
    if ('geometry' in piece) return { shapes: 1, numbers: numbersIn(piece), depth: 0 };
    if ('pen' in piece) {
      const layer = this.appearances.layer(piece.pen.layer);
      const shownLayer = layer.hidden || layer.name === '0' ? undefined : layer;
      return sum({ ...NOTHING, shapes: piece.pieces.length === 1 ? 0 : 1, shownLayer }, this.sizeOfAll(piece.pieces));
    }
    const { shapes, numbers, depth, shownLayer } = this.block(piece.block).size;
    const copies = piece.array ? piece.array.columns * piece.array.rows : 1;
    return { shapes: copies * (shapes + 1), numbers: numbers && copies * numbers, depth: depth + 1, shownLayer };
  }
}

function requireDepth(depth: number): void {
  if (depth > LIMITS.nesting) throw limitError('The depth of nested blocks', LIMITS.nesting);
}

function sum(a: Size, b: Size): Size {
  return {
    shapes: a.shapes + b.shapes,
    numbers: a.numbers + b.numbers,
    depth: Math.max(a.depth, b.depth),
    shownLayer: a.shownLayer ?? b.shownLayer,
  };
}

/** Stored once, but looked through for every copy. */
function numbersIn({ geometry }: Primitive): number {
  if (geometry.kind === 'text') {
    return geometry.lines.reduce((count, line) => count + line.spans.length, 0) * NUMBERS_PER_SPAN;
  }
  return 'path' in geometry ? geometry.path.length : 'points' in geometry ? geometry.points.length : 0;
}
