import { turnPage } from '../../commands/transform';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { gridSpacing, type SnapKind } from '../../editor/state/variables';
import { DEFAULT_GRID } from '../../editor/viewer';
import { centerOf } from '../../geometry/box';
import { GridDialog } from '../../ui/dialogs/grid-dialog';
import { section, toggle } from '../common';

function looking(id: string, label: string, keys: string[], run: (editor: Editor) => void): Action {
  return { id, label, keys, run, gesture: 'keeps', repeats: true };
}

/** Goes to the next power of two, so that a few steps always come to 100%. */
function zoomStep({ activeViewer: viewer }: Editor, direction: 1 | -1): void {
  viewer.zoomTo(2 ** (direction * Math.floor(direction * Math.log2(viewer.camera.zoom) + 1.2)));
}

function showGrid({ activeViewer }: Editor): void {
  activeViewer.gridVisible = true;
}

function snapSwitch(name: SnapKind, label: string): Action {
  const enabled = ({ settings }: Editor): boolean => settings.snapToShapes;
  return toggle({ id: `view.${name}`, label, menu: 'View/Snap To', gesture: 'keeps', enabled }, name);
}

const snapActions = [
  toggle({ id: 'view.snapToGrid', label: 'Grid', menu: 'View/Snap To', gesture: 'keeps' }, 'gravity', showGrid),
  { ...snapSwitch('snapToEdges', 'Edges and Centers'), separated: true },
  snapSwitch('snapToPoints', 'Vertices and Midpoints'),
  snapSwitch('snapToIntersections', 'Intersections'),
  snapSwitch('snapToGaps', 'Equal Gaps'),
  snapSwitch('snapToGuides', 'Ruler Guides'),
  snapSwitch('snapToPage', 'Page'),
  snapSwitch('snapToAngles', '15° Angles'),
];

export const viewActions: Action[] = [
  ...section(
    'View',
    looking('view.zoomIn', 'Zoom In', ['mod++', 'mod+=', '+', '='], (editor) => zoomStep(editor, 1)),
    looking('view.zoomOut', 'Zoom Out', ['mod+-', '-'], (editor) => zoomStep(editor, -1)),
    looking('view.actualSize', 'Actual Size', ['mod+0', 'shift+0'], ({ activeViewer }) => activeViewer.zoomTo(1)),
    looking('view.fit', 'Fit All', ['shift+1'], (editor) => editor.fit()),
    {
      ...looking('view.fitSelection', 'Fit Selection', ['shift+2'], (editor) => editor.fit(editor.selectionBox)),
      enabled: ({ selection }) => selection.size > 0,
    },
    looking('view.centerPage', 'Center Page', [], ({ activeViewer, drawing }) => {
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
    {
      id: 'grid.spacing',
      label: 'Grid Spacing…',
      keys: ['shift+s'],
      takes: ['x', 'y'],
      ask: async (editor) => {
        const spacing = await new GridDialog(editor.grid ?? DEFAULT_GRID).show(editor);
        if (spacing) showGrid(editor);
        return spacing && { ...spacing };
      },
      run: ({ activeViewer }, args) => {
        activeViewer.grid = gridSpacing(args);
      },
    },
    toggle({ id: 'grid.gravity', label: 'Gravity', keys: [','], gesture: 'keeps' }, 'gravity', showGrid),
    toggle({ id: 'view.snapToShapes', label: 'Snap to Shapes', keys: ['%'], gesture: 'keeps' }, 'snapToShapes'),
  ),
  ...snapActions,
];
