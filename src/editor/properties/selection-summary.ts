import { Memo } from '../../base/memo';
import type { Drawing } from '../../model/drawing';
import { NONE, type Row } from '../../model/ecs/world';
import { KIND_NAMES } from '../../model/kinds';
import type { ShapeId } from '../../model/shape';
import type { Editor } from '../editor';
import { scaleAt, type Property, type Value } from './property';

export const MIXED = Symbol('mixed');

/** Nothing, where no selected shape has the property. */
export type Reading<T extends Value = Value> = T | typeof MIXED | undefined;

type Readings = Map<Property, Value | typeof MIXED>;

const MS_A_FRAME = 3;
const SHAPES_A_SLICE = 200;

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

  /** Call once a frame. Says whether the readings are complete. */
  advance(): boolean {
    const { drawing, selection } = this.editor;
    const ids = selection.ids();
    const { readings, slices } = this.work.of([ids, drawing.version], () => {
      const readings: Readings = new Map();
      return { readings, slices: read(drawing, ids, this.properties, readings) };
    });
    const deadline = performance.now() + MS_A_FRAME;
    if (this.shownFor !== ids) this.size = ids.length;
    let done;
    do {
      const slice = slices.next();
      if (!(done = slice.done)) this.size = Math.max(this.size, slice.value);
    } while (!done && performance.now() < deadline);
    // After an edit, the former readings stand until the new ones are complete, so that nothing flickers.
    if (done || this.shownFor !== ids) {
      this.shown = readings;
      this.shownFor = ids;
    }
    return !!done;
  }

  of<T extends Value>(property: Property<T>): Reading<T> {
    const isSurveyed = this.editor.selection.size > 0 && (property.ofStyle ?? property.ofKind ?? property.ofSelected);
    return isSurveyed ? (this.shown.get(property) as Reading<T>) : property.ofEditor?.(this.editor);
  }
}

function* read(
  drawing: Drawing,
  ids: readonly ShapeId[],
  properties: readonly Property[],
  readings: Readings,
): Generator<number> {
  const { columns, tree } = drawing;
  let open = properties;
  const note = (property: Property, value: Value | undefined): void => {
    if (value === undefined) return;
    const agrees = (readings.get(property) ?? value) === value;
    readings.set(property, agrees ? value : MIXED);
    if (!agrees) open = open.filter((other) => other !== property);
  };
  /** Most shapes look like one that has been read already. */
  const scaleOfLook = new Map<number, number>();
  const readLeaf = (row: Row): void => {
    const wearer = { kind: drawing.kindAt(row), scale: scaleAt(drawing, row) };
    const look = columns.style[row] * KIND_NAMES.length + columns.kind[row];
    const isNew = scaleOfLook.get(look) !== wearer.scale;
    if (isNew) scaleOfLook.set(look, wearer.scale);
    for (const property of open) {
      if (property.ofKind?.kind === wearer.kind) note(property, property.ofKind.read(drawing, row));
      else if (isNew) note(property, property.ofStyle?.(drawing.styleAt(row), wearer));
    }
  };
  let count = 0;
  for (const id of ids) {
    const top = drawing.rowOf(id);
    for (const property of open) note(property, property.ofSelected?.(drawing, top));
    for (let row = top; row !== NONE; row = tree.shownAfter(row, top)) {
      if (!drawing.isGroup(row)) readLeaf(row);
      if (++count % SHAPES_A_SLICE === 0) yield count;
    }
  }
}
