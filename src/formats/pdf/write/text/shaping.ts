/** Turns a span's characters into glyphs with places, as the browser did for the screen. */
import createBidi from 'bidi-js';
import type { Font as Face, Glyph } from 'fontkit';
import { clamp } from '../../../../geometry/rounding';
import type { Font, TextSpan } from '../../../../model/kinds/text';
import { measureText } from '../../../../model/text/fonts';
import { fallbackFor, hasGlyphs, standInFor } from './font-choice';

/** Characters in one face and direction. */
interface Piece {
  text: string;
  readonly face: Face;
  /** The level in Unicode's bidirectional algorithm. Text at an odd level runs from right to left. */
  readonly level: number;
  /** Whether the piece is lower case that is set as small capitals. */
  readonly isSmallCaps: boolean;
}

export interface PlacedGlyph {
  readonly glyph: Glyph;
  /** The characters that the glyph stands for. */
  readonly text: string;
  /** The glyph's place, from the start of the baseline, in the text's units. */
  readonly x: number;
  readonly y: number;
}

/** Glyphs of one face, from left to right. */
export interface GlyphRun {
  readonly face: Face;
  readonly glyphs: readonly PlacedGlyph[];
  /** The width and height of an em, in the text's units. */
  readonly width: number;
  readonly size: number;
  /** How far the top of an em leans to the right, in ems. This imitates italics that the face does not have. */
  readonly slant: number;
  /** What the run says, if its glyphs do not say it in the right order. */
  readonly actualText?: string;
}

const SMALL_CAPS_SIZE = 0.7;
const SLANT = 0.25;
const MIN_STRETCH = 0.5;
const MAX_STRETCH = 1.5;
const NEEDS_BIDI = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]/;
const SPACE = 0x20;

const bidi = createBidi();
const segmenter = new Intl.Segmenter();

/**
 * `preferred` faces are tried before ours. The glyphs are widened or narrowed to take the room that the span takes on
 * the screen. A character that no face has gets glyph 0.
 */
export async function shapeSpan(span: TextSpan, preferred: readonly Face[] = []): Promise<GlyphRun[]> {
  const { font } = span;
  const pieces = inVisualOrder(await splitIntoPieces(span, preferred));
  const laidOut = pieces.map((piece) => {
    const { face, isSmallCaps, level } = piece;
    const size = font.size * (isSmallCaps ? SMALL_CAPS_SIZE : 1);
    const direction = level % 2 ? 'rtl' : 'ltr';
    const { glyphs, positions, advanceWidth } = face.layout(
      displayedText(piece),
      featuresOf(font),
      null,
      null,
      direction,
    );
    return { piece, size, glyphs, positions, naturalWidth: (advanceWidth * size) / face.unitsPerEm };
  });

  const naturalWidth = laidOut.reduce((sum, run) => sum + run.naturalWidth, 0);
  const spaces = laidOut.flatMap(({ glyphs }) => glyphs).reduce((sum, glyph) => sum + spacingAfter(glyph, font), 0);
  const stretch = clamp((measureText(span.text, font).width - spaces) / naturalWidth || 1, MIN_STRETCH, MAX_STRETCH);

  let advance = 0;
  return laidOut.map(({ piece, size, glyphs, positions }) => {
    const { face } = piece;
    const unit = size / face.unitsPerEm;
    const placed = glyphs.map((glyph, i) => {
      const { xOffset, yOffset, xAdvance } = positions[i];
      const x = advance + xOffset * unit * stretch;
      advance += xAdvance * unit * stretch + spacingAfter(glyph, font);
      return { glyph, text: String.fromCodePoint(...glyph.codePoints), x, y: -yOffset * unit };
    });
    // Readers put right-to-left text back in order themselves.
    const readsCorrectly = piece.level % 2 === 1 || placed.map((glyph) => glyph.text).join('') === piece.text;
    const slant = font.italic && !face.italicAngle ? SLANT : 0;
    return {
      face,
      glyphs: placed,
      width: size * stretch,
      size,
      slant,
      actualText: readsCorrectly ? undefined : piece.text,
    };
  });
}

/** The OpenType features that the font turns off. The object is new each time, because fontkit adds to it. */
function featuresOf(font: Font): Record<string, boolean> {
  const features: Record<string, boolean> = {};
  if (font.letterSpacing) {
    features.liga = false;
    features.clig = false;
  }
  if (font.noKerning) features.kern = false;
  return features;
}

function spacingAfter({ isMark, codePoints }: Glyph, { letterSpacing = 0, wordSpacing = 0 }: Font): number {
  if (isMark) return 0;
  return codePoints[0] === SPACE ? letterSpacing + wordSpacing : letterSpacing;
}

/** The characters to look up in the face: mirrored in right-to-left text, and capitals for small capitals. */
function displayedText({ text, level, isSmallCaps }: Piece): string {
  if (level % 2 === 1) return [...text].map((character) => bidi.getMirroredCharacter(character) ?? character).join('');
  return isSmallCaps ? text.toUpperCase() : text;
}

async function splitIntoPieces(span: TextSpan, preferred: readonly Face[]): Promise<Piece[]> {
  const { font, rightToLeft } = span;
  const text = span.text.replace(/[\t-\r]/g, ' ');
  const standIn = await standInFor(font);
  const faces = [...preferred, standIn];
  const isMixed = rightToLeft || NEEDS_BIDI.test(text);
  const levels = isMixed ? bidi.getEmbeddingLevels(text, rightToLeft ? 'rtl' : 'ltr').levels : undefined;
  if (!levels && !font.smallCaps && hasGlyphs(faces[0], text)) {
    return [{ text, face: faces[0], level: 0, isSmallCaps: false }];
  }

  const pieces: Piece[] = [];
  for (const { segment, index } of segmenter.segment(text)) {
    const face = faces.find((face) => hasGlyphs(face, segment)) ?? (await fallbackFor(segment, font)) ?? standIn;
    const level = levels?.[index] ?? 0;
    const isSmallCaps = !!font.smallCaps && segment !== segment.toUpperCase();
    const last = pieces.at(-1);
    if (last?.face === face && last.level === level && last.isSmallCaps === isSmallCaps) last.text += segment;
    else pieces.push({ text: segment, face, level, isSmallCaps });
  }
  return pieces;
}

/** Reverses every stretch of pieces at or above each level, from the highest level down to 1. */
function inVisualOrder(pieces: Piece[]): Piece[] {
  const maxLevel = pieces.reduce((max, piece) => Math.max(max, piece.level), 0);
  for (let level = maxLevel; level > 0; level--) {
    let start = 0;
    while (start < pieces.length) {
      let end = start;
      while (end < pieces.length && pieces[end].level >= level) end++;
      for (const [i, piece] of pieces.slice(start, end).entries()) pieces[end - 1 - i] = piece;
      start = end + 1;
    }
  }
  return pieces;
}
