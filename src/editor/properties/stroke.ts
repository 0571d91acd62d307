import type { KindName } from '../../model/kinds';
import { arrowhead, arrowheadName, ARROWHEAD_NAMES, type ArrowheadName } from '../../model/outlines/arrowheads';
import type { Marker, Style } from '../../model/style';
import { oneOf } from '../arguments';
import { nameOfPaint, retiled } from './fill';
import { length, rounded, unless, type Property, type StyleTarget } from './property';
import { colorOrNone, opacity, styleProperty, type StyleAspect } from './restyle';

/** In stroke widths. The long dash is idraw's. */
export const DASHES = { solid: [], dashed: [4, 3], long: [12, 4], dotted: [1, 2], dashDot: [6, 2, 1, 2] } as const;
export const LINE_CAPS = ['butt', 'round', 'square'] as const;
export const LINE_JOINS = ['miter', 'round', 'bevel'] as const;

export type DashName = keyof typeof DASHES;

const DASH_NAMES = Object.keys(DASHES) as DashName[];
const OPEN_KINDS: readonly KindName[] = ['line', 'polyline', 'spline', 'path'];

/** A property that only a shape with a stroke has. */
function strokeProperty<T extends string | number>(aspect: StyleAspect<T>): Property<T> {
  return styleProperty({
    ...aspect,
    read: (style, wearer) => (style.stroke === undefined ? undefined : aspect.read(style, wearer)),
  });
}

function strokeScale(style: Style, { scale }: StyleTarget): number {
  return style.nonScalingStroke ? 1 : scale;
}

/** A hairline is dashed as if it were one pixel wide. */
function dashUnit(style: Style, wearer: StyleTarget): number {
  return (style.strokeWidth ?? 1) || 1 / strokeScale(style, wearer);
}

function dashNameOf(style: Style, wearer: StyleTarget): DashName | undefined {
  const widths = (style.dash ?? []).map((part) => rounded(part / dashUnit(style, wearer))).join();
  return DASH_NAMES.find((name) => DASHES[name].join() === widths);
}

function dashesOf(name: DashName, style: Style, wearer: StyleTarget): number[] | undefined {
  return name === 'solid' ? undefined : DASHES[name].map((part) => length(part * dashUnit(style, wearer), 'A dash'));
}

/** What was drawn in the stroke's colour follows it: built-in arrowheads, and the ink of a pattern. */
export const stroke = styleProperty<string>({
  id: 'style.stroke',
  label: 'Stroke',
  check: colorOrNone,
  read: (style) => nameOfPaint(style.stroke),
  write(color, style) {
    const follow = (marker: Marker | undefined): Marker | undefined => {
      const name = arrowheadName(marker);
      if (!name) return marker;
      return color === 'none' ? undefined : arrowhead(name, color);
    };
    const heads = { markerStart: follow(style.markerStart), markerEnd: follow(style.markerEnd) };
    if (color === 'none') return { stroke: undefined, ...heads };
    const inked = retiled(style.fill, ({ foreground }) => (foreground === style.stroke ? { foreground: color } : {}));
    return { stroke: color, fill: inked ?? style.fill, ...heads };
  },
});

export const strokeOpacity = strokeProperty({
  id: 'style.strokeOpacity',
  label: 'Stroke Opacity',
  check: opacity,
  read: (style) => style.strokeOpacity ?? 1,
  write: (share) => ({ strokeOpacity: unless(1, share) }),
});

/** 0 is a hairline. */
export const strokeWidth = strokeProperty({
  id: 'style.strokeWidth',
  label: 'Stroke Width',
  check: (value) => length(value, 'The stroke width'),
  read: (style, wearer) => rounded((style.strokeWidth ?? 1) * strokeScale(style, wearer)),
  write(width, style, wearer) {
    const own = length(width / strokeScale(style, wearer), 'The stroke width');
    const name = dashNameOf(style, wearer);
    const dash = name ? dashesOf(name, { ...style, strokeWidth: own }, wearer) : style.dash;
    return { strokeWidth: unless(1, own), dash };
  },
});

export const dash = strokeProperty<string>({
  id: 'style.dash',
  label: 'Dashes',
  check: (value) => oneOf(value, DASH_NAMES, 'The dashes'),
  read: (style, wearer) => dashNameOf(style, wearer) ?? 'custom',
  write: (name, style, wearer) => ({ dash: dashesOf(name as DashName, style, wearer), dashOffset: undefined }),
});

export const lineCap = strokeProperty({
  id: 'style.lineCap',
  label: 'Line Caps',
  check: (value) => oneOf(value, LINE_CAPS, 'The cap'),
  read: (style) => style.lineCap ?? 'butt',
  write: (cap) => ({ lineCap: unless('butt', cap) }),
});

export const lineJoin = strokeProperty({
  id: 'style.lineJoin',
  label: 'Line Joins',
  check: (value) => oneOf(value, LINE_JOINS, 'The join'),
  read: (style) => style.lineJoin ?? 'miter',
  write: (join) => ({ lineJoin: unless('miter', join) }),
});

function arrowheadProperty(id: string, label: string, end: 'markerStart' | 'markerEnd'): Property<string> {
  return strokeProperty<string>({
    id,
    label,
    check: (value) => oneOf(value, ['none', ...ARROWHEAD_NAMES], 'The arrowhead'),
    read(style, { kind }) {
      if (!OPEN_KINDS.includes(kind)) return undefined;
      return style[end] ? (arrowheadName(style[end]) ?? 'custom') : 'none';
    },
    write(name, style, { kind }) {
      if (!OPEN_KINDS.includes(kind) || style.stroke === undefined) return {};
      const color = typeof style.stroke === 'string' ? style.stroke : '#000000';
      return { [end]: name === 'none' ? undefined : arrowhead(name as ArrowheadName, color) };
    },
  });
}

export const startArrowhead = arrowheadProperty('style.startArrowhead', 'Start Arrowhead', 'markerStart');
export const endArrowhead = arrowheadProperty('style.endArrowhead', 'End Arrowhead', 'markerEnd');
