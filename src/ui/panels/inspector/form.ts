import { InputError } from '../../../base/errors';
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
  /** Throws if what they have typed is no value. */
  value(): Value;
}

class Entry {
  readonly text: TextModel = new TextModel('', () => this.edited?.());
  edited?: () => void;
  /** The text is the user's, and not the drawing's. */
  isTyped = false;
  /** The text before they began. */
  former = '';
}

/** What the inspector remembers between frames, and its one way of changing the drawing. */
export class Form {
  popup?: Popup;
  /** Why the last entry was refused. */
  complaint?: { readonly property: Property; readonly message: string };
  /** How far the panel has scrolled, in pixels. */
  scroll = 0;
  /** Where each control was last drawn, so that popups can hang from it. */
  readonly boxes = new Map<string, Box>();
  private draft?: Draft;
  private shapes: readonly ShapeId[];
  private readonly doc: Doc;
  private readonly survey: SelectionSummary;
  private readonly entries = new Map<string, Entry>();

  constructor(readonly editor: Editor) {
    this.doc = editor.doc;
    this.shapes = editor.selection.ids();
    this.survey = new SelectionSummary(editor, [...PROPERTIES, textWay]);
  }

  /** Call once a frame. */
  update(): void {
    const { editor } = this;
    if (this.shapes !== editor.selection.ids()) {
      this.shapes = editor.selection.ids();
      this.complaint = this.popup = undefined;
      this.finish();
    }
    if (!this.survey.advance()) editor.window?.requestFrame();
  }

  read<T extends Value>(property: Property<T>): Reading<T> {
    return this.survey.of(property);
  }

  isDrafting(property: Property): boolean {
    return this.draft?.property === property;
  }

  /** The state of the field `id`, which stays the same from frame to frame. */
  entry(id: string): Entry {
    if (!this.entries.has(id)) this.entries.set(id, new Entry());
    return this.entries.get(id)!;
  }

  /** Shows a value without making it part of the history. A bad one shows nothing, since more may yet be typed. */
  preview(property: Property, value: () => Value): void {
    if (!this.isDrafting(property)) this.finish();
    const shapes = this.draft?.shapes ?? this.editor.selection.ids();
    this.draft = { property, shapes, value };
    this.complaint = undefined;
    this.doc.queue.endPreview();
    if (this.survey.size > MAX_PREVIEWED) return;
    refusalOf(() => this.doc.queue.preview(setProperty(property, value(), shapes), this.editor));
  }

  /** Makes one undo step of the draft. A bad one is kept, with a complaint, and the answer is false. */
  commit(): boolean {
    const { draft, editor } = this;
    if (!draft || editor.doc !== this.doc) return true;
    const { property, shapes } = draft;
    this.doc.queue.endPreview();
    this.doc.queue.closeUndoGroup();
    const message = refusalOf(() => editor.runSync(property.id, { value: draft.value(), shapes }));
    this.complaint = message === undefined ? undefined : { property, message };
    if (message === undefined) this.draft = undefined;
    return message === undefined;
  }

  /** Commits the draft, or drops it if it is bad. */
  finish(): void {
    this.commit();
    this.drop();
  }

  revert(): void {
    this.complaint = undefined;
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

/** What is wrong with the user's input, if `work` refuses it. */
export function refusalOf(work: () => unknown): string | undefined {
  try {
    work();
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}
