/** A private window refuses any record over about 130 MB, but does not count blobs. So large arrays are stored as blobs. */

const MAX_PLAIN_BYTES = 8 * 2 ** 20;
const ARRAYS = { Uint8Array, Uint32Array, Float32Array, Float64Array };

interface BulkyArray {
  readonly array: keyof typeof ARRAYS;
  readonly blob: Blob;
}

/** Returns `value` in the form that is stored, which only `unpacked` can read. */
export function packed<T>(value: T): T {
  if (ArrayBuffer.isView(value)) {
    if (value.byteLength <= MAX_PLAIN_BYTES) return value;
    return { array: value.constructor.name, blob: new Blob([value as ArrayBufferView<ArrayBuffer>]) } as T;
  }
  if (Array.isArray(value)) return value.map(packed) as T;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, packed(part)])) as T;
}

/** Turns the blobs in `value` back into arrays, in place. */
export async function unpacked<T>(value: T): Promise<T> {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return value;
  const { array, blob } = value as Partial<BulkyArray>;
  if (array && blob instanceof Blob) return new ARRAYS[array](await blob.arrayBuffer()) as T;
  const parts = value as Record<string, unknown>;
  for (const name in parts) if (typeof parts[name] === 'object') parts[name] = await unpacked(parts[name]);
  return value;
}
