/** PostScript's standard fonts, and the families that stand for them. */
import type { Font } from '../../model/kinds/text';
import { familiesOf } from '../../model/text/fonts';

interface Family {
  /** This matches its PostScript names, and the CSS families that it can stand for. */
  readonly pattern: RegExp;
  readonly css: string;
  /** Its name in X11. */
  readonly screen: string;
  /** Its PostScript names for regular, bold, italic and bold italic. The `depths` are in the same order. */
  readonly names: readonly string[];
  /** How far the font's bounding box reaches below the baseline. idraw hangs text by that box. */
  readonly depths: readonly number[];
}

/** Returns the PostScript names of a family. An empty suffix gives the bare name. */
function namesOf(base: string, suffixes: readonly string[]): string[] {
  return suffixes.map((suffix) => (suffix ? `${base}-${suffix}` : base));
}

const OBLIQUES = ['', 'Bold', 'Oblique', 'BoldOblique'];
const ITALICS = ['Roman', 'Bold', 'Italic', 'BoldItalic'];

const HELVETICA: Family = {
  pattern: /helvetica|arial|sans|gothic/i,
  css: '"Nimbus Sans", Helvetica, Arial, sans-serif',
  screen: 'helvetica',
  names: namesOf('Helvetica', OBLIQUES),
  depths: [0.299, 0.307, 0.284, 0.309],
};

/** The first family that matches counts. */
const FAMILIES: readonly Family[] = [
  {
    pattern: /courier|mono|consol/i,
    css: '"Nimbus Mono PS", "Courier New", Courier, monospace',
    screen: 'courier',
    names: namesOf('Courier', OBLIQUES),
    depths: [0.317, 0.393, 0.317, 0.393],
  },
  {
    pattern: /narrow/i,
    css: '"Arial Narrow", "Nimbus Sans Narrow", sans-serif',
    screen: 'helvetica',
    names: namesOf('Helvetica-Narrow', OBLIQUES),
    depths: [0.285],
  },
  {
    pattern: /avant ?garde/i,
    css: '"ITC Avant Garde Gothic", "URW Gothic", sans-serif',
    screen: 'helvetica',
    names: namesOf('AvantGarde', ['Book', 'Demi', 'BookOblique', 'DemiOblique']),
    depths: [0.26],
  },
  {
    pattern: /palatino/i,
    css: 'Palatino, "Palatino Linotype", P052, serif',
    screen: 'times',
    names: namesOf('Palatino', ITALICS),
    depths: [0.283],
  },
  {
    pattern: /century ?sch/i,
    css: '"Century Schoolbook", C059, serif',
    screen: 'new century schoolbook',
    names: namesOf('NewCenturySchlbk', ITALICS),
    depths: [0.302],
  },
  {
    pattern: /bookman/i,
    css: '"Bookman Old Style", "URW Bookman", serif',
    screen: 'times',
    names: namesOf('Bookman', ['Light', 'Demi', 'LightItalic', 'DemiItalic']),
    depths: [0.29],
  },
  HELVETICA,
  {
    pattern: /times|serif|symbol|georgia|ryumin|chancery/i,
    css: '"Nimbus Roman", Times, "Times New Roman", serif',
    screen: 'times',
    names: namesOf('Times', ITALICS),
    depths: [0.281, 0.341, 0.27, 0.324],
  },
];

/** A font as an idraw file names and places it. */
export interface PrinterFont {
  readonly name: string;
  /** Its X11 name, up to the size. */
  readonly screen: string;
  readonly depth: number;
}

export const SYMBOL_FONT: PrinterFont = { name: 'Symbol', screen: '-*-symbol-medium-r-normal-*', depth: 0.293 };

/** The characters of the Symbol font from code 32, and from code 160. A space is a code that has none. */
const SYMBOL_LOW = ' !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼';
const SYMBOL_HIGH = '€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…⏐⎯↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑⎛⎜⎝⎡⎢⎣⎧⎨⎩⎪ ⟩∫⌠⎮⌡⎞⎟⎠⎤⎥⎦⎫⎬⎭';
export const SYMBOL_CHARACTERS = ''.padEnd(32) + SYMBOL_LOW.padEnd(128) + SYMBOL_HIGH;

export function printerFont({ family: css, weight = 400, italic }: Font): PrinterFont {
  const candidates = css.split(',').map((name) => FAMILIES.find(({ pattern }) => pattern.test(name)));
  const { names, depths, screen } = candidates.find((candidate) => candidate) ?? HELVETICA;
  const bold = weight >= 600;
  const variant = (bold ? 1 : 0) + (italic ? 2 : 0);
  let slant = 'r';
  if (italic) slant = names[variant].endsWith('Oblique') ? 'o' : 'i';
  return {
    name: names[variant],
    screen: `-*-${screen}-${bold ? 'bold' : 'medium'}-${slant}-normal-*`,
    depth: depths[variant] ?? depths[0],
  };
}

/** Whether `printerFont` gives the family that `font` asks for, which may be a generic one such as `serif`. */
export function isPrinterFont(font: Font): boolean {
  const [first = ''] = familiesOf(font.family.toLowerCase());
  const standard = familiesOf(fontNamed(printerFont(font).name, font.size).family.toLowerCase());
  return standard.includes(first);
}

export function fontNamed(name: string, size: number): Font {
  const { css } = FAMILIES.find(({ pattern }) => pattern.test(name)) ?? HELVETICA;
  return {
    type: 'font',
    family: css,
    size,
    ...(/bold|demi/i.test(name) && { weight: 700 }),
    ...(/italic|oblique/i.test(name) && { italic: true }),
    // PostScript sets each character by its own width.
    noKerning: true,
  };
}

export function isSymbol(name: string): boolean {
  return /^symbol/i.test(name);
}

/** Returns how far the first baseline lies below the record's origin, in the record's units. */
export function firstBaseline(depth: number, size: number): number {
  return size * (1 - depth) - 1;
}
