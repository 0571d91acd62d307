import type { Tool } from '../editor/tool';
import { ellipseTool, rectangleTool } from './box-tools';
import { handTool } from './hand';
import { imageTool } from './image';
import { selectTool } from './select';
import { textTool } from './text';

/** In the toolbar's order. */
export const TOOLS: readonly Tool[] = [selectTool, handTool, rectangleTool, ellipseTool, textTool, imageTool];
