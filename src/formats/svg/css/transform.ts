import { about, IDENTITY, multiply, rotation, scaling, translation, type Matrix } from '../../../geometry/matrix';
import { parseLength, pixelsOf, type Length, type ViewportSize, type UnitContext } from './length';
import { parseAngle, parseFraction, parseWholeList, splitList } from './numbers';

const FUNCTION = /[\s,]*([a-z\d]+)\s*\(([^()]*)\)[\s,]*/iy;

/** Parses a transform list, in SVG's syntax or CSS's. Returns `undefined` if any of it is invalid. */
export function parseTransform(text: string, unitContext: UnitContext, box: ViewportSize): Matrix | undefined {
  let matrix = IDENTITY;
  FUNCTION.lastIndex = 0;
  while (FUNCTION.lastIndex < text.length) {
    const match = FUNCTION.exec(text);
    const step = match && transformOf(match[1].toLowerCase(), argumentsOf(match[2]), unitContext, box);
    if (!step || step.some(Number.isNaN)) return undefined;
    matrix = matrix === IDENTITY ? step : multiply(matrix, step);
  }
  return matrix;
}

/** Returns a function's arguments as numbers, or as words if any of them has a unit. */
function argumentsOf(text: string): (number | string)[] {
  return parseWholeList(text) ?? splitList(text);
}

function transformOf(
  name: string,
  args: (number | string)[],
  unitContext: UnitContext,
  box: ViewportSize,
): Matrix | undefined {
  const read = (index: number, parse: (text: string) => number | undefined): number => {
    const argument = args[index];
    return typeof argument === 'number' ? argument : (parse(argument) ?? NaN);
  };
  const length = (index: number, whole: number): number =>
    read(index, (text) => pixelsOf(parseLength(text, unitContext) ?? NaN, whole));
  const factor = (index: number): number => read(index, parseFraction);
  const slope = (index: number): number => Math.tan((read(index, parseAngle) * Math.PI) / 180);

  // Each case is a function's name followed by its number of arguments.
  switch (name + args.length) {
    case 'matrix6':
      return [factor(0), factor(1), factor(2), factor(3), factor(4), factor(5)];
    case 'translate1':
    case 'translatex1':
      return translation(length(0, box.width), 0);
    case 'translatey1':
      return translation(0, length(0, box.height));
    case 'translate2':
    case 'translate3d3':
      return translation(length(0, box.width), length(1, box.height));
    case 'scale1':
    case 'scale2':
      return scaling(factor(0), factor(args.length - 1));
    case 'scalex1':
      return scaling(factor(0), 1);
    case 'scaley1':
      return scaling(1, factor(0));
    case 'rotate1':
      return rotation(read(0, parseAngle));
    case 'rotate3':
      return about({ x: factor(1), y: factor(2) }, rotation(read(0, parseAngle)));
    case 'skew1':
    case 'skewx1':
      return [1, 0, slope(0), 1, 0, 0];
    case 'skewy1':
      return [1, slope(0), 0, 1, 0, 0];
    case 'skew2':
      return [1, slope(1), slope(0), 1, 0, 0];
  }
  return undefined;
}

const ORIGIN_KEYWORDS = new Map(
  Object.entries({ left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' }),
);

/** Parses a `transform-origin`, as an offset from the top left corner of a box of that size. */
export function parseOrigin(text: string, unitContext: UnitContext, box: ViewportSize): [number, number] {
  const [first, second = 'center'] = splitList(text.toLowerCase());
  const isVerticalFirst = first === 'top' || first === 'bottom' || second === 'left' || second === 'right';
  const lengthOf = (word: string): Length | undefined => parseLength(ORIGIN_KEYWORDS.get(word) ?? word, unitContext);
  const x = lengthOf(isVerticalFirst ? second : first);
  const y = lengthOf(isVerticalFirst ? first : second);
  if (x === undefined || y === undefined) return [0, 0];
  return [pixelsOf(x, box.width), pixelsOf(y, box.height)];
}
