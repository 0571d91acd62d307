import hotkeys from 'hotkeys-js';
import { appActions } from '../actions';
import { App } from '../app/app';
import { restoreDrawings } from '../app/session/restore';
import { InputError } from '../base/errors';
import { text } from '../editor/arguments';
import { fieldsOf } from '../editor/fields';
import type * as Public from '../plumbdraw';
import { APP_STORAGE } from '../storage/database';
import { createApi } from '.';

// Loading hotkeys-js has just replaced the page's `window.hotkeys`.
hotkeys.noConflict(true);

export const mount: typeof Public.mount = async (element, options = {}) => {
  if (!(element instanceof HTMLElement)) throw new InputError('mount takes an HTML element of this page.');
  const name = fieldsOf(options, 'options', ['storage']).storage;
  const storage = name === undefined ? undefined : `${APP_STORAGE}:${text(name, 'options.storage')}`;
  const app = await App.create(element, { ownsPage: false, storage, actions: appActions });
  await restoreDrawings(app);
  return Object.assign(createApi(app), { dispose: () => app.dispose() });
};
