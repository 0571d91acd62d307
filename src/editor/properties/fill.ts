import { described, oneOf } from '../../base/schemas';
import { paintOfStipple, stippleOfPaint, stippleOfWords, type StipplePaint } from '../../formats/idraw/stipples';
import { scaling } from '../../geometry/matrix';
import type { Color, Paint } from '../../model/style';
import { unlessDefault, type Property } from './property';
import { restyle, styleProperty } from './restyle';
import { COLOR_OR_NONE, OPACITY } from './value-schemas';

/** idraw's patterns, as it writes them. Its three greys are the dithers that it shows on the screen. */
export const PATTERNS = {
  light: '8282',
  medium: 'a5a5',
  dark: '7d7d',
  rising: '1248',
  falling: '8421',
  horizontal: 'f000',
  vertical: '8888',
  grid: 'f888',
  crosshatch: '8525',
  checks: 'cc33',
  darkDiagonal: '7bed',
} as const;

export type PatternName = keyof typeof PATTERNS;

const PATTERN_NAMES = Object.keys(PATTERNS) as PatternName[];
/** How large one bit of a pattern is on the page. */
const PATTERN_BIT_SIZE = 2;

/** Returns a colour, `none`, or the sort of paint where it has no one colour. A bitmap pattern counts as its background. */
export function nameOfPaint(paint: Paint | undefined): string {
  if (typeof paint !== 'object') return paint?.toLowerCase() ?? 'none';
  return stippleOfPaint(paint)?.background ?? (paint.type === 'pattern' ? 'pattern' : 'gradient');
}

/** Returns the bitmap pattern `paint` with some parts changed, or `undefined` if it is any other paint. */
export function changeStipple(
  paint: Paint | undefined,
  change: (stipple: StipplePaint) => Partial<StipplePaint>,
): Paint | undefined {
  const stipple = paint && stippleOfPaint(paint);
  if (!stipple) return undefined;
  const { tile, foreground, background, transform } = { ...stipple, ...change(stipple) };
  return paintOfStipple(tile, foreground, background, transform);
}

export const fill = styleProperty<string>({
  id: 'style.fill',
  label: 'Fill',
  schema: described(COLOR_OR_NONE, 'In a group, every member changes'),
  read: (style, { kind }) => (kind === 'line' ? undefined : nameOfPaint(style.fill)),
  write: (color, style) => ({
    fill: color === 'none' ? undefined : (changeStipple(style.fill, () => ({ background: color })) ?? color),
  }),
});

export const fillOpacity = styleProperty({
  id: 'style.fillOpacity',
  label: 'Fill Opacity',
  schema: described(OPACITY, 'Of the fill alone'),
  read: (style, { kind }) => (style.fill === undefined || kind === 'line' ? undefined : (style.fillOpacity ?? 1)),
  write: (opacity) => ({ fillOpacity: unlessDefault(1, opacity) }),
});

function colorOr(fallback: Color, paint: Paint | undefined): Color {
  const name = nameOfPaint(paint);
  return name.startsWith('#') ? name : fallback;
}

/** Returns the rows of a pattern, repeated twice each way, as they are read back from a paint. */
function repeatedRows(name: PatternName): string {
  const half = stippleOfWords([PATTERNS[name]])!.map((row) => row + row);
  return [...half, ...half].join();
}

/** A pattern in the colour of its background would not show, so it becomes black, or white on black. */
function visibleOn(background: Color, color: Color): Color {
  if (color !== background) return color;
  return background === '#000000' ? '#ffffff' : '#000000';
}

/** As in idraw, a pattern is drawn in the stroke's colour over the fill's. */
export const pattern = styleProperty<string>({
  id: 'style.pattern',
  label: 'Pattern',
  schema: described(oneOf(['solid', ...PATTERN_NAMES], 'The pattern'), "Drawn in the stroke's colour over the fill's"),
  read(style, { kind }) {
    if (style.fill === undefined || kind === 'text' || kind === 'line') return undefined;
    if (typeof style.fill === 'string') return 'solid';
    const rows = stippleOfPaint(style.fill)?.tile.join();
    return PATTERN_NAMES.find((name) => repeatedRows(name) === rows) ?? 'custom';
  },
  write(name, style, { kind, scale }) {
    if (kind === 'text' || (name === 'solid' && style.fill === undefined)) return {};
    const background = colorOr('#ffffff', style.fill);
    if (name === 'solid') return { fill: background };
    const foreground = visibleOn(background, colorOr('#000000', style.stroke));
    const tile = stippleOfWords([PATTERNS[name as PatternName]])!;
    return { fill: paintOfStipple(tile, foreground, background, scaling(PATTERN_BIT_SIZE / scale)) };
  },
});

/** This opacity fades a group as a whole, so that its members do not show through each other. */
export const wholeOpacity: Property<number> = {
  id: 'style.opacity',
  label: 'Opacity',
  schema: described(OPACITY, 'Of each shape or group as a whole'),
  ofSelected: (drawing, row) => drawing.styleAt(row).opacity ?? 1,
  apply: (edit, ids, opacity) => restyle(edit, ids, (style) => ({ ...style, opacity: unlessDefault(1, opacity) })),
};
