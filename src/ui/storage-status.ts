import { centreOf, widthOf, type Box } from '../geometry/box';
import type { Editor } from '../editor/editor';
import { statusButton } from './status-bar';
import { colors, fonts, sizes } from './theme';
import type { Child, Layer } from './view';
import { button, column, drawCard, label, paragraph, row } from './widgets';

/** How a drawing stands in the browser's storage. `untouched` has nothing worth storing; `off` was given no storage. */
export type Storing =
  | { readonly state: 'off' | 'untouched' | 'storing' | 'stored' }
  | { readonly state: 'failed' | 'unavailable'; readonly cause: string };

const WORDS = {
  off: 'Not kept in this browser',
  untouched: '',
  storing: 'Saving…',
  stored: 'Saved in this browser',
  failed: 'Not saved in this browser',
  unavailable: 'Not saved: browser storage is unavailable',
};

export function storageStatus(editor: Editor, storing: Storing): Child {
  const words = WORDS[storing.state];
  if ('cause' in storing) return statusButton('storage', words, () => editor.invoke('file.download'), colors.danger);
  const text = label(words, { font: fonts.small, color: colors.muted, id: 'storage' });
  return words !== '' && { ...row(0, text), padding: [0, 8] };
}

/** Stays for as long as there is work that neither the browser nor a file holds. */
export function storageWarning(area: Box, editor: Editor, storing: Storing): Layer[] {
  if (!('cause' in storing) || (storing.state === 'unavailable' && !editor.doc.modified)) return [];
  const advice =
    storing.state === 'failed'
      ? `${storing.cause} What was stored before is safe.`
      : `This browser's storage is unavailable, so a reload would lose them. ${storing.cause}`;
  const words = column(
    2,
    label('Your latest changes are not saved', { font: fonts.strong, color: colors.danger, id: 'title' }),
    paragraph(advice, { color: colors.muted, id: 'advice' }, 3),
  );
  const width = Math.min(520, widthOf(area) - 2 * sizes.margin);
  const download = button('Download', () => editor.invoke('file.download'), true);
  return [
    {
      id: 'storage-warning',
      raised: true,
      passive: true,
      place: () => ({ x: centreOf(area).x - width / 2, y: area.top + 8 }),
      view: {
        ...row(12, { ...words, width: width - 132 }, download),
        width,
        padding: [10, 14],
        draw: drawCard,
        control: { id: 'warning', role: 'alert' },
      },
    },
  ];
}
