import { replaceGuide } from '../../commands/guides';
import type { Editor } from '../../editor/editor';
import type { PointerInput } from '../../editor/input';
import { shapeUnder } from '../../editor/selection/scope';
import type { Viewer } from '../../editor/viewer';
import { containsPoint, grow, transformBox, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { nearestMultiple, roundCoordinate } from '../../geometry/rounding';
import { PIXELS_PER_UNIT } from '../../geometry/units';
import type { Guide } from '../../model/shape';
import { measure } from '../../model/spatial/measure';
import { perform } from '../core/perform';
import { formatNumber } from '../core/text';
import { colors, fonts } from '../core/theme';
import type { Grab, UiLayer } from '../core/view';
import { label, row } from '../widgets/basic';
import { roundStep } from './rulers';

/** How near, in screen pixels, a press must come to a guide. */
const REACH = { mouse: 3, finger: 10 };
const SNAP_DISTANCE = 6;
/** Within this of the selection's box, a press is for the selection and its handles. */
const SELECTION_MARGIN = 10;

/** Drags guides out of the rulers, about the page, and off it. The drawing changes only on the drop. */
export class Guides {
  private dragged?: { readonly from?: Guide; readonly to?: Guide; readonly at: Point };

  /** The page's guides as the drag in progress has them. */
  shown({ drawing }: Editor): readonly Guide[] {
    const { guides = [] } = drawing.page;
    const { dragged } = this;
    return dragged ? guides.filter((guide) => guide !== dragged.from).concat(dragged.to ?? []) : guides;
  }

  /** A new guide, from a ruler. */
  pull(editor: Editor, viewer: Viewer, angle: 0 | 90): Grab {
    return this.drag(editor, viewer, { x: 0, y: 0, angle });
  }

  /** The guide at the pointer, if there is one. */
  grab(editor: Editor, { at, touch }: PointerInput): Grab | undefined {
    const { guides } = editor.drawing.page;
    const viewer = guides && editor.viewers.find(({ viewport: frame }) => containsPoint(frame, at));
    if (!viewer) return undefined;
    const point = viewer.toPage(at);
    const reach = REACH[touch ? 'finger' : 'mouse'] / viewer.camera.zoom;
    const guide = guides.findLast((line) => distanceFrom(line, point) <= reach);
    if (!guide) return undefined;
    const selected =
      editor.selection.size > 0 && grow(transformBox(viewer.matrix, editor.selectionBox), SELECTION_MARGIN);
    return selected && containsPoint(selected, at) ? undefined : this.drag(editor, viewer, guide, guide);
  }

  /** Says where the dragged guide is, beside the pointer. */
  readOut({ drawing: { page } }: Editor, screen: Box): UiLayer[] {
    const { from, to, at } = this.dragged ?? {};
    if (!at || (!from && !to)) return [];
    const axes = to ? (axisOf(to) ? [axisOf(to)!] : (['x', 'y'] as const)) : [];
    const lengths = axes.map((axis) => formatNumber(to![axis] / PIXELS_PER_UNIT[page.unit]));
    const text = to ? `${lengths.join(', ')} ${page.unit}` : 'Delete guide';
    return [
      {
        id: 'guide-position',
        passive: true,
        place: ({ width }) => ({ x: Math.min(at.x + 14, screen.right - width), y: at.y - 30 }),
        view: {
          ...row(0, label(text, { font: fonts.small, color: colors.panel })),
          padding: [2, 6],
          draw: (list, box) => list.box(box, { fill: colors.text, radius: 4 }),
        },
      },
    ];
  }

  private drag(editor: Editor, home: Viewer, guide: Guide, from?: Guide): Grab {
    const axis = axisOf(guide);
    return {
      cursor: axis ? { x: 'col-resize', y: 'row-resize' }[axis] : 'move',
      move: ({ at, mod }) => {
        const viewer = [home, ...editor.viewers].find(({ viewport: frame }) => containsPoint(frame, at));
        const to = viewer && {
          ...guide,
          ...(axis ? { [axis]: position(editor, viewer, at, axis, !mod) } : viewer.toPage(at)),
        };
        this.dragged = { from, to, at };
      },
      drop: () => {
        const to = this.dragged?.to;
        this.dragged = undefined;
        if (from || to) perform(editor, replaceGuide(from, to));
      },
      cancel: () => (this.dragged = undefined),
    };
  }
}

/** The coordinate that an upright or level guide fixes. */
function axisOf({ angle }: Guide): 'x' | 'y' | undefined {
  return angle % 180 === 0 ? 'y' : angle % 90 === 0 ? 'x' : undefined;
}

function distanceFrom({ x, y, angle }: Guide, point: Point): number {
  const radians = (angle * Math.PI) / 180;
  return Math.abs((point.y - y) * Math.cos(radians) - (point.x - x) * Math.sin(radians));
}

/** At an edge or the middle of the shape under the pointer or of the page, else on the grid or at a round number. */
function position(editor: Editor, viewer: Viewer, at: Point, axis: 'x' | 'y', snaps: boolean): number {
  const { drawing, settings } = editor;
  const page = viewer.toPage(at);
  const { zoom } = viewer.camera;
  if (snaps && settings.snapToShapes) {
    const shape = shapeUnder(editor, { viewer, page });
    const target = [...(shape === undefined ? [] : [measure(drawing, drawing.idOf(shape), false)]), drawing.pageBox]
      .flatMap(({ left, right, top, bottom }) =>
        axis === 'x' ? [left, right, (left + right) / 2] : [top, bottom, (top + bottom) / 2],
      )
      .find((side) => Math.abs(side - page[axis]) * zoom <= SNAP_DISTANCE);
    if (target !== undefined) return target;
  }
  const unit = PIXELS_PER_UNIT[drawing.page.unit];
  const step = (snaps && settings.gravity && viewer.grid?.[axis]) || roundStep(0.5 / (zoom * unit)) * unit;
  return roundCoordinate(nearestMultiple(page[axis], step));
}
