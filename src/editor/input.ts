import type { Point } from '../geometry/point';
import type { Modifiers } from './tool';

/** What the user did, free of the DOM. Points are on the screen. */
export type Input = PointerInput | WheelInput | KeyInput | ShortcutInput | { readonly type: 'interrupt' };

export interface PointerInput extends Modifiers {
  readonly type: 'press' | 'move' | 'release' | 'leave';
  readonly at: Point;
  readonly button: 'left' | 'middle' | 'right';
  readonly clicks: number;
  /** Whether the input comes from a finger or a pen. */
  readonly touch?: boolean;
}

/** The wheel or a pinch: move the view by `pan` pixels, and magnify it by `zoom` about `at`. */
export interface WheelInput {
  readonly type: 'wheel';
  readonly at: Point;
  readonly pan: Point;
  readonly zoom: number;
}

interface Claimable {
  /** Whoever acts on the input sets this, so that the browser does not act on it too. */
  claimed?: boolean;
}

/** Any key going down or up. `key` is the DOM's name for it. */
export interface KeyInput extends Modifiers, Claimable {
  readonly type: 'keydown' | 'keyup';
  readonly key: string;
  /** The DOM's name for its place on the keyboard. */
  readonly code?: string;
  /** The DOM's old number for it, which alone names the letter on a key that Option has changed. */
  readonly keyCode?: number;
}

/** A chord of the key map that nothing claimed as a plain key. */
export interface ShortcutInput extends Claimable {
  readonly type: 'shortcut';
  readonly chord: string;
  readonly repeat: boolean;
}
