/** Small images whose own metadata decides how they look. */
import { deflateSync } from 'node:zlib';
import {
  bmp,
  bytes,
  exif,
  gif,
  grayProfile,
  jpeg,
  jpegSegment,
  png,
  pngChunk,
  pressProfile,
  uint16,
  uint32,
  webp,
  wideProfile,
} from './photo-files';

const RGB = [
  [200, 60, 50],
  [90, 160, 71],
  [50, 80, 190],
  [128, 128, 128],
];
const RGBA = RGB.map((color, i) => [...color, [255, 128, 0, 200][i]]);
const GRAY = [[40], [100], [160], [220]];
const INDICES = [[0], [1], [2], [3]];
const CMYK = [
  [200, 20, 20, 0],
  [0, 180, 30, 20],
  [10, 20, 220, 0],
  [30, 30, 30, 140],
];
/** Photoshop stores the absence of each ink, and decoders follow it. */
const INVERTED_CMYK = CMYK.map((inks) => inks.map((ink) => 255 - ink));
/** Chromium tints black ink red when there is a profile, so files with one use none. */
const withoutBlack = (pixels: number[][]): number[][] => pixels.map((pixel) => pixel.with(3, 255));
const YCC = RGB.map(toYcc);
const YCCK = CMYK.map((inks) => [...toYcc(inks), 255 - inks[3]]);

function toYcc([red, green, blue]: number[]): number[] {
  const luma = 0.299 * red + 0.587 * green + 0.114 * blue;
  return [luma, 128 + (blue - luma) / 1.772, 128 + (red - luma) / 1.402].map(Math.round);
}

const JFIF = jpegSegment(0xe0, 'JFIF\0', [1, 1, 0], uint16(1, 1, 0));
const PALETTE = pngChunk('PLTE', ...RGB);
const WIDE_PRIMARIES = pngChunk('cHRM', uint32(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000));

const adobe = (transform: number): Buffer => jpegSegment(0xee, 'Adobe', uint16(100, 0, 0), [transform]);
const jpegExif = (block: Buffer): Buffer => jpegSegment(0xe1, 'Exif\0\0', block);
const jpegProfile = (data: Buffer, part = 1, parts = 1): Buffer =>
  jpegSegment(0xe2, 'ICC_PROFILE\0', [part, parts], data);
const pngProfile = (data: Buffer): Buffer => pngChunk('iCCP', 'Profile\0\0', deflateSync(data));
const gamma = (value: number): Buffer => pngChunk('gAMA', uint32(Math.round(100_000 / value)));
const jfif = (...segments: Buffer[]): Buffer => jpeg(YCC, { segments: [JFIF, ...segments] });

const ORIENTATIONS = [1, 2, 3, 4, 5, 6, 7, 8];

const JPEGS = {
  plain: jfif(),
  progressive: jpeg(YCC, { progressive: true, segments: [JFIF] }),
  gray: jpeg(GRAY, { segments: [JFIF] }),
  'gray with a profile': jpeg(GRAY, { segments: [JFIF, jpegProfile(grayProfile(1.4))] }),
  'gray with an RGB profile': jpeg(GRAY, { segments: [JFIF, jpegProfile(wideProfile(1.4))] }),
  'with a profile': jfif(jpegProfile(wideProfile())),
  'with a profile in two parts': jfif(
    jpegProfile(wideProfile().subarray(0, 200), 1, 2),
    jpegProfile(wideProfile().subarray(200), 2, 2),
  ),
  'with a damaged profile': jfif(jpegProfile(wideProfile().subarray(0, 200))),
  'with a profile for gray': jfif(jpegProfile(grayProfile(1.4))),
  'with a profile for CMYK': jfif(jpegProfile(pressProfile())),
  'with a profile, turned': jfif(jpegExif(exif(6)), jpegProfile(wideProfile())),
  'in RGB, by its Adobe segment': jpeg(RGB, { segments: [adobe(0)] }),
  'in RGB, by its channels': jpeg(RGB, { ids: 'RGB' }),
  'in CMYK': jpeg(INVERTED_CMYK, { segments: [adobe(0)] }),
  'in CMYK without an Adobe segment': jpeg(INVERTED_CMYK),
  'in CMYK with a profile': jpeg(withoutBlack(INVERTED_CMYK), { segments: [adobe(0), jpegProfile(pressProfile())] }),
  'in YCCK': jpeg(YCCK, { segments: [adobe(2)] }),
  'in YCCK with a profile': jpeg(withoutBlack(YCCK), { segments: [adobe(2), jpegProfile(pressProfile())] }),
  'turned, in little-endian Exif': jfif(jpegExif(exif(8, 'II'))),
  'turned, after XMP and padding': jfif(
    jpegSegment(0xe1, 'http://ns.adobe.com/xap/1.0/\0<x/>'),
    bytes([0xff, 0xff]),
    jpegExif(exif(6)),
  ),
  'with damaged Exif': jfif(jpegExif(exif(6).subarray(0, 20))),
  'with an unknown orientation': jfif(jpegExif(exif(9))),
  ...Object.fromEntries(ORIENTATIONS.map((turn) => [`in orientation ${turn}`, jfif(jpegExif(exif(turn)))])),
};

const PNGS = {
  plain: png(RGB),
  interlaced: png(RGB, { interlaced: true }),
  'with alpha': png(RGBA, { type: 'rgba' }),
  'with a clear colour': png(RGB, { chunks: [pngChunk('tRNS', uint16(...RGB[1]))] }),
  'with a background colour': png(RGBA, { type: 'rgba', chunks: [pngChunk('bKGD', uint16(255, 0, 255))] }),
  'of 16 bits': png(
    RGBA.map((color) => color.map((level) => level * 257)),
    { type: 'rgba', depth: 16 },
  ),
  'gray of 2 bits': png(INDICES, { type: 'gray', depth: 2 }),
  'gray with alpha': png(
    GRAY.map(([level]) => [level, 255 - level]),
    { type: 'grayAlpha' },
  ),
  'gray with a profile': png(GRAY, { type: 'gray', chunks: [pngProfile(grayProfile(1.4))] }),
  'gray with a gamma': png(GRAY, { type: 'gray', chunks: [gamma(1)] }),
  'with a palette': png(INDICES, { type: 'palette', depth: 4, chunks: [PALETTE, pngChunk('tRNS', [255, 128, 0])] }),
  'with a palette and a profile': png(INDICES, { type: 'palette', chunks: [pngProfile(wideProfile()), PALETTE] }),
  'with a profile': png(RGB, { chunks: [pngProfile(wideProfile())] }),
  'with a profile and alpha': png(RGBA, { type: 'rgba', chunks: [pngProfile(wideProfile(1.4))] }),
  'with a profile for gray': png(RGB, { chunks: [pngProfile(grayProfile(1.4))] }),
  'with a gamma': png(RGB, { chunks: [gamma(1)] }),
  'with the usual gamma': png(RGB, { chunks: [gamma(2.2)] }),
  'with primaries': png(RGB, { chunks: [WIDE_PRIMARIES] }),
  'with a gamma and primaries': png(RGB, { chunks: [gamma(1.8), WIDE_PRIMARIES] }),
  'with a gamma that sRGB overrules': png(RGB, { chunks: [pngChunk('sRGB', [0]), gamma(1)] }),
  'with a gamma that a profile overrules': png(RGB, { chunks: [gamma(1), pngProfile(wideProfile())] }),
  'in Display P3, by its code points': png(RGB, { chunks: [pngChunk('cICP', [12, 13, 0, 1])] }),
  'in linear BT.2020, by its code points': png(RGB, { chunks: [pngChunk('cICP', [9, 8, 0, 1])] }),
  'with code points that overrule a profile': png(RGB, {
    chunks: [pngChunk('cICP', [1, 4, 0, 1]), pngProfile(wideProfile())],
  }),
  'with the usual gamma and primaries': png(RGB, { chunks: [gamma(2.2), WIDE_PRIMARIES] }),
  'with nearly the usual gamma': png(RGB, { chunks: [gamma(2.28)] }),
  'with the gamma of old Macs': png(RGB, { chunks: [gamma(1.8)] }),
  'in BT.709, by its code points': png(RGB, { chunks: [pngChunk('cICP', [1, 1, 0, 1])] }),
  'with oblong pixels': png(RGB, { chunks: [pngChunk('pHYs', uint32(2000, 4000), [1])] }),
  'turned after its pixels': png(RGB, { trailing: [pngChunk('eXIf', exif(6))] }),
  ...Object.fromEntries(
    ORIENTATIONS.map((turn) => [`in orientation ${turn}`, png(RGB, { chunks: [pngChunk('eXIf', exif(turn))] })]),
  ),
};

const WEBPS = {
  plain: webp(RGB),
  'with alpha': webp(RGBA),
  'with a profile': webp(RGB, { profile: wideProfile() }),
  'in orientation 3': webp(RGB, { exif: exif(3) }),
  'in orientation 6': webp(RGB, { exif: exif(6, 'II') }),
};

const FILES = { jpeg: JPEGS, png: PNGS, webp: WEBPS, gif: { plain: gif(RGB) }, bmp: { plain: bmp(RGB) } };

/** `data:` URLs, by names such as `jpeg: in CMYK`. */
export const PHOTOS: Record<string, string> = Object.fromEntries(
  Object.entries(FILES).flatMap(([type, files]) =>
    Object.entries(files).map(([name, file]) => [
      `${type}: ${name}`,
      `data:image/${type};base64,${file.toString('base64')}`,
    ]),
  ),
);
