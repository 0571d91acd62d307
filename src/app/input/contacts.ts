/** Decides which of the pointers that are down has the say, so that a gesture belongs to one of them. */
import type { WheelInput } from '../../editor/input';
import { boxBetween, centerOf } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import { distance, minus } from '../../geometry/vector';

/** A finger that has gone this many pixels is dragging, and is no longer the first half of a pinch. */
const MAX_PINCH_LEAD = 32;

export interface Contact {
  readonly id: number;
  readonly isFinger: boolean;
  /** The DOM's number for the button that went down. */
  readonly button: number;
  at: Point;
}

/** What a new contact does. One that `takes over` presses, once the work of those before it has been called off. */
type Arrival = 'presses' | 'takes over' | 'pinches' | 'is ignored';

export class Contacts {
  /** The contact whose press is in progress. */
  owner?: Contact;
  private pressedAt: Point = { x: 0, y: 0 };
  private hasDragged = false;
  /** The fingers of a pinch. One that is left does nothing until another joins it. */
  private pinchers: Contact[] = [];

  get isIdle(): boolean {
    return !this.owner && this.pinchers.length === 0;
  }

  add(contact: Contact): Arrival {
    // A pointer that comes down again has been lifted, even if the page never heard of that.
    this.remove(contact.id);
    const { owner, isIdle } = this;
    if (owner && !owner.isFinger) return 'is ignored';
    // Fingers that were there before a pen are the hand that holds it.
    if (isIdle || !contact.isFinger) {
      this.clear();
      this.owner = contact;
      this.pressedAt = contact.at;
      return isIdle ? 'presses' : 'takes over';
    }
    if (this.pinchers.length === 2 || (owner && this.hasDragged)) return 'is ignored';
    this.pinchers = [owner ?? this.pinchers[0], contact];
    this.owner = undefined;
    return 'pinches';
  }

  /** Returns what the move does to the view, if it is part of a pinch. */
  move(id: number, at: Point): WheelInput | undefined {
    if (this.owner?.id === id) {
      this.owner.at = at;
      this.hasDragged ||= distance(at, this.pressedAt) > MAX_PINCH_LEAD;
    }
    const moved = this.pinchers.find((finger) => finger.id === id);
    if (!moved) return undefined;
    const from = moved.at;
    moved.at = at;
    const other = this.pinchers.find((finger) => finger !== moved);
    if (!other) return undefined;
    const center = centerOf(boxBetween(at, other.at));
    const pan = minus(center, centerOf(boxBetween(from, other.at)));
    const zoom = Math.max(1, distance(at, other.at)) / Math.max(1, distance(from, other.at));
    return { type: 'wheel', at: center, pan, zoom };
  }

  remove(id: number): void {
    if (this.owner?.id === id) this.owner = undefined;
    this.pinchers = this.pinchers.filter((finger) => finger.id !== id);
  }

  clear(): void {
    this.owner = undefined;
    this.hasDragged = false;
    this.pinchers = [];
  }
}
