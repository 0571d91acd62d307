import type { CommandRecord } from '../editor/action';
import type { App } from '../app/app';
import { alignRecords } from './editing/align';
import { arrangeRecords } from './editing/arrange';
import { clipboardRecords } from './files/clipboard';
import { combineRecords } from './editing/combine';
import { editRecords } from './editing/edit';
import { fileRecords } from './files/file';
import { guideRecords } from './editing/guides';
import { helpRecords } from './interface/help';
import { insertingRecords } from './editing/inserting';
import { layerRecords } from './editing/layers';
import { panelRecords } from './interface/panels';
import { focusRecords, walkRecords } from './interface/keyboard';
import { propertyRecords } from './editing/properties';
import { nodeRecords } from './editing/nodes';
import { toolRecords } from './interface/tools';
import { viewRecords } from './interface/view';
import { windowRecords } from './interface/window';

/** The commands that need no page around them, in the menus' order. */
export const EDITOR_RECORDS: readonly CommandRecord[] = [
  ...editRecords,
  ...toolRecords,
  ...insertingRecords,
  ...nodeRecords,
  ...arrangeRecords,
  ...combineRecords,
  ...layerRecords,
  ...alignRecords,
  ...viewRecords,
  ...guideRecords,
  ...propertyRecords,
  ...walkRecords,
];

export function appRecords(app: App): CommandRecord[] {
  const afterRedo = EDITOR_RECORDS.findIndex(({ id }) => id === 'edit.redo') + 1;
  return [
    ...fileRecords(app),
    ...EDITOR_RECORDS.slice(0, afterRedo),
    ...clipboardRecords(app),
    ...EDITOR_RECORDS.slice(afterRedo),
    ...panelRecords(app),
    ...windowRecords(app.workspace),
    ...focusRecords(app),
    ...helpRecords(app),
  ];
}
