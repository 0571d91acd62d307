import type { Editor } from '../../editor/editor';
import { rootOf, scopeOf } from '../../editor/selection/scope';
import type { Tool } from '../../editor/tool';
import { boxAt, heightOf, transformBox, widthOf, type Box } from '../../geometry/box';
import { PIXELS_PER_UNIT } from '../../geometry/units';
import { dragMatrix } from '../../model/ecs/motion';
import { formatCount, formatNumber } from '../core/text';
import { colors, fonts, sizes } from '../core/theme';
import type { Child, UiLayer, View } from '../core/view';
import { drawGhost, label, row, SPACER } from '../widgets/basic';

/** A window of up to this width shows only the count and the zoom. */
const MAX_COMPACT_WIDTH = 700;

function statusText(text: string, id: string): View {
  return label(text, { font: fonts.small, color: colors.muted, id });
}

/** A word in the status bar that does something when clicked. */
export function statusButton(id: string, text: string, activate: () => void, color: string = colors.muted): View {
  return {
    ...row(0, label(text, { font: fonts.small, color })),
    height: 20,
    padding: [0, 8],
    draw: drawGhost,
    control: { id, role: 'button', name: text, focusable: 'tab', activate },
  };
}

/** `extras` stand before the grid, gravity and zoom. */
export function statusBar(screen: Box, editor: Editor, tool: Tool | undefined, extras: Child[]): UiLayer {
  const width = widthOf(screen);
  const isWide = width > MAX_COMPACT_WIDTH;
  const { grid, camera } = editor.activeViewer;
  const command = (id: string, text: string): View => statusButton(id, text, () => editor.runFromUi(id));
  const spacing = grid && [...new Set([grid.x, grid.y])].map((length) => formatNumber(length)).join(' × ');
  const count = {
    children: [statusText(countOf(editor), 'count')],
    control: { id: 'status', role: 'status' },
  };
  const left = row(
    18,
    count,
    isWide && editor.selection.size > 0 && statusText(readOut(editor), 'size'),
    isWide && { ...statusText(hintOf(editor, tool), 'hint'), shrink: true },
  );
  return {
    id: 'status',
    place: () => ({ x: screen.left, y: screen.bottom - sizes.statusBar }),
    view: {
      ...row(
        2,
        { width: 6 },
        { ...left, shrink: true },
        SPACER,
        ...extras,
        isWide && command('grid.spacing', grid ? `Grid ${spacing} px` : 'No grid'),
        isWide && command('grid.gravity', `Gravity ${editor.settings.gravity ? 'on' : 'off'}`),
        command('view.actualSize', `${formatNumber(camera.zoom * 100, camera.zoom < 0.1 ? 1 : 0)}%`),
      ),
      width,
      height: sizes.statusBar,
      padding: [0, 6],
      draw(list, box) {
        list.box(box, { fill: colors.panel });
        list.box(boxAt(box.left, box.top, width, 1), { fill: colors.line });
      },
    },
  };
}

function countOf({ drawing: { count }, selection: { size } }: Editor): string {
  if (size > 0) return `${formatCount(size)} of ${formatCount(Math.max(size, count))} selected`;
  return `${formatCount(count)} ${count === 1 ? 'shape' : 'shapes'}`;
}

/** The selection's place and size in the page's unit. It follows a drag. */
function readOut(editor: Editor): string {
  const { page, world } = editor.drawing;
  const motion = world.moving().find(({ ids }) => ids.length > 0);
  const box = motion ? transformBox(dragMatrix(motion), editor.selectionBox) : editor.selectionBox;
  const show = (pixels: number): string => formatNumber(pixels / PIXELS_PER_UNIT[page.unit]);
  return `X ${show(box.left)}   Y ${show(box.top)}   W ${show(widthOf(box))}   H ${show(heightOf(box))} ${page.unit}`;
}

function hintOf(editor: Editor, tool: Tool | undefined): string {
  const inGroup = tool?.highlights && scopeOf(editor) !== rootOf(editor);
  return editor.gesture?.hint ?? (inGroup ? 'Inside a group. Esc selects the group' : (tool?.hint ?? ''));
}
