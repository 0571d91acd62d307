import { InputError } from '../../../base/errors';
import { getOrCreate } from '../../../base/maps';
import type { Editor } from '../../../editor/editor';
import { PROPERTIES } from '../../../editor/properties';
import { setProperty, type Property, type Value } from '../../../editor/properties/property';
import { SelectionSummary, type Reading } from '../../../editor/properties/selection-summary';
import { textWay } from '../../../editor/properties/text';
import type { Box } from '../../../geometry/box';
import type { Doc } from '../../../history/doc';
import type { ShapeId } from '../../../model/shape';
import { TextModel } from '../../core/text-model';
import type { UiLayer } from '../../core/view';

/** Changing more shapes than this at each key or move of the pointer would make the control itself stutter. */
const MAX_PREVIEWED = 20_000;

/** A list or the colour picker, open over the panel. */
export interface Popup {
  readonly property: Property;
  layer(screen: Box): UiLayer;
}

/** A value that the user is still choosing, for the shapes that were selected when they began. */
interface Draft {
  readonly property: Property;
  readonly shapes: readonly ShapeId[];
  /** Throws an `InputError` if what the user has typed is not a value. */
  value(): Value;
}

/** What one text field remembers between frames. */
class FieldState {
  readonly text: TextModel = new TextModel('', () => this.edited?.());
  edited?: () => void;
  /** Whether the text is what the user has typed, and not the drawing's value. */
  isTyped = false;
  /** The text before the user began to type. */
  former = '';
}

/** What the inspector remembers between frames, and its one way of changing the drawing. */
export class Form {
  popup?: Popup;
  /** Why the last value was refused. */
  error?: { readonly property: Property; readonly message: string };
  /** How far the panel has scrolled, in pixels. */
  scroll = 0;
  /** Where each control was last drawn, so that its popup can open beside it. */
  readonly boxes = new Map<string, Box>();
  private draft?: Draft;
  private shapes: readonly ShapeId[];
  private readonly doc: Doc;
  private readonly summary: SelectionSummary;
  private readonly fieldStates = new Map<string, FieldState>();

  constructor(readonly editor: Editor) {
    this.doc = editor.doc;
    this.shapes = editor.selection.ids();
    this.summary = new SelectionSummary(editor, [...PROPERTIES, textWay]);
  }

  /** Call once a frame. */
  update(): void {
    const { editor } = this;
    if (this.shapes !== editor.selection.ids()) {
      this.shapes = editor.selection.ids();
      this.error = undefined;
      this.popup = undefined;
      this.finish();
    }
    if (!this.summary.advance()) editor.window?.requestFrame();
  }

  read<T extends Value>(property: Property<T>): Reading<T> {
    return this.summary.of(property);
  }

  isDrafting(property: Property): boolean {
    return this.draft?.property === property;
  }

  /** The state of the field `id`, which stays the same from frame to frame. */
  fieldState(id: string): FieldState {
    return getOrCreate(this.fieldStates, id, () => new FieldState());
  }

  /** Shows a value without making it part of the history. A bad one shows nothing, since more may yet be typed. */
  preview(property: Property, value: () => Value): void {
    if (!this.isDrafting(property)) this.finish();
    const shapes = this.draft?.shapes ?? this.editor.selection.ids();
    this.draft = { property, shapes, value };
    this.error = undefined;
    this.doc.queue.endPreview();
    if (this.summary.size > MAX_PREVIEWED) return;
    inputErrorOf(() => this.doc.queue.preview(setProperty(property, value(), shapes), this.editor));
  }

  /** Makes one undo step of the draft. If the draft is bad, this keeps it, records the error and returns false. */
  commit(): boolean {
    const { draft, editor } = this;
    if (!draft || editor.doc !== this.doc) return true;
    const { property, shapes } = draft;
    this.doc.queue.endPreview();
    this.doc.queue.closeUndoGroup();
    const message = inputErrorOf(() => editor.runSync(property.id, { value: draft.value(), shapes }));
    if (message !== undefined) {
      this.error = { property, message };
      return false;
    }
    this.error = undefined;
    this.draft = undefined;
    return true;
  }

  /** Commits the draft, or drops it if it is bad. */
  finish(): void {
    this.commit();
    this.drop();
  }

  revert(): void {
    this.error = undefined;
    this.drop();
  }

  set(property: Property, value: Value): void {
    if (!this.isDrafting(property)) this.finish();
    this.draft = { property, shapes: this.editor.selection.ids(), value: () => value };
    this.finish();
  }

  private drop(): void {
    if (this.draft) this.doc.queue.endPreview();
    this.draft = undefined;
    this.editor.window?.requestFrame();
  }
}

/** Runs `work`, and returns the message of the `InputError` that it throws, if any. */
export function inputErrorOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
