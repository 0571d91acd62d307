import type { CommandRecord } from '../../editor/command-record';
import type { App } from '../app';
import { section } from './common';

export function panelRecords({ chrome }: App): CommandRecord[] {
  const { layout } = chrome;
  const showsPanels = (): boolean => layout.shows('left', chrome.screen) || layout.shows('right', chrome.screen);
  return section(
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
      label: 'Show Rulers and Guides',
      keys: ['alt+r'],
      checked: () => layout.rulers,
      run: () => void (layout.rulers = !layout.rulers),
    },
  );
}
