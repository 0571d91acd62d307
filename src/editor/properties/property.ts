import { parse, type Schema } from '../../base/schemas';
import { meanScale } from '../../geometry/matrix';
import { command, type Command, type CommandContext } from '../../history/command';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import { NONE, type Row } from '../../model/ecs/world';
import type { KindName } from '../../model/kinds';
import type { ShapeId } from '../../model/shape';
import type { Style } from '../../model/style';
import type { Editor } from '../editor';

export type Value = string | number | boolean;

/** What a style is applied to. A style's lengths are `scale` times as long on the page. */
export interface StyleTarget {
  readonly kind: KindName;
  readonly scale: number;
}

/**
 * One thing that the inspector shows and a command sets. Lengths are pixels on the page.
 * Each `of…` member reads it, and returns `undefined` for a shape that does not have the property.
 */
export interface Property<T extends Value = Value> {
  /** The id of the action that sets the property. */
  readonly id: string;
  readonly label: string;
  /** Parses a value for the property. */
  readonly schema: Schema<T>;
  apply(edit: Edit, ids: readonly ShapeId[], value: T, context: CommandContext): void;
  /** Makes `value` the setting for new shapes. */
  remember?(editor: Editor, value: T): void;

  /** Reads each shape that is selected or inside a selected group. */
  readonly ofStyle?: (style: Style, target: StyleTarget) => T | undefined;
  /** Reads those of the same shapes that are of one kind. */
  readonly ofKind?: { readonly kind: KindName; read(drawing: Drawing, row: Row): T | undefined };
  /** Reads each selected shape or group as a whole. */
  readonly ofSelected?: (drawing: Drawing, row: Row) => T;
  /** Reads the editor, where there is no other reader or nothing is selected. */
  ofEditor?(editor: Editor): T | undefined;
}

/** Parses `given`, and makes the command that sets it. */
export function setProperty<T extends Value>(
  property: Property<T>,
  given: unknown,
  targets?: readonly ShapeId[],
): Command {
  return propertyCommand(property, parse(property.schema, given), targets);
}

/** The command acts on the selection, unless `targets` are given. */
export function propertyCommand<T extends Value>(
  property: Property<T>,
  value: T,
  targets?: readonly ShapeId[],
): Command {
  return command(property.label, (edit, ids, context) => property.apply(edit, ids, value, context), targets);
}

/** Returns the shapes among `ids` and inside the groups among them. It skips the groups' hidden members. */
export function leavesOf(drawing: Drawing, ids: readonly ShapeId[], kind?: KindName): ShapeId[] {
  const leaves: ShapeId[] = [];
  for (const top of drawing.rowsOf(ids)) {
    for (let row = top; row !== NONE; row = drawing.tree.shownAfter(row, top)) {
      const isWanted = kind ? drawing.kindAt(row) === kind : !drawing.isGroup(row);
      if (isWanted) leaves.push(drawing.idOf(row));
    }
  }
  return leaves;
}

/** Returns how many pixels of the page one of the shape's own units covers. */
export function scaleAt(drawing: Drawing, row: Row): number {
  return meanScale(drawing.pageMatrix(row)) || 1;
}

/** Makes values that differ only by rounding errors equal. */
export function rounded(value: number): number {
  return Number(value.toPrecision(9));
}

/** Returns `undefined` for the default value, so that a style leaves such a field out. */
export function unlessDefault<T, const Default extends T>(
  defaultValue: Default,
  value: T,
): Exclude<T, Default> | undefined {
  return value === defaultValue ? undefined : (value as Exclude<T, Default>);
}

/** Returns `base` with `changes` applied. A change to `undefined` removes the field. */
export function merged<T extends object>(base: T, changes: Partial<T>): T {
  const entries = Object.entries({ ...base, ...changes });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as T;
}
