import { EDITOR_ACTIONS } from '../actions';
import { failingAs } from '../app/failure';
import { withoutExtension } from '../app/files/files';
import type { EditorWindow } from '../editor/editor';
import { Workspace } from '../editor/workspace';
import { readDrawing, writeDrawing } from '../formats';
import { boxAt } from '../geometry/box';
import { Doc } from '../history/doc';
import { Drawing } from '../model/drawing';
import { ROOT_ID } from '../model/shape';
import { loadFonts } from '../paint/resources';
import type * as Public from '../plumbdraw';
import { TOOLS } from '../tools';
import { editorApi } from './editor';
import { scriptAction } from './script-command';

/** Commands that zoom, or put something in the middle of the view, need the view to have some size. */
const VIEWPORT = boxAt(0, 0, 1280, 720);

const HEADLESS_WINDOW: EditorWindow = {
  isHeadless: true,
  layOut({ viewers }) {
    for (const viewer of viewers) viewer.viewport = VIEWPORT;
  },
  requestFrame() {},
  report: console.error,
};

/** A headless editor starts no worker and no timer, so there is nothing to dispose of. */
export const createEditor: typeof Public.createEditor = async () => {
  const workspace = new Workspace(HEADLESS_WINDOW, TOOLS[0]);
  for (const action of EDITOR_ACTIONS) workspace.actions.register(action);
  const api = editorApi(workspace.open({ doc: new Doc(new Drawing(), 'Untitled'), root: ROOT_ID }), {
    async open(editor, file) {
      const { data, warnings } = await failingAs(`Could not open “${file.name}”`, readDrawing(file, file.name));
      const doc = new Doc(Drawing.from(data), withoutExtension(file.name));
      await loadFonts(doc.drawing);
      editor.activeViewer.grid = data.page.grid ?? editor.activeViewer.grid;
      workspace.show(editor, { doc, root: ROOT_ID });
      return warnings;
    },
    // Writers wait for fonts and images, and the script may edit meanwhile.
    write: ({ drawing }, format, options) => writeDrawing(Drawing.from(drawing.snapshot()), format, options),
  });
  const registerCommand = (command: Public.Command): (() => void) =>
    workspace.actions.register(scriptAction(command, () => api));
  // A script's command must be handed this same object, so it is extended and not copied.
  return Object.assign(api, { registerCommand });
};
