import { appActions } from './actions';
import { createApi } from './api';
import { App } from './app/app';
import { listenForLaunches } from './app/files/launches';
import { holdBuild, keepOffline } from './app/offline/keep-offline';
import { offerUpdate } from './app/offline/update';
import { openFirstDrawings } from './app/session/start-up';
import { messageOf } from './base/errors';
import { APP_STORAGE } from './storage/database';

// An element with this id would pose as `window.plumbdraw` before the app is ready.
const host = document.querySelector<HTMLElement>('.plumbdraw')!;

async function main(): Promise<void> {
  const outdated = holdBuild();
  const asked = new URLSearchParams(location.search).get('renderer');
  const renderer = asked === 'webgl' || asked === 'canvas' ? asked : undefined;
  const app = await App.create(host, { ownsPage: true, storage: APP_STORAGE, renderer, actions: appActions });
  await openFirstDrawings(app);
  Object.assign(window, { plumbdraw: createApi(app) });
  listenForLaunches(app);
  void outdated.then(() => offerUpdate(app));
  void keepOffline(() => app.settled());
}

main().catch((error: unknown) => {
  host.textContent = `Plumbdraw could not start. ${messageOf(error)}`;
  throw error;
});
