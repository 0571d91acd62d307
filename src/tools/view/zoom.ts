import { ZoomIn } from 'lucide';
import type { Tool } from '../../editor/tool';
import { boxBetween, type Box } from '../../geometry/box';
import { hasDragged } from '../motion';

/** A click zooms in or out by this factor. */
const CLICK_ZOOM = 2;

export const zoomTool: Tool = {
  id: 'zoom',
  label: 'Zoom',
  icon: ZoomIn,
  keys: ['z'],
  cursor: 'zoom-in',
  hint: 'Drag around an area to fill the view with it. A click zooms in, and with Alt out',
  hover: (_editor, { alt }) => (alt ? 'zoom-out' : undefined),
  press(editor, press) {
    const { viewer } = press;
    let marquee: Box | undefined;
    return {
      move(pointer) {
        marquee = hasDragged(press, pointer) ? boxBetween(press.page, pointer.page) : undefined;
      },
      finish() {
        if (marquee) viewer.fit(marquee);
        else viewer.zoomTo(viewer.camera.zoom * (press.alt ? 1 / CLICK_ZOOM : CLICK_ZOOM), press.screen);
        editor.update();
      },
      feedback: () => ({ marquee }),
    };
  },
};
