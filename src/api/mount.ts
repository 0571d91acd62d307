import hotkeys from 'hotkeys-js';
import * as v from 'valibot';
import { appActions } from '../actions';
import { App } from '../app/app';
import { restoreDrawings } from '../app/session/restore';
import { InputError } from '../base/errors';
import { exactObjectOf, parse, text } from '../base/schemas';
import type * as Public from '../plumbdraw';
import { APP_STORAGE } from '../storage/database';
import { createApi } from '.';

// Loading hotkeys-js has just replaced the page's `window.hotkeys`.
hotkeys.noConflict(true);

const OPTIONS = exactObjectOf({ storage: v.optional(text()) });

export const mount: typeof Public.mount = async (element, options = {}) => {
  if (!(element instanceof HTMLElement)) throw new InputError('mount takes an HTML element of this page.');
  const name = parse(OPTIONS, options, 'options').storage;
  const storage = name === undefined ? undefined : `${APP_STORAGE}:${name}`;
  const app = await App.create(element, { ownsPage: false, storage, actions: appActions });
  await restoreDrawings(app);
  // Spreading would freeze the value of the `editor` getter.
  return Object.assign(createApi(app), { dispose: () => app.dispose() });
};
