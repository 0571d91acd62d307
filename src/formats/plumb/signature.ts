/** `\x89PLUMB\r\n`. The first byte and the line end are what a transfer in text mode would change. */
export const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4c, 0x55, 0x4d, 0x42, 0x0d, 0x0a);

const NAME_BYTES = 6;

/** Whether `head` starts as a .plumb file does, as far as it goes. */
export function hasSignature(head: Uint8Array): boolean {
  return head.subarray(0, NAME_BYTES).every((byte, i) => byte === SIGNATURE[i]);
}
