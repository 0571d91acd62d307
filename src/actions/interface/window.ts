import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import type { Workspace } from '../../editor/workspace';
import { isGroupSelected } from '../common';
import { section } from '../menus';

const MAX_VIEWERS = 4;

export function windowActions(workspace: Workspace): Action[] {
  const cycleTabs = (editor: Editor, step: number): void => {
    const { editors } = workspace;
    workspace.focus(editors.at((editors.indexOf(editor) + step) % editors.length)!);
  };
  const hasTabs = (): boolean => workspace.editors.length > 1;
  const isSplit = ({ viewers }: Editor): boolean => viewers.length > 1;
  return [
    ...section(
      'View',
      {
        id: 'view.split',
        label: 'Split View',
        keys: ['alt+x'],
        enabled: ({ viewers }) => viewers.length < MAX_VIEWERS,
        run: (editor) => editor.setViewer(editor.activeViewer.clone(), editor.viewers.length),
      },
      {
        id: 'view.nextSplit',
        label: 'Next Split',
        keys: ['alt+z'],
        enabled: isSplit,
        run(editor) {
          const { viewers } = editor;
          editor.activeViewer = viewers[(viewers.indexOf(editor.activeViewer) + 1) % viewers.length];
        },
      },
      {
        id: 'view.closeSplit',
        label: 'Close Split',
        keys: ['alt+shift+x'],
        enabled: isSplit,
        run: (editor) => editor.setViewer(undefined, editor.viewers.indexOf(editor.activeViewer)),
      },
    ),
    ...section(
      'View',
      {
        id: 'view.new',
        label: 'New View',
        keys: ['shift+n'],
        run({ target }) {
          workspace.open(target);
        },
      },
      {
        id: 'view.openGroup',
        label: 'Open Group in New View',
        keys: ['mod+enter'],
        enabled: (editor) => editor.selection.size === 1 && isGroupSelected(editor),
        run({ doc, selection }) {
          workspace.open({ doc, root: selection.ids()[0] });
        },
      },
      {
        id: 'view.nextTab',
        label: 'Next Tab',
        keys: ['alt+pagedown'],
        enabled: hasTabs,
        run: (editor) => cycleTabs(editor, 1),
      },
      {
        id: 'view.previousTab',
        label: 'Previous Tab',
        keys: ['alt+pageup'],
        enabled: hasTabs,
        run: (editor) => cycleTabs(editor, -1),
      },
    ),
  ];
}
