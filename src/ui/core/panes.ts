import { heightOf, widthOf } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { DrawList } from './draw-list';
import { clearCapitalHeights, paintList } from './paint-list';
import { sizes } from './theme';
import type { ShownLayer } from './ui';

/** The canvas of one layer. */
interface Pane {
  readonly canvas: OffscreenCanvas;
  /** The top left corner, in device pixels. */
  at: Point;
  /** Goes up each time that the canvas is painted. */
  version: number;
  /** What the canvas shows. */
  list?: DrawList;
}

/** Paints each layer's draw list on a canvas of its own, and only when the list differs from the last frame's. */
export class Panes {
  private panes = new Map<string, Pane>();

  /** Returns a pane for each layer, in the same order. `ratio` is the number of device pixels in a CSS pixel. */
  update(layers: readonly ShownLayer[], ratio: number): Pane[] {
    const panes = new Map<string, Pane>();
    for (const { layer, root, list } of layers) {
      const { box } = root;
      const margin = layer.raised ? Math.round(sizes.shadow * ratio) : 0;
      const width = Math.max(1, Math.ceil(widthOf(box) * ratio)) + 2 * margin;
      const height = Math.max(1, Math.ceil(heightOf(box) * ratio)) + 2 * margin;
      let pane = this.panes.get(layer.id);
      if (pane?.canvas.width !== width || pane.canvas.height !== height) {
        pane = { canvas: new OffscreenCanvas(width, height), at: { x: 0, y: 0 }, version: 0 };
      }
      pane.at = {
        x: Math.round(box.left * ratio) - margin,
        y: Math.round(box.top * ratio) - margin,
      };
      if (!pane.list?.equals(list)) {
        paintList(pane.canvas.getContext('2d')!, list, margin, ratio);
        pane.version++;
      }
      pane.list = list;
      panes.set(layer.id, pane);
    }
    this.panes = panes;
    return [...panes.values()];
  }

  /** Call when a font has loaded, or the canvases have lost their pixels. */
  invalidate(): void {
    this.panes.clear();
    clearCapitalHeights();
  }
}
