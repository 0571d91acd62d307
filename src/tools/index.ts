import type { Tool } from '../editor/tool';
import { ellipseTool, rectangleTool } from './box-tools';
import { handTool } from './hand';
import { selectTool } from './select';

/** In the toolbar's order. */
export const TOOLS: readonly Tool[] = [selectTool, handTool, rectangleTool, ellipseTool];
