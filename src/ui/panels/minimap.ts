import type { Overview, Viewer } from '../../editor/viewer';
import {
  contains,
  fitInto,
  grow,
  heightOf,
  intersection,
  isEmpty,
  roundOut,
  transformBox,
  widthOf,
  type Box,
} from '../../geometry/box';
import { invert, transformPoint } from '../../geometry/matrix';
import { clamp } from '../../geometry/rounding';
import { colors } from '../core/theme';
import type { UiLayer, View } from '../core/view';
import { ARROW_KEYS } from '../widgets/basic';

const MARGIN = 6;
/** The frame of a view that is zoomed far in is drawn at least this large. */
const MIN_FRAME_SIZE = 6;
/** An arrow key pans by this share of the viewport. */
const KEY_PAN = 1 / 4;

/** Returns the overview, and over it the frame of what the viewer shows. As two layers, a pan repaints only the frame. */
export function minimapLayers(box: Box, viewer: Viewer, overview: Overview | undefined): UiLayer[] {
  const toMap = overview && fitInto(overview.extent, grow(box, -MARGIN));
  const toPage = toMap && invert(toMap);
  const layer = (id: string, view: View): UiLayer => ({
    id,
    place: () => ({ x: box.left, y: box.top }),
    view: { ...view, width: widthOf(box), height: heightOf(box) },
  });
  const image = layer('minimap-picture', {
    draw(list) {
      list.box(box, { fill: colors.desk });
      for (const piece of overview?.pieces ?? []) list.image(piece.image, transformBox(toMap!, piece.box));
    },
  });
  const frame = layer('minimap', {
    draw(list, _box, { focusVisible }) {
      if (focusVisible) list.box(box, { border: colors.accent, borderWidth: 2 });
      if (!toMap) return;
      const exact = transformBox(toMap, viewer.visible);
      const growX = Math.max(0, MIN_FRAME_SIZE - widthOf(exact)) / 2;
      const growY = Math.max(0, MIN_FRAME_SIZE - heightOf(exact)) / 2;
      const shown = roundOut(intersection(grow(exact, growX, growY), box));
      if (isEmpty(shown) || contains(viewer.visible, overview.extent)) return;
      list.box(shown, { fill: colors.accentWash, border: colors.accent });
    },
    control: {
      id: 'map',
      role: 'group',
      name: 'Minimap',
      aria: { description: 'The arrow keys pan' },
      focusable: 'tab',
      cursor: 'move',
      drag({ x, y }) {
        const inside = { x: clamp(x, box.left, box.right), y: clamp(y, box.top, box.bottom) };
        if (toPage) viewer.camera = { ...viewer.camera, center: transformPoint(toPage, inside) };
      },
      key({ key }) {
        const arrow = ARROW_KEYS[key];
        if (!arrow) return false;
        const { viewport } = viewer;
        viewer.pan(-arrow.x * widthOf(viewport) * KEY_PAN, -arrow.y * heightOf(viewport) * KEY_PAN);
        return true;
      },
    },
  });
  return [image, frame];
}
