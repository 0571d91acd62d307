import type { FrameContext } from './frame-context';

/**
 * Measures and indexes the rows that are dirty, and no others. A new command has mostly done so already, to check its result,
 * so this is for undo, redo and the changes of other tabs.
 */
export function boundsSystem({ editor }: FrameContext): void {
  editor.drawing.boundsCache.refresh();
}
