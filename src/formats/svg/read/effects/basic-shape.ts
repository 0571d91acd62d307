/** CSS's shapes as clips: `inset()`, `circle()`, `ellipse()`, `polygon()` and `path()`. */
import { boxAt, grow, isEmpty, type Box } from '../../../../geometry/box';
import { translation } from '../../../../geometry/matrix';
import type { Geometry } from '../../../../model/kinds';
import type { Clip } from '../../../../model/style';
import { diagonalOf, parseLength, pixelsOf, type ViewportSize, type UnitContext } from '../../css/length';
import { splitList } from '../../css/numbers';
import { parseOrigin } from '../../css/transform';
import { parsePathData } from '../elements/path-data';
import type { LazyBounds, StyledNode } from '../scope';
import { sizeOf } from '../viewport';

export function basicShapeClip(node: StyledNode, measure: LazyBounds): Clip | undefined {
  const { css, scope } = node;
  const [, name = 'inset', inner = '0'] = /(\w+)\(([^)]*)\)/.exec(css['clip-path']) ?? [];
  const box = referenceBox(node, measure);
  const [, rule, list] = /^\s*(?:(evenodd|nonzero)\s*,)?([^]*)/.exec(inner)!;
  const isShapeOrBox = /\(|-box/.test(css['clip-path']);
  const geometry = isShapeOrBox && !isEmpty(box) ? shapeOf(name, list, sizeOf(box), css) : undefined;
  if (!geometry) {
    scope.report.note('value', 'an unknown clip-path');
    return undefined;
  }
  const style = rule === 'evenodd' ? ({ fillRule: rule } as const) : undefined;
  return { type: 'clip', content: [{ geometry, transform: translation(box.left, box.top), style }] };
}

function referenceBox({ css, scope }: StyledNode, measure: LazyBounds): Box {
  if (css['clip-path'].includes('view-box')) return boxAt(0, 0, scope.viewport.width, scope.viewport.height);
  const isStroked = css.stroke !== 'none' && !/(fill|content|padding)-box/.test(css['clip-path']);
  return grow(measure(), isStroked ? pixelsOf(css['stroke-width'], diagonalOf(scope.viewport)) / 2 : 0);
}

function shapeOf(name: string, list: string, size: ViewportSize, unitContext: UnitContext): Geometry | undefined {
  const { width, height } = size;
  const [main, extra] = list.split(/\b(?:at|round)\b/);
  const words = splitList(main);
  const length = (word: string | undefined, whole: number, otherwise = 0): number =>
    pixelsOf(parseLength(word, unitContext) ?? otherwise, whole);
  const alternatingLengths = (items: string[], evenWhole: number, oddWhole: number): number[] =>
    items.map((word, i) => length(word, i % 2 === 0 ? evenWhole : oddWhole));

  if (name === 'path') return { kind: 'path', path: parsePathData(list.replace(/["']/g, '')).path };
  if (name === 'polygon') {
    const points = Float64Array.from(alternatingLengths(words, width, height));
    return points.length % 2 === 0 ? { kind: 'polygon', points } : undefined;
  }
  if (name === 'inset') {
    const [first, second = first, third = first, fourth = second] = words;
    const [top, right, bottom, left] = alternatingLengths([first, second, third, fourth], height, width);
    const innerWidth = Math.max(0, width - left - right);
    const innerHeight = Math.max(0, height - top - bottom);
    const radius = Math.max(0, Math.min(length(splitList(extra)[0], width), innerWidth / 2, innerHeight / 2));
    return { kind: 'rect', x: left, y: top, width: innerWidth, height: innerHeight, rx: radius, ry: radius };
  }
  if (name !== 'circle' && name !== 'ellipse') return undefined;
  const [cx, cy] = parseOrigin(extra ?? 'center', unitContext, size);
  const radius = (word: string | undefined, whole: number, offsetsToSides: number[]): number => {
    const distances = offsetsToSides.map(Math.abs);
    const toSide = word === 'farthest-side' ? Math.max(...distances) : Math.min(...distances);
    return Math.abs(length(word, whole, toSide));
  };
  if (name === 'circle') {
    const r = radius(words[0], diagonalOf(size), [cx, cy, width - cx, height - cy]);
    return { kind: 'ellipse', cx, cy, rx: r, ry: r };
  }
  const rx = radius(words[0], width, [cx, width - cx]);
  const ry = radius(words[1], height, [cy, height - cy]);
  return { kind: 'ellipse', cx, cy, rx, ry };
}
