import { roomFor } from '../../base/arrays';
import { limitError } from '../../base/errors';
import { GROUP } from '../kinds/group';
import { LIMITS } from '../limits';
import { DEFAULT_PAGE, ROOT_ID, type ShapeTree, type Page, type Shape, type ShapeId } from '../shape';
import { resizeColumns, shapeColumns, writeShape, type ShapeColumns } from './columns';
import { Tables, type TableData } from './tables';

/**
 * Whole subtrees outside any drawing, as files, workers and the insert step hold them.
 * Shapes come in painting order: each after its parent and after the sibling behind it.
 */
export interface Batch extends ShapeColumns {
  id: Uint32Array;
  /** The parent's id. */
  parent: Uint32Array;
  /** The id of the sibling just behind, or 0 for the backmost. */
  behind: Uint32Array;
}

/** Everything that a drawing holds, as plain data. */
export interface DrawingData {
  readonly page: Page;
  readonly shapes: Batch;
  readonly tables: TableData;
  /** This is above every id that the drawing has ever used. */
  readonly nextId: number;
}

/** Where shapes go: into `parent`, just in front of the sibling `behind` (0 for the very back). */
export interface Place {
  readonly parent: ShapeId;
  readonly behind: ShapeId;
}

export function emptyBatch(count: number): Batch {
  const ids = (): Uint32Array => new Uint32Array(count);
  return { ...shapeColumns(count), id: ids(), parent: ids(), behind: ids() };
}

/** Collects shapes one at a time, back to front, so that a reader need not hold a tree of objects. */
export class BatchBuilder {
  private readonly batch = emptyBatch(64);
  private readonly open: { parent: number; behind: number }[];
  private size = 0;

  constructor(
    readonly tables: Tables = new Tables(),
    private readonly firstId = 1,
    place: Place = { parent: ROOT_ID, behind: ROOT_ID },
  ) {
    this.open = [{ ...place }];
  }

  /** How many shapes and groups have been added. */
  get count(): number {
    return this.size;
  }

  /** Makes room for `count` shapes at once, which saves copying them as they grow in number. */
  reserve(count: number): void {
    if (count > this.batch.id.length) resizeColumns(this.batch, this.batch.id.length, Math.min(count, LIMITS.shapes));
  }

  add(shapeTree: ShapeTree): ShapeId {
    if (shapeTree.geometry.kind !== 'group') return this.append(shapeTree);
    const id = this.openGroup(shapeTree);
    for (const child of shapeTree.children ?? []) this.add(child);
    this.closeGroup();
    return id;
  }

  /** What is added from here to the matching `closeGroup` goes into this group. */
  openGroup(group: Omit<Shape, 'geometry'> = {}): ShapeId {
    if (this.open.length > LIMITS.nesting) throw limitError('The depth of nested groups', LIMITS.nesting);
    const id = this.append({ ...group, geometry: GROUP });
    this.open.push({ parent: id, behind: 0 });
    return id;
  }

  closeGroup(): void {
    if (this.open.length > 1) this.open.pop();
  }

  /** Ends the builder's work. */
  finish(): Batch {
    resizeColumns(this.batch, this.batch.id.length, this.size);
    return this.batch;
  }

  /** Ends the builder's work, with the shapes as a whole drawing. */
  finishDrawing(page: Page = DEFAULT_PAGE): DrawingData {
    return { page, shapes: this.finish(), tables: this.tables.since(), nextId: this.firstId + this.size };
  }

  private append(shape: Shape): ShapeId {
    const { batch, size } = this;
    if (size >= LIMITS.shapes) throw limitError('The number of shapes', LIMITS.shapes);
    if (size === batch.id.length) resizeColumns(batch, size, roomFor(size + 1, size));
    writeShape(batch, size, this.tables, shape);
    const place = this.open[this.open.length - 1];
    batch.parent[size] = place.parent;
    batch.behind[size] = place.behind;
    const id = (this.firstId + size) as ShapeId;
    batch.id[size] = id;
    place.behind = id;
    this.size++;
    return id;
  }
}
