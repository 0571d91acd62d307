/**
 * All that programs can rely on, in the package and in `window.plumbdraw`. This file is shipped as it is, and the
 * code is checked against it. Whatever is added here must keep working in every later release.
 */

/** An editor that shows nothing and needs no browser. It starts with an empty drawing. */
export function createEditor(): Promise<HeadlessEditor>;

/** Shows an editor that fills `element`. */
export function mount(element: PageElement, options?: MountOptions): Promise<MountedApp>;

/** `HTMLElement`, named so that a project without the DOM's types compiles too. */
type PageElement = typeof globalThis extends { HTMLElement: { prototype: infer Element } } ? Element : never;

export interface MountOptions {
  /** Keeps drawings and preferences in the browser under this name, and brings them back. */
  readonly storage?: string;
}

/** The type of `window.plumbdraw`. */
export interface App {
  /** The editor of the tab in front. */
  readonly editor: Editor;
  /** Returns the function that unregisters the command. */
  registerCommand(command: Command): () => void;
}

export interface MountedApp extends App {
  /** Takes the editor out of the page at once. Resolves when its last edits are stored and nothing of it is left. */
  dispose(): Promise<void>;
}

export interface HeadlessEditor extends Editor {
  /** Returns the function that unregisters the command. */
  registerCommand(command: Command): () => void;
}

export interface Editor {
  /** A `File`'s name becomes the drawing's. `warnings` say what was left out. */
  open(file: Blob): Promise<{ shapes: number; warnings: string[] }>;
  export(format: 'plumb' | 'svg' | 'png' | 'pdf' | 'dxf' | 'idraw', options?: object): Promise<Blob>;
  /** Does what the command's menu item does. A command that is not enabled does nothing. */
  run(id: string, args?: object): Promise<void>;
  /** Resolves once no input waits and the screen, if there is one, shows the drawing exactly. */
  settled(): Promise<void>;
  state<Name extends keyof States>(name: Name): StateVariable<States[Name]>;
  state(name: string): StateVariable<unknown> | undefined;
  /** Calls `listener` after each change to the drawing. Returns the function that stops that. */
  onChange(listener: (change: Change) => void): () => void;
  /** Shows a dialog. Resolves to its values, or to `undefined` if the user cancels. */
  ask<const Fields extends Readonly<Record<string, Field>>>(
    question: Question<Fields>,
  ): Promise<{ -readonly [Name in keyof Fields]: ValueOf<Fields[Name]> } | undefined>;
  /** Returns `undefined` if there is no such viewer. A headless editor has none. */
  viewer(index?: number): Viewer | undefined;
  readonly drawing: Drawing;
  readonly selection: Selection;
}

export interface Change {
  readonly type: 'edit' | 'undo' | 'redo' | 'open';
}

export interface Drawing {
  /** The number of shapes, groups not counted. */
  readonly count: number;
  /** Returns the members of `parent` from back to front, or without a parent the top level. */
  children(parent?: ShapeId): ShapeId[];
  /** Returns the box on the page that is tight around the shape's geometry. */
  bounds(id: ShapeId): Box;
  /** The shapes and groups that meet all of the query, in painting order. */
  find(query?: Query): ShapeId[];
  /** Returns a copy: changing it does not change the drawing. */
  get(id: ShapeId): Shape;
  /** Adds shapes in front of all else in `parent`, or in the top level, as one undo step. */
  add(shapes: Iterable<Shape>, options?: { readonly parent?: ShapeId }): ShapeId[];
}

export interface Query {
  readonly kind?: Shape['kind'];
  readonly name?: string;
  /** The shape's bounds lie wholly inside this box. */
  readonly within?: Box;
  /** The shape's bounds overlap or touch this box. */
  readonly touching?: Box;
  /** The shape is directly in this group. */
  readonly parent?: ShapeId;
}

export interface Selection {
  /** The selection keeps the order of `ids`. */
  set(ids: Iterable<ShapeId>): void;
  ids(): ShapeId[];
}

export interface Viewer {
  /** Converts a point of the drawing's page to client coordinates. */
  toScreen(point: Point): Point;
}

export interface StateVariable<Value> {
  value: Value;
  /** Returns the function that stops observing. */
  observe(observer: (value: Value) => void): () => void;
}

export interface States {
  name: string;
  modified: boolean;
  magnification: number;
  grid: Point | undefined;
  gravity: boolean;
  includeStroke: boolean;
  snapToShapes: boolean;
  snapToEdges: boolean;
  snapToPoints: boolean;
  snapToIntersections: boolean;
  snapToGaps: boolean;
  snapToGuides: boolean;
  snapToPage: boolean;
  snapToAngles: boolean;
  alignTo: 'first' | 'last' | 'largest' | 'smallest' | 'selection' | 'page';
  tool: string;
}

export interface Command {
  readonly id: string;
  readonly label: string;
  /** Chords such as `mod+shift+u`, where `mod` is Ctrl or Cmd. */
  readonly keys?: readonly string[];
  /** The menu that lists the command. The default is `Scripts`. */
  readonly menu?: string;
  enabled?(editor: Editor): boolean;
  /** All that this does is one undo step, and is rolled back if it throws. */
  run(editor: Editor, args: Readonly<Record<string, unknown>>): unknown;
}

/** Names a shape or group for as long as its drawing lives. Treat it as opaque. */
export type ShapeId = number & { readonly __brand: 'ShapeId' };

/** Coordinates are CSS pixels, with y pointing down. */
export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export type Shape =
  RectShape | EllipseShape | LineShape | PointsShape | PathShape | TextShape | ImageShape | GroupShape;

interface AnyShape {
  name?: string;
  /** From the shape's coordinates to its parent's, as in SVG's `matrix(a b c d e f)`. */
  transform?: readonly [number, number, number, number, number, number];
  opacity?: number;
}

/** With neither a fill nor a stroke, text is filled black and other shapes are stroked black. */
interface PaintedShape extends AnyShape {
  /** A CSS colour or `none`. `get` may also report `gradient` or `pattern`, which `add` refuses. */
  fill?: string;
  /** Takes the same values as `fill`. */
  stroke?: string;
  /** The default is 1, and 0 is a hairline. */
  strokeWidth?: number;
}

interface RectShape extends PaintedShape {
  kind: 'rect';
  x: number;
  y: number;
  width: number;
  height: number;
  /** The corners' radii. If only one is given, it serves for both. */
  rx?: number;
  ry?: number;
}

interface EllipseShape extends PaintedShape {
  kind: 'ellipse';
  cx: number;
  cy: number;
  rx: number;
  ry: number;
}

interface LineShape extends PaintedShape {
  kind: 'line';
  x1: number;
  y1: number;
  x2: number;
  y2: number;
}

interface PointsShape extends PaintedShape {
  kind: 'polyline' | 'polygon';
  points: readonly Point[];
}

interface PathShape extends PaintedShape {
  kind: 'path';
  /** SVG path data. */
  d: string;
}

interface TextShape extends PaintedShape {
  kind: 'text';
  x: number;
  /** The first line's baseline. */
  y: number;
  /** `\n` starts a new line. */
  text: string;
  /** Which part of each line lies at `x`. `start` is the left end, whichever way the text runs. */
  anchor?: 'start' | 'middle' | 'end';
  /** With `auto`, or without it, the first letter decides. */
  direction?: 'auto' | 'ltr' | 'rtl';
  fontFamily?: string;
  fontSize?: number;
  fontWeight?: number;
  italic?: boolean;
}

/** `get` reports images, without their pixels. `add` refuses them. */
interface ImageShape extends AnyShape {
  kind: 'image';
  x: number;
  y: number;
  width: number;
  height: number;
}

interface GroupShape extends AnyShape {
  kind: 'group';
  /** The members, from back to front. */
  children: readonly Shape[];
}

export interface Question<Fields = Readonly<Record<string, Field>>> {
  readonly title: string;
  /** The dialog shows this under the title. */
  readonly message?: string;
  /** The fields are shown in this order. Each key names the field's value in the answer. */
  readonly fields: Fields;
}

export type Field = TextField | NumberField | CheckboxField | ChoiceField;

interface TextField {
  readonly type: 'text';
  readonly label: string;
  readonly value?: string;
}

/** A length is shown in the page's unit and may be typed in any. Here it is in pixels. */
interface NumberField {
  readonly type: 'number' | 'length';
  readonly label: string;
  readonly value?: number;
  readonly min?: number;
  readonly max?: number;
}

interface CheckboxField {
  readonly type: 'checkbox';
  readonly label: string;
  readonly value?: boolean;
}

interface ChoiceField {
  readonly type: 'choice';
  readonly label: string;
  readonly options: readonly string[];
  /** The default is the first option. */
  readonly value?: string;
}

type ValueOf<F> = F extends ChoiceField
  ? F['options'][number]
  : F extends CheckboxField
    ? boolean
    : F extends NumberField
      ? number
      : string;

// Without this line, the declarations that are not marked `export` would be exported too.
export {};
