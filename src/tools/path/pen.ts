import { PenTool } from 'lucide';
import type { Tool } from '../../editor/tool';
import { pathOf } from '../../geometry/paths/nodes';
import { AIMING } from '../shapes/new-shape';
import { Clicking, type Recipe } from './clicking';

const PATH: Recipe = { label: 'Pen', curves: true, geometry: (contour) => ({ kind: 'path', path: pathOf([contour]) }) };

export const penTool: Tool = {
  id: 'pen',
  label: 'Pen',
  icon: PenTool,
  keys: ['p'],
  ...AIMING,
  hint: 'Click for a corner, drag for a curve',
  press: (editor, pointer) => new Clicking(editor, pointer, PATH),
};
