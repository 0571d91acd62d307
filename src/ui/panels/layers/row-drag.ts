import type { TreePlace } from '../../../commands/structure/layers';
import type { PointerInput } from '../../../editor/input';
import { boxAt, containsPoint, grow, widthOf, type Box } from '../../../geometry/box';
import type { Point } from '../../../geometry/point';
import type { DrawList } from '../../core/draw-list';
import { colors, sizes } from '../../core/theme';
import type { Grab } from '../../core/view';
import { indentOf } from './layer-row';
import type { LayerTree } from './layer-tree';
import type { Landing } from './outline';

/** Lines a frame, for each pixel that the pointer is beyond the list. */
const SCROLL_SPEED = 0.02;
/** A drop this far to the side of the list does nothing. */
const REACH = 60;

interface Target {
  readonly place: TreePlace;
  /** What shows it: a frame around a group, or a bar between two lines. */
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
    if (!this.at && !tree.editor.selection.has(tree.outline.idAt(line)!)) tree.choose(line);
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
    if (beyond < 0 ? tree.scroll.first === 0 : beyond === 0 || tree.scroll.first === tree.scroll.range) return;
    tree.scroll.by(beyond * SCROLL_SPEED + Math.sign(beyond) * 0.1);
    tree.editor.window?.requestFrame();
  }

  draw(list: DrawList): void {
    const { target } = this;
    if (target) list.box(target.mark, { border: colors.accent, borderWidth: 2, radius: 1 });
  }

  private get target(): Target | undefined {
    const { at, area, tree } = this;
    const { outline, scroll } = tree;
    if (!at || !containsPoint(grow(area, REACH, Infinity), at)) return undefined;
    const position = scroll.first + Math.min(Math.max(0, (at.y - area.top) / sizes.listRow), scroll.shown - 0.01);
    const line = Math.floor(position);
    const yOf = (index: number): number => area.top + (index - scroll.first) * sizes.listRow;
    const bar = (index: number, level: number): Box => {
      const left = area.left + indentOf(level);
      return boxAt(left, yOf(index) - 1, area.right - left - 4, 2);
    };
    const id = outline.idAt(line);
    if (!id || !outline.drawing.has(id)) return { place: { parent: outline.root }, mark: bar(outline.length, 1) };

    const part = position - line;
    const edge = outline.drawing.isGroup(outline.drawing.rowOf(id)) ? 0.25 : 0.5;
    // Just under an open group's line is the front of that group.
    const landing: Landing = part < edge ? 'above' : part < 1 - edge || outline.isOpen(id) ? 'inside' : 'below';
    const place = outline.placeAt(id, landing);
    const frame = boxAt(area.left + 2, yOf(line), widthOf(area) - 4, sizes.listRow);
    const mark =
      landing === 'inside' ? frame : bar(landing === 'above' ? line : line + 1, outline.standing(line).level);
    return tree.accepts(place) ? { place, mark } : undefined;
  }
}
