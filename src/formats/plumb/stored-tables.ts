/**
 * The lists and values of a file that is not trusted yet.
 *
 * Shared values can nest, so that a small file stands for an endless drawing. The measure of that is a value's parts:
 * the objects, arrays, numbers and strings that it would have if nothing were shared.
 */
import * as v from 'valibot';
import { limitError } from '../../base/errors';
import { LIMITS } from '../../model/limits';
import type { StoredDrawing } from './container';
import { page } from './schema';
import { ensure, Violation } from './violation';

const MAX_PARTS_IN_SHAPE = 100_000_000;
/** The limit on the nesting of objects and arrays. A group inside a clip or pattern takes two levels. */
const MAX_VALUE_DEPTH = 4 * LIMITS.nesting;
/** Finds every text in which a reference might be spelled, in any way that JSON allows. */
const MAY_REFER = /"[$#]"|\\u002[34]/;

type Json = Record<string, unknown>;

export class StoredTables {
  /** The JSON of value 1 onwards. References are spelled the one way that `ValueTable` and `compactTables` look for. */
  readonly texts: string[] = [];
  private readonly values: Json[] = [{}];
  /** The count of parts of each value. */
  private readonly parts = [0];
  /** For each style that has a mid marker, the count of that marker's parts. */
  private readonly partsOfMidMarker = new Map<unknown, number>();
  /** How deeply each value nests. */
  private readonly depths = [0];
  /** The schema that each value passed last, so that a shared value is checked once. */
  private readonly passed: (v.GenericSchema | undefined)[] = [undefined];
  /** How deeply the value that is being resolved nests, so far. */
  private currentDepth = 0;

  constructor(private readonly stored: StoredDrawing) {
    const { listEnds, numbers, lines } = stored;
    const isInOrder = listEnds.every((end, i) => i === 0 || end >= listEnds[i - 1]);
    ensure(isInOrder && (listEnds.at(-1) ?? 0) === numbers.length, 'its lists do not fit its numbers');
    const pageValue = parseObject(lines[0]);
    this.resolve(pageValue, 1);
    ensureValid(pageValue, page, 'the page');
    for (let i = 1; i < lines.length; i++) this.add(lines[i]);
  }

  /** This number is above every index of a list or value. */
  get size(): number {
    return Math.max(this.values.length, this.stored.listEnds.length + 1);
  }

  list(index: number): Float64Array {
    const length = this.lengthOf(index);
    const end = this.endOf(index);
    return this.stored.numbers.subarray(end - length, end);
  }

  lengthOf(list: number): number {
    const { listEnds } = this.stored;
    ensure(list <= listEnds.length, 'it refers to a list that it does not have');
    return list === 0 ? 0 : this.endOf(list) - this.endOf(list - 1);
  }

  private endOf(list: number): number {
    return list === 0 ? 0 : this.stored.listEnds[list - 1];
  }

  check(index: number, schema: v.GenericSchema, what: string): void {
    ensure(index < this.values.length, 'it refers to a value that it does not have');
    if (this.passed[index] === schema) return;
    ensureValid(this.values[index], schema, what);
    if (index !== 0) this.passed[index] = schema;
  }

  partsOfShape(table: 'lists' | 'values', detail: number, style: number): number {
    const numbers = table === 'lists' ? this.lengthOf(detail) : 0;
    const markers = this.partsOfMarkers(this.values[style], numbers);
    return withinLimit(this.parts[style] + markers) + (table === 'lists' ? numbers : this.parts[detail]);
  }

  private add(text: string): void {
    const value = parseObject(text);
    this.currentDepth = 0;
    // Resolving refuses a value that is too deep to be written out again.
    this.parts.push(withinLimit(this.resolve(value, 1)));
    this.depths.push(this.currentDepth);
    this.texts.push(MAY_REFER.test(text) ? JSON.stringify(JSON.parse(text)) : text);
    this.values.push(value);
    this.passed.push(undefined);
  }

  /** Replaces the references inside `container` by what they stand for, and returns its parts. */
  private resolve(container: Json, depth: number): number {
    this.noteDepth(depth);
    let parts = 1;
    for (const key in container) {
      const member = container[key];
      ensure(typeof member !== 'number' || Number.isFinite(member), 'a number is not finite');
      let own = 1;
      if (isObject(member)) {
        own = isReference(member) ? this.follow(container, key, depth) : this.resolve(member, depth + 1);
      }
      if (key === 'markerMid') this.partsOfMidMarker.set(container, own);
      parts += own;
    }
    const { geometry, style } = container;
    const outline = isObject(geometry) ? (geometry.path ?? geometry.points) : undefined;
    return parts + (outline instanceof Float64Array ? this.partsOfMarkers(style, outline.length) : 0);
  }

  /** A mid marker is drawn at every vertex, and a vertex takes two numbers or more. */
  private partsOfMarkers(style: unknown, numbers: number): number {
    return ((this.partsOfMidMarker.get(style) ?? 0) * numbers) / 2;
  }

  /** Replaces the reference at `key` by the list or value that it stands for, and returns the parts of that. */
  private follow(container: Json, key: string, depth: number): number {
    const [[table, index], ...others] = Object.entries(container[key] as Json);
    const isIndex = typeof index === 'number' && Number.isInteger(index) && index >= 0;
    ensure(others.length === 0 && isIndex, 'a reference is malformed');
    if (table === '#') {
      const list = this.list(index);
      container[key] = list;
      return list.length;
    }
    ensure(index < this.values.length, 'a value refers to one that does not come before it');
    this.noteDepth(depth + this.depths[index]);
    container[key] = this.values[index];
    return this.parts[index];
  }

  private noteDepth(depth: number): void {
    if (depth > MAX_VALUE_DEPTH) throw limitError('The depth of nested clips, patterns and markers', MAX_VALUE_DEPTH);
    this.currentDepth = Math.max(this.currentDepth, depth);
  }
}

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null;
}

function isReference(value: Json): boolean {
  return '$' in value || '#' in value;
}

function parseObject(text: string): Json {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw new Violation('a value is not JSON');
  }
  ensure(isObject(value) && !Array.isArray(value) && !isReference(value), 'a value is not an object');
  return value;
}

function ensureValid(value: Json, schema: v.GenericSchema, what: string): void {
  const { issues } = v.safeParse(schema, value, { abortEarly: true });
  if (issues) throw new Violation(`${what} has no valid ${v.getDotPath(issues[0]) ?? 'form'}`);
}

function withinLimit(parts: number): number {
  if (parts <= MAX_PARTS_IN_SHAPE) return parts;
  throw limitError('The expansion of one shape’s clips, patterns and markers', MAX_PARTS_IN_SHAPE);
}
