const START_OF_IMAGE = 0xffd8;
const EXIF = 0xffe1;
/** Baseline, extended and progressive: the kinds of JPEG that every PDF reader decodes. */
const FRAMES = [0xffc0, 0xffc1, 0xffc2];
/** An Exif orientation other than upright, as big- and little-endian files spell it in hexadecimal. */
const TURNED = /0112000300000001000[2-8]|12010300010000000[2-8]00/;
const EXIF_BYTES_SEARCHED = 1024;

/** The number of channels, if the bytes are a JPEG that looks right when it goes into a PDF as it is. */
export function embeddableJpeg(bytes: Uint8Array): 1 | 3 | undefined {
  const word = (at: number): number => bytes[at] * 256 + bytes[at + 1];
  if (word(0) !== START_OF_IMAGE) return undefined;
  for (let at = 2; bytes[at] === 0xff; at += 2 + word(at + 2)) {
    if (word(at) === EXIF && TURNED.test(hexOf(bytes.subarray(at, at + EXIF_BYTES_SEARCHED)))) return undefined;
    if (!FRAMES.includes(word(at))) continue;
    const [bits, channels] = [bytes[at + 4], bytes[at + 9]];
    return bits === 8 && (channels === 1 || channels === 3) ? channels : undefined;
  }
  return undefined;
}

function hexOf(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
