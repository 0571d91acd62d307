import { paintOfStipple, stippleOfPaint, stippleOfWords, type StipplePaint } from '../../formats/idraw/stipples';
import { scaling } from '../../geometry/matrix';
import type { Color, Paint } from '../../model/style';
import { oneOf } from '../arguments';
import { unless, type Property } from './property';
import { colorOrNone, opacity, restyle, styleProperty } from './restyle';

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
const PATTERN_PIXEL = 2;

/** A colour, `none`, or the sort of paint where it has no one colour. A bitmap pattern counts as its background. */
export function nameOfPaint(paint: Paint | undefined): string {
  if (typeof paint !== 'object') return paint?.toLowerCase() ?? 'none';
  return stippleOfPaint(paint)?.background ?? (paint.type === 'pattern' ? 'pattern' : 'gradient');
}

/** The bitmap pattern `paint` with some parts changed. Nothing is returned for any other paint. */
export function retiled(
  paint: Paint | undefined,
  change: (tiled: StipplePaint) => Partial<StipplePaint>,
): Paint | undefined {
  const tiled = paint && stippleOfPaint(paint);
  if (!tiled) return undefined;
  const { tile, foreground, background, transform } = { ...tiled, ...change(tiled) };
  return paintOfStipple(tile, foreground, background, transform);
}

export const fill = styleProperty<string>({
  id: 'style.fill',
  label: 'Fill',
  check: colorOrNone,
  read: (style, { kind }) => (kind === 'line' ? undefined : nameOfPaint(style.fill)),
  write: (color, style) => ({
    fill: color === 'none' ? undefined : (retiled(style.fill, () => ({ background: color })) ?? color),
  }),
});

export const fillOpacity = styleProperty({
  id: 'style.fillOpacity',
  label: 'Fill Opacity',
  check: opacity,
  read: (style, { kind }) => (style.fill === undefined || kind === 'line' ? undefined : (style.fillOpacity ?? 1)),
  write: (share) => ({ fillOpacity: unless(1, share) }),
});

function plainOr(fallback: Color, paint: Paint | undefined): Color {
  const name = nameOfPaint(paint);
  return name.startsWith('#') ? name : fallback;
}

/** As in idraw, a pattern is drawn in the stroke's colour over the fill's. */
export const pattern = styleProperty<string>({
  id: 'style.pattern',
  label: 'Pattern',
  check: (value) => oneOf(value, ['solid', ...PATTERN_NAMES], 'The pattern'),
  read(style, { kind }) {
    if (style.fill === undefined || kind === 'text' || kind === 'line') return undefined;
    if (typeof style.fill === 'string') return 'solid';
    const rows = stippleOfPaint(style.fill)?.tile.join();
    const repeated = (name: PatternName): string => {
      const half = stippleOfWords([PATTERNS[name]])!.map((row) => row + row);
      return [...half, ...half].join();
    };
    return PATTERN_NAMES.find((name) => repeated(name) === rows) ?? 'custom';
  },
  write(name, style, { kind, scale }) {
    if (kind === 'text' || (name === 'solid' && style.fill === undefined)) return {};
    const background = plainOr('#ffffff', style.fill);
    const ink = plainOr('#000000', style.stroke);
    if (name === 'solid') return { fill: background };
    const foreground = ink !== background ? ink : ink === '#000000' ? '#ffffff' : '#000000';
    const tile = stippleOfWords([PATTERNS[name as PatternName]])!;
    return { fill: paintOfStipple(tile, foreground, background, scaling(PATTERN_PIXEL / scale)) };
  },
});

/** Fades a group as one picture, so that its members do not show through each other. */
export const wholeOpacity: Property<number> = {
  id: 'style.opacity',
  label: 'Opacity',
  check: opacity,
  ofSelected: (drawing, row) => drawing.styleAt(row).opacity ?? 1,
  apply: (edit, ids, share) => restyle(edit, ids, (style) => ({ ...style, opacity: unless(1, share) })),
};
