/** PostScript's standard fonts, and the families that stand for them. */
import type { Font } from '../../model/kinds/text';
import { familiesOf } from '../../model/text/fonts';

interface Family {
  /** Matches its PostScript names, and the CSS families that it can stand for. */
  readonly pattern: RegExp;
  readonly css: string;
  /** Its name in X11. */
  readonly screen: string;
  /** Regular, bold, italic and bold italic, as are the `depths`. */
  readonly names: readonly string[];
  /** How far the font's bounding box reaches below the baseline. idraw hangs text by that box. */
  readonly depths: readonly number[];
}

function family(pattern: RegExp, css: string, screen: string, names: string, ...depths: number[]): Family {
  const [base, ...variants] = names.split(' ');
  return {
    pattern,
    css,
    screen,
    names: variants.map((variant) => (variant === '-' ? base : `${base}-${variant}`)),
    depths,
  };
}

const OBLIQUES = '- Bold Oblique BoldOblique';
const ITALICS = 'Roman Bold Italic BoldItalic';

const HELVETICA = family(
  /helvetica|arial|sans|gothic/i,
  '"Nimbus Sans", Helvetica, Arial, sans-serif',
  'helvetica',
  `Helvetica ${OBLIQUES}`,
  0.299,
  0.307,
  0.284,
  0.309,
);

/** The first that matches counts. */
const FAMILIES = [
  family(
    /courier|mono|consol/i,
    '"Nimbus Mono PS", "Courier New", Courier, monospace',
    'courier',
    `Courier ${OBLIQUES}`,
    0.317,
    0.393,
    0.317,
    0.393,
  ),
  family(
    /narrow/i,
    '"Arial Narrow", "Nimbus Sans Narrow", sans-serif',
    'helvetica',
    `Helvetica-Narrow ${OBLIQUES}`,
    0.285,
  ),
  family(
    /avant ?garde/i,
    '"ITC Avant Garde Gothic", "URW Gothic", sans-serif',
    'helvetica',
    'AvantGarde Book Demi BookOblique DemiOblique',
    0.26,
  ),
  family(/palatino/i, 'Palatino, "Palatino Linotype", P052, serif', 'times', `Palatino ${ITALICS}`, 0.283),
  family(
    /century ?sch/i,
    '"Century Schoolbook", C059, serif',
    'new century schoolbook',
    `NewCenturySchlbk ${ITALICS}`,
    0.302,
  ),
  family(
    /bookman/i,
    '"Bookman Old Style", "URW Bookman", serif',
    'times',
    'Bookman Light Demi LightItalic DemiItalic',
    0.29,
  ),
  HELVETICA,
  family(
    /times|serif|symbol|georgia|ryumin|chancery/i,
    '"Nimbus Roman", Times, "Times New Roman", serif',
    'times',
    `Times ${ITALICS}`,
    0.281,
    0.341,
    0.27,
    0.324,
  ),
];

/** As a file names and places it. */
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
  const slant = !italic ? 'r' : names[variant].endsWith('Oblique') ? 'o' : 'i';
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

/** Below the record's origin, in its units. */
export function firstBaseline(depth: number, size: number): number {
  return size * (1 - depth) - 1;
}
