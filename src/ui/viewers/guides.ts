import { replaceGuide } from '../../commands/guides';
import type { Editor } from '../../editor/editor';
import type { PointerInput } from '../../editor/input';
import { shapeUnder } from '../../editor/selection/scope';
import type { Viewer } from '../../editor/viewer';
import { containsPoint, grow, transformBox, type Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { nearestMultiple, roundCoordinate } from '../../geometry/rounding';
import { PIXELS_PER_UNIT, type Unit } from '../../geometry/units';
import type { Guide } from '../../model/shape';
import { measure } from '../../model/spatial/measure';
import { perform } from '../core/perform';
import { formatNumber } from '../core/text';
import { colors, fonts } from '../core/theme';
import type { Grab, UiLayer } from '../core/view';
import { label, row } from '../widgets/basic';
import { roundStep } from './rulers';

/** How near, in screen pixels, a press must come to a guide. */
const HIT_DISTANCE = { mouse: 3, finger: 10 };
/** How near, in screen pixels, a guide must come to a target to snap to it. */
const SNAP_DISTANCE = 6;
/** Within this of the selection's box, a press is for the selection and its handles. */
const SELECTION_MARGIN = 10;

/** Drags guides out of the rulers, about the page, and off it. The drawing changes only on the drop. */
export class Guides {
  /** `from` is missing for a new guide, and `to` while the pointer is outside the viewers. */
  private dragged?: { readonly from?: Guide; readonly to?: Guide; readonly at: Point };

  /** The page's guides as the drag in progress has them. */
  shown({ drawing }: Editor): readonly Guide[] {
    const { guides = [] } = drawing.page;
    const { dragged } = this;
    return dragged ? guides.filter((guide) => guide !== dragged.from).concat(dragged.to ?? []) : guides;
  }

  /** Returns the drag of a new guide out of a ruler. */
  dragNew(editor: Editor, viewer: Viewer, angle: 0 | 90): Grab {
    return this.drag(editor, viewer, { x: 0, y: 0, angle });
  }

  /** Returns the drag of the guide at the pointer, if there is one. */
  grab(editor: Editor, { at, touch }: PointerInput): Grab | undefined {
    const { guides } = editor.drawing.page;
    const viewer = guides && editor.viewers.find(({ viewport }) => containsPoint(viewport, at));
    if (!viewer) return undefined;
    const point = viewer.toPage(at);
    const tolerance = HIT_DISTANCE[touch ? 'finger' : 'mouse'] / viewer.camera.zoom;
    const guide = guides.findLast((line) => distanceFrom(line, point) <= tolerance);
    if (!guide || isNearSelection(editor, viewer, at)) return undefined;
    return this.drag(editor, viewer, guide, guide);
  }

  /** Says where the dragged guide is, beside the pointer. */
  readOut({ drawing: { page } }: Editor, screen: Box): UiLayer[] {
    const { from, to, at } = this.dragged ?? {};
    if (!at || (!from && !to)) return [];
    const text = to ? positionLabel(to, page.unit) : 'Delete guide';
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

  private drag(editor: Editor, startViewer: Viewer, guide: Guide, from?: Guide): Grab {
    const axis = axisOf(guide);
    return {
      cursor: axis ? { x: 'col-resize', y: 'row-resize' }[axis] : 'move',
      move: ({ at, mod }) => {
        const viewer = [startViewer, ...editor.viewers].find(({ viewport }) => containsPoint(viewport, at));
        let to: Guide | undefined;
        if (viewer && axis) to = { ...guide, [axis]: snappedPosition(editor, viewer, at, axis, !mod) };
        else if (viewer) to = { ...guide, ...viewer.toPage(at) };
        this.dragged = { from, to, at };
      },
      drop: () => {
        const to = this.dragged?.to;
        this.dragged = undefined;
        if (from || to) perform(editor, replaceGuide(from, to));
      },
      cancel: () => {
        this.dragged = undefined;
      },
    };
  }
}

function isNearSelection(editor: Editor, viewer: Viewer, at: Point): boolean {
  if (editor.selection.size === 0) return false;
  return containsPoint(grow(transformBox(viewer.matrix, editor.selectionBox), SELECTION_MARGIN), at);
}

/** Returns the coordinate that a horizontal or vertical guide fixes. A slanted guide has none. */
function axisOf({ angle }: Guide): 'x' | 'y' | undefined {
  if (angle % 180 === 0) return 'y';
  return angle % 90 === 0 ? 'x' : undefined;
}

function positionLabel(guide: Guide, unit: Unit): string {
  const axis = axisOf(guide);
  const coordinates = axis ? [guide[axis]] : [guide.x, guide.y];
  const lengths = coordinates.map((pixels) => formatNumber(pixels / PIXELS_PER_UNIT[unit]));
  return `${lengths.join(', ')} ${unit}`;
}

function distanceFrom({ x, y, angle }: Guide, point: Point): number {
  const radians = (angle * Math.PI) / 180;
  return Math.abs((point.y - y) * Math.cos(radians) - (point.x - x) * Math.sin(radians));
}

/** Snaps to an edge or the middle of the shape under the pointer or of the page, else to the grid or a round number. */
function snappedPosition(editor: Editor, viewer: Viewer, at: Point, axis: 'x' | 'y', snaps: boolean): number {
  const { drawing, settings } = editor;
  const page = viewer.toPage(at);
  const { zoom } = viewer.camera;
  if (snaps && settings.snapToShapes) {
    const shape = shapeUnder(editor, { viewer, page });
    const boxes = [drawing.pageBox];
    if (shape !== undefined) boxes.unshift(measure(drawing, drawing.idOf(shape), false));
    const target = boxes
      .flatMap(({ left, right, top, bottom }) =>
        axis === 'x' ? [left, right, (left + right) / 2] : [top, bottom, (top + bottom) / 2],
      )
      .find((side) => Math.abs(side - page[axis]) * zoom <= SNAP_DISTANCE);
    if (target !== undefined) return target;
  }
  const unit = PIXELS_PER_UNIT[drawing.page.unit];
  const gridStep = snaps && settings.gravity ? viewer.grid?.[axis] : undefined;
  const step = gridStep || roundStep(0.5 / (zoom * unit)) * unit;
  return roundCoordinate(nearestMultiple(page[axis], step));
}
