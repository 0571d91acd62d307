import { centreOf, type Box } from '../geometry/box';
import type { Editor } from '../editor/editor';
import { chordLabel } from '../editor/key-map';
import type { Tool } from '../editor/tool';
import { colors, fonts, sizes } from './theme';
import type { ShownControl } from './ui';
import type { Layer } from './view';
import { drawCard, iconButton, label, row } from './widgets';

const BUTTON = 28;
const PADDING = 6;

/** How much of the foot of the drawing area the toolbar stands on. */
export const TOOLBAR_FOOT = sizes.margin + BUTTON + 2 * PADDING;

export function toolbar(area: Box, editor: Editor, tools: readonly Tool[]): Layer {
  const buttons = tools.map((tool, i) => {
    const isCurrent = tool === editor.tool;
    return iconButton(
      tool.icon,
      {
        id: tool.id,
        role: 'button',
        name: tool.label,
        aria: { pressed: isCurrent, keyshortcuts: editor.keyMap.chordsFor(`tool.${tool.id}`).map(chordLabel)[0] },
        focusable: isCurrent ? 'tab' : 'arrows',
        activate: () => editor.invoke(`tool.${tool.id}`),
        key({ key }, focus) {
          const step = { ArrowLeft: -1, ArrowRight: 1 }[key];
          if (step) focus(tools.at((i + step) % tools.length)!.id);
          return !!step;
        },
      },
      BUTTON,
      isCurrent,
    );
  });
  return {
    id: 'toolbar',
    raised: true,
    place: ({ width }) => ({ x: centreOf(area).x - width / 2, y: area.bottom - TOOLBAR_FOOT }),
    view: {
      ...row(4, ...buttons),
      padding: [PADDING, PADDING],
      draw: drawCard,
      control: { id: 'tools', role: 'toolbar', name: 'Tools' },
    },
  };
}

export function hasTooltip(shown: ShownControl | undefined): shown is ShownControl {
  return shown?.layer.id === 'toolbar' || shown?.parent?.control.role === 'toolbar';
}

/** The name and key of a toolbar button. */
export function tooltip({ control, box }: ShownControl, screen: Box): Layer {
  const key = label(String(control.aria?.keyshortcuts ?? ''), { font: fonts.small, color: colors.disabled });
  return {
    id: 'tooltip',
    passive: true,
    place: ({ width, height }) => ({
      x: Math.min(centreOf(box).x - width / 2, screen.right - width - 4),
      y: box.top - PADDING - height - 6,
    }),
    view: {
      ...row(8, label(control.name ?? '', { font: fonts.small, color: colors.panel }), key),
      padding: [4, 8],
      draw: (list, area) => list.box(area, { fill: colors.text, radius: 5 }),
    },
  };
}
