/** The actions that select, scroll and move the focus without a mouse. */
import type { App } from '../../app/app';
import type { Action } from '../../editor/action';
import { bringIntoView, neighborOfSelection } from '../../editor/selection/tab-order';
import { heightOf, widthOf } from '../../geometry/box';
import { firstInspectorField } from '../../ui/panels/inspector';
import { ARROW_DIRECTIONS } from '../common';
import { section } from '../menus';

function selectNeighborAction(id: string, label: string, key: string, towards: 'front' | 'back'): Action {
  return {
    id,
    label,
    keys: [key],
    repeats: true,
    yieldsKey: true,
    enabled: (editor) => neighborOfSelection(editor, towards) !== undefined,
    run(editor) {
      editor.selection.set([neighborOfSelection(editor, towards)!]);
      bringIntoView(editor.activeViewer, editor.selectionBox);
    },
  };
}

/** How much of the view one press scrolls by. */
const PAN_FRACTION = 0.1;

const pans = ARROW_DIRECTIONS.map(({ name, x, y }): Action => ({
  id: `view.pan${name}`,
  label: `Scroll ${name}`,
  keys: [`mod+${name.toLowerCase()}`],
  repeats: true,
  gesture: 'keeps',
  // The drawing moves against the direction of the arrow.
  run: ({ activeViewer: viewer }) =>
    viewer.pan(-x * PAN_FRACTION * widthOf(viewer.viewport), -y * PAN_FRACTION * heightOf(viewer.viewport)),
}));

export const navigationActions: Action[] = [
  selectNeighborAction('edit.selectNext', 'Select Next Shape', 'tab', 'front'),
  selectNeighborAction('edit.selectPrevious', 'Select Previous Shape', 'shift+tab', 'back'),
  ...pans,
];

export function focusActions(app: App): Action[] {
  const { ui, layout, keyboardPointer } = app.chrome;
  return section(
    'View/Keyboard',
    { id: 'app.nextPanel', label: 'Go to Next Panel', keys: ['f6'], run: () => ui.focusNextLayer(1) },
    { id: 'app.previousPanel', label: 'Go to Previous Panel', keys: ['shift+f6'], run: () => ui.focusNextLayer(-1) },
    {
      id: 'app.inspector',
      label: 'Go to Inspector',
      keys: ['alt+enter'],
      run(editor) {
        layout.show('right', app.chrome.screen);
        ui.focus = firstInspectorField(editor);
      },
    },
    {
      id: 'app.keyboardPointer',
      label: 'Pointer on the Arrow Keys',
      keys: ['f8'],
      checked: () => keyboardPointer.isOn,
      run: (editor) => keyboardPointer.toggle(editor),
    },
  );
}
