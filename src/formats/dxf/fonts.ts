import type { Font } from '../../model/kinds/text';
import type { Tags } from './tags';

/** DXF gives the height of capitals, which is this share of the size in common fonts. */
export const CAP_HEIGHT = 0.716;
/** These flags are in the extended data of a text style (group code 1071). */
export const ITALIC_FLAG = 0x1000000;
export const BOLD_FLAG = 0x2000000;

export type FontFace = Pick<Font, 'family' | 'weight' | 'italic'>;

/** Families by the start of their file's name. */
export const FAMILY_OF_FILE: readonly (readonly [file: string, family: string])[] = [
  ['arialn', 'Arial Narrow'],
  ['arial', 'Arial'],
  ['times', 'Times New Roman'],
  ['cour', 'Courier New'],
  ['verdana', 'Verdana'],
  ['tahoma', 'Tahoma'],
  ['calibri', 'Calibri'],
];

export function fontFace(family: string, bold: boolean, italic: boolean): FontFace {
  const name = family.replace(/[^\p{L}\p{N} ._-]/gu, '').trim();
  const generic = genericFamilyOf(name);
  return {
    family: name ? `"${name}", ${generic}` : generic,
    ...(bold && { weight: 700 }),
    ...(italic && { italic }),
  };
}

function genericFamilyOf(name: string): string {
  if (/cour|mono|consol/i.test(name)) return 'monospace';
  return /times|georgia|garamond|cambria|(?<!sans.?)serif/i.test(name) ? 'serif' : 'sans-serif';
}

/** Reads a STYLE entry. The stroke fonts of CAD programs (SHX) are on no other system, so a sans-serif stands in. */
export function fontFaceOfStyle(style: Tags): FontFace {
  const file = style
    .name(3)
    .toLowerCase()
    .replace(/^.*[\\/]/, '');
  const [prefix = file, family = ''] = FAMILY_OF_FILE.find(([start]) => file.startsWith(start)) ?? [];
  const variant = file.slice(prefix.length).split('.')[0];
  const extendedData = style.after(1001, 'ACAD');
  const flags = extendedData.number(1071);
  const bold = (flags & BOLD_FLAG) !== 0 || /^(bd?|bi|z)$/.test(variant) || /bold/.test(file);
  const italic = (flags & ITALIC_FLAG) !== 0 || /^(b?i|z)$/.test(variant) || /italic|oblique/.test(file);
  return fontFace(extendedData.name(1000) || family, bold, italic);
}

export function fontOf(face: FontFace, capHeight: number): Font {
  return { type: 'font', ...face, size: capHeight / CAP_HEIGHT };
}
