/**
 * The interface is immediate mode: each frame, functions of state return the descriptions in this file, which are laid
 * out and turned into draw lists. Views hold no state of their own. What outlives a frame is kept in three places:
 *
 * - `Ui` keeps the last frame's layers, to give them input, and which controls are hovered, pressed and focused.
 * - Widget state (typed text, scroll positions, what is open) is in the fields of long-lived objects that build views:
 *   the panels, the menus and the dialogs. A `...Memory` object holds it for a dialog between uses, and for the toolbar.
 * - Caches save work: `Panes` keeps each layer's canvas and draw list, `AccessibilityTree` its DOM elements, and
 *   `Chrome` reuses the layers of the panels, the toolbar and the top bar during a drag, pan or zoom.
 */
import type { KeyInput, PointerInput } from '../../editor/input';
import type { Box } from '../../geometry/box';
import type { Point } from '../../geometry/point';
import type { DrawList } from './draw-list';
import type { TextModel } from './text-model';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** `false` and `undefined` are left out, so a child can be written as `condition && view`. */
export type Child = View | false | undefined;

export interface View {
  readonly children?: readonly Child[];
  /** In a row, children run left to right and are centred. Otherwise they run top to bottom, as wide as the view. */
  readonly row?: boolean;
  /** Makes a row become a column where it has too little width. */
  readonly wraps?: boolean;
  readonly gap?: number;
  /** The padding above and below, then that to the left and right. */
  readonly padding?: readonly [number, number];
  readonly width?: number;
  readonly height?: number;
  /** Takes a share of the room that its siblings leave. */
  readonly grow?: boolean;
  /** Gives up a share of its width where its row is too full. */
  readonly shrink?: boolean;
  /** Returns the size of what the view draws, given the width that is available. */
  readonly content?: (maxWidth: number) => Size;
  /** Called before the view's children draw. */
  readonly draw?: (list: DrawList, box: Box, state: ControlState) => void;
  readonly control?: Control;
}

/** The state of the nearest interactive control around a view. */
export interface ControlState {
  readonly hovered: boolean;
  readonly pressed: boolean;
  readonly focused: boolean;
  /** Whether the control is focused and the keyboard was used last, as with CSS's `:focus-visible`. */
  readonly focusVisible: boolean;
}

/** Moves the focus to another control of the same layer, or with no id to the drawing. */
export type MoveFocus = (id?: string) => void;

/** What a view is to the pointer, the keyboard and a screen reader. */
export interface Control {
  /** The id is unique within the control's layer. */
  readonly id: string;
  /** An ARIA role, or `text`. A control without one is left out of the accessibility tree. */
  readonly role?: string;
  readonly name?: string;
  /** ARIA attributes, without the `aria-` prefix. */
  readonly aria?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The id of the member that a list or menu has made current without focusing it. */
  readonly current?: string;
  /** `tab`: reached with Tab. `arrows`: reached from its neighbours only. */
  readonly focusable?: 'tab' | 'arrows';
  readonly disabled?: boolean;
  readonly cursor?: string;
  readonly text?: TextModel;
  /** How far from the control's left edge the text starts. */
  readonly textInset?: number;
  /** The text that the control shows, where that is not its name. */
  readonly value?: string;
  /** Called for a click. For Enter or Space, `clicks` is 0. */
  readonly activate?: (clicks: number) => void;
  /** Makes a release over the control count as a click wherever the press was, as in a menu. */
  readonly catchesRelease?: boolean;
  /** Called for the press, and for each move until the release. */
  readonly drag?: (at: Point, box: Box, isPress: boolean) => void;
  /** Called at the end of a drag, which is not `completed` if it was interrupted. */
  readonly drop?: (completed: boolean) => void;
  /** Returns the drag that starts if the pointer goes on to move. If it does not move, the press is a click. */
  readonly grab?: (press: PointerInput) => Grab | undefined;
  /** Called for a right click or long press on the control, or on one inside it. */
  readonly menu?: (at: Point) => void;
  /** Called when the pointer moves onto the control. */
  readonly enter?: () => void;
  readonly wheel?: (pixels: number) => void;
  /** Keys bubble from the focused control through those around it. Return true to take one. */
  readonly key?: (input: KeyInput, focus: MoveFocus) => boolean;
  readonly focus?: () => void;
  /** Scrolls `box` into view, when a control there gets the focus. A control that has this clips what it holds. */
  readonly reveal?: (box: Box) => void;
  /** Called when the control loses the focus or is no longer shown, before the press that did so has any other effect. */
  readonly blur?: () => void;
}

/** A drag that ends in a drop, unless Escape cancels it. */
export interface Grab {
  readonly cursor?: string;
  move(pointer: PointerInput): void;
  drop?(): void;
  cancel?(): void;
}

/** A bar, menu, card or dialog: a tree of views with a place on the screen. */
export interface UiLayer {
  readonly id: string;
  readonly view: View;
  /** Returns the layer's top left corner. */
  place(size: Size): Point;
  /** Nothing below a modal layer gets any input. */
  readonly modal?: boolean;
  /** The pointer goes through a passive layer, except on its controls. */
  readonly passive?: boolean;
  /** A raised layer draws a shadow outside its box. */
  readonly raised?: boolean;
  /** The control that gets the focus when a modal layer opens. */
  readonly focus?: string;
  /** The control that is given the focus in each frame in which this is set. */
  readonly holdsFocus?: string;
  /** Called for a press outside a modal layer and all the layers above it. */
  dismiss?(): void;
}
