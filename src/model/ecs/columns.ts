import { gather, resized, type NumberArray, type ReadonlyNumbers } from '../../base/arrays';
import { InputError, requireFinite } from '../../base/errors';
import type { Box } from '../../geometry/box';
import type { Matrix } from '../../geometry/matrix';
import { KIND_CODE, KINDS, type Geometry } from '../kinds';
import type { Shape, ShapeInfo } from '../shape';
import type { Style } from '../style';
import type { Tables } from './tables';

export const HIDDEN = 1;
export const LOCKED = 2;

/** What a shape is, one typed array for each part. Item i of each belongs to the same shape. */
export interface ShapeColumns {
  /** Index into `KINDS`. */
  kind: Uint8Array;
  /** The bits `HIDDEN` and `LOCKED`. */
  flags: Uint8Array;
  /** Six numbers each: a `Matrix` from the shape's coordinates to its parent's. */
  transform: Float64Array;
  /** Four numbers each, such as a rectangle's corner and size. Each kind says what they and `detail` mean for it. */
  frame: Float64Array;
  detail: Uint32Array;
  /** Index of a `Style` in the value table. */
  style: Uint32Array;
  /** Index of a `ShapeInfo` in the value table. */
  info: Uint32Array;
}

/** A set of columns, for code that may only read them. */
export type ReadonlyColumns<T = ShapeColumns> = {
  readonly [Name in keyof T]: T[Name] extends NumberArray ? ReadonlyNumbers<T[Name]> : never;
};

export type ShapeColumn = keyof ShapeColumns;

/** How many numbers a shape has in each column. */
export const COLUMN_WIDTH = { kind: 1, flags: 1, transform: 6, frame: 4, detail: 1, style: 1, info: 1 } as const;
export const SHAPE_COLUMNS = Object.keys(COLUMN_WIDTH) as readonly ShapeColumn[];

export function shapeColumns(count: number): ShapeColumns {
  return {
    kind: new Uint8Array(count),
    flags: new Uint8Array(count),
    transform: new Float64Array(count * 6),
    frame: new Float64Array(count * 4),
    detail: new Uint32Array(count),
    style: new Uint32Array(count),
    info: new Uint32Array(count),
  };
}

/** Copies the given items of every column. */
export function gatherColumns(columns: ReadonlyColumns, items: ArrayLike<number>): ShapeColumns {
  return {
    kind: gather(columns.kind, items),
    flags: gather(columns.flags, items),
    transform: gather(columns.transform, items, COLUMN_WIDTH.transform),
    frame: gather(columns.frame, items, COLUMN_WIDTH.frame),
    detail: gather(columns.detail, items),
    style: gather(columns.style, items),
    info: gather(columns.info, items),
  };
}

/** Replaces every array of `columns`, which has room for `from` items, by one with room for `to`. */
export function resizeColumns(columns: object, from: number, to: number): void {
  if (from === to) return;
  const arrays = columns as Record<string, NumberArray>;
  for (const [name, array] of Object.entries(arrays)) arrays[name] = resized(array, (array.length / from) * to);
}

export function matrixAt(transform: ArrayLike<number>, item: number): Matrix {
  const i = item * 6;
  return [transform[i], transform[i + 1], transform[i + 2], transform[i + 3], transform[i + 4], transform[i + 5]];
}

export function boxIn(boxes: ArrayLike<number>, item: number): Box {
  const i = item * 4;
  return { left: boxes[i], top: boxes[i + 1], right: boxes[i + 2], bottom: boxes[i + 3] };
}

export function geometryAt({ kind, frame, detail }: ReadonlyColumns, item: number, tables: Tables): Geometry {
  const i = item * 4;
  return KINDS[kind[item]].unpack(frame[i], frame[i + 1], frame[i + 2], frame[i + 3], detail[item], tables);
}

export function readShape(columns: ReadonlyColumns, item: number, tables: Tables): Required<Shape> {
  return {
    geometry: geometryAt(columns, item, tables),
    transform: matrixAt(columns.transform, item),
    style: tables.values.get<Style>(columns.style[item]),
    info: tables.values.get<ShapeInfo>(columns.info[item]),
    hidden: (columns.flags[item] & HIDDEN) !== 0,
    locked: (columns.flags[item] & LOCKED) !== 0,
  };
}

/** Writes a whole shape into an item that holds only zeros. */
export function writeShape(columns: ShapeColumns, item: number, tables: Tables, shape: Shape): void {
  if (!shape.transform) {
    // A blank transform needs only its diagonal to become the identity.
    columns.transform[item * 6] = 1;
    columns.transform[item * 6 + 3] = 1;
  }
  writeParts(columns, item, tables, shape);
}

/** Writes the given parts of a shape, and leaves the others as they are. */
export function writeParts(columns: ShapeColumns, item: number, tables: Tables, parts: Partial<Shape>): void {
  const { geometry, transform, style, info, hidden, locked } = parts;
  if (geometry) {
    const code = KIND_CODE[geometry.kind];
    if (typeof code !== 'number') throw new InputError(`"${geometry.kind}" is not a kind of shape.`);
    const packed = KINDS[code].pack(geometry, tables);
    requireFinite(packed, 'A coordinate');
    columns.kind[item] = code;
    for (let i = 0; i < 4; i++) columns.frame[item * 4 + i] = packed[i];
    columns.detail[item] = packed[4];
  }
  if (transform) {
    requireFinite(transform, 'A transform');
    for (let i = 0; i < 6; i++) columns.transform[item * 6 + i] = transform[i];
  }
  if (style) columns.style[item] = tables.values.add(style);
  if (info) columns.info[item] = tables.values.add(info);
  if (hidden !== undefined) columns.flags[item] = (columns.flags[item] & ~HIDDEN) | (hidden ? HIDDEN : 0);
  if (locked !== undefined) columns.flags[item] = (columns.flags[item] & ~LOCKED) | (locked ? LOCKED : 0);
}
