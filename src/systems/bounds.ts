import type { Frame } from './frame-context';

/** Measures and indexes the shapes that commands have touched, and no others. */
export function boundsSystem({ editor }: Frame): void {
  editor.drawing.keeper.refresh();
}
