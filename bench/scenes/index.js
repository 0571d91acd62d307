/**
 * A scene is `{ width, height, nodes }`: plain data, from which come both Plumbdraw's SVG and the peers' objects. A node
 * is a `group` with `children`, or a `rect`, `ellipse`, `polygon`, `path` or `text`. Any node may have a `matrix`.
 * This file and those that it imports also run in the peers' pages.
 */
import { GENERATORS, generate } from './generated.js';

export const SCENES = [...Object.keys(GENERATORS), 'file'];

/** `original` is the drawing that the scene `file` repeats. */
export function makeScene({ name, size, original }) {
  return name === 'file' ? repeat(original, size) : generate(name, size);
}

/** Whole copies, each a group, on a page about twice as wide as it is high. */
function repeat({ width, height, nodes, shapes }, size) {
  const copies = Math.max(1, Math.round(size / shapes));
  const rows = Math.ceil(copies / Math.ceil(Math.sqrt((2 * copies * height) / width)));
  const columns = Math.ceil(copies / rows);
  return {
    width: columns * width,
    height: rows * height,
    nodes: Array.from({ length: copies }, (_, i) => ({
      kind: 'group',
      matrix: [1, 0, 0, 1, (i % columns) * width, Math.floor(i / columns) * height],
      children: nodes,
    })),
  };
}
