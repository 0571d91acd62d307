/** The public API of an app in a page: `window.plumbdraw`, and what `mount` returns. */
import type { App } from '../app/app';
import { getOrCreate } from '../base/maps';
import type { Editor } from '../editor/editor';
import type * as Public from '../plumbdraw';
import { editorApi, type EditorHost } from './editor';
import { scriptAction } from './script-command';

export function createApi(app: App): Public.App {
  const { host, workspace, files } = app;
  const editorHost: EditorHost = {
    open: (editor, file) => files.open(editor, file),
    write: (editor, format, options) => files.write(editor.doc, format, options),
    settled: () => app.settled(),
    toClient: (point) => host.toClient(point),
    bringForward: (editor) => workspace.focus(editor),
    requireOpen(editor) {
      host.signal.throwIfAborted();
      if (!workspace.editors.includes(editor)) throw new Error('This editor’s tab has been closed.');
    },
  };
  const apis = new WeakMap<Editor, Public.Editor>();
  const apiOf = (editor: Editor): Public.Editor => getOrCreate(apis, editor, () => editorApi(editor, editorHost));
  return {
    get editor() {
      return apiOf(workspace.focused);
    },
    registerCommand(command) {
      const unregister = workspace.actions.register(scriptAction(command, apiOf));
      app.requestFrame();
      return () => {
        unregister();
        app.requestFrame();
      };
    },
  };
}
