import type { App } from '../../app/app';
import { THEME_CHOICES } from '../../app/chrome/theme-choice';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { section } from '../menus';

const THEME_LABELS = { system: 'Same as System', light: 'Light', dark: 'Dark' };

export function panelActions({ chrome }: App): Action[] {
  const { layout, leftPanel, theme } = chrome;
  const showsPanels = (): boolean => layout.shows('left', chrome.screen) || layout.shows('right', chrome.screen);
  const goToLeftPanel = (id: string, label: string, keys: string[], focus: (editor: Editor) => void): Action => ({
    id,
    label,
    keys,
    run(editor) {
      layout.show('left', chrome.screen);
      focus(editor);
    },
  });
  return [
    ...section(
      'View',
      {
        id: 'view.panels',
        label: 'Show Panels',
        keys: ['mod+\\'],
        checked: showsPanels,
        run: () => layout.show('left', chrome.screen, !showsPanels()),
      },
      {
        id: 'view.rulers',
        label: 'Show Rulers',
        keys: ['alt+r'],
        checked: () => layout.rulers,
        run: () => {
          layout.rulers = !layout.rulers;
        },
      },
      {
        id: 'view.meter',
        label: 'Show Frame Meter',
        gesture: 'keeps',
        checked: () => chrome.meter.isOn,
        run: () => chrome.meter.toggle(),
      },
    ),
    ...THEME_CHOICES.map((choice): Action => ({
      id: `view.theme.${choice}`,
      label: THEME_LABELS[choice],
      menu: 'View/Theme',
      checked: () => theme.choice === choice,
      run: () => theme.choose(choice),
    })),
    goToLeftPanel('view.layers', 'Go to Layers', ['alt+l'], () => leftPanel.tree.focus()),
    goToLeftPanel('view.searchLayers', 'Search Layers', ['mod+f'], (editor) => leftPanel.tree.search(editor)),
    goToLeftPanel('view.history', 'Go to History', ['alt+y'], () => leftPanel.focusHistory()),
    {
      id: 'app.contextMenu',
      label: 'Open the Context Menu',
      keys: ['shift+f10'],
      run: () => chrome.contextMenu.openByKey(chrome.ui),
    },
  ];
}
