import type { FrameContext } from './frame-context';

/** Measures and indexes the shapes that commands have touched, and no others. */
export function boundsSystem({ editor }: FrameContext): void {
  editor.drawing.boundsCache.refresh();
}
