import type { IconNode } from 'lucide';
import type { Box } from '../geometry/box';
import type { Point } from '../geometry/matrix';
import type { Undoable } from '../commands/macro-command';
import type { Geometry } from '../drawing/kinds';
import type { Editor } from './editor';
import type { Viewer } from './viewer';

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
  /** 2 for the second press of a double click. */
  readonly clicks: number;
}

/** What a gesture shows on the page while it lasts. */
export interface Feedback {
  readonly band?: Box;
  readonly outline?: Geometry;
}

/** One state of a tool's machine, between a press and its release. No gesture changes the drawing until it ends. */
export interface Gesture {
  readonly cursor?: string;
  readonly hint?: string;
  /** Returns the state to go on in, if it is another. */
  move(pointer: Pointer): Gesture | void;
  /** Called once snapping has had its say about the last move. Returns what to do to the drawing. */
  finish(): Undoable | void;
  /** Puts back whatever it changed in the editor. */
  cancel?(): void;
  feedback?(): Feedback;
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
  /** For a tool that must ask the user for something before it becomes the editor's. */
  takeUp?(editor: Editor): Promise<void>;
  press(editor: Editor, pointer: Pointer): Gesture | undefined;
}
