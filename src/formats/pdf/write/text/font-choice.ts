/** Which font sets each character. A page cannot read the installed fonts, so the nearest of ours stands in. */
import { create, type Font as Face } from 'fontkit';
import { bytesOfDataUrl } from '../../../../base/data-url';
import { hasGraphics } from '../../../../model/graphics';
import type { Font } from '../../../../model/kinds/text';
import { familiesOf, measureText } from '../../../../model/text/fonts';
import type { Typeface } from '../../../../model/text/typeface';
import { fallbackFiles, FAMILIES, loadFace, PROBE, type Family } from './font-files';

/** In ems. Less than any two families differ by, so a family that matches the screen exactly always wins. */
const WRONG_GENRE = 0.12;
const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;

export function hasGlyphs(face: Face, text: string): boolean {
  return [...text].every(
    (character) => face.hasGlyphForCodePoint(character.codePointAt(0)!) || INVISIBLE.test(character),
  );
}

function isBold({ weight = 400 }: Font): boolean {
  return weight > 500;
}

export function standInFor(font: Font): Promise<Face> {
  return loadFace(nearestFamily(font.family).file(isBold(font), !!font.italic));
}

/** Nothing is returned for a character that none of our fonts has. */
export async function fallbackFor(character: string, font: Font): Promise<Face | undefined> {
  for (const file of fallbackFiles(character, isBold(font), !!font.italic)) {
    const face = await loadFace(file);
    if (hasGlyphs(face, character)) return face;
  }
  return undefined;
}

const nearest = new Map<string, Family>();

/** Goes by the widths of the font that is really on the screen, and by its name where no family has those. */
function nearestFamily(family: string): Family {
  if (!nearest.has(family)) {
    const widths = hasGraphics() ? PROBE.map((text) => measureText(text, { type: 'font', family, size: 1 }).width) : [];
    const distances = FAMILIES.map((ours) =>
      widths.reduce(
        (sum, width, i) => sum + (width && Math.abs(width - ours.widths[i])),
        ours.genre === genreOf(family) ? 0 : WRONG_GENRE,
      ),
    );
    nearest.set(family, FAMILIES[distances.indexOf(Math.min(...distances))]);
  }
  return nearest.get(family)!;
}

function genreOf(family: string): Family['genre'] {
  if (/mono|courier|consol|menlo/i.test(family)) return 'monospace';
  return /serif|times|georgia|garamond|palatino|cambria/i.test(family) && !/sans/i.test(family)
    ? 'serif'
    : 'sans-serif';
}

const parsed = new WeakMap<Typeface, Face[]>();

/** The faces that came inside the drawing for this font, best first. */
export function ownFaces(font: Font): Face[] {
  const misfit = (face: Face): number =>
    Math.abs((face['OS/2']?.usWeightClass ?? 400) - (font.weight ?? 400)) +
    (!!face.italicAngle === !!font.italic ? 0 : 1000);
  return familiesOf(font.family).flatMap((name) => {
    const typeface = font.embedded?.find(({ family }) => family.toLowerCase() === name.toLowerCase());
    if (!typeface) return [];
    if (!parsed.has(typeface)) {
      parsed.set(
        typeface,
        typeface.faces.flatMap(({ url }) => parseFace(url)),
      );
    }
    return parsed.get(typeface)!.toSorted((a, b) => misfit(a) - misfit(b));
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
