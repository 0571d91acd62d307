/** Tracks the pointers that are down, and decides which one of them owns the gesture. */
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

/** What a new contact does. `takeOver` is a press that first interrupts the gesture of the contacts before it. */
type ContactEffect = 'press' | 'takeOver' | 'pinch' | 'ignore';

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

  add(contact: Contact): ContactEffect {
    // A pointer that comes down again has been released, even if the page got no event for that.
    this.remove(contact.id);
    const { owner, isIdle } = this;
    if (owner && !owner.isFinger) return 'ignore';
    // Fingers that were there before a pen are the hand that holds it.
    if (isIdle || !contact.isFinger) {
      this.clear();
      this.owner = contact;
      this.pressedAt = contact.at;
      return isIdle ? 'press' : 'takeOver';
    }
    if (this.pinchers.length === 2 || (owner && this.hasDragged)) return 'ignore';
    this.pinchers = [owner ?? this.pinchers[0], contact];
    this.owner = undefined;
    return 'pinch';
  }

  /** Returns what the move does to the view, if it is part of a pinch. */
  move(id: number, at: Point): WheelInput | undefined {
    if (this.owner?.id === id) {
      this.owner.at = at;
      if (distance(at, this.pressedAt) > MAX_PINCH_LEAD) this.hasDragged = true;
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
