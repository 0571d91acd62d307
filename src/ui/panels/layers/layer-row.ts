import {
  ChevronDown,
  ChevronRight,
  Circle,
  Eye,
  EyeOff,
  Group,
  Image,
  Lock,
  LockOpen,
  Minus,
  Pentagon,
  PenTool,
  Spline,
  Square,
  Type,
  Waypoints,
  type IconNode,
} from 'lucide';
import { flagVerb, type Flag } from '../../../commands/structure/layers';
import type { PointerInput } from '../../../editor/input';
import type { Point } from '../../../geometry/point';
import { clamp } from '../../../geometry/rounding';
import { HIDDEN, LOCKED } from '../../../model/ecs/columns';
import type { KindName } from '../../../model/kinds';
import { colors, fonts, sizes } from '../../core/theme';
import type { Child, Control, Grab, View } from '../../core/view';
import { textField } from '../../widgets/text-field';
import type { LayerTree } from './layer-tree';
import { nameOf } from './names';

/** Any other kind is shown as a path. */
const ICONS: Partial<Record<KindName, IconNode>> = {
  group: Group,
  rect: Square,
  ellipse: Circle,
  line: Minus,
  polyline: Waypoints,
  polygon: Pentagon,
  spline: Spline,
  closedSpline: Spline,
  text: Type,
  image: Image,
};
const ICON_WIDTH = 26;
const TOGGLE_WIDTH = 22;

export const RENAME_FIELD = 'Layer name';

/** What the rows need of the panel around them. */
export interface RowContext {
  readonly tree: LayerTree;
  /** The id of the control under the pointer. */
  readonly hover: string;
  /** The press that led to a click. It outlives the frame. */
  readonly last: { press?: PointerInput };
  drag(line: number): Grab | undefined;
  menu(at: Point): void;
  focus(id?: string): void;
}

/** The first few levels are indented in full, the next few by less and the rest no further, so that names keep room. */
export function indentOf(level: number): number {
  const fullSteps = Math.min(level - 1, 3);
  const smallSteps = clamp(level - 4, 0, 6);
  return 6 + fullSteps * 16 + smallSteps * 6;
}

/** The id changes when a shape moves to another line, which keeps the accessibility tree's elements in order. */
export function rowId({ layerList }: LayerTree, line: number): string {
  return `row-${line}-${layerList.idAt(line)}.`;
}

export function layerRow(context: RowContext, line: number): Child {
  const { tree } = context;
  const { layerList, editor } = tree;
  const { drawing, selection } = editor;
  const shape = layerList.idAt(line)!;
  // The lines lag behind a change that is only being previewed.
  if (!drawing.has(shape)) return { height: sizes.listRow };
  const row = drawing.rowOf(shape);
  const id = rowId(tree, line);
  const treePosition = layerList.treePosition(line);
  const name = nameOf(drawing, row);
  const flags = drawing.columns.flags[row];
  const expanded = layerList.isOpen(shape);
  const selected = selection.has(shape);
  const hovered = context.hover.startsWith(id);
  const color = drawing.tree.inherits(row, HIDDEN) ? colors.muted : colors.text;

  const icon = rowIcon(iconOf(drawing.kindAt(row), expanded), ICON_WIDTH, {
    id: `${id}icon`,
    activate: () => (expanded === undefined ? tree.choose(line) : layerList.setOpen(shape, !expanded)),
    // A finger anywhere else on the row scrolls.
    grab: () => context.drag(line),
  });
  const toggle = (flag: Flag, off: IconNode, on: IconNode, always = false): View | undefined => {
    const isOn = (flags & flag) !== 0;
    const isShown = isOn || always || hovered || (selected && line === tree.cursor);
    if (!isShown) return undefined;
    return rowIcon(isOn ? on : off, TOGGLE_WIDTH, {
      id: `${id}${flag}`,
      role: 'button',
      name: `${flagVerb(flag, !isOn)} ${name}`,
      activate: () => tree.toggle(shape, flag),
    });
  };
  const isTopGroup = treePosition.level === 1 && expanded !== undefined;
  const lock = toggle(LOCKED, LockOpen, Lock);
  // Where only the lock shows, a blank in place of the eye keeps the lock in its column.
  const eye = toggle(HIDDEN, Eye, EyeOff, isTopGroup) ?? (lock && { width: TOGGLE_WIDTH });
  const text: View = {
    grow: true,
    height: sizes.listRow,
    draw: (list, box) => list.text(name, box, fonts.body, color),
  };
  const body = tree.renaming?.id === shape ? [renameField(context)] : [text, lock, eye];
  return {
    row: true,
    height: sizes.listRow,
    children: [{ width: indentOf(treePosition.level) }, icon, ...body, { width: 10 }],
    draw(list, box) {
      if (selected || hovered) list.box(box, { fill: selected ? colors.accentSoft : colors.hover });
    },
    control: {
      id,
      role: 'treeitem',
      name,
      aria: { ...treePosition, selected, expanded, description: describe(flags) },
      activate(clicks) {
        const { press } = context.last;
        if (clicks === 2 && selected && !press?.shift && !press?.mod) tree.startRenaming(shape);
        else tree.choose(line, clicks > 0 ? press : undefined);
      },
      grab(press) {
        context.last.press = press;
        return press.touch ? undefined : context.drag(line);
      },
      menu(at) {
        if (!selected) tree.choose(line);
        context.menu(at);
      },
    },
  };
}

/** A group that can be opened shows a chevron in place of the icon of its kind. */
function iconOf(kind: KindName, expanded: boolean | undefined): IconNode {
  if (expanded === undefined) return ICONS[kind] ?? PenTool;
  return expanded ? ChevronDown : ChevronRight;
}

function describe(flags: number): string | undefined {
  const words: string[] = [];
  if (flags & HIDDEN) words.push('hidden');
  if (flags & LOCKED) words.push('locked');
  return words.length > 0 ? words.join(', ') : undefined;
}

function rowIcon(icon: IconNode, width: number, control: Control): View {
  return {
    width,
    height: sizes.listRow,
    control,
    draw: (list, box, { hovered }) => list.icon(icon, box, hovered ? colors.text : colors.muted, 14),
  };
}

function renameField(context: RowContext): View {
  const { tree } = context;
  const key: Control['key'] = ({ key }) => {
    if (key !== 'Enter' && key !== 'Escape') return false;
    if (key === 'Escape') tree.renaming = undefined;
    tree.finishRenaming();
    context.focus('tree');
    return true;
  };
  const field = textField(RENAME_FIELD, tree.renaming!.text, { control: { key, blur: () => tree.finishRenaming() } });
  return { ...field, height: sizes.listRow - 2 };
}
