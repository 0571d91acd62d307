import type { Matrix } from '../geometry/matrix';
import type { Unit } from '../geometry/units';
import type { Geometry } from './kinds';
import type { Color, Style } from './style';

/** Names a shape or group for as long as its drawing lives, through any undo and redo. Treat it as opaque. */
export type ShapeId = number & { readonly __brand: 'ShapeId' };

/** The group that holds a drawing's top level. */
export const ROOT_ID = 0 as ShapeId;

/** One shape or group as plain data, without its children. */
export interface Shape {
  readonly geometry: Geometry;
  /** The transform from the shape's coordinates to its parent's. */
  readonly transform?: Matrix;
  readonly style?: Style;
  readonly info?: ShapeInfo;
  readonly hidden?: boolean;
  readonly locked?: boolean;
}

/** A shape with its children, back to front: what is added to a drawing, and what clips and patterns are made of. */
export interface ShapeTree extends Shape {
  readonly children?: readonly ShapeTree[];
}

/** What a file says about a shape that does not show in the picture. */
export interface ShapeInfo {
  /** The shape's id in the file that it came from. */
  readonly name?: string;
  readonly label?: string;
  readonly title?: string;
  readonly link?: string;
  /** A layer is a group that clicks reach through. */
  readonly layer?: true;
  /** Part of a CAD block that belongs to this layer, not to the one that holds the block. */
  readonly cadLayer?: string;
  readonly description?: string;
  /** Classes and data, which other programs' scripts and style sheets look for. */
  readonly attributes?: readonly Attribute[];
  /** What stood here in the file but cannot be drawn. The shape is an empty group that keeps its place. */
  readonly foreign?: Foreign;
}

export type Attribute = readonly [name: string, value: string];

/** XML that is only carried from an SVG file to an SVG export. A name outside SVG is `{namespace}name`. */
export interface Foreign {
  readonly name: string;
  readonly attributes: readonly Attribute[];
  readonly children: readonly (Foreign | string)[];
}

/** An endless line through a point of the page, `angle` degrees clockwise from the horizontal. */
export interface Guide {
  readonly x: number;
  readonly y: number;
  readonly angle: number;
  readonly label?: string;
}

/** The sheet, whose top left corner is the origin. Lengths are CSS pixels; `unit` is how people read them. */
export interface Page {
  readonly width: number;
  readonly height: number;
  readonly unit: Unit;
  /** The spacing of the grid that the drawing was made on. */
  readonly grid?: { readonly x: number; readonly y: number };
  /** For a plan from a CAD file: its `$INSUNITS`, and in those units, where the sheet's top left corner lies. */
  readonly cad?: { readonly units: number; readonly x: number; readonly y: number };
  /** The colour of the sheet, which is clear if absent. */
  readonly background?: Color;
  readonly title?: string;
  readonly description?: string;
  readonly guides?: readonly Guide[];
  /** The file's metadata, such as its author and licence. */
  readonly metadata?: readonly Foreign[];
}

/** A4, landscape. */
export const DEFAULT_PAGE: Page = { width: (297 * 96) / 25.4, height: (210 * 96) / 25.4, unit: 'px' };
