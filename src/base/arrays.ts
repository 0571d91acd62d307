export type NumberArray = Uint8Array | Uint32Array | Float32Array | Float64Array;

/** A typed array that can be read and copied, but not written to. */
export interface ReadonlyNumbers<T extends NumberArray = NumberArray> extends Iterable<number> {
  readonly [index: number]: number;
  readonly length: number;
  slice(start?: number, end?: number): T;
}

/** A copy of `array` with another length, padded with zeros. */
export function resized<T extends NumberArray>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array.length > length ? array.subarray(0, length) : array);
  return copy;
}

/** Returns `array` itself if it has just `length` items, and otherwise a copy of that many. */
export function cut<T extends NumberArray>(array: T, length: number): T {
  return length === array.length ? array : resized(array, length);
}

/** Returns `array` itself if it has room for `length` items, and otherwise a longer copy. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  return length <= array.length ? array : resized(array, roomFor(length, array.length));
}

/** The capacity to grow to. Growing by half each time keeps the total cost of copying linear. */
export function roomFor(needed: number, capacity: number): number {
  return Math.max(needed, Math.ceil(capacity * 1.5), 64);
}

/** The items of `source` at `indices`, where an item is `width` numbers. */
export function gather<T extends NumberArray>(source: ReadonlyNumbers<T>, indices: ArrayLike<number>, width = 1): T {
  const array = source as unknown as T;
  const items = new (array.constructor as new (length: number) => T)(indices.length * width);
  forEachRun(indices, (at, length) => copy(array, indices[at] * width, items, at * width, length * width));
  return items;
}

/** The reverse of `gather`. */
export function scatter(items: NumberArray, target: NumberArray, indices: ArrayLike<number>, width = 1): void {
  forEachRun(indices, (at, length) => copy(items, at * width, target, indices[at] * width, length * width));
}

/** Rows mostly come in long runs of consecutive numbers, which can be copied whole. */
function forEachRun(indices: ArrayLike<number>, visit: (at: number, length: number) => void): void {
  let start = 0;
  while (start < indices.length) {
    let end = start + 1;
    while (end < indices.length && indices[end] === indices[end - 1] + 1) end++;
    visit(start, end - start);
    start = end;
  }
}

function copy(source: NumberArray, from: number, target: NumberArray, to: number, length: number): void {
  if (length > 32) target.set(source.subarray(from, from + length), to);
  else for (let i = 0; i < length; i++) target[to + i] = source[from + i];
}

/** The buffers of all typed arrays in `value`, for transferring it to another thread. */
export function buffersIn(value: unknown, found = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    found.add(value.buffer as ArrayBuffer);
  } else if (typeof value === 'object' && value !== null && !Array.isArray(value)) {
    for (const part of Object.values(value)) buffersIn(part, found);
  }
  return found;
}

/** Returns `value` with a copy of each typed array in it. Plain arrays are not looked into. */
export function copyArraysIn<T>(value: T): T {
  if (ArrayBuffer.isView(value)) return (value as unknown as NumberArray).slice() as T;
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copyArraysIn(part)])) as T;
}
