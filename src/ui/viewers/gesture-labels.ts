/** The numbers over the drawing: the lengths of gaps and distances, and a gesture's read-out. */
import { lengthLabel } from '../../editor/lengths/labels';
import { containsPoint, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { clamp } from '../../geometry/rounding';
import { between, distance } from '../../geometry/vector';
import type { FrameContext } from '../../systems/frame-context';
import { colors, fonts } from '../core/theme';
import type { UiLayer, Size } from '../core/view';
import { label, row } from '../widgets/basic';

/** How far a label stands from the line that it measures, and from the pointer. */
const BESIDE_LINE = 5;
const BESIDE_POINTER = 16;
const ABOVE_FINGER = 64;

export function gestureLabels({ editor, feedback: { measures = [], readOut }, pointer }: FrameContext): UiLayer[] {
  const viewer = editor.activeViewer;
  const lengths = measures.flatMap(([from, to], i) => {
    const middle = viewer.toScreen(between(from, to));
    if (!containsPoint(viewer.viewport, middle)) return [];
    const place = ({ width, height }: Size): Point =>
      from.y === to.y
        ? { x: middle.x - width / 2, y: middle.y + BESIDE_LINE }
        : { x: middle.x + BESIDE_LINE, y: middle.y - height / 2 };
    return badge(`measure-${i}`, lengthLabel(editor.drawing, distance(from, to)), colors.guide, viewer.viewport, place);
  });
  if (!readOut || !pointer) return lengths;
  // A finger would hide what is beside it.
  const place = (): Point => ({
    x: pointer.at.x + BESIDE_POINTER,
    y: pointer.touch ? pointer.at.y - ABOVE_FINGER : pointer.at.y + BESIDE_POINTER,
  });
  return [...lengths, badge('read-out', readOut, colors.accent, viewer.viewport, place)];
}

function badge(id: string, text: string, fill: string, room: Box, place: (size: Size) => Point): UiLayer {
  return {
    id,
    passive: true,
    place(size) {
      const { x, y } = place(size);
      return { x: clamp(x, room.left, room.right - size.width), y: clamp(y, room.top, room.bottom - size.height) };
    },
    view: {
      ...row(0, label(text, { font: fonts.small, color: colors.onAccent })),
      padding: [0, 4],
      draw: (list, box) => list.box(box, { fill, radius: 3 }),
    },
  };
}
