import { hasEffects, type Effects, type Paint } from '../drawing/style';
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

  /** `channelsOf`, noting what that loses. */
  flatten(paint: Paint): Channels {
    if (typeof paint !== 'string') this.note('Gradients and patterns became flat colours');
    return channelsOf(paint);
  }

  get warnings(): string[] {
    return [...this.counts].map(([loss, count]) => `${loss} (${count.toLocaleString('en')}).`);
  }
}
