/**
 * The interface is immediate mode: each frame, functions of state return these descriptions, which are laid out, turned
 * into a draw list and thrown away. Nothing outlives the frame but the ids of the hovered, pressed and focused controls.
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

export type Child = View | false | undefined;

export interface View {
  readonly children?: readonly Child[];
  /** Children run left to right, centred; otherwise top to bottom, as wide as the view. */
  readonly row?: boolean;
  /** A row that becomes a column where it has too little width. */
  readonly wraps?: boolean;
  readonly gap?: number;
  /** Above and below, then left and right. */
  readonly padding?: readonly [number, number];
  readonly width?: number;
  readonly height?: number;
  /** Takes a share of the room that its siblings leave. */
  readonly grow?: boolean;
  /** Gives up a share of its width where its row is too full. */
  readonly shrink?: boolean;
  /** The size of what it draws, given the most width that it can have. */
  content?(room: number): Size;
  /** Called before its children draw. */
  draw?(list: DrawList, box: Box, state: ControlState): void;
  readonly control?: Control;
}

/** That of the nearest control around a view. */
export interface ControlState {
  readonly hovered: boolean;
  readonly pressed: boolean;
  readonly focused: boolean;
  /** Focused, and the keyboard was used last. */
  readonly focusVisible: boolean;
}

/** To another control of the same layer, or with no id to the drawing. */
export type MoveFocus = (id?: string) => void;

/** What a view is to the pointer, the keyboard and a screen reader. */
export interface Control {
  /** Unique within its layer. */
  readonly id: string;
  /** An ARIA role, or `text`. Without one it is not mirrored. */
  readonly role?: string;
  readonly name?: string;
  /** Without the `aria-` prefix. */
  readonly aria?: Readonly<Record<string, string | number | boolean | undefined>>;
  /** The id of the member that a list or menu has made current without focusing it. */
  readonly current?: string;
  /** `tab`: reached with Tab. `arrows`: reached from its neighbours only. */
  readonly focusable?: 'tab' | 'arrows';
  readonly disabled?: boolean;
  readonly cursor?: string;
  readonly text?: TextModel;
  /** How far from its left edge the text starts. */
  readonly textInset?: number;
  /** What it shows, where that is not its name. */
  readonly value?: string;
  /** A click, or with 0 `clicks` Enter or Space. */
  activate?(clicks: number): void;
  /** A release over it counts as a click wherever the press was, as in a menu. */
  readonly catchesRelease?: boolean;
  /** The press, and each move until the release. */
  drag?(at: Point, box: Box, isPress: boolean): void;
  /** The end of a drag, which is not `completed` if something broke it off. */
  drop?(completed: boolean): void;
  /** What the press drags, should the pointer go on to move. If it does not, the press is a click. */
  grab?(press: PointerInput): Grab | undefined;
  /** A right click or long press on it, or on a control inside it. */
  readonly menu?: (at: Point) => void;
  enter?(): void;
  wheel?(pixels: number): void;
  /** Keys rise from the focused control through those around it. Return true to take one. */
  key?(input: KeyInput, focus: MoveFocus): boolean;
  focus?(): void;
  /** For a control that scrolls: something inside it, at `box`, has got the focus. What it holds is cut at its edges. */
  reveal?(box: Box): void;
  /** It has lost the focus, or is no longer shown. Called before the press that took the focus has any other effect. */
  blur?(): void;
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
  /** Its top left corner. */
  place(size: Size): Point;
  /** Nothing below it gets any input. */
  readonly modal?: boolean;
  /** The pointer goes through it, except on its buttons. */
  readonly passive?: boolean;
  /** It draws a shadow outside its box. */
  readonly raised?: boolean;
  /** The control that gets the focus when a modal layer opens. */
  readonly focus?: string;
  /** The control that has the focus for as long as this says so. */
  readonly holdsFocus?: string;
  /** A press outside a modal layer and all above it. */
  dismiss?(): void;
}
