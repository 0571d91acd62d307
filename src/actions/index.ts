import type { App } from '../app/app';
import type { Action } from '../editor/action';
import { alignActions } from './editing/align';
import { arrangeActions } from './editing/arrange';
import { combineActions } from './editing/combine';
import { editActions } from './editing/edit';
import { guideActions } from './editing/guides';
import { insertingActions } from './editing/inserting';
import { layerActions } from './editing/layers';
import { nodeActions } from './editing/nodes';
import { propertyActions } from './editing/properties';
import { clipboardActions } from './files/clipboard';
import { fileActions } from './files/file';
import { helpActions } from './interface/help';
import { focusActions, walkActions } from './interface/keyboard';
import { panelActions } from './interface/panels';
import { toolActions } from './interface/tools';
import { viewActions } from './interface/view';
import { windowActions } from './interface/window';

/** The commands that need no page around them, in the menus' order. */
export const EDITOR_ACTIONS: readonly Action[] = [
  ...editActions,
  ...toolActions,
  ...insertingActions,
  ...nodeActions,
  ...arrangeActions,
  ...combineActions,
  ...layerActions,
  ...alignActions,
  ...viewActions,
  ...guideActions,
  ...propertyActions,
  ...walkActions,
];

export function appActions(app: App): Action[] {
  const afterRedo = EDITOR_ACTIONS.findIndex(({ id }) => id === 'edit.redo') + 1;
  return [
    ...fileActions(app),
    ...EDITOR_ACTIONS.slice(0, afterRedo),
    ...clipboardActions(app),
    ...EDITOR_ACTIONS.slice(afterRedo),
    ...panelActions(app),
    ...windowActions(app.workspace),
    ...focusActions(app),
    ...helpActions(app),
  ];
}
