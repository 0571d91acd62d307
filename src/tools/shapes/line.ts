/** Lines and arrows are drawn with one drag, or with two clicks. */
import { MoveUpRight, Slash } from 'lucide';
import type { Tool } from '../../editor/tool';
import { arrowhead } from '../../model/outlines/arrowheads';
import { Clicking, type Recipe } from '../path/clicking';
import { AIMING } from './new-shape';

const LINE: Recipe = {
  label: 'Line',
  single: true,
  geometry({ nodes }) {
    const from = nodes[0].at;
    const to = nodes.at(-1)!.at;
    return { kind: 'line', x1: from.x, y1: from.y, x2: to.x, y2: to.y };
  },
};

const ARROW: Recipe = {
  ...LINE,
  label: 'Arrow',
  style: (open) => ({
    markerEnd: arrowhead('arrow', typeof open.stroke === 'string' ? open.stroke : '#000000'),
    ...open,
  }),
};

export const lineTool: Tool = {
  id: 'line',
  label: 'Line',
  icon: Slash,
  keys: ['l'],
  ...AIMING,
  hint: 'Drag, or click both ends. Shift keeps to 15° steps',
  press: (editor, pointer) => new Clicking(editor, pointer, LINE),
};

export const arrowTool: Tool = {
  ...lineTool,
  id: 'arrow',
  label: 'Arrow',
  icon: MoveUpRight,
  keys: ['a'],
  press: (editor, pointer) => new Clicking(editor, pointer, ARROW),
};
