/**
 * The bitecs world of one drawing. An entity id is a row in every column.
 *
 * bitecs spends microseconds on each entity, which is seconds for a large drawing. So rows are handed out and filled
 * at once, and `register` tells bitecs about them later, a slice at a time. Entities are never removed: a freed row
 * loses its components and is used again, which keeps bitecs's ids equal to the rows.
 */
import { $internal, addComponent, addEntity, createWorld, query, removeComponent, type InternalWorld } from 'bitecs';
import { roomFor } from '../../base/arrays';
import { resizeColumns, shapeColumns, type ShapeColumns } from './columns';
import { SnapsToGrid, SnapsToShapes, type Motion } from './motion';

/** An entity id. Rows are reused, so one never outlives the edit or frame that looked it up: keep a `ShapeId`. */
export type Row = number;

/** Stands for "no row" in the tree's links. */
export const NONE: Row = 0;
/** The group that holds the top level. */
export const ROOT: Row = 1;
/** The entity that stands for whatever is being dragged. It is not a shape. */
const DRAG_ENTITY: Row = 2;
const FIRST_SHAPE: Row = 3;

export interface Columns extends ShapeColumns {
  id: Uint32Array;
  /** A free row's parent is `NONE`. */
  parent: Uint32Array;
  firstChild: Uint32Array;
  lastChild: Uint32Array;
  /** The sibling just behind. */
  previous: Uint32Array;
  /** The sibling just in front. */
  next: Uint32Array;
  /** The geometry's tight box on the page: left, top, right, bottom. */
  bounds: Float64Array;
  /** How far paint, such as a stroke or a shadow, goes beyond `bounds`. */
  overflow: Float32Array;
  /** 1 if the row, or a member that is not hidden, has a clip or mask. Then less than `bounds` may show. */
  clipped: Uint8Array;
}

function emptyColumns(count: number): Columns {
  const links = (): Uint32Array => new Uint32Array(count);
  return {
    ...shapeColumns(count),
    id: links(),
    parent: links(),
    firstChild: links(),
    lastChild: links(),
    previous: links(),
    next: links(),
    bounds: new Float64Array(count * 4),
    overflow: new Float32Array(count),
    clipped: new Uint8Array(count),
  };
}

/** A component whose storage is the named columns. It reads them afresh, since growing replaces the arrays. */
function component<Name extends keyof Columns>(columns: Columns, ...names: Name[]): Pick<Columns, Name> {
  const view = {} as Pick<Columns, Name>;
  for (const name of names) Object.defineProperty(view, name, { get: () => columns[name] });
  return view;
}

export interface WorldState {
  readonly columns: Columns;
  readonly size: number;
  readonly free: Uint32Array;
}

/** The part of a world that does not change the drawing's shapes. */
export type ReadonlyWorld = Omit<World, 'columns' | 'Transform' | 'Bounds' | 'state' | 'allocate' | 'release'>;

export class World {
  readonly ecs = createWorld();
  /** The arrays are replaced as the drawing grows: do not hold one across `allocate`. */
  readonly columns = emptyColumns(64);
  readonly Transform = component(this.columns, 'transform');
  readonly Bounds = component(this.columns, 'bounds', 'overflow', 'clipped');
  /** The storage of the `Motion` component, by entity. */
  readonly Motion: Motion[] = [];
  /**
   * bitecs lists each entity's components in a set of its own, which would be a quarter of the editor's memory.
   * All shapes have the same components, so they share this one. Give a shape no others.
   */
  private readonly shapeComponents = new Set<object>([this.Transform, this.Bounds]);

  /** One more than the highest row ever used. */
  size = FIRST_SHAPE;
  private free: Row[] = [];
  /** bitecs knows the rows below this one. */
  private registered = ROOT;
  /** Known rows that were freed or used again since. */
  private readonly outdated: Row[] = [];

  constructor() {
    this.columns.transform.set([1, 0, 0, 1, 0, 0], ROOT * 6);
    this.register(FIRST_SHAPE);
    // A query's first use scans every entity, so it happens here, while there are two.
    for (const tags of [[], [SnapsToGrid], [SnapsToShapes]]) this.moving(...tags);
  }

  /** The motions of the entities that have one, and all of `tags`. */
  moving(...tags: object[]): Motion[] {
    return Array.from(query(this.ecs, [this.Motion, ...tags]), (entity) => this.Motion[entity]);
  }

  get state(): WorldState {
    return { columns: this.columns, size: this.size, free: new Uint32Array(this.free) };
  }

  /** Takes over another world's arrays. This world must still be empty. */
  set state({ columns, size, free }: WorldState) {
    Object.assign(this.columns, columns);
    this.size = size;
    this.free = Array.from(free);
  }

  /** Gives the drag entity this motion, in place of any that it has. */
  startMotion(motion: Motion): void {
    addComponent(this.ecs, DRAG_ENTITY, this.Motion);
    this.Motion[DRAG_ENTITY] = motion;
  }

  /** Adds or removes one of the drag entity's snapping tags. */
  tagMotion(tag: object, isOn: boolean): void {
    if (isOn) addComponent(this.ecs, DRAG_ENTITY, tag);
    else removeComponent(this.ecs, DRAG_ENTITY, tag);
  }

  stopMotion(): void {
    removeComponent(this.ecs, DRAG_ENTITY, this.Motion);
  }

  /** How many shapes and groups there are. */
  get population(): number {
    return this.size - FIRST_SHAPE - this.free.length;
  }

  /** How many entities are not up to date in bitecs. */
  get backlog(): number {
    return this.size - this.registered + this.outdated.length;
  }

  allocate(count: number): Uint32Array {
    const capacity = this.columns.id.length;
    const needed = this.size + count - this.free.length;
    // A little room to spare, so that the first shape drawn in a huge drawing does not copy it all.
    if (needed > capacity) resizeColumns(this.columns, capacity, roomFor(needed + 4096, capacity));
    const rows = new Uint32Array(count);
    for (let i = 0; i < count; i++) {
      rows[i] = this.free.pop() ?? this.size++;
      if (rows[i] < this.registered) this.outdated.push(rows[i]);
    }
    return rows;
  }

  /** Frees rows. They are reused in the same order, so that an undone deletion fills whole runs of rows. */
  release(rows: Uint32Array): void {
    for (let i = rows.length - 1; i >= 0; i--) {
      this.columns.parent[rows[i]] = NONE;
      this.free.push(rows[i]);
      if (rows[i] < this.registered) this.outdated.push(rows[i]);
    }
  }

  /** Brings up to `count` entities up to date in bitecs. */
  register(count: number): void {
    const { entityComponents } = (this.ecs as InternalWorld)[$internal];
    for (let done = 0; done < count && this.backlog > 0; done++) {
      let row = this.outdated.pop();
      if (row === undefined) {
        row = addEntity(this.ecs);
        this.registered = row + 1;
      }
      if (row >= FIRST_SHAPE && this.columns.parent[row] === NONE) {
        entityComponents.set(row, new Set());
        removeComponent(this.ecs, row, this.Transform, this.Bounds);
      } else {
        addComponent(this.ecs, row, this.Transform);
        addComponent(this.ecs, row, this.Bounds);
        if (row >= FIRST_SHAPE) entityComponents.set(row, this.shapeComponents);
      }
    }
  }
}
