import { expect } from 'vitest';
import { readDrawing } from '../../../../src/formats';
import { pixelsPerUnit } from '../../../../src/formats/dxf/units';
import { IDENTITY, multiply, type Matrix } from '../../../../src/geometry/matrix';
import { flatten } from '../../../../src/geometry/paths/flatten';
import { Drawing } from '../../../../src/model/drawing';
import { geometryBounds, outlineOf } from '../../../../src/model/kinds';
import type { ShapeTree } from '../../../../src/model/shape';

export const MM = 96 / 25.4;

/** Sections in shorthand: `LINE 10=0 20=0`, where a bare word starts a record. `·` stands for a space. */
export interface Sections {
  readonly header?: string;
  readonly tables?: string;
  readonly blocks?: string;
  readonly entities?: string;
  readonly objects?: string;
}

export function dxfText(sections: Sections): string {
  const { entities = '', ...others } = sections;
  const words = Object.entries({ ...others, entities })
    .map(([name, content]) => `SECTION 2=${name.toUpperCase()} ${content} ENDSEC`)
    .join(' ');
  return `${words} EOF`
    .split(/\s+/)
    .map((word) => /^(\d+)=(.*)/.exec(word)?.slice(1) ?? ['0', word])
    .map(([code, value]) => `${code.padStart(3)}\n${value.replaceAll('·', ' ')}\n`)
    .join('');
}

/** A shape, with the matrix from its coordinates back to those of the file. */
export interface Leaf extends ShapeTree {
  readonly matrix: Matrix;
}

export interface Plan {
  readonly drawing: Drawing;
  readonly warnings: string[];
  readonly layers: ShapeTree[];
  readonly leaves: Leaf[];
}

export async function open(content: Sections | BlobPart): Promise<Plan> {
  const isFile = typeof content === 'string' || content instanceof Blob || ArrayBuffer.isView(content);
  const file = new Blob([isFile ? (content as BlobPart) : dxfText(content as Sections)]);
  const { data, warnings } = await readDrawing(file, 'plan.dxf');
  const drawing = Drawing.from(data);
  const { units, x, y } = drawing.page.cad!;
  const scale = 1 / pixelsPerUnit(units);
  const layers = drawing.children().map((id) => drawing.shapeTree(id));
  return { drawing, warnings, layers, leaves: layers.flatMap((layer) => leavesOf(layer, [scale, 0, 0, -scale, x, y])) };
}

function leavesOf(shapeTree: ShapeTree, outer: Matrix, hidden = false): Leaf[] {
  const matrix = multiply(outer, shapeTree.transform ?? IDENTITY);
  hidden ||= !!shapeTree.hidden;
  return shapeTree.children?.flatMap((child) => leavesOf(child, matrix, hidden)) ?? [{ ...shapeTree, matrix, hidden }];
}

export async function leaves(entities: string, others: Sections = {}): Promise<Leaf[]> {
  return (await open({ ...others, entities })).leaves;
}

/** Least x and y, then greatest x and y. */
export function extent({ geometry, matrix }: Leaf): number[] {
  const { left, top, right, bottom } = geometryBounds(geometry, matrix);
  return [left, top, right, bottom];
}

export function lines({ geometry, matrix }: Leaf): number[][] {
  return flatten(outlineOf(geometry), matrix, 1e-4);
}

export function textOf({ geometry }: ShapeTree): string {
  return geometry.kind === 'text'
    ? geometry.lines.map(({ spans }) => spans.map(({ text }) => text).join('')).join('\n')
    : '';
}

export function near(numbers: readonly number[], digits = 3): unknown[] {
  return numbers.map((number) => expect.closeTo(number, digits));
}
