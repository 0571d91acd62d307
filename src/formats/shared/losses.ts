import { isSimilarity, type Matrix } from '../../geometry/matrix';
import type { Font } from '../../model/kinds/text';
import { hasEffects, strokeWidthOf, type Effects, type Paint, type Style } from '../../model/style';
import { channelsOf, type Channels } from './flat-color';

const EFFECTS = { clip: 'Clips', mask: 'Masks', filter: 'Filters', blend: 'Blend modes' } as const;

/** Counts what a format could not hold. */
export class Losses {
  private readonly counts = new Map<string, number>();

  /** `loss` is a sentence without its full stop. */
  note(loss: string): void {
    this.counts.set(loss, (this.counts.get(loss) ?? 0) + 1);
  }

  noteEffects(effects: Effects): void {
    if (!hasEffects(effects)) return;
    for (const [effect, name] of Object.entries(EFFECTS)) {
      if (effects[effect as keyof typeof EFFECTS]) this.note(`${name} were left off`);
    }
  }

  /** Notes a stroke that `matrix`, the shape's matrix to the page, makes wider one way than the other. */
  noteStretchedStroke(style: Style, matrix: Matrix): void {
    if (style.stroke === undefined || style.nonScalingStroke || isSimilarity(matrix)) return;
    if (strokeWidthOf(style) > 0 || style.dash) this.note('Stretched strokes became even');
  }

  /** Notes what a font has beyond its family, size, weight and slant. */
  noteLettering({ letterSpacing, wordSpacing, smallCaps, stretch }: Font): void {
    if (letterSpacing || wordSpacing) this.note('Text lost its spacing');
    if (smallCaps || stretch) this.note('Small capitals and condensed or expanded letters became plain');
  }

  /** Reduces a paint to one colour, and notes the loss if it was a gradient or a pattern. */
  flatten(paint: Paint): Channels {
    if (typeof paint !== 'string') this.note('Gradients and patterns became flat colours');
    return channelsOf(paint);
  }

  get warnings(): string[] {
    return [...this.counts].map(([loss, count]) => `${loss} (${count.toLocaleString('en')}).`);
  }
}
