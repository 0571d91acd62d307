import { described, oneOf, parse } from '../../base/schemas';
import type { KindName } from '../../model/kinds';
import { arrowhead, arrowheadName, ARROWHEAD_NAMES, type ArrowheadName } from '../../model/outlines/arrowheads';
import type { Marker, Style } from '../../model/style';
import { nameOfPaint, changeStipple } from './fill';
import { rounded, unlessDefault, type Property, type StyleTarget } from './property';
import { styleProperty, type StylePropertyDefinition } from './restyle';
import { COLOR_OR_NONE, length, OPACITY } from './value-schemas';

/** The lengths are in stroke widths. The long dash is idraw's. */
export const DASHES = { solid: [], dashed: [4, 3], long: [12, 4], dotted: [1, 2], dashDot: [6, 2, 1, 2] } as const;
export const LINE_CAPS = ['butt', 'round', 'square'] as const;
export const LINE_JOINS = ['miter', 'round', 'bevel'] as const;

export type DashName = keyof typeof DASHES;

const DASH_NAMES = Object.keys(DASHES) as DashName[];
const STROKE_WIDTH = length('The stroke width');
const DASH_LENGTH = length('A dash');
const OPEN_KINDS: readonly KindName[] = ['line', 'polyline', 'spline', 'path'];

/** Makes a property that only a shape with a stroke has. */
function strokeProperty<T extends string | number>(definition: StylePropertyDefinition<T>): Property<T> {
  return styleProperty({
    ...definition,
    read: (style, target) => (style.stroke === undefined ? undefined : definition.read(style, target)),
  });
}

function strokeScale(style: Style, { scale }: StyleTarget): number {
  return style.nonScalingStroke ? 1 : scale;
}

/** A hairline is dashed as if it were one pixel wide. */
function dashUnit(style: Style, target: StyleTarget): number {
  return (style.strokeWidth ?? 1) || 1 / strokeScale(style, target);
}

function dashNameOf(style: Style, target: StyleTarget): DashName | undefined {
  const widths = (style.dash ?? []).map((part) => rounded(part / dashUnit(style, target))).join();
  return DASH_NAMES.find((name) => DASHES[name].join() === widths);
}

function dashesOf(name: DashName, style: Style, target: StyleTarget): number[] | undefined {
  return name === 'solid' ? undefined : DASHES[name].map((part) => parse(DASH_LENGTH, part * dashUnit(style, target)));
}

/** What was drawn in the stroke's colour follows it: built-in arrowheads, and the foreground of a pattern. */
export const stroke = styleProperty<string>({
  id: 'style.stroke',
  label: 'Stroke',
  schema: described(COLOR_OR_NONE, 'In a group, every member changes'),
  read: (style) => nameOfPaint(style.stroke),
  write(color, style) {
    const recolor = (marker: Marker | undefined): Marker | undefined => {
      const name = arrowheadName(marker);
      if (!name) return marker;
      return color === 'none' ? undefined : arrowhead(name, color);
    };
    const arrowheads = { markerStart: recolor(style.markerStart), markerEnd: recolor(style.markerEnd) };
    if (color === 'none') return { stroke: undefined, ...arrowheads };
    const recoloredPattern = changeStipple(style.fill, ({ foreground }) =>
      foreground === style.stroke ? { foreground: color } : {},
    );
    return { stroke: color, fill: recoloredPattern ?? style.fill, ...arrowheads };
  },
});

export const strokeOpacity = strokeProperty({
  id: 'style.strokeOpacity',
  label: 'Stroke Opacity',
  schema: described(OPACITY, 'Of the stroke alone'),
  read: (style) => style.strokeOpacity ?? 1,
  write: (opacity) => ({ strokeOpacity: unlessDefault(1, opacity) }),
});

export const strokeWidth = strokeProperty({
  id: 'style.strokeWidth',
  label: 'Stroke Width',
  schema: described(STROKE_WIDTH, '0 is a hairline'),
  read: (style, target) => rounded((style.strokeWidth ?? 1) * strokeScale(style, target)),
  write(width, style, target) {
    const localWidth = parse(STROKE_WIDTH, width / strokeScale(style, target));
    const name = dashNameOf(style, target);
    const dash = name ? dashesOf(name, { ...style, strokeWidth: localWidth }, target) : style.dash;
    return { strokeWidth: unlessDefault(1, localWidth), dash };
  },
});

export const dash = strokeProperty<string>({
  id: 'style.dash',
  label: 'Dashes',
  schema: described(oneOf(DASH_NAMES, 'The dashes'), 'Dashes grow with the width of the stroke'),
  read: (style, target) => dashNameOf(style, target) ?? 'custom',
  write: (name, style, target) => ({ dash: dashesOf(name as DashName, style, target), dashOffset: undefined }),
});

export const lineCap = strokeProperty({
  id: 'style.lineCap',
  label: 'Line Caps',
  schema: described(oneOf(LINE_CAPS, 'The cap'), "The shape of a stroke's ends"),
  read: (style) => style.lineCap ?? 'butt',
  write: (cap) => ({ lineCap: unlessDefault('butt', cap) }),
});

export const lineJoin = strokeProperty({
  id: 'style.lineJoin',
  label: 'Line Joins',
  schema: described(oneOf(LINE_JOINS, 'The join'), "The shape of a stroke's corners"),
  read: (style) => style.lineJoin ?? 'miter',
  write: (join) => ({ lineJoin: unlessDefault('miter', join) }),
});

function arrowheadProperty(id: string, label: string, end: 'markerStart' | 'markerEnd'): Property<string> {
  return strokeProperty<string>({
    id,
    label,
    schema: described(oneOf(['none', ...ARROWHEAD_NAMES], 'The arrowhead'), 'For lines and paths'),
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
