/** Fonts as a canvas takes them, and what text measures in them. */
import { getOrCreate } from '../../base/maps';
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

const NORMAL_WEIGHT = 400;
/** The proportions of a common sans-serif, in font sizes, for where there is no canvas to ask. */
const FALLBACK = { characterWidth: 0.55, ascent: 0.9, descent: 0.22 };
/** The x-height of that font at `NOMINAL_FONT_SIZE`. */
const FALLBACK_X_HEIGHT = 52;
/** Kerning is rounded to this many steps for each font size. */
const KERNING_STEPS = 1e4;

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

/** The font as the CSS shorthand, at `NOMINAL_FONT_SIZE`. */
export function nominalCssFont(font: Font): string {
  return getOrCreate(cssFonts, font, () => buildCssFont(font));
}

function buildCssFont(font: Font): string {
  const names = familiesOf(font.family).map((name) => {
    const typeface = font.embedded?.find(({ family }) => family.toLowerCase() === name.toLowerCase());
    return typeface ? aliasOf(typeface) : name;
  });
  const keywords: (string | number)[] = [];
  if (font.italic) keywords.push('italic');
  if (font.smallCaps) keywords.push('small-caps');
  if (font.weight !== 0) keywords.push(font.weight ?? NORMAL_WEIGHT);
  if (font.stretch) keywords.push(font.stretch);
  return `${keywords.join(' ')} ${NOMINAL_FONT_SIZE}px ${familyList(names)}`;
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

let measuringContext: CanvasContext | null = null;
let measuringState: { readonly font: Font; readonly typefaces: number } | undefined;

function nominalMetrics(text: string, font: Font): TextMetrics | undefined {
  if (!measuringContext && hasGraphics()) measuringContext = graphics().createContext(1, 1);
  // Setting a font takes longer than measuring a label in it.
  if (measuringContext && (measuringState?.font !== font || measuringState.typefaces !== typefacesLoaded())) {
    setNominalFont(measuringContext, font);
    measuringState = { font, typefaces: typefacesLoaded() };
  }
  return measuringContext?.measureText(text);
}

export function measureText(text: string, font: Font): TextExtent {
  const metrics = nominalMetrics(text, font);
  if (!metrics) {
    const { characterWidth, ascent, descent } = FALLBACK;
    return {
      width: characterWidth * font.size * text.length,
      ascent: ascent * font.size,
      descent: descent * font.size,
    };
  }
  const scale = font.size / NOMINAL_FONT_SIZE;
  const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = metrics;
  return { width: width * scale, ascent: fontBoundingBoxAscent * scale, descent: fontBoundingBoxDescent * scale };
}

export function xHeight(font: Font): number {
  return ((nominalMetrics('x', font)?.actualBoundingBoxAscent ?? FALLBACK_X_HEIGHT) * font.size) / NOMINAL_FONT_SIZE;
}

/** How much further apart two characters are set, side by side, than their widths say. */
export function kerningOf(first: string, second: string, font: Font): number {
  const widthOf = (text: string): number => measureText(text, font).width;
  const kerning = widthOf(first + second) - widthOf(first) - widthOf(second);
  const steps = Math.round((kerning / font.size) * KERNING_STEPS || 0);
  return steps * (font.size / KERNING_STEPS);
}
