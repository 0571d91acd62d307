import { SOURCE, SOURCE_ALPHA, type Filter, type FilterStep, type Transfer } from '../../../model/filter';
import { block, element, numbers, regionAttributes, splitColor, type Attributes } from './markup';
import type { Output } from './output';

export function defineFilter(filter: Filter, output: Output): string {
  return output.define(filter, 'filter', (id) => {
    const attributes = {
      id,
      filterUnits: 'userSpaceOnUse',
      ...regionAttributes(filter.region),
      'color-interpolation-filters': 'sRGB',
    };
    return element('filter', attributes, block(filter.steps.map((step, index) => stepMarkup(step, index, output))));
  });
}

function resultName(index: number): string {
  if (index === SOURCE) return 'SourceGraphic';
  if (index === SOURCE_ALPHA) return 'SourceAlpha';
  return `step${index + 1}`;
}

function stepMarkup(step: FilterStep, index: number, output: Output): string {
  const inputs = step.inputs.map(resultName);
  const wiring = {
    ...(step.op !== 'merge' && { in: inputs[0], in2: inputs[1] }),
    result: resultName(index),
    ...(step.area && regionAttributes(step.area)),
    'color-interpolation-filters': step.linear && 'linearRGB',
  };
  const primitive = (name: string, attributes: Attributes, children: string[] = []): string =>
    element(name, { ...attributes, ...wiring }, block(children));
  switch (step.op) {
    case 'blur':
      return primitive('feGaussianBlur', { stdDeviation: numbers(step.x === step.y ? [step.x] : [step.x, step.y]) });
    case 'offset':
      return primitive('feOffset', { dx: step.x, dy: step.y });
    case 'dilate':
    case 'erode':
      return primitive('feMorphology', { operator: step.op, radius: numbers([step.x, step.y]) });
    case 'flood': {
      const [color, opacity] = splitColor(step.color);
      return primitive('feFlood', { 'flood-color': color, 'flood-opacity': opacity });
    }
    case 'matrix':
      return primitive('feColorMatrix', { values: numbers(step.values) });
    case 'arithmetic': {
      const [k1, k2, k3, k4] = step.values;
      return primitive('feComposite', { operator: step.op, k1, k2, k3, k4 });
    }
    case 'transfer':
      return primitive('feComponentTransfer', {}, step.channels.flatMap(transferMarkup));
    case 'merge': {
      const mergeNodes = inputs.map((input) => element('feMergeNode', { in: input }));
      return primitive('feMerge', {}, mergeNodes);
    }
    case 'composite':
      return primitive('feComposite', { operator: step.operator });
    case 'blend':
      return primitive('feBlend', { mode: step.mode });
    case 'foreign':
      // An offset of zero stands in for a step that is not safe to write.
      return output.foreign(step.element, wiring) || primitive('feOffset', {});
  }
}

function transferMarkup({ curve, values }: Transfer, channel: number): string[] {
  if (values.length === 0) return [];
  const [first, second, third] = values;
  const parameters = {
    linear: { slope: first, intercept: second },
    gamma: { amplitude: first, exponent: second, offset: third },
    table: { tableValues: numbers(values) },
    discrete: { tableValues: numbers(values) },
  };
  return [element(`feFunc${'RGBA'[channel]}`, { type: curve, ...parameters[curve] })];
}
