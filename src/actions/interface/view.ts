import { turnPage } from '../../commands/transform';
import { defineAction, type Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { GRID_SPACING, type SnapKind } from '../../editor/state/variables';
import { DEFAULT_GRID } from '../../editor/viewer';
import { centerOf } from '../../geometry/box';
import { GridDialog } from '../../ui/dialogs/grid-dialog';
import { hasSelection, toggle } from '../common';
import { section } from '../menus';

function cameraAction(id: string, label: string, keys: string[], run: (editor: Editor) => void): Action {
  return { id, label, keys, run, gesture: 'keeps', repeats: true };
}

/** A power of two that is nearer to the zoom than this, in doublings, is too small a step and is skipped. */
const MIN_ZOOM_STEP = 0.2;

/** Zooms to the next power of two, so that a few steps always come to 100%. */
function zoomStep({ activeViewer: viewer }: Editor, direction: 1 | -1): void {
  const exponent = Math.log2(viewer.camera.zoom);
  const nextExponent = direction * Math.floor(direction * exponent + (1 + MIN_ZOOM_STEP));
  viewer.zoomTo(2 ** nextExponent);
}

function showGrid({ activeViewer }: Editor): void {
  activeViewer.gridVisible = true;
}

function snapToggle(name: SnapKind, label: string): Action {
  const enabled = ({ settings }: Editor): boolean => settings.snapToShapes;
  return toggle({ id: `view.${name}`, label, menu: 'View/Snap To', gesture: 'keeps', enabled }, name);
}

const snapActions = [
  toggle({ id: 'view.snapToGrid', label: 'Grid', menu: 'View/Snap To', gesture: 'keeps' }, 'gravity', showGrid),
  { ...snapToggle('snapToEdges', 'Edges and Centers'), separated: true },
  snapToggle('snapToPoints', 'Vertices and Midpoints'),
  snapToggle('snapToIntersections', 'Intersections'),
  snapToggle('snapToGaps', 'Equal Gaps'),
  snapToggle('snapToGuides', 'Ruler Guides'),
  snapToggle('snapToPage', 'Page'),
  snapToggle('snapToAngles', '15° Angles'),
];

export const viewActions: Action[] = [
  ...section(
    'View',
    cameraAction('view.zoomIn', 'Zoom In', ['mod++', 'mod+=', '+', '='], (editor) => zoomStep(editor, 1)),
    cameraAction('view.zoomOut', 'Zoom Out', ['mod+-', '-'], (editor) => zoomStep(editor, -1)),
    cameraAction('view.actualSize', 'Actual Size', ['mod+0', 'shift+0'], ({ activeViewer }) => activeViewer.zoomTo(1)),
    cameraAction('view.fit', 'Fit All', ['shift+1'], (editor) => editor.fit()),
    {
      ...cameraAction('view.fitSelection', 'Fit Selection', ['shift+2'], (editor) => editor.fit(editor.selectionBox)),
      enabled: hasSelection,
    },
    cameraAction('view.centerPage', 'Center Page', [], ({ activeViewer, drawing }) => {
      activeViewer.camera = { ...activeViewer.camera, center: centerOf(drawing.pageBox) };
    }),
    { id: 'page.turn', label: 'Swap Page Orientation', run: (editor) => editor.execute(turnPage()) },
  ),
  ...section(
    'View',
    {
      id: 'grid.show',
      label: 'Show Grid',
      keys: ['shift+g', '#'],
      gesture: 'keeps',
      checked: ({ activeViewer }) => activeViewer.gridVisible,
      run: ({ activeViewer }) => {
        activeViewer.gridVisible = !activeViewer.gridVisible;
      },
    },
    defineAction({
      id: 'grid.spacing',
      label: 'Grid Spacing…',
      keys: ['shift+s'],
      schema: GRID_SPACING,
      ask: async (editor) => {
        const spacing = await new GridDialog(editor.grid ?? DEFAULT_GRID).show(editor);
        if (spacing) showGrid(editor);
        return spacing && { ...spacing };
      },
      run: ({ activeViewer }, spacing) => {
        activeViewer.grid = spacing;
      },
    }),
    toggle({ id: 'grid.gravity', label: 'Gravity', keys: [','], gesture: 'keeps' }, 'gravity', showGrid),
    toggle({ id: 'view.snapToShapes', label: 'Snap to Shapes', keys: ['%'], gesture: 'keeps' }, 'snapToShapes'),
  ),
  ...snapActions,
];
