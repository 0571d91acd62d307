/**
 * Decodes images in Node. Node's canvas treats some metadata differently from Chromium. That metadata is rewritten or
 * applied here, so that a conversion shows what the editor shows.
 */
import { createCanvas, loadImage, type Canvas, type Image } from '@napi-rs/canvas';
import CRC32 from 'crc-32';
import { multiply, scaling } from '../geometry/matrix';
import { imageHeader, uprightMatrix, type ImageHeader } from '../model/images/header';
import { hasText, pngChunks, viewOf, type ImageSection } from '../model/images/sections';

/** PNG gives gammas and chromaticities in hundred-thousandths. */
const USUAL_GAMMA = 45_455;
const VIDEO_GAMMA = 41_667;
/** Chromium takes a gamma within this share of the usual one for sRGB. */
const GAMMA_TOLERANCE = 0.05;

/** The white, red, green and blue of sRGB, BT.2020 and Display P3, keyed by their code points in ITU-T H.273. */
const PRIMARIES: Partial<Record<number, number[]>> = {
  1: [31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000],
  9: [31270, 32900, 70800, 29200, 17000, 79700, 13100, 4600],
  12: [31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000],
};
/** The gammas of the same standard's transfer curves. The sRGB curve needs none. */
const GAMMAS: Partial<Record<number, number[]>> = {
  1: [VIDEO_GAMMA],
  4: [USUAL_GAMMA],
  6: [VIDEO_GAMMA],
  8: [100_000],
  13: [],
  14: [VIDEO_GAMMA],
  15: [VIDEO_GAMMA],
};

const WEBP_FIRST_CHUNK_AT = 12;
const WEBP_FLAGS_AT = 20;
const WEBP_EXIF_FLAG = 0x08;

export async function decodeImage(bytes: Uint8Array): Promise<Image | Canvas> {
  const header = imageHeader(bytes);
  if (header?.mime === 'image/png') return upright(await loadImage(withBrowserColors(bytes)), header);
  if (header?.mime === 'image/webp') return loadImage(withoutExif(bytes));
  return loadImage(bytes);
}

function upright(image: Image, { width, height, orientation }: ImageHeader): Image | Canvas {
  if (orientation === 1) return image;
  const canvas = createCanvas(width, height);
  const context = canvas.getContext('2d');
  context.setTransform(...multiply(scaling(width, height), uprightMatrix(orientation)));
  context.imageSmoothingEnabled = false;
  context.drawImage(image, 0, 0, 1, 1);
  return canvas;
}

/** Chromium ignores a WebP image's Exif orientation. */
function withoutExif(webp: Uint8Array): Uint8Array {
  if (!hasText(webp, 'VP8X', WEBP_FIRST_CHUNK_AT)) return webp;
  const copy = Uint8Array.from(webp);
  copy[WEBP_FLAGS_AT] &= ~WEBP_EXIF_FLAG;
  return copy;
}

/**
 * Rewrites the PNG's colour chunks so that Node decodes the colours that Chromium does. It also drops the Exif data, so
 * that the image is rotated only once, by `upright`.
 */
function withBrowserColors(png: Uint8Array): Uint8Array {
  const chunks = pngChunks(png);
  const [first, ...others] = chunks;
  const coded = codedColors(chunks);
  const dropped = ['eXIf', ...(coded ? ['iCCP', 'sRGB', 'gAMA', 'cHRM'] : ignoredColors(chunks))];
  if (!coded && !others.some(({ type }) => dropped.includes(type))) return png;
  const kept = others.filter(({ type }) => !dropped.includes(type)).map(({ start, end }) => png.subarray(start, end));
  return Buffer.concat([png.subarray(0, first.end), ...(coded ?? []), ...kept, png.subarray(chunks.at(-1)!.end)]);
}

function dataOf(chunks: readonly ImageSection<string>[], wanted: string): Uint8Array | undefined {
  return chunks.find(({ type }) => type === wanted)?.data;
}

/** Returns older chunks that say the same as the `cICP` chunk, which overrules all others but which Node does not read. */
function codedColors(chunks: readonly ImageSection<string>[]): Uint8Array[] | undefined {
  const codes = dataOf(chunks, 'cICP');
  if (!codes) return undefined;
  const primaries = PRIMARIES[codes[0]];
  const gamma = GAMMAS[codes[1]];
  if (!primaries || !gamma) return undefined;
  return [chunkOf('cHRM', primaries), ...gamma.map((value) => chunkOf('gAMA', [value]))];
}

/** The types of chunk that Node's decoder would heed here, and Chromium would not. */
function ignoredColors(chunks: readonly ImageSection<string>[]): string[] {
  const gamma = dataOf(chunks, 'gAMA');
  if (gamma?.length !== 4) return ['cHRM'];
  const isUsual = Math.abs(viewOf(gamma).getUint32(0) / USUAL_GAMMA - 1) < GAMMA_TOLERANCE;
  return isUsual && !dataOf(chunks, 'cHRM') ? ['gAMA'] : [];
}

/** A chunk is a length, a type, the values and a checksum, each of four bytes. */
function chunkOf(type: string, values: readonly number[]): Uint8Array {
  const chunk = Buffer.alloc(12 + 4 * values.length);
  chunk.writeUInt32BE(4 * values.length);
  chunk.write(type, 4);
  values.forEach((value, i) => chunk.writeUInt32BE(value, 8 + 4 * i));
  chunk.writeInt32BE(CRC32.buf(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}
