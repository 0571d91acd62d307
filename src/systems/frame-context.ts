import type { Editor } from '../editor/editor';
import type { Input, PointerInput } from '../editor/input';
import type { Feedback, Gesture, Tool } from '../editor/tool';
import type { Point } from '../geometry/point';
import type { Drawing } from '../model/drawing';
import type { Row } from '../model/ecs/world';

/** The state that the systems share. It lives as long as its window. */
export class FrameContext {
  /** Input that arrived since the last frame. */
  readonly queue: Input[] = [];
  /** The pointer input that the input system has passed on to the tool. */
  readonly forTool: PointerInput[] = [];
  /** Where the pointer last was over the drawing, with the modifiers as they are now. */
  pointer?: PointerInput;
  /** This is false in a frame that runs between two displayed ones, to answer a press or key at once. */
  forDisplay = true;
  /** All of this frame's input continues a drag, pan or zoom. */
  isContinuousInput = false;
  spaceHeld = false;
  /** Where on the screen the last press was, until the pointer has clearly left that place. */
  pressedAt?: Point;
  /** The tool that began the last gesture. */
  pressedWith?: Tool;
  /** What released the gesture in this frame. The commit system then finishes it. */
  released?: 'release' | 'enter';
  /** A pan between the clicks of a multi-click gesture. */
  panning?: Gesture;
  /** The cursor that the tool asks for where the pointer is. */
  hoverCursor?: string;
  /** What the tool or gesture shows in this frame. */
  feedback: Feedback = {};
  /** Whether a finger or pen was used last. */
  touch = false;
  /** What a click would select. It holds for that version of that drawing only. */
  hovered?: { readonly drawing: Drawing; readonly version: number; readonly row: Row };

  constructor(
    private readonly workspace: { readonly focused: Editor },
    /** Menus, panels and dialogs see input first, and say whether they took it. */
    readonly chrome: { take(input: Input): boolean; readonly isModal: boolean },
    /** The tool that Space and the middle button switch to. */
    readonly panTool: Tool,
  ) {}

  get editor(): Editor {
    return this.workspace.focused;
  }

  /** The cursor over the drawing. */
  get cursor(): string | undefined {
    const { gesture } = this.editor;
    const wanted = gesture ? (this.panning ?? gesture).cursor : this.hoverCursor;
    return wanted ?? this.tool?.cursor;
  }

  get tool(): Tool | undefined {
    return this.spaceHeld ? this.panTool : this.editor.tool;
  }
}

export type System = (frame: FrameContext) => void;
