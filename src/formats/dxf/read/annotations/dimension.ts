/** A dimension normally brings a block that draws it. Some programs leave that out, and then it is drawn here. */
import { IDENTITY, multiply } from '../../../../geometry/matrix';
import type { Point } from '../../../../geometry/point';
import {
  angleOf,
  between,
  direction,
  directionAt,
  distance,
  dot,
  minus,
  moved,
  perpendicular,
  times,
  unit,
} from '../../../../geometry/vector';
import { degrees, FULL_TURN, sweepBetween } from '../../angles';
import { unitArc } from '../../bulges';
import type { Tags } from '../../tags';
import { placement, planeOf } from '../entities/coordinates';
import { curved, straight, type Converter, type Piece, type Space } from '../entities/piece';
import { dimensionStyleOf, terminator, type DimensionStyle } from './dimension-style';
import { textBlockPrimitives } from './mtext';

interface DimensionLayout {
  readonly pieces: Piece[];
  readonly measurement: string;
  /** The text sits over this point of the dimension line, and runs along `along`. */
  readonly at: Point;
  readonly along: Point;
}

type LayOut = (tags: Tags, style: DimensionStyle, space: Space) => DimensionLayout;

/** Group code 70 holds the type of dimension in its low bits, and flags above them. */
const TYPE_MASK = 7;
const X_ORDINATE = 64;
const MIDDLE_CENTER = 5;

/** The types are: rotated, aligned, angle between lines, diameter, radius, angle of three points, and ordinate. */
const LAYOUT_BY_TYPE: readonly LayOut[] = [
  (tags, ...rest) => linear(directionAt(tags.number(50)), tags, ...rest),
  (tags, ...rest) => linear(direction(tags.point(13), tags.point(14)), tags, ...rest),
  betweenLines,
  (tags, ...rest) => radial('%%c', tags, ...rest),
  (tags, ...rest) => radial('R', tags, ...rest),
  (tags, ...rest) => angular(tags.point(15), [tags.point(13), tags.point(14)], tags.point(10), ...rest),
  ordinate,
];

export const dimension: Converter = (tags, space) => {
  const block = space.document.blocks.get(tags.key(2));
  if (block?.entities.length) {
    const at = moved(block.head.point(10), tags.point(12));
    return [{ block: tags.key(2), transform: placement(planeOf(tags, space, 0), at, IDENTITY, space) }];
  }
  const layOut = tags.key(0) === 'DIMENSION' ? LAYOUT_BY_TYPE[tags.number(70) & TYPE_MASK] : undefined;
  if (!layOut) {
    space.skip(`${tags.key(0)} whose block is not in the file`);
    return [];
  }
  const style = dimensionStyleOf(tags, space);
  const { pieces, measurement, at, along } = layOut(tags, style, space);
  const isUpsideDown = along.x < -1e-9 || (along.x < 1e-9 && along.y < 0);
  const readable = isUpsideDown ? times(along, -1) : along;
  const given = tags.point(11);
  const label = {
    content: (tags.text(1) || '<>').replace('<>', () => measurement),
    style: style.textStyle,
    at: given.x || given.y ? given : moved(at, perpendicular(readable), style.textGap + style.textHeight / 2),
    angle: tags.number(53) || angleOf(readable),
    height: style.textHeight,
    attachment: MIDDLE_CENTER,
  };
  return [...pieces, ...textBlockPrimitives(label, space)];
};

function lengthText(length: number, style: DimensionStyle): string {
  const digits = Math.abs(length * style.lengthFactor).toFixed(style.decimals);
  const number = (style.keepsTrailingZeros ? digits : String(Number(digits))).replace('.', () => style.separator);
  return style.template.replace('<>', () => number);
}

function extensionLine(from: Point, to: Point, style: DimensionStyle, space: Space): Piece[] {
  if (distance(from, to) <= style.extensionOffset) return [];
  const outwards = direction(from, to);
  const ends = [moved(from, outwards, style.extensionOffset), moved(to, outwards, style.extensionOvershoot)];
  return [straight(space.matrix, ends)];
}

function linear(along: Point, tags: Tags, style: DimensionStyle, space: Space): DimensionLayout {
  const onLine = tags.point(10);
  const measured = [tags.point(13), tags.point(14)];
  const ends = measured.map((point) => moved(onLine, along, dot(minus(point, onLine), along)));
  const pieces = ends.flatMap((end, i) => [
    ...extensionLine(measured[i], end, style, space),
    ...terminator(end, direction(ends[1 - i], end), style, space),
  ]);
  const measurement = lengthText(distance(ends[0], ends[1]), style);
  return { pieces: [straight(space.matrix, ends), ...pieces], measurement, at: between(ends[0], ends[1]), along };
}

function radial(symbol: 'R' | '%%c', tags: Tags, style: DimensionStyle, space: Space): DimensionLayout {
  const from = tags.point(10);
  const to = tags.point(15);
  const along = direction(from, to);
  const farEnd = symbol === 'R' ? [] : terminator(from, direction(to, from), style, space);
  const pieces = [straight(space.matrix, [from, to]), ...terminator(to, along, style, space), ...farEnd];
  return { pieces, measurement: symbol + lengthText(distance(from, to), style), at: between(from, to), along };
}

/** Two lines make four angles. The point on the arc picks one. */
function betweenLines(tags: Tags, style: DimensionStyle, space: Space): DimensionLayout {
  const a = tags.point(13);
  const b = tags.point(15);
  const onArc = tags.point(16);
  const first = minus(tags.point(14), a);
  const second = minus(tags.point(10), b);
  const skew = dot(perpendicular(second), first) || 1;
  const center = moved(a, first, dot(perpendicular(second), minus(b, a)) / skew);
  const outwards = minus(onArc, center);
  const legs = [
    times(first, dot(perpendicular(second), outwards) / skew),
    times(second, -dot(perpendicular(first), outwards) / skew),
  ].map((leg) => moved(center, unit(leg), distance(outwards)));
  return angular(center, legs, onArc, style, space);
}

function angular(center: Point, legs: Point[], onArc: Point, style: DimensionStyle, space: Space): DimensionLayout {
  const bearing = ({ x, y }: Point): number => Math.atan2(y - center.y, x - center.x);
  const turnTo = (point: Point): number => sweepBetween(bearing(legs[0]), bearing(point));
  const sweep = turnTo(onArc) <= turnTo(legs[1]) ? turnTo(legs[1]) : turnTo(legs[1]) - FULL_TURN;
  const radius = distance(center, onArc);
  const arc = curved(
    multiply(space.matrix, [radius, 0, 0, radius, center.x, center.y]),
    unitArc(bearing(legs[0]), sweep),
  );
  const ends = legs.flatMap((leg, i) => {
    const outwards = direction(center, leg);
    const tip = moved(center, outwards, radius);
    const towards = direction(tip, moved(tip, perpendicular(outwards), i === 0 ? -sweep : sweep));
    return [...extensionLine(leg, tip, style, space), ...terminator(tip, towards, style, space)];
  });
  const middle = directionAt(degrees(bearing(legs[0]) + sweep / 2));
  const measurement = `${Number(Math.abs(degrees(sweep)).toFixed(style.decimals))}%%d`;
  return { pieces: [arc, ...ends], measurement, at: moved(center, middle, radius), along: perpendicular(middle) };
}

function ordinate(tags: Tags, style: DimensionStyle, space: Space): DimensionLayout {
  const feature = tags.point(13);
  const end = tags.point(14);
  const offset = minus(feature, tags.point(10));
  const measurement = lengthText(tags.number(70) & X_ORDINATE ? offset.x : offset.y, style);
  return { pieces: [straight(space.matrix, [feature, end])], measurement, at: end, along: direction(feature, end) };
}
