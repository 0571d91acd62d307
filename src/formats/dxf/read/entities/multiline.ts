import { moved } from '../../../../geometry/vector';
import { INHERITED_PEN, penOf } from '../appearances';
import { straight, type Converter } from './piece';

const CLOSED = 2;

/** Parallel lines, as for walls. At each vertex, each line lies some way along the mitre. */
export const multiline: Converter = (tags, { document, matrix }) => {
  const vertices = tags.split(11).map((vertex) => {
    return vertex.split(74).map((element) => moved(vertex.point(11), vertex.point(13), element.number(41)));
  });
  if (vertices.length < 2) return [];
  const elements = document.follow(tags, 340).split(49);
  return vertices[0].map((_, i) => {
    const points = vertices.flatMap((lines) => lines[i] ?? []);
    const pen = elements[i] ? penOf(elements[i], '0') : INHERITED_PEN;
    return { pen, pieces: [straight(matrix, points, (tags.number(71) & CLOSED) !== 0)] };
  });
};
