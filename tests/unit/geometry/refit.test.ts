import fc from 'fast-check';
import { expect, test } from 'vitest';
import { contoursOf, pathOf, split } from '../../../src/geometry/paths/nodes';
import { pathBounds } from '../../../src/geometry/paths/path';
import { withoutNodes } from '../../../src/geometry/paths/refit';
import { outlineOf } from '../../../src/model/kinds';
import { openFixture } from '../support/open-fixture';
import { seeded } from '../support/seed';
import { ellipse } from '../support/test-editor';

test('an arch is as it was once a node has been added at its top and deleted', async () => {
  const t = (await openFixture('arch.svg')).select().run('tool.nodes');
  const before = t.drawing.shapeTree(t.ids[0]);
  t.run('nodes.add').run('nodes.delete');
  expect(t.drawing.shapeTree(t.ids[0])).toEqual(before);
});

test('any curve comes back when the nodes that were added to it are deleted', () => {
  const point = fc.record({ x: fc.integer({ min: -500, max: 500 }), y: fc.integer({ min: -500, max: 500 }) });
  const points = fc.uniqueArray(point, { minLength: 4, maxLength: 4, selector: ({ x, y }) => `${x} ${y}` });
  const shares = fc.array(fc.integer({ min: 5, max: 95 }), { minLength: 1, maxLength: 3 });
  const property = fc.property(points, shares, fc.boolean(), ([a, b, c, d], percents, hasFirstHandle) => {
    const ends = [
      { at: a, after: hasFirstHandle ? b : undefined },
      { at: d, before: c },
    ];
    let nodes = ends;
    for (const percent of percents) nodes = [...split(nodes[0], nodes[1], percent / 100), ...nodes.slice(2)];
    // At a cusp the new node has no handles, and nothing tells where the curve was cut.
    fc.pre(nodes.slice(1, -1).every(({ at, before }) => Math.hypot(at.x - before.x, at.y - before.y) > 1e-3));
    const rest = withoutNodes({ nodes, closed: false }, (index) => index > 0 && index < nodes.length - 1);
    const expected = Array.from(pathOf([{ nodes: ends, closed: false }]), (value) => expect.closeTo(value, 3));
    expect([...pathOf([rest])]).toEqual(expected);
  });
  fc.assert(property, seeded(1, 40));
});

test.each([0, 1, 2, 3])('a circle stays round without its node %i', (removed) => {
  const [circle] = contoursOf(outlineOf(ellipse(0, 0, 100, 100).geometry));
  const box = pathBounds(pathOf([withoutNodes(circle, (index) => index === removed)]));
  for (const side of Object.values(box)) expect(Math.abs(Math.abs(side) - 100)).toBeLessThan(2);
});

test('straight lines stay straight', () => {
  const nodes = [{ at: { x: 0, y: 0 } }, { at: { x: 5, y: 9 } }, { at: { x: 10, y: 0 } }];
  expect(withoutNodes({ nodes, closed: false }, (index) => index === 1).nodes).toEqual([nodes[0], nodes[2]]);
});
