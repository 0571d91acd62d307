import { meanScale, multiply, type Matrix } from '../../../geometry/matrix';
import type { Text, TextSpan } from '../../../model/kinds/text';
import { layoutText, measureText, runMatrix, type TextRun } from '../../../model/text/layout';
import { firstBaseline, printerFont, SYMBOL_CHARACTERS, SYMBOL_FONT, type PrinterFont } from '../fonts';
import { transformField } from './fields';

/** Lines in one font, which make one record. */
export interface Passage {
  readonly span: TextSpan;
  readonly font: PrinterFont;
  /** The matrix to the drawing's units, from coordinates with y down whose origin starts the first baseline. */
  readonly matrix: Matrix;
  /** Each character stands for a byte. */
  readonly lines: string[];
}

/** A stretch of text that is all in Latin-1, or all in the Symbol font. */
interface EncodedText {
  source: string;
  bytes: string;
  readonly isSymbol: boolean;
}

/** X11 has its fonts in these sizes. Any other is made by the transform. */
const SCREEN_SIZES = [8, 10, 12, 14, 18, 24];
/** idraw's buffer holds 10,000 bytes. */
const MAX_CHARACTERS = 9000;
const PLAIN_FORMS: Readonly<Record<string, string>> = {
  '‘': "'",
  '’': "'",
  '‚': ',',
  '“': '"',
  '”': '"',
  '„': '"',
  '–': '-',
  '—': '-',
  '‐': '-',
  '‑': '-',
  '∆': 'Δ',
};

/** `onMissing` is called for each character that no standard font has. */
export function passagesOf(text: Text, matrix: Matrix, onMissing: () => void): Passage[] {
  const passages: Passage[] = [];
  let above: TextRun | undefined;
  for (const run of layoutText(text)) {
    const pieces = piecesOf(run.span.text, onMissing);
    const isPlain = pieces.every(({ isSymbol }) => !isSymbol) && pieces.length <= 1;
    const last = passages.at(-1);
    const line = pieces[0]?.bytes ?? '';
    if (
      last &&
      isPlain &&
      above &&
      isNextLine(above, run) &&
      last.lines.join('\n').length + line.length < MAX_CHARACTERS
    ) {
      last.lines.push(line);
      above = run;
      continue;
    }
    let x = 0;
    for (const { source, bytes, isSymbol } of pieces) {
      const placed = multiply(multiply(matrix, runMatrix(run)), [1, 0, 0, 1, x, 0]);
      passages.push({
        span: run.span,
        font: isSymbol ? SYMBOL_FONT : printerFont(run.span.font),
        matrix: placed,
        lines: [bytes],
      });
      x += measureText(source, run.span.font).width;
    }
    above = isPlain && pieces.length > 0 ? run : undefined;
  }
  return passages;
}

/** idraw's lines start at one edge, each a font size below the last. */
function isNextLine(above: TextRun, { span, x, y, angle, stretch }: TextRun): boolean {
  const alike =
    above.span.font === span.font &&
    above.span.style === span.style &&
    !(angle || stretch || above.angle || above.stretch);
  return alike && Math.hypot(x - above.x, y - above.y - span.font.size) < 1e-4 * span.font.size;
}

/** Splits text where it changes between Latin-1 and the Symbol font, which has Greek and mathematics. */
function piecesOf(text: string, onMissing: () => void): EncodedText[] {
  const pieces: EncodedText[] = [];
  for (const source of text.normalize('NFC')) {
    let bytes = /[\p{Cc}\s]/u.test(source) ? ' ' : (PLAIN_FORMS[source] ?? source);
    const symbol = bytes > '\xff' ? SYMBOL_CHARACTERS.indexOf(bytes) : -1;
    const isSymbol = symbol >= 0;
    if (isSymbol) {
      bytes = String.fromCharCode(symbol);
    } else if (bytes > '\xff') {
      onMissing();
      bytes = bytes.normalize('NFKD').replace(/[^ -~]/g, '') || '?';
    }
    const last = pieces.at(-1);
    if (last?.isSymbol === isSymbol && last.bytes.length < MAX_CHARACTERS) {
      last.source += source;
      last.bytes += bytes;
    } else {
      pieces.push({ source, bytes, isSymbol });
    }
  }
  return pieces;
}

/** The fields and values of a Text record, after its colour. */
export function passageText({ span, font, matrix, lines }: Passage): string {
  const sizeOnPage = span.font.size * meanScale(matrix);
  const size = SCREEN_SIZES.reduce((best, other) =>
    Math.abs(other - sizeOnPage) < Math.abs(best - sizeOnPage) ? other : best,
  );
  const scale = span.font.size / size;
  const transform = multiply(matrix, [scale, 0, 0, -scale, 0, -firstBaseline(font.depth, size) * scale]);
  const strings = lines.map((line) => `(${escaped(line)})\n`).join('');
  return `%I f ${font.screen}-${size}-*-*-*-*-*-*-*\n${font.name} ${size} SetF\n${transformField(transform)}%I\n[\n${strings}] Text\n`;
}

/** A percent sign is escaped too, so that no text can pass for a mark or a comment. */
function escaped(bytes: string): string {
  const octal = (character: string): string => `\\${character.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return bytes.replace(/[()\\]/g, '\\$&').replace(/[^ -$&-~]/g, octal);
}
