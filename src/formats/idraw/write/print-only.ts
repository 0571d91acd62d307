/** What idraw has no field for, as PostScript that it passes over and a printer obeys. */
import { IDENTITY, multiply, type Matrix } from '../../../geometry/matrix';
import { tracePath, type PathSink } from '../../../geometry/paths/path';
import { outlineOf } from '../../../model/kinds';
import type { ShapeTree } from '../../../model/shape';
import type { Clip, Style } from '../../../model/style';
import { CAPS, JOINS } from '../../shared/postscript';
import { POSTSCRIPT_MITER_LIMIT } from '../dialect';
import { numbers } from './fields';

/** Returns PostScript for the head of a shape's record, where the reader finds it again. */
export function printOnly({ fill, fillRule, stroke, lineCap, lineJoin, miterLimit = 4 }: Style, tileScale = 1): string {
  let text = '';
  if (stroke) {
    if (lineCap) text += `${CAPS[lineCap]} setlinecap\n`;
    if (lineJoin) text += `${JOINS[lineJoin]} setlinejoin\n`;
    else if (miterLimit !== POSTSCRIPT_MITER_LIMIT) text += `${numbers(Math.max(1, miterLimit))} setmiterlimit\n`;
  }
  if (tileScale !== 1) text += `/tileScale ${tileScale.toFixed(4)} def\n`;
  if (fill && !fillRule) text += '/eoFillRule false def\n';
  return text;
}

/** Returns PostScript that sets a clip, for the head of a group. */
export function clipText({ content, clip }: Clip, matrix: Matrix): string {
  let text = 'newpath\n';
  const write = (operator: string, operands: number[]): void => {
    text += `${numbers(...operands)} ${operator}\n`;
  };
  const sink: PathSink = {
    moveTo: (...operands) => write('moveto', operands),
    lineTo: (...operands) => write('lineto', operands),
    bezierCurveTo: (...operands) => write('curveto', operands),
    closePath: () => write('closepath', []),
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
