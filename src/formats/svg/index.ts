import type { Format } from '../format';

/** An `svg` tag or doctype, after nothing but white space, declarations and comments. */
const SVG_START = /^[^<]{0,3}\s*(?:<\?[^>]*>\s*|<!--(?:(?!-->)[^])*-->\s*)*<(?:!DOCTYPE\s+)?(?:\w+:)?svg[\s>/]/;

export const svg: Format = {
  id: 'svg',
  label: 'SVG',
  extensions: ['.svg', '.svgz'],
  options: ['background', 'hairlineWidth'],
  // Without its zero bytes, the start of UTF-16 reads as ASCII.
  recognizes: (head) => SVG_START.test(String.fromCharCode(...head.filter((byte) => byte !== 0))),
  reader: async () => (await import('./read')).readSvg,
  writer: async () => (await import('./write')).writeSvg,
};
