import type { CommandRecord } from '../../editor/command-record';
import type { App } from '../app';
import { alignRecords } from './align';
import { arrangeRecords } from './arrange';
import { clipboardRecords } from './clipboard';
import { combineRecords } from './combine';
import { editRecords } from './edit';
import { fileRecords } from './file';
import { guideRecords } from './guides';
import { helpRecords } from './help';
import { insertingRecords } from './inserting';
import { layerRecords } from './layers';
import { panelRecords } from './panels';
import { focusRecords, walkRecords } from './keyboard';
import { propertyRecords } from './properties';
import { nodeRecords } from './nodes';
import { toolRecords } from './tools';
import { viewRecords } from './view';
import { windowRecords } from './window';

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
