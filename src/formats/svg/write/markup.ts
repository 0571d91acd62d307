/** XML and SVG's notations, with everything that came from a user escaped. */
import { heightOf, widthOf, type Box } from '../../../geometry/box';
import { determinant, isIdentity, type Matrix } from '../../../geometry/matrix';
import { tracePath, type Path } from '../../../geometry/paths/path';
import { roundCoordinate } from '../../../geometry/rounding';
import type { Color } from '../../../model/style';

/** An attribute whose value is `undefined` is left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Characters that XML cannot hold are dropped. */
export function escape(text: string): string {
  return text.replace(/[&<>"]|[^ -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, (character) => ESCAPES[character] ?? '');
}

/** Numbers below this keep more decimals than coordinates do, since they are often factors. */
const SMALL_NUMBER = 0.01;
const SMALL_NUMBER_DECIMALS = 14;
/** The factors of a matrix multiply coordinates that may be large, so they keep all their digits. */
const FACTOR_DIGITS = 15;
const OPACITY_DECIMALS = 4;

/** Formats a number without the noise in its last digits. */
export function number(value: number): string {
  return String(Math.abs(value) < SMALL_NUMBER ? Number(value.toFixed(SMALL_NUMBER_DECIMALS)) : roundCoordinate(value));
}

export function numbers(values: Iterable<number>): string {
  return Array.from(values, number).join(' ');
}

export function attributeText(attributes: Attributes): string {
  let text = '';
  for (const name in attributes) {
    const value = attributes[name];
    if (value !== undefined) text += ` ${name}="${typeof value === 'number' ? number(value) : escape(value)}"`;
  }
  return text;
}

/** `attributes` may be markup already, as `content` is. */
export function element(name: string, attributes: Attributes | string, content = ''): string {
  const start = `<${name}${typeof attributes === 'string' ? attributes : attributeText(attributes)}`;
  return content ? `${start}>${content}</${name}>` : `${start}/>`;
}

/** Returns indented content, with each of `lines` on a line of its own. */
export function block(lines: readonly string[]): string {
  return lines.length > 0 ? `\n  ${lines.join('\n').replaceAll('\n', '\n  ')}\n` : '';
}

export function transformText(matrix: Matrix | undefined): string | undefined {
  if (!matrix || isIdentity(matrix)) return undefined;
  const [a, b, c, d, x, y] = matrix;
  if (a === 1 && b === 0 && c === 0 && d === 1) return `translate(${numbers([x, y])})`;
  // A flattened shape is not drawn. Some programs would leave a faint line of it, but none draws a point.
  if (determinant(matrix) === 0) return `matrix(0 0 0 0 ${numbers([x, y])})`;
  const factors = [a, b, c, d].map((factor) => Number(factor.toPrecision(FACTOR_DIGITS)));
  return `matrix(${factors.join(' ')} ${numbers([x, y])})`;
}

export function pathData(path: Path): string {
  let data = '';
  tracePath(path, {
    moveTo: (x, y) => {
      data += `M${number(x)} ${number(y)}`;
    },
    lineTo: (x, y) => {
      data += `L${number(x)} ${number(y)}`;
    },
    bezierCurveTo: (...points) => {
      data += `C${numbers(points)}`;
    },
    closePath: () => {
      data += 'Z';
    },
  });
  return data;
}

/** Separates a colour from its opacity, since many programs cannot read `#rrggbbaa`. */
export function splitColor(color: Color, opacity = 1): [color: string, opacity: number | undefined] {
  const rgb = color.slice(0, '#rrggbb'.length);
  const alphaDigits = color.slice(rgb.length);
  const alpha = alphaDigits ? Number(((opacity * parseInt(alphaDigits, 16)) / 255).toFixed(OPACITY_DECIMALS)) : opacity;
  return [rgb, alpha < 1 ? alpha : undefined];
}

export function regionAttributes(box: Box): Attributes {
  return { x: box.left, y: box.top, width: widthOf(box), height: heightOf(box) };
}
