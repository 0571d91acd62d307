import type { Matrix } from '../../../../geometry/matrix';
import type { Point } from '../../../../geometry/point';
import { COMPOSITE_OPERATORS, TRANSFER_CURVES, type Transfer } from '../../../../model/filter';
import { BLEND_MODES, type Color } from '../../../../model/style';
import { colorOf } from '../../css/cascade';
import { withOpacity } from '../../css/color';
import { parseNumber, parseNumbers } from '../../css/numbers';
import { sanitize } from '../../sanitize';
import type { XmlElement } from '../../xml/element';
import { markCarried } from '../checks/audit';
import type { StyledNode } from '../scope';
import { hueRotation, LUMINANCE_TO_ALPHA, saturation } from './color-matrices';
import type { AddStep } from './filter';

/** A step holds these attributes in fields of its own, and the writer generates them again. */
const WIRING = ['id', 'in', 'in2', 'result', 'x', 'y', 'width', 'height', 'color-interpolation-filters'];
const MAX_MERGE_INPUTS = 100;
/** The default offset and blur of `feDropShadow`. */
const SHADOW_DEFAULT = 2;
const COLOR_MATRIX_LENGTH = 20;

/** Adds the steps of one filter primitive, and returns the index of the last. `units` scales its lengths. */
export function addPrimitive(
  node: StyledNode,
  units: Matrix,
  inputOf: (name?: string) => number,
  add: AddStep,
): number {
  const { element, css, scope } = node;
  const number = (name: string, otherwise = 0): number => parseNumber(element.get(name)) ?? otherwise;
  const radii = (name: string, otherwise = 0): Point => {
    const [x = otherwise, y = x] = parseNumbers(element.get(name));
    return x < 0 || y < 0 ? { x: 0, y: 0 } : { x: x * units[0], y: y * units[3] };
  };
  const shift = (otherwise = 0): Point => ({
    x: number('dx', otherwise) * units[0],
    y: number('dy', otherwise) * units[3],
  });
  const first = (): number => inputOf(element.get('in'));
  const both = (): number[] => [first(), inputOf(element.get('in2'))];
  const color = withOpacity(colorOf(css, 'flood-color'), css['flood-opacity']);
  const operator = element.get('operator');

  switch (element.name) {
    case 'feGaussianBlur':
      return add({ op: 'blur', ...radii('stdDeviation') }, first());
    case 'feOffset':
      return add({ op: 'offset', ...shift() }, first());
    case 'feMorphology':
      return add({ op: operator === 'dilate' ? operator : 'erode', ...radii('radius') }, first());
    case 'feFlood':
      return add({ op: 'flood', color });
    case 'feDropShadow':
      return addShadow(first(), shift(SHADOW_DEFAULT), radii('stdDeviation', SHADOW_DEFAULT), color, add);
    case 'feColorMatrix':
      return add({ op: 'matrix', values: matrixOf(element) }, first());
    case 'feComponentTransfer': {
      const channels = [...'RGBA'].map((channel) => transferOf(element.child(`feFunc${channel}`)));
      return add({ op: 'transfer', channels }, first());
    }
    case 'feMerge': {
      const inputs = element.elements.filter(({ name }) => name === 'feMergeNode').slice(0, MAX_MERGE_INPUTS);
      for (const input of inputs) input.fate = 'taken';
      return add({ op: 'merge' }, ...inputs.map((input) => inputOf(input.get('in'))));
    }
    case 'feBlend': {
      const mode = BLEND_MODES.find((known) => known === element.get('mode'));
      return add(mode ? { op: 'blend', mode } : { op: 'composite', operator: 'over' }, ...both());
    }
    case 'feComposite':
      if (operator === 'arithmetic') {
        return add({ op: operator, values: [1, 2, 3, 4].map((k) => number(`k${k}`)) }, ...both());
      }
      return add(
        { op: 'composite', operator: COMPOSITE_OPERATORS.find((known) => known === operator) ?? 'over' },
        ...both(),
      );
  }
  const { name, attributes, children } = element.toForeign();
  const foreign = sanitize({ name, children, attributes: attributes.filter(([key]) => !WIRING.includes(key)) });
  scope.report.note(foreign ? 'filterStep' : 'element', name);
  if (!foreign) return add({ op: 'merge' }, first());
  markCarried(element, foreign);
  const operation = { op: 'foreign', element: foreign } as const;
  if (name === 'feTurbulence' || name === 'feImage') return add(operation);
  return name === 'feDisplacementMap' ? add(operation, ...both()) : add(operation, first());
}

export function addShadow(input: number, shift: Point, deviation: Point, color: Color, add: AddStep): number {
  const blurred = add({ op: 'blur', ...deviation }, input);
  const moved = add({ op: 'offset', ...shift }, blurred);
  const flood = add({ op: 'flood', color });
  const shadow = add({ op: 'composite', operator: 'in' }, flood, moved);
  return add({ op: 'merge' }, shadow, input);
}

function matrixOf(element: XmlElement): number[] {
  const values = parseNumbers(element.get('values'));
  switch (element.get('type')) {
    case 'saturate':
      return saturation(values[0] ?? 1);
    case 'hueRotate':
      return hueRotation(values[0] ?? 0);
    case 'luminanceToAlpha':
      return LUMINANCE_TO_ALPHA;
    default:
      return values.length === COLOR_MATRIX_LENGTH ? values : saturation(1);
  }
}

function transferOf(element: XmlElement | undefined): Transfer {
  const curve = TRANSFER_CURVES.find((known) => known === element?.get('type'));
  if (element) element.fate = 'taken';
  if (!element || !curve) return { curve: 'table', values: [] };
  const number = (name: string, otherwise: number): number => parseNumber(element.get(name)) ?? otherwise;
  if (curve === 'linear') return { curve, values: [number('slope', 1), number('intercept', 0)] };
  if (curve === 'gamma') return { curve, values: [number('amplitude', 1), number('exponent', 1), number('offset', 0)] };
  return { curve, values: parseNumbers(element.get('tableValues')) };
}
