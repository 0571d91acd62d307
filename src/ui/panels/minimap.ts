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
import { colors } from '../core/theme';
import type { UiLayer, View } from '../core/view';

const MARGIN = 6;
/** The frame of a view that is zoomed far in is drawn at least this large. */
const MIN_FRAME = 6;
const KEY_STEPS: Record<string, readonly [number, number]> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

/** The picture, and over it the frame of what the viewer shows. They are apart so that a pan repaints only the frame. */
export function minimapLayers(box: Box, viewer: Viewer, miniature: Overview | undefined): UiLayer[] {
  const toMap = miniature && fitInto(miniature.extent, grow(box, -MARGIN));
  const toPage = toMap && invert(toMap);
  const layer = (id: string, view: View): UiLayer => ({
    id,
    place: () => ({ x: box.left, y: box.top }),
    view: { ...view, width: widthOf(box), height: heightOf(box) },
  });
  const picture = layer('minimap-picture', {
    draw(list) {
      list.box(box, { fill: colors.desk });
      for (const piece of miniature?.pieces ?? []) list.image(piece.image, transformBox(toMap!, piece.box));
    },
  });
  const frame = layer('minimap', {
    draw(list, _box, { focusVisible: ringed }) {
      if (ringed) list.box(box, { border: colors.accent, borderWidth: 2 });
      if (!toMap) return;
      const exact = transformBox(toMap, viewer.visible);
      const [x, y] = [widthOf(exact), heightOf(exact)].map((side) => Math.max(0, MIN_FRAME - side) / 2);
      const shown = roundOut(intersection(grow(exact, x, y), box));
      if (isEmpty(shown) || contains(viewer.visible, miniature.extent)) return;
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
        const inside = { x: Math.min(Math.max(x, box.left), box.right), y: Math.min(Math.max(y, box.top), box.bottom) };
        if (toPage) viewer.camera = { ...viewer.camera, center: transformPoint(toPage, inside) };
      },
      key({ key }) {
        const step = KEY_STEPS[key];
        if (step) viewer.pan((step[0] * widthOf(viewer.viewport)) / 4, (step[1] * heightOf(viewer.viewport)) / 4);
        return !!step;
      },
    },
  });
  return [picture, frame];
}
