/** The browser's own dialogs for choosing files. */
import type { Editor } from '../../editor/editor';
import type { Format } from '../../formats/format';
import { ConfirmDialog } from '../../ui/dialogs/confirm-dialog';
import { Download, PickedFile, type SaveTarget } from './save-targets';

interface SavePicker {
  showSaveFilePicker?(options: object): Promise<FileSystemFileHandle>;
}

/**
 * Call it when the user gives the command, and call its result once the file's bytes are ready. That asks where to save,
 * and resolves to nothing if the user cancels.
 */
export function savePicker(editor: Editor, name: string, format: Format): () => Promise<SaveTarget | undefined> {
  const fileName = name.replace(/[\\/:*?"<>|]/g, '-') + format.extensions[0];
  const wasAllowed = mayShowPicker();
  return async () => {
    // The browser shows its picker only just after a click or a key, so a slow file needs another.
    if (wasAllowed && !mayShowPicker()) {
      const dialog = new ConfirmDialog(`“${fileName}” is ready`, 'Choose where to save it.');
      dialog.labels = { yes: 'Save…' };
      if ((await dialog.show(editor)) !== 'yes') return undefined;
    }
    return pickTarget(fileName, format);
  };
}

function mayShowPicker(): boolean {
  return !!(window as SavePicker).showSaveFilePicker && navigator.userActivation.isActive;
}

async function pickTarget(suggestedName: string, { label, extensions }: Format): Promise<SaveTarget | undefined> {
  const types = [{ description: label, accept: { 'application/x-plumbdraw': [extensions[0]] } }];
  try {
    const handle = await (window as SavePicker).showSaveFilePicker?.({ suggestedName, types });
    return handle ? new PickedFile(handle) : new Download(suggestedName);
  } catch (error) {
    // The picker is also refused in frames, and to scripts that no click or key started.
    return (error as Error).name === 'AbortError' ? undefined : new Download(suggestedName);
  }
}

/** Asks for files to open. Resolves to none if the user cancels. */
export function pickFiles(extensions: readonly string[]): Promise<File[]> {
  const input = document.createElement('input');
  input.type = 'file';
  input.multiple = true;
  input.accept = extensions.join();
  return new Promise((resolve) => {
    const finish = (): void => resolve([...(input.files ?? [])]);
    input.onchange = finish;
    input.oncancel = finish;
    // The browser's picker may hold up the page, which should first show that the menu has closed.
    requestAnimationFrame(() => setTimeout(() => input.click()));
  });
}
