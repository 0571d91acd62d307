import { addShapeTrees } from '../../commands/add-remove';
import { IDENTITY, type Matrix } from '../../geometry/matrix';
import type { Point } from '../../geometry/point';
import { command, type Command } from '../../history/command';
import type { Doc } from '../../history/doc';
import type { Font, Text } from '../../model/kinds/text';
import type { ShapeTree, ShapeId } from '../../model/shape';
import { editable, newText, retyped, stringOf } from '../../model/text/editing';
import { measureText } from '../../model/text/fonts';
import type { Editor } from '../editor';
import { roundToStep } from '../lengths/round-to-step';
import { scopeOf } from '../selection/scope';

/** In screen pixels. New text outside this range is scaled by the power of ten that brings it nearest to `IDEAL_SIZE`. */
const MIN_LEGIBLE_SIZE = 3;
const MAX_LEGIBLE_SIZE = 600;
const IDEAL_SIZE = 16;

/** The edit is logged after a pause this long, and at least this often in steady typing. */
const PAUSE_MS = 1000;
const MAX_UNLOGGED_MS = 5000;
/** How many earlier versions of the text are remembered, besides the first. */
const MAX_VERSIONS = 200;

function legibleFont(font: Font, zoom: number): Font {
  const screenSize = font.size * zoom;
  if (screenSize >= MIN_LEGIBLE_SIZE && screenSize <= MAX_LEGIBLE_SIZE) return font;
  return { ...font, size: font.size * 10 ** Math.round(Math.log10(IDEAL_SIZE / screenSize)) };
}

/** Makes a text in the editor's font and stroke colour, with its first line centred on the height of `at`. */
export function textShape(editor: Editor, at: Point, characters = ''): ShapeTree & { geometry: Text } {
  const { newFont, newStyle } = editor;
  const font = legibleFont(newFont, editor.activeViewer.camera.zoom);
  const { ascent, descent } = measureText('', font);
  const fill = typeof newStyle.stroke === 'string' ? newStyle.stroke : '#000000';
  const { x, y } = roundToStep(editor, { x: at.x, y: at.y + (ascent - descent) / 2 });
  return { geometry: newText(x, y, font, characters), style: { fill } };
}

/**
 * A text that is being edited in place. At each change the whole edit is drafted afresh, so it is always one undo entry.
 * It reaches the history and the journal at each pause, and when it ends.
 */
export class Typing {
  /** `anchor` and `head` are indices into `string`. The caret is at `head`, and the selection lies between the two. */
  anchor = 0;
  head: number;
  text: Text;
  private readonly doc: Doc;
  private readonly original: string;
  /** What each string looked like, so that undoing a deletion brings back its spans. */
  private readonly versions = new Map<string, Text>();
  /** The drawing and selection as this edit last left them. */
  private lastState!: { readonly version: number; readonly selected: readonly ShapeId[] };
  private timer?: ReturnType<typeof setTimeout>;
  private unloggedSince = 0;

  private constructor(
    private readonly editor: Editor,
    text: Text,
    /** The transform from the text's coordinates to the page's. */
    readonly matrix: Matrix,
    /** Makes the command that puts `text` in the drawing, or without one takes it out. No command means no change. */
    private readonly commandFor: (text: Text | undefined) => Command | undefined,
  ) {
    this.doc = editor.doc;
    this.text = text;
    this.original = stringOf(text);
    this.head = this.original.length;
    this.versions.set(this.original, text);
    this.rememberState();
  }

  /** Starts editing an existing text, with all of it selected. */
  static of(editor: Editor, id: ShapeId): Typing {
    const { drawing } = editor;
    const row = drawing.rowOf(id);
    const text = editable(drawing.geometryAt(row) as Text, editor.newFont);
    editor.selection.set([id]);
    return new Typing(editor, text, drawing.pageMatrix(row), (geometry) =>
      geometry
        ? command('Edit Text', (edit) => edit.alter([id], () => ({ geometry })))
        : command('Delete Text', (edit) => edit.remove([id])),
    );
  }

  /** Starts a new text at `point`. The drawing gains the shape when the first character is typed. */
  static at(editor: Editor, point: Point): Typing {
    const shapeTree = textShape(editor, point);
    const group = editor.drawing.idOf(scopeOf(editor));
    editor.selection.set([]);
    return new Typing(
      editor,
      shapeTree.geometry,
      IDENTITY,
      (geometry) => geometry && addShapeTrees('Text', [{ ...shapeTree, geometry }], group),
    );
  }

  get string(): string {
    return stringOf(this.text);
  }

  /** Whether the edit can go on. It cannot once anything else has changed the drawing or the selection, or opened a dialog. */
  get isCurrent(): boolean {
    const { doc, selection, dialogs } = this.editor;
    const { version, selected } = this.lastState;
    return doc === this.doc && doc.drawing.version === version && selection.ids() === selected && dialogs.length === 0;
  }

  select(anchor: number, head: number): void {
    this.anchor = anchor;
    this.head = head;
    this.editor.window?.requestFrame();
  }

  /** Makes the text read `string`, with the caret at `caret`. */
  type(string: string, caret = string.length): void {
    const { editor } = this;
    if (string === this.string || !this.isCurrent) return;
    this.text = this.versions.get(string) ?? retyped(this.text, string, caret);
    this.rememberVersion(string);
    this.select(caret, caret);
    const { queue } = this.doc;
    if (!queue.hasDraft) this.unloggedSince = Date.now();
    const text = string.trim() ? this.text : undefined;
    const command = string === this.original ? undefined : this.commandFor(text);
    try {
      queue.draft(this, command, editor);
    } finally {
      this.rememberState();
      this.logAfterPause();
      editor.update();
    }
  }

  private rememberVersion(string: string): void {
    const { versions } = this;
    versions.set(string, this.text);
    // The first version is the original, which is never dropped.
    const [, oldest] = versions.keys();
    if (versions.size > MAX_VERSIONS + 1) versions.delete(oldest);
  }

  private logAfterPause(): void {
    clearTimeout(this.timer);
    const timeLeft = this.unloggedSince + MAX_UNLOGGED_MS - Date.now();
    this.timer = setTimeout(() => this.doc.queue.logDraft(), Math.min(PAUSE_MS, timeLeft));
  }

  private rememberState(): void {
    this.lastState = { version: this.doc.drawing.version, selected: this.editor.selection.ids() };
  }
}
