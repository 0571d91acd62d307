import { centerOf, heightOf, widthOf } from '../../../../geometry/box';
import { multiply, rotation, type Matrix } from '../../../../geometry/matrix';
import { pathBounds, type Path } from '../../../../geometry/paths/path';
import type { Gradient } from '../../../../model/style';
import { degrees } from '../../angles';
import { indexedColor, trueColor } from '../../colors';
import type { Tags } from '../../tags';
import { planeOf } from './coordinates';
import { boundaryOf } from './hatch-boundary';
import { patternLines } from './hatch-pattern';
import { AREA, curved, DOT, UNBROKEN, type Converter, type StylePicker } from './piece';

const TINT_OPACITY = 0.25;

const TINT: StylePicker = ({ area }) => ({ ...area, fillOpacity: (area.fillOpacity ?? 1) * TINT_OPACITY });
const WITH_DOTS: StylePicker = ({ unbrokenLine }) => ({ ...unbrokenLine, lineCap: 'round' });

export const hatch: Converter = (tags, space) => {
  const boundary = boundaryOf(tags);
  if (boundary.length === 0) return [];
  const plane = planeOf(tags, space);
  if (tags.number(450) === 1) {
    const fill = gradientOf(tags, boundary, plane);
    return [curved(plane, boundary, ({ area }) => ({ ...area, fill }))];
  }
  if (tags.number(70) === 1 || tags.key(2) === 'SOLID') return [curved(plane, boundary, AREA)];
  const families = tags.after(78).split(53);
  if (families.length === 0) {
    space.skip('HATCH whose pattern is not in the file');
    return [];
  }
  const lines = patternLines(boundary, families, space.budget);
  if (!lines) {
    space.simplify('HATCH too dense to draw, shown as a tint');
    return [curved(plane, boundary, TINT)];
  }
  const pickStyle = patternStyle(families);
  return lines.length > 0 ? [curved(plane, lines, pickStyle)] : [];
};

/** The dots of a pattern are lines without length, which show only with round caps. */
function patternStyle(families: readonly Tags[]): StylePicker {
  const dashes = families.map((family) => family.numbers(49));
  const onlyDots = dashes.every((lengths) => lengths.includes(0) && lengths.every((length) => length <= 0));
  if (onlyDots) return DOT;
  return dashes.flat().includes(0) ? WITH_DOTS : UNBROKEN;
}

/** The gradient runs from the first colour to the second: across the hatch, or from its edges to its middle. */
function gradientOf(tags: Tags, boundary: Path, plane: Matrix): Gradient {
  const name = tags.key(470);
  const colors = tags
    .split(463)
    .map((stop) => (stop.has(421) ? trueColor(stop.number(421)) : indexedColor(stop.number(63))));
  const [first = '#000000', second = '#ffffff'] = name.startsWith('INV') ? colors.reverse() : colors;
  const angle = degrees(tags.number(460));
  const box = pathBounds(boundary, rotation(-angle));
  const { x, y } = centerOf(box);
  const transform = multiply(plane, multiply(rotation(angle), [widthOf(box) / 2, 0, 0, heightOf(box) / 2, x, y]));
  const spaced = (...stops: string[]): Gradient['stops'] =>
    stops.map((color, i) => ({ offset: i / (stops.length - 1), color }));
  if (name.includes('SPHERICAL')) {
    return {
      type: 'radial',
      transform,
      stops: spaced(second, first),
      cx: 0,
      cy: 0,
      r: Math.SQRT2,
      fx: 0,
      fy: 0,
      fr: 0,
    };
  }
  const stops = name.includes('CYLINDER') ? spaced(first, second, first) : spaced(first, second);
  return { type: 'linear', transform, stops, x1: -1, y1: 0, x2: 1, y2: 0 };
}
