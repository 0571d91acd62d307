/** The `filter` property: a chain of `<filter>` elements and CSS functions, as one list of steps. */
import { limitError } from '../../../../base/errors';
import { boxAt, heightOf, intersection, isEmpty, union, widthOf, type Box } from '../../../../geometry/box';
import { IDENTITY, type Matrix } from '../../../../geometry/matrix';
import { SOURCE, SOURCE_ALPHA, type Filter, type FilterOperation, type FilterStep } from '../../../../model/filter';
import { parseUrl, splitOutside } from '../../css/declarations';
import { SVG_LIMITS } from '../../limits';
import { EMPTY_REGION, DEFAULT_REGION, regionOf, definitionNode } from '../definitions';
import { resolveReference, type LazyBounds, type StyledNode } from '../scope';
import { boundingBoxUnits } from '../viewport';
import { ALPHA_ONLY } from './color-matrices';
import { addFunction } from './filter-functions';
import { addPrimitive } from './filter-primitives';

/** CSS's filter functions have no region. */
const EVERYWHERE = boxAt(-1e6, -1e6, 2e6, 2e6);
const NOWHERE = boxAt(0, 0, 0, 0);

/** Adds a step that works on `inputs`, and returns its index. */
export type AddStep = (operation: FilterOperation, ...inputs: number[]) => number;

export function filterOf(node: StyledNode, measure: LazyBounds): Filter | undefined {
  const { css, scope } = node;
  const steps: FilterStep[] = [];
  const parts = splitOutside(css.filter.replace(/\s/g, ' '), ' ').filter(Boolean);
  const regions: Box[] = [];
  for (const part of parts) {
    const [address] = parseUrl(part) ?? [];
    if (address === undefined) {
      const isValid = addFunction(part, css, steps.length - 1, adder(steps, {}));
      if (!isValid) {
        scope.report.note('value', 'an unknown filter');
        return undefined;
      }
      regions.push(EVERYWHERE);
      continue;
    }
    const element = resolveReference(address, scope, 'filter');
    if (element) regions.push(addElement(definitionNode(element, scope), measure, steps, parts.length > 1));
  }
  return regions.length > 0 ? { type: 'filter', region: regions.reduce(union), steps } : undefined;
}

/** Returns a function that appends steps to `steps`, each with the `shared` fields. */
function adder(steps: FilterStep[], shared: Pick<FilterStep, 'area' | 'linear'>): AddStep {
  return (operation, ...inputs) => {
    if (steps.length >= SVG_LIMITS.filterSteps) {
      throw limitError('The number of steps in a filter', SVG_LIMITS.filterSteps);
    }
    steps.push({ ...operation, inputs, ...shared });
    return steps.length - 1;
  };
}

/** Adds the steps of a `filter` element, and returns its region. In a chain, each step is cut to that region. */
function addElement(node: StyledNode, measure: LazyBounds, steps: FilterStep[], isChained: boolean): Box {
  const { element, scope } = node;
  const isRelative = element.get('filterUnits') !== 'userSpaceOnUse';
  const isContentRelative = element.get('primitiveUnits') === 'objectBoundingBox';
  const units = isRelative || isContentRelative ? boundingBoxUnits(measure()) : IDENTITY;
  if (!units) return NOWHERE;
  const region = regionOf(node, (name) => element.get(name), DEFAULT_REGION, isRelative ? units : undefined);
  const primitiveUnits = isContentRelative ? units : undefined;

  const source = steps.length - 1;
  const onlyAlpha = { op: 'matrix', values: ALPHA_ONLY } as const;
  const results = new Map<string, number>();
  let last = source;
  const inputOf = (name = ''): number => {
    if (name === 'SourceGraphic') return source;
    if (name === 'SourceAlpha') return source === SOURCE ? SOURCE_ALPHA : adder(steps, {})(onlyAlpha, source);
    return results.get(name) ?? last;
  };
  for (const child of element.elements.filter(({ name }) => name.startsWith('fe'))) {
    const primitive = definitionNode(child, scope);
    const area = areaOf(primitive, region, primitiveUnits) ?? (isChained ? region : undefined);
    const linear = primitive.css['color-interpolation-filters'] === 'linearrgb' || undefined;
    last = addPrimitive(primitive, primitiveUnits ?? IDENTITY, inputOf, adder(steps, { area, linear }));
    const result = child.get('result');
    if (result) results.set(result, last);
  }
  return region;
}

/** Returns the part of `region` that a primitive is cut to, if it names one. */
function areaOf(node: StyledNode, region: Box, units: Matrix | undefined): Box | undefined {
  const has = (name: string): boolean => node.element.get(name) !== undefined;
  if (!['x', 'y', 'width', 'height'].some(has)) return undefined;
  const given = regionOf(node, (name) => node.element.get(name), EMPTY_REGION, units);
  const left = has('x') ? given.left : region.left;
  const top = has('y') ? given.top : region.top;
  const width = widthOf(has('width') ? given : region);
  const height = heightOf(has('height') ? given : region);
  const area = intersection(region, boxAt(left, top, width, height));
  return isEmpty(area) ? NOWHERE : area;
}
