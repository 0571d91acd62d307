import type { Tool } from '../editor/tool';
import { freehandTool } from './path/freehand';
import { nodeTool } from './path/nodes';
import { penTool } from './path/pen';
import { closedSplineTool, polygonTool, polylineTool, splineTool } from './path/point-tools';
import { selectTool } from './select/select';
import { ellipseTool, rectangleTool } from './shapes/box-tools';
import { imageTool } from './shapes/image';
import { arrowTool, lineTool } from './shapes/line';
import { textTool } from './text/text';
import { handTool } from './view/hand';
import { zoomTool } from './view/zoom';

/** In the toolbar's order. Related tools share a slot. */
export const TOOL_SLOTS: readonly (readonly Tool[])[] = [
  [selectTool, nodeTool],
  [handTool, zoomTool],
  [rectangleTool],
  [ellipseTool],
  [lineTool, arrowTool],
  [polygonTool, polylineTool],
  [splineTool, closedSplineTool],
  [penTool],
  [freehandTool],
  [textTool],
  [imageTool],
];

export const TOOLS: readonly Tool[] = TOOL_SLOTS.flat();
