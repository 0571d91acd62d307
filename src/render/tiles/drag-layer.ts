import { Matrix, type Sprite } from 'pixi.js';
import {
  contains,
  grow,
  heightOf,
  intersection,
  roundOut,
  shift,
  transformBox,
  widthOf,
  type Box,
} from '../../geometry/box';
import { multiply, scaling, translation } from '../../geometry/matrix';
import type { Motion } from '../../model/ecs/motion';
import { FRINGE } from '../../paint/surface';
import { TileBitmap, type Projection } from './tile-bitmap';

/** Shapes that are taken out of the tiles while they are dragged. */
export interface DraggedShapes {
  readonly motion: Motion;
  /** The box that held all their paint at the start. */
  readonly visualBounds: Box;
}

/** The dragged shapes as one bitmap, which is painted once and then only moved. */
export class DragLayer {
  private requested: { dragged?: DraggedShapes; scale?: number; area?: Box } = {};
  private shown?: { bitmap: TileBitmap; motion: Motion };

  /** Whether the layer must be painted again, with `visible` of the page in view. */
  isStale(dragged: DraggedShapes | undefined, scale: number, visible: Box): boolean {
    const { requested } = this;
    if (dragged !== requested.dragged) return true;
    const needed = dragged && areaOf(dragged, scale, visible);
    if (!needed) return false;
    return scale !== requested.scale || !requested.area || !contains(requested.area, needed);
  }

  /** Returns the area to paint, with room to move, and what to do with the image. */
  request(
    dragged: DraggedShapes | undefined,
    scale: number,
    visible: Box,
  ): { area?: Box; receive: (image?: ImageBitmap) => void } {
    const area = dragged && areaOf(dragged, scale, grow(visible, widthOf(visible) / 4, heightOf(visible) / 4));
    this.requested = { dragged, scale, area };
    const receive = (image?: ImageBitmap): void => {
      this.dispose();
      if (image && dragged && area) this.shown = { bitmap: new TileBitmap(image, scale, area), motion: dragged.motion };
    };
    return { area, receive };
  }

  /** Puts the sprite, if there is one, where the motion has taken the shapes. */
  project({ scale, origin }: Projection): Sprite[] {
    if (!this.shown) return [];
    const { bitmap, motion } = this.shown;
    if (motion.previewTransform) {
      const toPage = multiply(scaling(1 / bitmap.scale), translation(bitmap.area.left, bitmap.area.top));
      const toScreen = multiply([scale, 0, 0, scale, origin.x, origin.y], multiply(motion.previewTransform(), toPage));
      bitmap.sprite.setFromMatrix(new Matrix(...toScreen));
      return [bitmap.sprite];
    }
    // Moving by whole pixels keeps the bitmap sharp.
    const { x, y } = motion.result.offset;
    const moved = { x: origin.x + Math.round(x * scale), y: origin.y + Math.round(y * scale) };
    return [bitmap.project({ scale, origin: moved })];
  }

  dispose(): void {
    this.shown?.bitmap.dispose();
    this.shown = undefined;
  }
}

/** The pixels of the dragged shapes that the motion has brought into `visible`. */
function areaOf({ motion, visualBounds }: DraggedShapes, scale: number, visible: Box): Box | undefined {
  // Shrinking or rotating could bring any amount into view, so those show only what was in view to begin with.
  const { x, y } = motion.previewTransform ? { x: 0, y: 0 } : motion.result.offset;
  const inView = transformBox(scaling(scale), shift(visible, -x, -y));
  const area = roundOut(intersection(inView, grow(transformBox(scaling(scale), visualBounds), FRINGE)));
  return widthOf(area) > 0 && heightOf(area) > 0 ? area : undefined;
}
