/** Reads a JPEG's headers, so that a PDF can embed it without compressing it again. */
import {
  hasText,
  isExif,
  isFrame,
  jpegOrientation,
  jpegSegments,
  viewOf,
  type ImageSection,
} from '../../../model/images/sections';

const START_OF_IMAGE = '\xff\xd8';
/** Baseline, extended and progressive: the kinds of JPEG that every PDF reader decodes. */
const COMMON_FRAMES = [0xc0, 0xc1, 0xc2];
/** The offsets of fields in a frame header. */
const FRAME = { precision: 0, height: 1, width: 3, channels: 5, firstChannelName: 6 };
/** The offsets of fields in an ICC profile. */
const PROFILE = { version: 8, colorSpace: 16, signature: 36 };
const PROFILE_MARKER = 0xe2;
const PROFILE_PREFIX = 'ICC_PROFILE\0';
const PROFILE_HEADER_BYTES = 128;
/** The newest major version of ICC profiles that PDF allows. */
const MAX_PROFILE_VERSION = 4;

/** A JPEG's own data, and what a PDF must say beside it, since readers ignore a JPEG's metadata. */
export interface Jpeg {
  readonly parts: readonly Uint8Array[];
  /** The size as stored, before the image is turned upright. */
  readonly width: number;
  readonly height: number;
  readonly channels: 1 | 3;
  readonly orientation: number;
  readonly profile?: Uint8Array;
}

/** Returns `undefined` unless the bytes are a JPEG that PDF readers decode as browsers do. */
export function embeddableJpeg(bytes: Uint8Array): Jpeg | undefined {
  if (!hasText(bytes, START_OF_IMAGE)) return undefined;
  const segments = jpegSegments(bytes);
  const frame = segments.find(isFrame);
  if (!frame || !COMMON_FRAMES.includes(frame.type)) return undefined;
  const { data } = frame;
  const channels = data[FRAME.channels];
  if (data[FRAME.precision] !== 8 || (channels !== 1 && channels !== 3)) return undefined;
  // Browsers take channels named R, G and B at their word, and some readers take them for brightness and colour.
  if (hasText(data, 'R', FRAME.firstChannelName)) return undefined;
  const profile = profileIn(segments);
  if (profile && !isUsableProfile(profile, channels)) return undefined;
  const orientation = jpegOrientation(segments);
  // A reader that did heed the orientation would turn the image twice.
  const exif = orientation === 1 ? undefined : segments.find(isExif);
  const parts = exif ? [bytes.subarray(0, exif.start), bytes.subarray(exif.end)] : [bytes];
  const view = viewOf(data);
  return {
    parts,
    width: view.getUint16(FRAME.width),
    height: view.getUint16(FRAME.height),
    channels,
    orientation,
    profile,
  };
}

export function isCmykJpeg(bytes: Uint8Array): boolean {
  return hasText(bytes, START_OF_IMAGE) && jpegSegments(bytes).find(isFrame)?.data[FRAME.channels] === 4;
}

/** A long profile is split over segments. Each piece starts with two bytes: its number, and the count of pieces. */
function profileIn(segments: readonly ImageSection<number>[]): Uint8Array | undefined {
  const pieces = segments
    .filter(({ type, data }) => type === PROFILE_MARKER && hasText(data, PROFILE_PREFIX))
    .map(({ data }) => data.subarray(PROFILE_PREFIX.length))
    .sort((a, b) => a[0] - b[0])
    .map((piece) => piece.subarray(2));
  if (pieces.length === 0) return undefined;
  const profile = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let used = 0;
  for (const piece of pieces) {
    profile.set(piece, used);
    used += piece.length;
  }
  return profile;
}

function isUsableProfile(profile: Uint8Array, channels: 1 | 3): boolean {
  const isWhole = profile.length > PROFILE_HEADER_BYTES && viewOf(profile).getUint32(0) <= profile.length;
  const isKnown = hasText(profile, 'acsp', PROFILE.signature) && profile[PROFILE.version] <= MAX_PROFILE_VERSION;
  return isWhole && isKnown && hasText(profile, channels === 1 ? 'GRAY' : 'RGB ', PROFILE.colorSpace);
}
