import { Hand } from 'lucide';
import type { Tool } from '../../editor/tool';

/** Space and the middle button also pan with this tool, whichever tool is in use. */
export const handTool: Tool = {
  id: 'hand',
  label: 'Hand',
  icon: Hand,
  keys: ['h'],
  cursor: 'grab',
  hint: 'Drag to pan',
  press(_editor, { viewer, screen }) {
    let last = screen;
    return {
      cursor: 'grabbing',
      noEdgeScroll: true,
      move(pointer) {
        viewer.pan(pointer.screen.x - last.x, pointer.screen.y - last.y);
        last = pointer.screen;
      },
      finish() {},
    };
  },
};
