/**
 * The state of the tools that draw a shape click by click:
 *
 *     waiting ─ press → pressed ─ release → a point is placed, or the shape is complete
 *                          └─ drag → the pen pulls control points out of its point
 */
import type { Editor } from '../../editor/editor';
import { lengthLabel, numberLabel, typedLabel } from '../../editor/lengths/labels';
import type { Feedback, Pointer, MultiClickGesture } from '../../editor/tool';
import { coincide, type Contour, type PathNode } from '../../geometry/paths/nodes';
import type { Point } from '../../geometry/point';
import { angleOf, between, distance, minus, ORIGIN, roundPoint, type Segment } from '../../geometry/vector';
import type { Command } from '../../history/command';
import type { Motion } from '../../model/ecs/motion';
import { outlineOf, type Geometry } from '../../model/kinds';
import type { Style } from '../../model/style';
import { hasDragged, updateMotion, startAiming } from '../motion';
import { addShape, closedStyle, openStyle } from '../shapes/new-shape';

/** How near, in screen pixels, a click must come to the first point to close the shape. */
const CLOSING_DISTANCE = 7;

/** What a tool makes of the clicked points. */
export interface Recipe {
  readonly label: string;
  geometry(contour: Contour): Geometry;
  /** The shape is closed however the gesture ends. */
  readonly closes?: boolean;
  /** The shape is complete with two points. */
  readonly single?: true;
  /** A drag pulls control points out of the point. */
  readonly curves?: true;
  /** Adjusts the style that the shape would otherwise get. */
  style?(open: Style): Style;
}

export class Clicking implements MultiClickGesture {
  typed = '';
  private nodes: PathNode[] = [];
  private closed = false;
  private pressed?: Pointer;
  /** Whether the current press has placed its point already. */
  private placed = false;
  private pointer: Pointer;
  private readonly motion: Motion;

  constructor(
    private readonly editor: Editor,
    press: Pointer,
    private readonly recipe: Recipe,
  ) {
    this.pressed = press;
    this.pointer = press;
    this.motion = startAiming(editor, press);
  }

  get hint(): string {
    const ending = this.recipe.single ? 'Esc cancels' : 'Enter or a double click ends, Backspace takes a point back';
    return `${ending}. Shift keeps to 15° steps, and a typed number sets the length`;
  }

  get isPressed(): boolean {
    return this.pressed !== undefined;
  }

  press(pointer: Pointer): void {
    this.pressed = pointer;
    this.placed = false;
    this.follow(pointer);
  }

  move(pointer: Pointer): void {
    if (this.pressed && !this.placed) {
      if (!hasDragged(this.pressed, pointer) && !this.typed) return;
      if (this.nodes.length === 0 || (this.recipe.curves && !this.isOverStart)) {
        this.placePoint();
        this.placed = true;
      }
    }
    this.follow(pointer);
  }

  advance(by: 'release' | 'enter'): boolean {
    const { recipe, typed } = this;
    if (by === 'enter' && !typed) return true;
    const isSecondClick = this.pressed?.clicks === 2 && !this.placed;
    if (this.isPulling) {
      this.nodes = this.nodesWithPointer();
    } else if (this.isOverStart) {
      this.closed = true;
      return true;
    } else {
      // A double click, or a click on the last point, adds no point and ends the shape.
      const isDoubleClick = isSecondClick && !typed;
      const isPointAdded = isDoubleClick ? false : this.placePoint();
      if (!isPointAdded) {
        this.forgetPress();
        return this.nodes.length > 1;
      }
    }
    this.forgetPress();
    return !!recipe.single && this.nodes.length === 2;
  }

  forgetPress(): void {
    this.pressed = undefined;
    this.placed = false;
    this.typed = '';
    if (this.nodes.length === 0) this.editor.cancelGesture();
    else this.follow(this.pointer);
  }

  removeLast(): void {
    this.nodes.pop();
    this.forgetPress();
  }

  finish(): Command | void {
    const { editor, recipe, nodes } = this;
    if (nodes.length < 2) return;
    const contour = this.contourOf(nodes, this.closed);
    const style = contour.closed ? closedStyle(editor) : openStyle(editor);
    editor.tool = editor.defaultTool;
    return addShape(editor, recipe.label, recipe.geometry(contour), recipe.style?.(style) ?? style);
  }

  feedback(): Feedback {
    const { drawing } = this.editor;
    const closed = this.isOverStart;
    const nodes = closed ? this.nodes : this.nodesWithPointer();
    const last = this.isPulling ? nodes.at(-1) : this.nodes.at(-1);
    if (!last) return {};
    const controls = [last.before, last.after].filter((point) => point !== undefined);
    const segment = minus(closed ? nodes[0].at : this.motion.result.offset, last.at);
    return {
      outlines: [{ path: outlineOf(this.recipe.geometry(this.contourOf(nodes, closed))) }],
      controlLines: controls.map((point): Segment => [last.at, point]),
      handles: [
        ...this.nodes.map(({ at }, i) => ({ at, selected: closed && i === 0 })),
        ...controls.map((at) => ({ at, round: true })),
      ],
      readOut:
        typedLabel(drawing, this.typed) ??
        `${lengthLabel(drawing, distance(segment))}   ${numberLabel(angleOf(segment))}°`,
      unframed: true,
    };
  }

  /** Whether the pen is dragging control points out of the point that it has just placed. */
  private get isPulling(): boolean {
    return this.placed && !!this.recipe.curves;
  }

  private get isOverStart(): boolean {
    const { nodes, pointer, recipe } = this;
    // Two nodes enclose an area only with a curve between them.
    const minNodes = recipe.curves && nodes.some(({ after }) => after) ? 2 : 3;
    if (this.isPulling || nodes.length < minNodes) return false;
    if (this.typed) return coincide(nodes[0].at, this.motion.result.offset);
    const maxDistance = CLOSING_DISTANCE * (pointer.touch ? 2 : 1);
    return distance(pointer.viewer.toScreen(nodes[0].at), pointer.screen) <= maxDistance;
  }

  private contourOf(nodes: PathNode[], closed: boolean): Contour {
    return { nodes, closed: closed || (!!this.recipe.closes && nodes.length > 2) };
  }

  /** The nodes, with what the pointer is doing now. */
  private nodesWithPointer(): PathNode[] {
    const current = roundPoint(this.motion.result.offset);
    if (!this.isPulling) return [...this.nodes, { at: current }];
    const { at } = this.nodes.at(-1)!;
    return this.nodes.with(-1, { at, before: between(current, at, 2), after: current });
  }

  /** Adds the snapped point, unless it is the last one again. Returns whether it was added. */
  private placePoint(): boolean {
    const at: Point = roundPoint(this.motion.result.offset);
    const last = this.nodes.at(-1);
    const isNew = !last || !coincide(last.at, at);
    if (isNew) this.nodes.push({ at });
    return isNew;
  }

  private follow(pointer: Pointer): void {
    const { motion, nodes } = this;
    this.pointer = pointer;
    motion.input.pivot = nodes.at(-1)?.at;
    motion.input.extraTargets = nodes.map(({ at }) => at);
    motion.input.isStraight = pointer.shift && nodes.length > 0;
    updateMotion(this.editor, motion, ORIGIN, pointer, nodes.length > 0 ? this.typed : '');
  }
}
