import type { Editor } from '../../editor/editor';
import type { Viewer } from '../../editor/viewer';
import { boxAt, heightOf, widthOf, type Box } from '../../geometry/box';
import { PIXELS_PER_UNIT, type Unit } from '../../geometry/units';
import type { DrawList } from '../core/draw-list';
import { colors, fonts, sizes } from '../core/theme';
import type { UiLayer } from '../core/view';
import type { Guides } from './guides';

/** Numbers stand at least this many screen pixels apart. */
const MIN_PITCH = 64;

export interface Tick {
  /** The tick's position on the screen. */
  readonly at: number;
  /** The number, which the ticks halfway between numbers do not have. */
  readonly text?: string;
}

/** Returns the smallest of 1, 2 or 5 times a power of ten that is no less than `min`. */
export function roundStep(min: number): number {
  const power = 10 ** Math.floor(Math.log10(min));
  return power * ([1, 2, 5].find((factor) => factor * power >= min) ?? 10);
}

/** Returns the ticks along one side of a viewer. The first lies before its start, since its number may extend into view. */
export function ticksOf(viewer: Viewer, axis: 'x' | 'y', unit: Unit): Tick[] {
  const { viewport, camera } = viewer;
  const start = axis === 'x' ? viewport.left : viewport.top;
  const end = axis === 'x' ? viewport.right : viewport.bottom;
  const scale = camera.zoom * PIXELS_PER_UNIT[unit];
  const step = roundStep(MIN_PITCH / scale);
  const origin = viewer.toScreen({ x: 0, y: 0 })[axis];
  const pitch = (step * scale) / 2;
  const first = Math.floor((start - origin) / pitch) - 1;
  const decimals = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  return Array.from({ length: Math.ceil((end - start) / pitch) + 4 }, (_, i) => {
    const index = first + i;
    const at = Math.round(origin + index * pitch);
    if (index % 2 !== 0) return { at };
    const value = (index / 2) * step;
    return { at, text: String(Number(value.toFixed(decimals))) };
  });
}

/** Returns a ruler above each viewer, and one at the left for the active viewer. `area` holds them and the viewers. */
export function rulerLayers(area: Box, editor: Editor, guides: Guides): UiLayer[] {
  const { unit } = editor.drawing.page;
  const strip = (
    id: string,
    box: Box,
    draw: (list: DrawList) => void,
    viewer?: Viewer,
    angle: 0 | 90 = 0,
  ): UiLayer => ({
    id,
    place: () => ({ x: box.left, y: box.top }),
    view: {
      width: widthOf(box),
      height: heightOf(box),
      control: viewer && {
        id: 'ruler',
        cursor: angle ? 'col-resize' : 'row-resize',
        grab: () => guides.dragNew(editor, viewer, angle),
      },
      draw(list) {
        list.box(box, { fill: colors.panel });
        draw(list);
      },
    },
  });
  const corner = boxAt(area.left, area.top, sizes.ruler, sizes.ruler);
  const side = { ...area, top: corner.bottom, right: corner.right };
  const tops = editor.viewers.map((viewer, i) => {
    const right = editor.viewers[i + 1]?.viewport.left ?? area.right;
    const box = { ...corner, left: viewer.viewport.left, right };
    return strip(`ruler-${i}`, box, (list) => drawAcross(list, box, ticksOf(viewer, 'x', unit)), viewer);
  });
  return [
    strip('ruler-corner', corner, (list) => list.text(unit, corner, fonts.tiny, colors.muted, 0.5)),
    strip(
      'ruler-side',
      side,
      (list) => drawDown(list, side, ticksOf(editor.activeViewer, 'y', unit)),
      editor.activeViewer,
      90,
    ),
    ...tops,
  ];
}

function drawAcross(list: DrawList, box: Box, ticks: readonly Tick[]): void {
  list.box({ ...box, top: box.bottom - 1 }, { fill: colors.line });
  for (const { at, text } of ticks) {
    const length = text ? 8 : 4;
    list.box(boxAt(at, box.bottom - length, 1, length), { fill: colors.border });
    if (text) list.text(text, boxAt(at + 4, box.top + 2, 2 * MIN_PITCH, 14), fonts.tiny, colors.muted);
  }
}

function drawDown(list: DrawList, box: Box, ticks: readonly Tick[]): void {
  list.box({ ...box, left: box.right - 1 }, { fill: colors.line });
  for (const { at, text } of ticks) {
    const length = text ? 8 : 4;
    list.box(boxAt(box.right - length, at, length, 1), { fill: colors.border });
    if (text) list.verticalText(text, boxAt(box.left + 2, at - 3, 14, 0), fonts.tiny, colors.muted);
  }
}
