/** Turns a span's characters into glyphs with places, as the browser did for the screen. */
import createBidi from 'bidi-js';
import type { Font as Face, Glyph } from 'fontkit';
import { clamp } from '../../../../geometry/rounding';
import type { TextSpan } from '../../../../model/kinds/text';
import { measureText } from '../../../../model/text/fonts';
import { fallbackFor, hasGlyphs, standInFor } from './font-choice';

/** Characters in one face and direction. */
interface Piece {
  text: string;
  readonly face: Face;
  /** Of the bidirectional algorithm: odd runs from right to left. */
  readonly level: number;
  /** Lower case that is set as small capitals. */
  readonly isSmall: boolean;
}

export interface PlacedGlyph {
  readonly glyph: Glyph;
  /** The characters that it stands for. */
  readonly text: string;
  /** From the start of the baseline, in the text's units. */
  readonly x: number;
  readonly y: number;
}

/** Glyphs of one face, from left to right. */
export interface GlyphRun {
  readonly face: Face;
  readonly glyphs: readonly PlacedGlyph[];
  /** An em, across and upwards. */
  readonly width: number;
  readonly size: number;
  /** How far the top of an em leans to the right, as a share of it: for italics that the face does not have. */
  readonly slant: number;
  /** What the run says, if its glyphs do not say it in the right order. */
  readonly actualText?: string;
}

const SMALL_CAPS_SIZE = 0.7;
const SLANT = 0.25;
const NARROWEST = 0.5;
const WIDEST = 1.5;
const NEEDS_BIDI = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]/;
const NO_LIGATURES = { liga: false, clig: false };

const bidi = createBidi();
const segmenter = new Intl.Segmenter();

/**
 * `preferred` faces are tried before ours. The glyphs are widened or narrowed to take the room that the span takes on
 * the screen. A character that no face has gets glyph 0.
 */
export async function shapeSpan(span: TextSpan, preferred: readonly Face[] = []): Promise<GlyphRun[]> {
  const { font } = span;
  const pieces = inVisualOrder(await splitIntoPieces(span, preferred));
  const features = { ...(font.letterSpacing && NO_LIGATURES), ...(font.noKerning && { kern: false }) };
  const laidOut = pieces.map((piece) => {
    const { face, isSmall, level } = piece;
    const size = font.size * (isSmall ? SMALL_CAPS_SIZE : 1);
    const { glyphs, positions, advanceWidth } = face.layout(
      shown(piece),
      { ...features },
      null,
      null,
      level % 2 ? 'rtl' : 'ltr',
    );
    return { piece, size, glyphs, positions, natural: (advanceWidth * size) / face.unitsPerEm };
  });
  const spacing = ({ isMark, codePoints }: Glyph): number =>
    isMark ? 0 : (font.letterSpacing ?? 0) + (codePoints[0] === 0x20 ? (font.wordSpacing ?? 0) : 0);
  const natural = laidOut.reduce((sum, run) => sum + run.natural, 0);
  const spaces = laidOut.flatMap(({ glyphs }) => glyphs).reduce((sum, glyph) => sum + spacing(glyph), 0);
  const stretch = clamp((measureText(span.text, font).width - spaces) / natural || 1, NARROWEST, WIDEST);

  let pen = 0;
  return laidOut.map(({ piece, size, glyphs, positions }) => {
    const { face } = piece;
    const unit = size / face.unitsPerEm;
    const placed = glyphs.map((glyph, i) => {
      const { xOffset, yOffset, xAdvance } = positions[i];
      const x = pen + xOffset * unit * stretch;
      pen += xAdvance * unit * stretch + spacing(glyph);
      return { glyph, text: String.fromCodePoint(...glyph.codePoints), x, y: -yOffset * unit };
    });
    // Readers put right-to-left text back in order themselves.
    const isTrue = piece.level % 2 === 1 || placed.map((glyph) => glyph.text).join('') === piece.text;
    const slant = font.italic && !face.italicAngle ? SLANT : 0;
    return { face, glyphs: placed, width: size * stretch, size, slant, actualText: isTrue ? undefined : piece.text };
  });
}

function shown({ text, level, isSmall }: Piece): string {
  if (level % 2 === 1) return [...text].map((character) => bidi.getMirroredCharacter(character) ?? character).join('');
  return isSmall ? text.toUpperCase() : text;
}

async function splitIntoPieces(span: TextSpan, preferred: readonly Face[]): Promise<Piece[]> {
  const { font, rightToLeft } = span;
  const text = span.text.replace(/[\t-\r]/g, ' ');
  const standIn = await standInFor(font);
  const faces = [...preferred, standIn];
  const isMixed = rightToLeft || NEEDS_BIDI.test(text);
  const levels = isMixed ? bidi.getEmbeddingLevels(text, rightToLeft ? 'rtl' : 'ltr').levels : undefined;
  if (!levels && !font.smallCaps && hasGlyphs(faces[0], text)) {
    return [{ text, face: faces[0], level: 0, isSmall: false }];
  }

  const pieces: Piece[] = [];
  for (const { segment, index } of segmenter.segment(text)) {
    const face = faces.find((face) => hasGlyphs(face, segment)) ?? (await fallbackFor(segment, font)) ?? standIn;
    const level = levels?.[index] ?? 0;
    const isSmall = !!font.smallCaps && segment !== segment.toUpperCase();
    const last = pieces.at(-1);
    if (last?.face === face && last.level === level && last.isSmall === isSmall) last.text += segment;
    else pieces.push({ text: segment, face, level, isSmall });
  }
  return pieces;
}

/** Reverses every stretch of pieces at or above each level, from the highest level down to 1. */
function inVisualOrder(pieces: Piece[]): Piece[] {
  for (let level = pieces.reduce((most, piece) => Math.max(most, piece.level), 0); level > 0; level--) {
    for (let start = 0, end = 0; start < pieces.length; start = ++end) {
      while (end < pieces.length && pieces[end].level >= level) end++;
      pieces.slice(start, end).forEach((piece, i) => {
        pieces[end - 1 - i] = piece;
      });
    }
  }
  return pieces;
}
