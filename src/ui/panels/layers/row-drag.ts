import type { TreePlace } from '../../../commands/structure/layers';
import type { PointerInput } from '../../../editor/input';
import { boxAt, containsPoint, grow, widthOf, type Box } from '../../../geometry/box';
import type { Point } from '../../../geometry/point';
import type { ShapeId } from '../../../model/shape';
import type { DrawList } from '../../core/draw-list';
import { colors, sizes } from '../../core/theme';
import type { Grab } from '../../core/view';
import type { DropPosition } from './layer-list';
import { indentOf } from './layer-row';
import type { LayerTree } from './layer-tree';

/** The list scrolls by this many lines a frame, and by `SCROLL_SPEED` more for each pixel that the pointer is beyond it. */
const MIN_SCROLL_SPEED = 0.1;
const SCROLL_SPEED = 0.02;
/** A drop further than this to the side of the list does nothing. */
const DROP_MARGIN = 60;

interface Target {
  readonly place: TreePlace;
  /** The box that marks the place: a frame around a group, or a bar between two lines. */
  readonly mark: Box;
}

/** Drags the selection from one of its lines to another place in the tree. */
export class RowDrag implements Grab {
  private at?: Point;

  /** `area` is where the lines are on the screen. */
  constructor(
    private readonly tree: LayerTree,
    private readonly line: number,
    private readonly area: Box,
  ) {}

  get cursor(): string {
    return this.target ? 'grabbing' : 'no-drop';
  }

  move({ at }: PointerInput): void {
    const { tree, line } = this;
    if (!this.at && !tree.editor.selection.has(tree.layerList.idAt(line)!)) tree.choose(line);
    this.at = at;
  }

  drop(): void {
    const { target } = this;
    if (target) this.tree.moveSelection(target.place);
  }

  /** Call each frame: the list scrolls for as long as the pointer is above or below it. */
  scroll(): void {
    const { at, area, tree } = this;
    const beyond = at ? Math.min(0, at.y - area.top) + Math.max(0, at.y - area.bottom) : 0;
    if (beyond === 0) return;
    const limit = beyond < 0 ? 0 : tree.scroll.range;
    if (tree.scroll.first === limit) return;
    tree.scroll.by(beyond * SCROLL_SPEED + Math.sign(beyond) * MIN_SCROLL_SPEED);
    tree.editor.window?.requestFrame();
  }

  draw(list: DrawList): void {
    const { target } = this;
    if (target) list.box(target.mark, { border: colors.accent, borderWidth: 2, radius: 1 });
  }

  private get target(): Target | undefined {
    const { at, area, tree } = this;
    const { layerList, scroll } = tree;
    if (!at || !containsPoint(grow(area, DROP_MARGIN, Infinity), at)) return undefined;
    const position = scroll.first + Math.min(Math.max(0, (at.y - area.top) / sizes.listRow), scroll.shown - 0.01);
    const line = Math.floor(position);
    const yOf = (index: number): number => area.top + (index - scroll.first) * sizes.listRow;
    const bar = (index: number, level: number): Box => {
      const left = area.left + indentOf(level);
      return boxAt(left, yOf(index) - 1, area.right - left - 4, 2);
    };
    const id = layerList.idAt(line);
    if (!id || !layerList.drawing.has(id)) return { place: { parent: layerList.root }, mark: bar(layerList.length, 1) };

    const dropPosition = this.dropPositionOn(id, position - line);
    const place = layerList.placeAt(id, dropPosition);
    const frame = boxAt(area.left + 2, yOf(line), widthOf(area) - 4, sizes.listRow);
    const mark =
      dropPosition === 'inside'
        ? frame
        : bar(dropPosition === 'above' ? line : line + 1, layerList.treePosition(line).level);
    return tree.accepts(place) ? { place, mark } : undefined;
  }

  /** `fraction` is how far down the shape's line the pointer is. The middle half of a group's line is its inside. */
  private dropPositionOn(id: ShapeId, fraction: number): DropPosition {
    const { layerList } = this.tree;
    const edge = layerList.drawing.isGroup(layerList.drawing.rowOf(id)) ? 0.25 : 0.5;
    if (fraction < edge) return 'above';
    // Just under an open group's line is the front of that group.
    return fraction < 1 - edge || layerList.isOpen(id) ? 'inside' : 'below';
  }
}
