/** The text properties that SVG text and HTML labels share. */
import { getOrCreate } from '../../../../base/maps';
import { DECORATIONS, type Decoration, type Font } from '../../../../model/kinds/text';
import { familiesOf, measureText } from '../../../../model/text/fonts';
import type { ComputedStyle } from '../../css/cascade';
import { parseLength, pixelsOf } from '../../css/length';
import type { SvgSource } from '../source';

const fonts = new WeakMap<ComputedStyle, Font>();

export function fontOf(css: ComputedStyle, source: SvgSource): Font {
  return getOrCreate(fonts, css, () => createFont(css, source));
}

function createFont(css: ComputedStyle, { typefaces, usedTypefaces }: SvgSource): Font {
  const embedded = familiesOf(css['font-family']).flatMap((family) => typefaces.get(family.toLowerCase()) ?? []);
  for (const typeface of embedded) usedTypefaces.add(typeface);
  return {
    type: 'font',
    family: css['font-family'],
    size: css['font-size'],
    weight: css['font-weight'] === 400 ? undefined : css['font-weight'],
    italic: css['font-style'] !== 'normal' || undefined,
    smallCaps: css['font-variant'] === 'small-caps' || undefined,
    stretch: css['font-stretch'] === 'normal' ? undefined : css['font-stretch'],
    letterSpacing: css['letter-spacing'] || undefined,
    wordSpacing: css['word-spacing'] || undefined,
    noKerning: css['font-kerning'] === 'none' || undefined,
    embedded: embedded.length > 0 ? embedded : undefined,
  };
}

/** Decorations are not inherited, but run on through all that is inside an element. */
export function decorationsOf(css: ComputedStyle, outer: readonly Decoration[] = []): Decoration[] | undefined {
  const decorations = DECORATIONS.filter((line) => outer.includes(line) || css['text-decoration'].includes(line));
  return decorations.length > 0 ? decorations : undefined;
}

/** Returns how far `baseline-shift` raises an element above its parent. */
export function riseOf(css: ComputedStyle, source: SvgSource): number {
  const shift = css['baseline-shift'];
  if (shift === 'baseline') return 0;
  if (shift !== 'super' && shift !== 'sub') return pixelsOf(parseLength(shift, css) ?? 0, css['font-size']);
  const { ascent, descent } = measureText('', fontOf(css, source));
  return (ascent + descent) / (shift === 'super' ? 2 : -2);
}

export function applyTextTransform(text: string, css: ComputedStyle): string {
  switch (css['text-transform']) {
    case 'capitalize':
      return text.replace(/(?<!\S)\S/gu, (letter) => letter.toUpperCase());
    case 'uppercase':
      return text.toUpperCase();
    case 'lowercase':
      return text.toLowerCase();
    default:
      return text;
  }
}

export function keepsSpaces(css: ComputedStyle): boolean {
  return /^(pre|pre-wrap|break-spaces)$/.test(css['white-space']);
}
