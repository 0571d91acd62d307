import type { Tool } from '../editor/tool';
import { ellipseTool, rectangleTool } from './box-tools';
import { freehandTool } from './freehand';
import { handTool } from './hand';
import { imageTool } from './image';
import { arrowTool, lineTool } from './line';
import { nodeTool } from './nodes';
import { penTool } from './pen';
import { closedSplineTool, polygonTool, polylineTool, splineTool } from './point-tools';
import { selectTool } from './select';
import { textTool } from './text';
import { zoomTool } from './zoom';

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
