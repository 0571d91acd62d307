import { InputError, limitError } from '../../base/errors';
import { meanScale } from '../../geometry/matrix';
import { command, type Command, type CommandContext } from '../../history/command';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import { NONE, type Row } from '../../model/ecs/world';
import type { KindName } from '../../model/kinds';
import { LIMITS } from '../../model/limits';
import type { ShapeId } from '../../model/shape';
import type { Style } from '../../model/style';
import { finite } from '../arguments';
import type { Editor } from '../editor';

export type Value = string | number | boolean;

/** What a style is applied to. A style's lengths are `scale` times as long on the page. */
export interface StyleTarget {
  readonly kind: KindName;
  readonly scale: number;
}

/**
 * One thing that the inspector shows and a command sets. Lengths are pixels on the page.
 * A reader returns nothing for a shape that does not have the property.
 */
export interface Property<T extends Value = Value> {
  /** Of its command, which takes a `value`. */
  readonly id: string;
  readonly label: string;
  /** Throws unless `value` is one that the property can have. */
  check(value: unknown): T;
  apply(edit: Edit, ids: readonly ShapeId[], value: T, context: CommandContext): void;
  /** Makes `value` the setting for new shapes. */
  remember?(editor: Editor, value: T): void;

  /** Reads each shape that is selected or inside a selected group. */
  ofStyle?(style: Style, wearer: StyleTarget): T | undefined;
  /** The same, for the shapes of one kind. */
  readonly ofKind?: { readonly kind: KindName; read(drawing: Drawing, row: Row): T | undefined };
  /** Reads each selected shape or group as a whole. */
  ofSelected?(drawing: Drawing, row: Row): T;
  /** Where there is no other reader, or nothing is selected. */
  ofEditor?(editor: Editor): T | undefined;
}

/** Acts on the selection, unless `targets` are given. */
export function setProperty<T extends Value>(
  property: Property<T>,
  given: unknown,
  targets?: readonly ShapeId[],
): Command {
  const value = property.check(given);
  return command(property.label, (edit, ids, context) => property.apply(edit, ids, value, context), targets);
}

/** The shapes among `ids` and inside the groups among them, where hidden members are passed over. */
export function leavesOf(drawing: Drawing, ids: readonly ShapeId[], kind?: KindName): ShapeId[] {
  const leaves: ShapeId[] = [];
  for (const top of drawing.rowsOf(ids)) {
    for (let row = top; row !== NONE; row = drawing.tree.shownAfter(row, top)) {
      if (kind ? drawing.kindAt(row) === kind : !drawing.isGroup(row)) leaves.push(drawing.idOf(row));
    }
  }
  return leaves;
}

export function scaleAt(drawing: Drawing, row: Row): number {
  return meanScale(drawing.pageMatrix(row)) || 1;
}

/** Makes values that differ only by rounding errors equal. */
export function rounded(value: number): number {
  return Number(value.toPrecision(9));
}

export function coordinate(value: unknown, name: string): number {
  if (Math.abs(finite(value, name)) > LIMITS.coordinate) throw limitError(name, LIMITS.coordinate);
  return value as number;
}

export function length(value: unknown, name: string): number {
  if (coordinate(value, name) < 0) throw new InputError(`${name} cannot be less than zero.`);
  return value as number;
}

const MIN_EXTENT = 1e-6;

export function extent(value: unknown, name: string): number {
  if (finite(value, name) < MIN_EXTENT) throw new InputError(`${name} must be more than zero.`);
  return coordinate(value, name);
}

/** A field at its usual value is left out. */
export function unless<T, const Usual extends T>(usual: Usual, value: T): Exclude<T, Usual> | undefined {
  return value === usual ? undefined : (value as Exclude<T, Usual>);
}

/** A field of `changes` that is undefined is taken away. */
export function merged<T extends object>(whole: T, changes: Partial<T>): T {
  return Object.fromEntries(Object.entries({ ...whole, ...changes }).filter(([, part]) => part !== undefined)) as T;
}
