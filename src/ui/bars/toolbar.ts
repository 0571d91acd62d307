import type { Editor } from '../../editor/editor';
import { chordLabel } from '../../editor/keys/key-map';
import type { Tool } from '../../editor/tool';
import { boxAt, centerOf, type Box } from '../../geometry/box';
import { colors, fonts, sizes } from '../core/theme';
import type { ShownControl } from '../core/ui';
import type { UiLayer, View } from '../core/view';
import { column, drawCard, drawGhost, iconButton, label, row, SPACER } from '../widgets/basic';

const BUTTON = 28;
const GAP = 4;
const PADDING = 6;

/** The height at the bottom of the drawing area that the toolbar and its margin take up. */
export const TOOLBAR_INSET = sizes.margin + BUTTON + 2 * PADDING;

/** Related tools that share one button. */
type Slot = readonly Tool[];

export class ToolbarMemory {
  /** The tool that each slot's button shows, which is the one last used. */
  readonly lastUsed = new Map<Slot, Tool>();
  /** The slot whose flyout, a list of all its tools, is open. A click opens it, and a gesture closes it. */
  opened?: Slot;
}

export function toolbar(area: Box, editor: Editor, slots: readonly Slot[], memory: ToolbarMemory): UiLayer[] {
  const current = slots.find((slot) => slot.includes(editor.tool!));
  if (current) memory.lastUsed.set(current, editor.tool!);
  if (memory.opened !== current || editor.gesture) memory.opened = undefined;
  const { opened } = memory;
  const left = centerOf(area).x - (slots.length * (BUTTON + GAP) - GAP) / 2;
  const top = area.bottom - TOOLBAR_INSET;
  const bar: UiLayer = {
    id: 'toolbar',
    raised: true,
    place: () => ({ x: left - PADDING, y: top }),
    view: {
      ...row(GAP, ...slots.map((_, i) => slotButton(editor, slots, i, memory))),
      padding: [PADDING, PADDING],
      draw: drawCard,
      control: { id: 'tools', role: 'toolbar', name: 'Tools' },
    },
  };
  if (!opened) return [bar];
  const x = left + slots.indexOf(opened) * (BUTTON + GAP) - PADDING;
  const flyout: UiLayer = {
    id: 'tool-shelf',
    raised: true,
    place: ({ width, height }) => ({ x: Math.min(x, area.right - width - GAP), y: top - height - PADDING }),
    view: {
      ...column(0, ...opened.map((tool) => flyoutButton(editor, tool, memory))),
      padding: [PADDING, PADDING],
      draw: drawCard,
      control: { id: 'related', role: 'group', name: 'Related tools' },
    },
  };
  return [bar, flyout];
}

function shortcutOf(editor: Editor, tool: Tool): string | undefined {
  return editor.keyMap.chordsFor(`tool.${tool.id}`).map(chordLabel)[0];
}

function slotButton(editor: Editor, slots: readonly Slot[], index: number, memory: ToolbarMemory): View {
  const slot = slots[index];
  const tool = memory.lastUsed.get(slot) ?? slot[0];
  const isCurrent = tool === editor.tool;
  const isShared = slot.length > 1;
  const button = iconButton(
    tool.icon,
    {
      id: slot[0].id,
      role: 'button',
      name: tool.label,
      aria: {
        pressed: isCurrent,
        expanded: isShared ? memory.opened === slot : undefined,
        keyshortcuts: shortcutOf(editor, tool),
      },
      focusable: isCurrent ? 'tab' : 'arrows',
      activate() {
        // Going back to Select, in the first slot, is too common to open a flyout each time.
        const opensFlyout = isShared && memory.opened !== slot && (isCurrent || index > 0);
        memory.opened = opensFlyout ? slot : undefined;
        editor.runFromUi(`tool.${tool.id}`);
      },
      key({ key }, focus) {
        const along = { ArrowLeft: -1, ArrowRight: 1 }[key];
        const within = { ArrowUp: -1, ArrowDown: 1 }[key];
        if (along) focus(slots.at((index + along) % slots.length)![0].id);
        if (within) editor.runFromUi(`tool.${slot.at((slot.indexOf(tool) + within) % slot.length)!.id}`);
        return !!(along ?? within);
      },
    },
    BUTTON,
    isCurrent,
  );
  return {
    ...button,
    draw(list, box, state) {
      button.draw!(list, box, state);
      const fill = isCurrent ? colors.onAccent : colors.disabled;
      if (isShared) list.box(boxAt(box.right - 6, box.bottom - 6, 3, 3), { fill, radius: 1.5 });
    },
  };
}

function flyoutButton(editor: Editor, tool: Tool, memory: ToolbarMemory): View {
  const isCurrent = tool === editor.tool;
  const color = isCurrent ? colors.accent : colors.text;
  const icon: View = { width: sizes.icon, height: sizes.icon, draw: (list, box) => list.icon(tool.icon, box, color) };
  const key = label(shortcutOf(editor, tool) ?? '', { font: fonts.small, color: colors.muted });
  const activate = (): void => {
    memory.opened = undefined;
    editor.runFromUi(`tool.${tool.id}`);
  };
  return {
    ...row(8, icon, label(tool.label, { color }), SPACER, key),
    height: sizes.control,
    padding: [0, PADDING],
    draw: drawGhost,
    // The slot's own button already stands for the current tool.
    control: { id: tool.id, role: isCurrent ? undefined : 'button', name: tool.label, activate },
  };
}

export function hasTooltip(shown: ShownControl | undefined): shown is ShownControl {
  if (shown?.control.aria?.expanded) return false;
  return shown?.layer.id === 'toolbar' || shown?.parent?.control.role === 'toolbar';
}

/** The name and key of a toolbar button. */
export function tooltip({ control, box }: ShownControl, screen: Box): UiLayer {
  const key = label(String(control.aria?.keyshortcuts ?? ''), { font: fonts.small, color: colors.disabled });
  return {
    id: 'tooltip',
    passive: true,
    place: ({ width, height }) => ({
      x: Math.min(centerOf(box).x - width / 2, screen.right - width - 4),
      y: box.top - PADDING - height - 6,
    }),
    view: {
      ...row(8, label(control.name ?? '', { font: fonts.small, color: colors.panel }), key),
      padding: [4, 8],
      draw: (list, area) => list.box(area, { fill: colors.text, radius: 5 }),
    },
  };
}
