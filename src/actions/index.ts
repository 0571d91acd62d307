import type { App } from '../app/app';
import type { Action } from '../editor/action';
import { alignActions } from './editing/align';
import { arrangeActions } from './editing/arrange';
import { combineActions } from './editing/combine';
import { editActions } from './editing/edit';
import { guideActions } from './editing/guides';
import { historyActions } from './editing/history';
import { insertingActions } from './editing/inserting';
import { layerActions } from './editing/layers';
import { nodeActions } from './editing/nodes';
import { propertyActions } from './editing/properties';
import { clipboardActions } from './files/clipboard';
import { fileActions } from './files/file';
import { helpActions } from './interface/help';
import { focusActions, navigationActions } from './interface/keyboard';
import { panelActions } from './interface/panels';
import { toolActions } from './interface/tools';
import { viewActions } from './interface/view';
import { windowActions } from './interface/window';
import { inMenuOrder, type ActionGroups } from './menus';

const EDITOR_GROUPS: ActionGroups = {
  history: historyActions,
  edit: editActions,
  tools: toolActions,
  inserting: insertingActions,
  nodes: nodeActions,
  arrange: arrangeActions,
  combine: combineActions,
  layers: layerActions,
  align: alignActions,
  view: viewActions,
  guides: guideActions,
  properties: propertyActions,
  navigation: navigationActions,
};

/** The actions that need no web page, so that a headless editor has them too. */
export const EDITOR_ACTIONS: readonly Action[] = inMenuOrder(EDITOR_GROUPS);

/** Returns all the actions of an editor in a web page. */
export function appActions(app: App): Action[] {
  return inMenuOrder({
    ...EDITOR_GROUPS,
    file: fileActions(app),
    clipboard: clipboardActions(app),
    panels: panelActions(app),
    window: windowActions(app.workspace),
    focus: focusActions(app),
    help: helpActions(app),
  });
}
