import type { App } from '../../app/app';
import { described, fields, text } from '../../base/schemas';
import { replaceContents } from '../../commands/replace-contents';
import { defineAction, type Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { newId, type Catalog } from '../../storage/catalog';
import { ConfirmDialog } from '../../ui/dialogs/confirm-dialog';
import { CatalogDialog, type CatalogActions } from '../../ui/dialogs/files/catalog-dialog';
import { NameDialog } from '../../ui/dialogs/name-dialog';

/** Makes the actions for the drawings that are kept in the browser. */
export function catalogActions({ files, workspace }: App): Record<'browse' | 'rename' | 'revert', Action> {
  const { autosave } = files;

  const revert = async (editor: Editor): Promise<void> => {
    const { doc } = editor;
    const consequence = 'It goes back to how it was when it was opened or last saved. You can undo this.';
    if (!doc.modified) return;
    const answer = await new ConfirmDialog(`Revert “${doc.name}”?`, consequence).show(editor);
    if (answer !== 'yes') return;
    const saved = await autosave.loadSaved(doc);
    if (editor.doc !== doc) return;
    editor.execute(replaceContents('Revert', saved));
    doc.savedState = doc.history.state;
    editor.update();
    await autosave.keepSaved(doc, saved.toData());
  };

  const dialogActions = (catalog: Catalog): CatalogActions => ({
    async list() {
      await autosave.flush();
      return catalog.list();
    },
    async rename({ id, name: former }) {
      const name = await new NameDialog('Rename drawing', former).show(workspace.focused);
      const doc = autosave.docWith(id);
      if (name && doc) doc.name = name;
      else if (name) await catalog.amend(id, { name, kept: true });
      return id;
    },
    async duplicate({ id, name }) {
      const copy = newId();
      await catalog.jobs.duplicate(id, copy, `${name} copy`);
      return copy;
    },
    async delete({ id, name }) {
      const consequence = 'Its copy in this browser goes for good, with its history. Files on disk stay as they are.';
      const answer = await new ConfirmDialog(`Delete “${name}”?`, consequence).show(workspace.focused);
      if (answer !== 'yes') return id;
      const doc = autosave.docWith(id);
      if (doc) workspace.editorsOn(doc).forEach((editor) => files.close(editor));
      await catalog.delete(id);
      return id;
    },
  });

  return {
    browse: {
      id: 'file.browse',
      label: 'Open from Browser…',
      keys: ['mod+shift+o'],
      worksWhileTyping: true,
      enabled: () => autosave.catalog !== undefined,
      async run(editor) {
        const choice = await new CatalogDialog(dialogActions(autosave.catalog!)).pick(editor);
        if (!choice) return;
        const doc = await autosave.load(choice.entry);
        const [showing] = workspace.editorsOn(doc);
        if (showing) workspace.focus(showing);
        else files.show(editor, doc, true);
        if (choice.revert) await revert(workspace.focused);
      },
    },
    rename: defineAction({
      id: 'file.rename',
      label: 'Rename…',
      keys: ['f2'],
      schema: fields({ name: described(text(), "The drawing's new name") }),
      async ask(editor) {
        const name = await new NameDialog('Rename drawing', editor.doc.name).show(editor);
        return name === undefined ? undefined : { name };
      },
      run: ({ doc }, { name }) => {
        doc.name = name;
      },
    }),
    revert: {
      id: 'file.revert',
      label: 'Revert…',
      enabled: ({ doc }) => doc.modified && !!autosave.catalog,
      run: revert,
    },
  };
}
