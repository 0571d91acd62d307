/** What idraw has no field for, as PostScript that it passes over and a printer obeys. */
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import { tracePath } from '../../../geometry/paths/path';
import { outlineOf } from '../../../model/kinds';
import type { ShapeTree } from '../../../model/shape';
import type { Clip, Style } from '../../../model/style';
import { CAPS, JOINS } from '../../shared/postscript';
import { POSTSCRIPT_MITER_LIMIT } from '../dialect';
import { numbers } from './fields';

/** For the head of a shape's record, from where we read it back. */
export function printOnly({ fill, fillRule, stroke, lineCap, lineJoin, miterLimit = 4 }: Style, tileScale = 1): string {
  const lines = [
    stroke && lineCap && `${CAPS[lineCap]} setlinecap`,
    stroke && lineJoin && `${JOINS[lineJoin]} setlinejoin`,
    stroke && !lineJoin && miterLimit !== POSTSCRIPT_MITER_LIMIT && `${numbers(Math.max(1, miterLimit))} setmiterlimit`,
    tileScale !== 1 && `/tileScale ${tileScale.toFixed(4)} def`,
    fill && !fillRule && '/eoFillRule false def',
  ];
  return lines.map((line) => (line ? `${line}\n` : '')).join('');
}

/** For the head of a group. */
export function clipText({ content, clip }: Clip, matrix: Matrix): string {
  let text = 'newpath\n';
  const operator =
    (name: string) =>
    (...values: number[]) =>
      (text += `${numbers(...values)} ${name}\n`);
  const sink = {
    moveTo: operator('moveto'),
    lineTo: operator('lineto'),
    bezierCurveTo: operator('curveto'),
    closePath: operator('closepath'),
  };
  const trace = ({ geometry, transform = IDENTITY, children, hidden }: ShapeTree, outer: Matrix): void => {
    if (hidden) return;
    tracePath(outlineOf(geometry), sink, multiply(outer, transform));
    for (const child of children ?? []) trace(child, multiply(outer, transform));
  };
  for (const shapeTree of content) trace(shapeTree, matrix);
  const rule = content.length === 1 && content[0].style?.fillRule ? 'eoclip' : 'clip';
  return `${text}${rule} newpath\n${clip ? clipText(clip, matrix) : '\n'}`;
}
