/** What a tool is, and the gestures that it starts. The tools themselves are in `src/tools/`. */
import type { IconNode } from 'lucide';
import type { Box } from '../geometry/box';
import type { Matrix } from '../geometry/matrix';
import type { Path } from '../geometry/paths/path';
import type { Point } from '../geometry/point';
import type { Segment } from '../geometry/vector';
import type { Undoable } from '../history/macro-command';
import type { Editor } from './editor';
import type { KeyInput } from './input';
import type { Viewer } from './viewer';

/** Lines and rotations snap to multiples of this many degrees: always with Shift, and otherwise from `ANGLE_SNAP_TOLERANCE` away. */
export const ANGLE_STEP = 15;
export const ANGLE_SNAP_TOLERANCE = 2;

export interface Modifiers {
  readonly shift: boolean;
  /** Ctrl or Cmd. */
  readonly mod: boolean;
  readonly alt: boolean;
}

/** The pointer, as a tool sees it. */
export interface Pointer extends Modifiers {
  readonly viewer: Viewer;
  readonly screen: Point;
  readonly page: Point;
  /** The count of clicks, such as 2 for the second press of a double click. */
  readonly clicks: number;
  /** Whether the pointer is a finger or a pen, which needs larger handles. */
  readonly touch?: boolean;
}

/** A square or round mark that can be dragged. */
export interface Handle {
  readonly at: Point;
  readonly round?: boolean;
  readonly selected?: boolean;
}

/** What a tool or gesture shows on the page. */
export interface Feedback {
  /** The rectangle that is being dragged out to select or to zoom. */
  readonly marquee?: Box;
  /** Each matrix takes its path to the page. */
  readonly outlines?: readonly { readonly path: Path; readonly matrix?: Matrix }[];
  /** Thin lines, such as from a node to its control points. */
  readonly controlLines?: readonly Segment[];
  readonly handles?: readonly Handle[];
  /** Distances, each shown with its length. */
  readonly measures?: readonly Segment[];
  /** The text beside the pointer: a size, a length or an angle. */
  readonly readOut?: string;
  /** Hides the frames around the selection. */
  readonly unframed?: boolean;
}

/** One state of a tool's machine, between a press and its release. No gesture changes the drawing until it ends. */
export interface Gesture {
  readonly cursor?: string;
  readonly hint?: string;
  /** The number typed so far, for a gesture that takes one. The input system writes it. */
  typed?: string;
  /** What `typed` stands for, if not one length. */
  readonly takes?: 'size' | 'angle';
  /** Why `typed` was refused. It stands in for the read-out until the user types again. */
  refusal?: string;
  /** The view does not scroll when the pointer comes to its edge. */
  readonly noEdgeScroll?: true;
  /** Returns the state to go on in, if it is another. */
  move(pointer: Pointer): Gesture | void;
  /** Called once the last move has been snapped. Returns the command that changes the drawing, if any. */
  finish(): Undoable | void;
  /** Puts back whatever the gesture changed in the editor. */
  cancel?(): void;
  feedback?(): Feedback;
}

/** A gesture of many clicks. Between them the pointer is free to pan and to use the menus. */
export interface MultiClickGesture extends Gesture {
  readonly isPressed: boolean;
  press(pointer: Pointer): void;
  /** Called, after snapping, when the button comes up or Enter is pressed. Returns whether the gesture is complete. */
  advance(by: 'release' | 'enter'): boolean;
  /** Takes back a press that turned out to be part of something else, such as a pinch. */
  forgetPress(): void;
  /** Removes the point that was added last. */
  removeLast(): void;
}

export function isMultiClick(gesture: Gesture | undefined): gesture is MultiClickGesture {
  return gesture !== undefined && 'advance' in gesture;
}

/** Whether a button is down for the gesture. */
export function isDragging(gesture: Gesture | undefined): boolean {
  return isMultiClick(gesture) ? gesture.isPressed : gesture !== undefined;
}

export interface Tool {
  readonly id: string;
  readonly label: string;
  readonly icon: IconNode;
  readonly keys: readonly string[];
  readonly cursor: string;
  readonly hint: string;
  /** Whether the shape that a click would select is outlined. */
  readonly highlights?: true;
  /** Makes this the editor's tool, for a tool that must ask the user for something first. */
  activate?(editor: Editor): Promise<void>;
  press(editor: Editor, pointer: Pointer): Gesture | undefined;
  /** Called in each frame without a gesture. It may start a motion, to show where a press would snap. Returns a cursor. */
  hover?(editor: Editor, pointer: Pointer): string | void;
  /** What the tool shows between gestures. */
  feedback?(editor: Editor, pointer: Pointer | undefined): Feedback;
  /** The command that a key runs while this tool is in use, in place of the key map's. */
  commandFor?(key: KeyInput): string | undefined;
}
