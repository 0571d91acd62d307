/** The nodes of the one selected shape, and which of them are selected. */
import { invert, transformPoint, type Matrix } from '../../geometry/matrix';
import type { Contour, PathNode } from '../../geometry/paths/nodes';
import type { Point } from '../../geometry/point';
import { command, type Command } from '../../history/command';
import type { Drawing } from '../../model/drawing';
import { LOCKED } from '../../model/ecs/columns';
import { KIND_NAMES, type KindName } from '../../model/kinds';
import { contoursIn, geometryOf, hasNodes } from '../../model/outlines/node-shape';
import type { ShapeId } from '../../model/shape';
import type { Editor } from '../editor';

/** A shape's nodes, numbered straight through all its contours. */
export class EditableNodes {
  readonly nodes: readonly PathNode[];
  /** Where each node is on the page. */
  readonly positions: readonly Point[];
  selected: readonly number[] = [];

  constructor(
    readonly id: ShapeId,
    readonly kind: KindName,
    readonly contours: readonly Contour[],
    readonly toPage: Matrix,
    readonly fromPage: Matrix,
  ) {
    this.nodes = contours.flatMap(({ nodes }) => nodes);
    this.positions = this.nodes.map(({ at }) => transformPoint(toPage, at));
  }

  /** Returns the part of a contour within `radius` nodes of the node `index`, and the index here of its first node. */
  excerpt(index: number, radius: number): [EditableNodes, number] {
    const [contour, position] = this.locate(index);
    const start = Math.max(0, position - radius);
    const nodes = contour.nodes.slice(start, position + radius);
    const closed = contour.closed && nodes.length === contour.nodes.length;
    const kind = this.kind === 'closedSpline' ? 'spline' : this.kind;
    return [
      new EditableNodes(this.id, kind, [{ nodes, closed }], this.toPage, this.fromPage),
      index - position + start,
    ];
  }

  /** The contour that holds a node, and the node's position in it. */
  locate(index: number): [Contour, number] {
    for (const contour of this.contours) {
      if (index < contour.nodes.length) return [contour, index];
      index -= contour.nodes.length;
    }
    throw new RangeError('There is no such node.');
  }

  /** The contours, with each node replaced by what `change` returns for it. */
  mapped(change: (node: PathNode, index: number) => PathNode | PathNode[]): Contour[] {
    let index = 0;
    return this.contours.map(({ nodes, closed }) => ({
      nodes: nodes.flatMap((node) => change(node, index++)),
      closed,
    }));
  }

  /** Makes the command that gives the shape these contours. Those of one node are dropped, and with none left, the shape. */
  replace(label: string, contours: readonly Contour[]): Command {
    const kept = contours.filter(({ nodes }) => nodes.length > 1);
    return command(label, (edit) => {
      if (kept.length === 0) edit.remove([this.id]);
      else edit.alter([this.id], () => ({ geometry: geometryOf(kept, this.kind) }));
    });
  }
}

const cache = new WeakMap<Editor, { drawing: Drawing; version: number; shape: EditableNodes }>();

/** Whether the selection is one shape that has nodes and may be changed. */
export function canEditNodes({ drawing, selection }: Editor): boolean {
  if (selection.size !== 1) return false;
  const row = drawing.rowOf(selection.ids()[0]);
  return hasNodes(KIND_NAMES[drawing.columns.kind[row]]) && !drawing.tree.inherits(row, LOCKED);
}

/** The nodes of the selected shape, if it has any to edit. The same object is returned until the drawing changes. */
export function editableNodes(editor: Editor): EditableNodes | undefined {
  if (!canEditNodes(editor)) return undefined;
  const { drawing } = editor;
  const [id] = editor.selection.ids();
  const cached = cache.get(editor);
  const same = cached?.drawing === drawing && cached.shape.id === id ? cached.shape : undefined;
  if (same && cached?.version === drawing.version) return same;
  const row = drawing.rowOf(id);
  const toPage = drawing.pageMatrix(row);
  const fromPage = invert(toPage);
  if (!fromPage) return undefined;
  const geometry = drawing.geometryAt(row);
  const shape = new EditableNodes(id, geometry.kind, contoursIn(geometry), toPage, fromPage);
  // The selected indices stay valid only while the number of nodes is the same.
  if (same?.nodes.length === shape.nodes.length) shape.selected = same.selected;
  cache.set(editor, { drawing, version: drawing.version, shape });
  return shape;
}
