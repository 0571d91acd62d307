import { Memo } from '../../base/memo';
import type { Drawing } from '../../model/drawing';
import { NONE, type Row } from '../../model/ecs/world';
import { KIND_NAMES } from '../../model/kinds';
import type { ShapeId } from '../../model/shape';
import type { Editor } from '../editor';
import { scaleAt, type Property, type Value } from './property';

export const MIXED = Symbol('mixed');

/** A property's common value, `MIXED` if the shapes differ, or `undefined` if no selected shape has the property. */
export type Reading<T extends Value = Value> = T | typeof MIXED | undefined;

type Readings = Map<Property, Value | typeof MIXED>;

const MS_PER_FRAME = 3;
const SHAPES_PER_SLICE = 200;

/** Finds what the selected shapes have in common. A large selection is read a little in each frame. */
export class SelectionSummary {
  /** How many shapes are known to be selected, counting those inside groups. */
  size = 0;
  private shown: Readings = new Map();
  private shownFor?: readonly ShapeId[];
  private readonly work = new Memo<{ readings: Readings; slices: Generator<number> }>();

  constructor(
    private readonly editor: Editor,
    private readonly properties: readonly Property[],
  ) {}

  /** Reads for a few milliseconds, and returns whether the readings are complete. Call it once a frame. */
  advance(): boolean {
    const { drawing, selection } = this.editor;
    const ids = selection.ids();
    const { readings, slices } = this.work.of([ids, drawing.version], () => {
      const readings: Readings = new Map();
      return { readings, slices: readInSlices(drawing, ids, this.properties, readings) };
    });
    const deadline = performance.now() + MS_PER_FRAME;
    if (this.shownFor !== ids) this.size = ids.length;
    let done: boolean;
    do {
      const slice = slices.next();
      done = slice.done ?? false;
      if (!slice.done) this.size = Math.max(this.size, slice.value);
    } while (!done && performance.now() < deadline);
    // After an edit, the former readings stand until the new ones are complete, so that nothing flickers.
    if (done || this.shownFor !== ids) {
      this.shown = readings;
      this.shownFor = ids;
    }
    return done;
  }

  of<T extends Value>(property: Property<T>): Reading<T> {
    const readsShapes = this.editor.selection.size > 0 && (property.ofStyle ?? property.ofKind ?? property.ofSelected);
    return readsShapes ? (this.shown.get(property) as Reading<T>) : property.ofEditor?.(this.editor);
  }
}

/** Fills `readings`, and after each slice yields how many shapes it has read. */
function* readInSlices(
  drawing: Drawing,
  ids: readonly ShapeId[],
  properties: readonly Property[],
  readings: Readings,
): Generator<number> {
  const { columns, tree } = drawing;
  let unmixed = properties;
  const note = (property: Property, value: Value | undefined): void => {
    if (value === undefined) return;
    const agrees = (readings.get(property) ?? value) === value;
    readings.set(property, agrees ? value : MIXED);
    if (!agrees) unmixed = unmixed.filter((other) => other !== property);
  };
  // Most shapes have the style, kind and scale of one that has been read, so their styles need no reading.
  const lastScales = new Map<number, number>();
  const readLeaf = (row: Row): void => {
    const target = { kind: drawing.kindAt(row), scale: scaleAt(drawing, row) };
    const styleAndKind = columns.style[row] * KIND_NAMES.length + columns.kind[row];
    const isNew = lastScales.get(styleAndKind) !== target.scale;
    if (isNew) lastScales.set(styleAndKind, target.scale);
    for (const property of unmixed) {
      if (property.ofKind?.kind === target.kind) note(property, property.ofKind.read(drawing, row));
      else if (isNew) note(property, property.ofStyle?.(drawing.styleAt(row), target));
    }
  };
  let count = 0;
  for (const id of ids) {
    const top = drawing.rowOf(id);
    for (const property of unmixed) note(property, property.ofSelected?.(drawing, top));
    for (let row = top; row !== NONE; row = tree.shownAfter(row, top)) {
      if (!drawing.isGroup(row)) readLeaf(row);
      count++;
      if (count % SHAPES_PER_SLICE === 0) yield count;
    }
  }
}
