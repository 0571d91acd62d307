export type NumberArray = Uint8Array | Uint32Array | Float32Array | Float64Array;

/** A copy of `array` with another length, padded with zeros. */
export function resized<T extends NumberArray>(array: T, length: number): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array.length > length ? array.subarray(0, length) : array);
  return copy;
}

/** `array` itself if it has room for `length` items, else a longer copy. */
export function withRoom<T extends NumberArray>(array: T, length: number): T {
  return length <= array.length ? array : resized(array, roomFor(length, array.length));
}

export function roomFor(needed: number, capacity: number): number {
  return Math.max(needed, Math.ceil(capacity * 1.5), 64);
}

/** Copies item `from` of `source` to item `to` of `target`, where an item is `width` numbers. */
export function copyItem(source: NumberArray, from: number, target: NumberArray, to: number, width: number): void {
  for (let i = 0; i < width; i++) target[to * width + i] = source[from * width + i];
}

/** The items of `source` at `indices`, where an item is `width` numbers. */
export function gather<T extends NumberArray>(source: T, indices: ArrayLike<number>, width = 1): T {
  const items = new (source.constructor as new (length: number) => T)(indices.length * width);
  for (let i = 0; i < indices.length; i++) copyItem(source, indices[i], items, i, width);
  return items;
}

/** The reverse of `gather`. */
export function scatter(items: NumberArray, target: NumberArray, indices: ArrayLike<number>, width = 1): void {
  for (let i = 0; i < indices.length; i++) copyItem(items, i, target, indices[i], width);
}
