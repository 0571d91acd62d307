import { graphics, hasGraphics, type Context } from './graphics';
import type { Font, Text, TextSpan } from './kinds/text';

export interface TextExtent {
  readonly width: number;
  readonly ascent: number;
  readonly descent: number;
}

/** A span with its place: `x`, `y` is the start of its baseline. */
export interface TextRun extends TextExtent {
  readonly x: number;
  readonly y: number;
  readonly span: TextSpan;
}

/** Text is measured and painted at this size and then scaled, since browsers round small font sizes. */
export const NOMINAL_FONT_SIZE = 100;

export function nominalCssFont({ italic, weight, family }: Font): string {
  return `${italic ? 'italic ' : ''}${weight ?? 400} ${NOMINAL_FONT_SIZE}px ${family}`;
}

let ruler: Context | null = null;

/** Where there is no canvas to ask, the proportions of a common sans-serif stand in. */
export function measureText(text: string, font: Font): TextExtent {
  if (!ruler && hasGraphics()) ruler = graphics().createContext(1, 1);
  if (!ruler) return { width: 0.55 * font.size * text.length, ascent: 0.9 * font.size, descent: 0.22 * font.size };
  ruler.font = nominalCssFont(font);
  const { width, fontBoundingBoxAscent, fontBoundingBoxDescent } = ruler.measureText(text);
  const scale = font.size / NOMINAL_FONT_SIZE;
  return { width: width * scale, ascent: fontBoundingBoxAscent * scale, descent: fontBoundingBoxDescent * scale };
}

const layouts = new WeakMap<Text, TextRun[]>();

export function layoutText(text: Text): readonly TextRun[] {
  let runs = layouts.get(text);
  if (runs) return runs;
  runs = text.lines.flatMap((line) => {
    let { x, y } = line;
    const placed = line.spans.map((span) => {
      const run = { ...measureText(span.text, span.font), x: (x += span.dx ?? 0), y: (y += span.dy ?? 0), span };
      x += run.width;
      return run;
    });
    const back = (x - line.x) * (line.anchor === 'end' ? 1 : line.anchor === 'middle' ? 0.5 : 0);
    return placed.map((run) => ({ ...run, x: run.x - back }));
  });
  layouts.set(text, runs);
  return runs;
}
