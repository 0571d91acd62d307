import * as v from 'valibot';
import { PROPERTIES } from '../../../src/editor/properties';

const VALUES = [
  0,
  0.35,
  1,
  7.3,
  700,
  true,
  '#12ab34',
  'none',
  'grid',
  'dotted',
  'round',
  'triangle',
  'center',
  'mm',
  'rtl',
];

function sampleValue(property, n) {
  const taken = VALUES.filter((value) => v.is(property.schema, value));
  return taken[n % taken.length];
}

/** For commands that do nothing, or refuse, without arguments. */
export const SAMPLE_ARGUMENTS = {
  'edit.move': (n) => ({ dx: n / 7, dy: -n / 3 }),
  'edit.scale': (n) => ({ x: 0.5 + n / 100, y: 1.5 - n / 100 }),
  'edit.rotate': (n) => ({ degrees: n * 3.7 }),
  'align.custom': (n) => ({ reference: 'bottomRight', affected: 'topLeft', gap: n / 10 }),
  'layer.rename': (n) => ({ name: `Shape ${n}` }),
  'guide.addVertical': (n) => ({ x: n * 7.3 }),
  'grid.spacing': (n) => ({ x: 0.1 + n, y: 7.5 }),
  ...Object.fromEntries(PROPERTIES.map((property) => [property.id, (n) => ({ value: sampleValue(property, n) })])),
};
