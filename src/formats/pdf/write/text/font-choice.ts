/** Chooses the font for each character. A page cannot read the installed fonts, so the nearest of ours stands in. */
import { create, type Font as Face } from 'fontkit';
import { bytesOfDataUrl } from '../../../../base/data-url';
import { getOrCreate } from '../../../../base/maps';
import { hasGraphics } from '../../../../model/graphics';
import type { Font } from '../../../../model/kinds/text';
import { familiesOf, measureText } from '../../../../model/text/fonts';
import type { Typeface } from '../../../../model/text/typeface';
import { fallbackFiles, FAMILIES, loadFace, PROBE, type Family } from './font-files';

/** In ems. It is less than any two families differ by, so a family that matches the screen exactly always wins. */
const WRONG_GENRE_PENALTY = 0.12;
/** This outweighs any difference in weight. */
const WRONG_SLANT_PENALTY = 1000;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

export function hasGlyphs(face: Face, text: string): boolean {
  return [...text].every(
    (character) => face.hasGlyphForCodePoint(character.codePointAt(0)!) || INVISIBLE.test(character),
  );
}

function isBold({ weight = 400 }: Font): boolean {
  return weight > 500;
}

const nearestFamilies = new Map<string, Family>();

/** Loads the bundled face that is nearest to `font`. */
export function standInFor(font: Font): Promise<Face> {
  const family = getOrCreate(nearestFamilies, font.family, () => nearestFamily(font.family));
  return loadFace(family.file(isBold(font), !!font.italic));
}

/** Returns `undefined` for a character that none of our fonts has. */
export async function fallbackFor(character: string, font: Font): Promise<Face | undefined> {
  for (const file of fallbackFiles(character, isBold(font), !!font.italic)) {
    const face = await loadFace(file);
    if (hasGlyphs(face, character)) return face;
  }
  return undefined;
}

/** Goes by the widths of the font that is really on the screen, and by its name where no family has those. */
function nearestFamily(family: string): Family {
  const widths = hasGraphics() ? PROBE.map((text) => measureText(text, { type: 'font', family, size: 1 }).width) : [];
  const distances = FAMILIES.map((candidate) => {
    let distance = candidate.genre === genreOf(family) ? 0 : WRONG_GENRE_PENALTY;
    for (const [i, width] of widths.entries()) {
      if (width !== 0) distance += Math.abs(width - candidate.widths[i]);
    }
    return distance;
  });
  return FAMILIES[distances.indexOf(Math.min(...distances))];
}

function genreOf(family: string): Family['genre'] {
  if (/mono|courier|consol|menlo/i.test(family)) return 'monospace';
  if (/sans/i.test(family)) return 'sans-serif';
  return /serif|times|georgia|garamond|palatino|cambria/i.test(family) ? 'serif' : 'sans-serif';
}

const parsedFaces = new WeakMap<Typeface, Face[]>();

/** The faces that came inside the drawing for this font, best first. */
export function embeddedFaces(font: Font): Face[] {
  const penalty = (face: Face): number =>
    Math.abs((face['OS/2']?.usWeightClass ?? 400) - (font.weight ?? 400)) +
    (!!face.italicAngle === !!font.italic ? 0 : WRONG_SLANT_PENALTY);
  return familiesOf(font.family).flatMap((name) => {
    const typeface = font.embedded?.find(({ family }) => family.toLowerCase() === name.toLowerCase());
    if (!typeface) return [];
    const faces = getOrCreate(parsedFaces, typeface, () => typeface.faces.flatMap(({ url }) => parseFace(url)));
    return faces.toSorted((a, b) => penalty(a) - penalty(b));
  });
}

/** A damaged face is passed over, as it is on the screen. */
function parseFace(url: string): Face[] {
  try {
    const face = create(bytesOfDataUrl(url)!) as Face;
    return face.characterSet.length > 0 ? [face] : [];
  } catch {
    return [];
  }
}
