/** Fonts as a canvas takes them, and what text measures in them. */
import { graphics, hasGraphics, type CanvasContext } from '../graphics';
import type { Font } from '../kinds/text';
import { aliasOf, typefacesLoaded } from './typeface';

export interface TextExtent {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
}

/** Text is measured and painted at this size and then scaled, since browsers round small font sizes. */
export const NOMINAL_FONT_SIZE = 100;

/** The names in a CSS font-family list, without their quotes. */
export function familiesOf(list: string): string[] {
  const names = list.match(/"[^"]*"|'[^']*'|[^,\s][^,]*/g) ?? [];
  return names.map((name) => name.replace(/["'\\\p{Cc}]/gu, '').trim()).filter(Boolean);
}

/** A list that CSS accepts, whatever the names. */
export function familyList(names: readonly string[]): string {
  const needsNoQuotes = /^(?!(default|inherit|initial|unset|revert)$)[a-z][\w-]*$/i;
  return names.map((name) => (needsNoQuotes.test(name) ? name : `'${name}'`)).join(', ') || 'serif';
}

const cssFonts = new WeakMap<Font, string>();

export function nominalCssFont(font: Font): string {
  let css = cssFonts.get(font);
  if (css) return css;
  const names = familiesOf(font.family).map((name) => {
    const typeface = font.embedded?.find(({ family }) => family.toLowerCase() === name.toLowerCase());
    return typeface ? aliasOf(typeface) : name;
  });
  const manner = [font.italic && 'italic', font.smallCaps && 'small-caps', font.weight ?? 400, font.stretch];
  cssFonts.set(font, (css = `${manner.filter(Boolean).join(' ')} ${NOMINAL_FONT_SIZE}px ${familyList(names)}`));
  return css;
}

function nominalSpacing({ size }: Font, length = 0): string {
  return length && size ? `${((length * NOMINAL_FONT_SIZE) / size).toFixed(4)}px` : '0px';
}

export function setNominalFont(context: CanvasContext, font: Font): void {
  context.font = nominalCssFont(font);
  context.letterSpacing = nominalSpacing(font, font.letterSpacing);
  context.wordSpacing = nominalSpacing(font, font.wordSpacing);
  context.fontKerning = font.noKerning ? 'none' : 'normal';
  // Otherwise a canvas shapes word by word, and does not kern with spaces as SVG does.
  context.textRendering = 'optimizeLegibility';
}

let ruler: CanvasContext | null = null;
let rulerIsSetTo: { readonly font: Font; readonly typefaces: number } | undefined;

function nominalMetrics(text: string, font: Font): TextMetrics | undefined {
  if (!ruler && hasGraphics()) ruler = graphics().createContext(1, 1);
  // Setting a font takes longer than measuring a label in it.
  if (ruler && (rulerIsSetTo?.font !== font || rulerIsSetTo.typefaces !== typefacesLoaded())) {
    setNominalFont(ruler, font);
    rulerIsSetTo = { font, typefaces: typefacesLoaded() };
  }
  return ruler?.measureText(text);
}

/** Where there is no canvas to ask, the proportions of a common sans-serif stand in. */
export function measureText(text: string, font: Font): TextExtent {
  const metrics = nominalMetrics(text, font);
  if (!metrics) return { width: 0.55 * font.size * text.length, ascent: 0.9 * font.size, descent: 0.22 * font.size };
  const scale = font.size / NOMINAL_FONT_SIZE;
  const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = metrics;
  return { width: width * scale, ascent: fontBoundingBoxAscent * scale, descent: fontBoundingBoxDescent * scale };
}

export function xHeight(font: Font): number {
  return ((nominalMetrics('x', font)?.actualBoundingBoxAscent ?? 52) * font.size) / NOMINAL_FONT_SIZE;
}

/** How much further apart two characters are set, side by side, than their widths say. */
export function kerningOf(first: string, second: string, font: Font): number {
  const [both, ...apart] = [first + second, first, second].map((text) => measureText(text, font).width);
  return Math.round(((both - apart[0] - apart[1]) / font.size) * 1e4 || 0) * (font.size / 1e4);
}
