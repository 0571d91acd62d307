import type { Editor } from '../../editor/editor';
import { heightOf, widthOf, type Box } from '../../geometry/box';
import { colors, sizes } from '../core/theme';
import type { UiLayer } from '../core/view';

/** The lines between split viewers, and a mark along the top of the active one. */
export function dividers({ viewers, activeViewer }: Editor): UiLayer[] {
  if (viewers.length === 1) return [];
  const between = viewers.slice(1).map(({ viewport }, i) => {
    const box = { ...viewport, left: viewport.left - sizes.divider, right: viewport.left };
    return strip(`divider-${i}`, box, colors.border);
  });
  const { viewport } = activeViewer;
  return [...between, strip('active-viewer', { ...viewport, bottom: viewport.top + 2 }, colors.accent)];
}

function strip(id: string, box: Box, fill: string): UiLayer {
  return {
    id,
    passive: true,
    place: () => ({ x: box.left, y: box.top }),
    view: { width: widthOf(box), height: heightOf(box), draw: (list, area) => list.box(area, { fill }) },
  };
}
