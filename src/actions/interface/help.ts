import { version } from '../../../package.json';
import type { App } from '../../app/app';
import type { Action } from '../../editor/action';
import { rootOf, scopeOf } from '../../editor/selection/scope';
import { TOOLS } from '../../tools';
import { AcknowledgeDialog } from '../../ui/dialogs/acknowledge-dialog';
import { CommandChooser } from '../../ui/dialogs/command-chooser';
import { KeySheet } from '../../ui/dialogs/key-sheet';
import { section } from '../menus';

const ABOUT = 'A precise drawing editor for very large drawings. Everything stays on your machine.';

export function helpActions({ chrome, keyBindings }: App): Action[] {
  return [
    ...section(
      'Help',
      {
        id: 'help.commands',
        label: 'Search Commands…',
        keys: ['mod+k'],
        worksWhileTyping: true,
        async run(editor) {
          const action = await new CommandChooser(editor).pick();
          if (action) await editor.run(action.id);
        },
      },
      {
        id: 'help.keys',
        label: 'Keyboard Shortcuts…',
        keys: ['?', 'f1'],
        async run(editor) {
          await new KeySheet(editor, keyBindings, chrome.screen).show(editor);
        },
      },
      {
        id: 'help.about',
        label: 'About Plumbdraw',
        run: (editor) => new AcknowledgeDialog(`Plumbdraw ${version}`, ABOUT).show(editor),
      },
    ),
    { id: 'app.menu', label: 'Open the Menus', keys: ['f10'], run: () => chrome.menus.open() },
    {
      id: 'app.back',
      label: 'Back',
      keys: ['escape'],
      // Each press backs out of one thing: work in progress, a tool, an entered group, the selection.
      run(editor) {
        const scope = scopeOf(editor);
        chrome.messages.dismissNotice();
        if (chrome.messages.cancelTask()) return;
        if (editor.tool !== TOOLS[0]) editor.tool = TOOLS[0];
        else if (chrome.keyboardPointer.isOn) chrome.keyboardPointer.toggle(editor);
        else if (editor.selection.size === 0) chrome.ui.letTabLeave();
        else editor.selection.set(scope === rootOf(editor) ? [] : [editor.drawing.idOf(scope)]);
      },
    },
  ];
}
