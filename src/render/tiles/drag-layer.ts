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

/** Shapes that are out of the tiles while they are dragged. */
export interface DraggedShapes {
  readonly motion: Motion;
  /** Holds all their paint, where they started. */
  readonly visualBounds: Box;
}

/** The dragged shapes, painted once and then only moved. It changes together with the tiles, so nothing flickers. */
export class DragLayer {
  /** What was last ordered. */
  private ordered: { lift?: DraggedShapes; scale?: number; area?: Box } = {};
  private shown?: { patch: TileBitmap; motion: Motion };

  /** Whether it must be painted again for `lift`, with `visible` of the page in view. */
  isStale(lift: DraggedShapes | undefined, scale: number, visible: Box): boolean {
    const { ordered } = this;
    if (lift !== ordered.lift) return true;
    const needed = lift && areaOf(lift, scale, visible);
    return !!needed && (scale !== ordered.scale || !ordered.area || !contains(ordered.area, needed));
  }

  /** Returns the area to paint, with room to move, and what to do with the picture. */
  order(
    lift: DraggedShapes | undefined,
    scale: number,
    visible: Box,
  ): { area?: Box; receive(bitmap?: ImageBitmap): void } {
    const area = lift && areaOf(lift, scale, grow(visible, widthOf(visible) / 4, heightOf(visible) / 4));
    this.ordered = { lift, scale, area };
    const receive = (bitmap?: ImageBitmap): void => {
      this.dispose();
      if (bitmap && lift && area) this.shown = { patch: new TileBitmap(bitmap, scale, area), motion: lift.motion };
    };
    return { area, receive };
  }

  project({ scale, origin }: Projection): Sprite[] {
    if (!this.shown) return [];
    const { patch, motion } = this.shown;
    if (motion.previewTransform) {
      const toPage = multiply(scaling(1 / patch.scale), translation(patch.area.left, patch.area.top));
      const toScreen = multiply([scale, 0, 0, scale, origin.x, origin.y], multiply(motion.previewTransform(), toPage));
      patch.sprite.setFromMatrix(new Matrix(...toScreen));
      return [patch.sprite];
    }
    const { x, y } = motion.result.offset;
    const moved = { x: origin.x + Math.round(x * scale), y: origin.y + Math.round(y * scale) };
    return [patch.project({ scale, origin: moved })];
  }

  dispose(): void {
    this.shown?.patch.dispose();
    this.shown = undefined;
  }
}

/** The pixels of the lifted shapes that the motion has brought into `visible`. */
function areaOf({ motion, visualBounds: ink }: DraggedShapes, scale: number, visible: Box): Box | undefined {
  // Shrinking or turning could bring any amount into view, so a warp shows only what was there to begin with.
  const { x, y } = motion.previewTransform ? { x: 0, y: 0 } : motion.result.offset;
  const inView = transformBox(scaling(scale), shift(visible, -x, -y));
  const area = roundOut(intersection(inView, grow(transformBox(scaling(scale), ink), FRINGE)));
  return widthOf(area) > 0 && heightOf(area) > 0 ? area : undefined;
}
