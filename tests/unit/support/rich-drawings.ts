/** Generated drawings with clips, masks, blend modes, filters, links, and locked and hidden members. */
import fc from 'fast-check';
import { boxAt } from '../../../src/geometry/box';
import { about, rotation, scaling, translation } from '../../../src/geometry/matrix';
import { SOURCE } from '../../../src/model/filter';
import { ellipse, group, rect } from './test-editor';

export const SIZE = 120;

const sometimes = (arbitrary, oneIn) => fc.oneof({ arbitrary: fc.constant(undefined), weight: oneIn - 1 }, arbitrary);
const place = fc.integer({ min: 0, max: 70 });
const middle = { x: SIZE / 2, y: SIZE / 2 };

function outline(min, max) {
  const side = fc.integer({ min, max });
  return fc
    .tuple(fc.boolean(), place, place, side, side)
    .map(([isRound, x, y, width, height]) =>
      isRound ? ellipse(x + 20, y + 20, width / 2, height / 2) : rect(x, y, width, height),
    );
}

const window = outline(50, 100);
const transform = sometimes(
  fc.constantFrom(translation(9, -6), about(middle, rotation(35)), about(middle, scaling(-0.8, 1.2))),
  2,
);
const mask = fc.tuple(place, fc.constantFrom('#ffffff', '#999999')).map(([at, fill]) => ({
  type: 'mask',
  region: boxAt(at / 2, 20, 60, 60),
  content: [rect(0, 0, SIZE, SIZE, { style: { fill } })],
}));
const shadow = {
  type: 'filter',
  region: boxAt(10, 10, 90, 90),
  steps: [{ op: 'offset', x: 8, y: 8, inputs: [SOURCE] }],
};

function effects(oneIn) {
  return {
    opacity: sometimes(fc.constant(0.5), oneIn),
    clip: sometimes(
      window.map((shapeTree) => ({ type: 'clip', content: [shapeTree] })),
      oneIn,
    ),
    mask: sometimes(mask, oneIn * 1.5),
    blend: sometimes(fc.constantFrom('multiply', 'difference'), oneIn * 1.5),
    isolate: sometimes(fc.constant(true), oneIn * 2),
    filter: sometimes(fc.constant(shadow), oneIn * 4),
  };
}

const word = (...words) => sometimes(fc.constantFrom(...words), 4);
const common = {
  transform,
  info: fc.record({ link: word('https://example.com/a', 'https://example.com/b'), title: word('Door', 'Wall') }),
  hidden: sometimes(fc.constant(true), 9),
  locked: sometimes(fc.constant(true), 12),
};
const withoutBlanks = (value) => JSON.parse(JSON.stringify(value));

const fill = fc.constantFrom('#ff2020', '#20c020', '#2020ff', '#ffe020');
const shape = fc
  .tuple(outline(20, 50), fc.record({ ...common, style: fc.record({ fill, ...effects(8) }) }))
  .map(([shapeTree, rest]) => ({ ...shapeTree, ...rest }));

function groupOf(member) {
  return fc
    .tuple(fc.array(member, { minLength: 1, maxLength: 3 }), fc.record({ ...common, style: fc.record(effects(4)) }))
    .map(([members, rest]) => group(members, rest));
}

/** Each shape has a name of its own, by which it can be found again after any command. */
export const richFigures = fc
  .array(fc.oneof(shape, groupOf(shape), groupOf(fc.oneof(shape, groupOf(shape)))), { minLength: 2, maxLength: 4 })
  .map((shapeTrees) => {
    let count = 0;
    const named = (shapeTree) => ({
      ...shapeTree,
      info: { ...shapeTree.info, name: `n${count++}` },
      children: shapeTree.children?.map(named),
    });
    return withoutBlanks(shapeTrees.map(named));
  });
