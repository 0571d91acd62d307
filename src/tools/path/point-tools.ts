/** The tools for the kinds that are lists of points. An open one becomes the closed kind when it returns to its start. */
import { Bean, Pentagon, Spline, Waypoints, type IconNode } from 'lucide';
import type { Tool } from '../../editor/tool';
import { pointsOf } from '../../geometry/paths/nodes';
import { AIMING } from '../shapes/new-shape';
import { Clicking, type Recipe } from './clicking';

const STRAIGHT = ['polyline', 'polygon'] as const;
const CURVED = ['spline', 'closedSpline'] as const;

function pointTool(id: (typeof STRAIGHT | typeof CURVED)[number], label: string, icon: IconNode, key: string): Tool {
  const [openKind, closedKind] = id === 'polyline' || id === 'polygon' ? STRAIGHT : CURVED;
  const recipe: Recipe = {
    label,
    closes: id === closedKind,
    geometry: ({ nodes, closed }) => ({ kind: closed ? closedKind : openKind, points: pointsOf(nodes) }),
  };
  return {
    id,
    label,
    icon,
    keys: [key],
    ...AIMING,
    hint: 'Click each point in turn',
    press: (editor, pointer) => new Clicking(editor, pointer, recipe),
  };
}

export const polygonTool = pointTool('polygon', 'Polygon', Pentagon, 'w');
export const polylineTool = pointTool('polyline', 'Polyline', Waypoints, 'shift+w');
export const splineTool = pointTool('spline', 'Spline', Spline, 'y');
export const closedSplineTool = pointTool('closedSpline', 'Closed Spline', Bean, 'shift+y');
