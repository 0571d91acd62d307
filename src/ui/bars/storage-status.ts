import type { Editor } from '../../editor/editor';
import { centerOf, widthOf, type Box } from '../../geometry/box';
import { colors, fonts, sizes } from '../core/theme';
import type { Child, UiLayer, View } from '../core/view';
import { AcknowledgeDialog } from '../dialogs/acknowledge-dialog';
import { button, column, drawCard, label, paragraph, row } from '../widgets/basic';
import { statusButton } from './status-bar';

/** The state of a drawing in the browser's storage. */
export type StorageStatus =
  /** An `untouched` drawing has nothing worth storing. With `off`, the editor was given no storage. */
  | { readonly state: 'off' | 'untouched' | 'storing' }
  | { readonly state: 'stored'; readonly mayBeCleared: boolean }
  | { readonly state: 'failed' | 'unavailable'; readonly cause: string }
  /** A newer release has taken the storage over. What was stored until then is safe. */
  | { readonly state: 'outdated'; readonly isStored: boolean };

const STATUS_LABELS = {
  off: 'Not kept in this browser',
  untouched: '',
  storing: 'Saving…',
  stored: 'Saved in this browser',
  failed: 'Not saved in this browser',
  unavailable: 'Not saved: browser storage is unavailable',
};

/** In a narrower window, the status and the caution are merged into one. */
const MIN_WIDTH_FOR_BOTH = 430;
const MIN_WIDTH_FOR_SENTENCE = 1100;

const OUTDATED = 'Plumbdraw was updated in another tab, and this tab can store nothing more.';
const MAY_BE_CLEARED =
  'This browser has not promised to keep its storage, and may clear it when the disk runs low or after a long time ' +
  'unused. A file is safe: choose File › Save to keep anything that matters.';

/** Whether a reload would bring the drawing back as it is. */
export function isStored(status: StorageStatus): boolean {
  return status.state === 'outdated' ? status.isStored : status.state === 'stored';
}

/** Whether the drawing is stored, or about to be. */
export function isKeptInBrowser(status: StorageStatus): boolean {
  return isStored(status) || status.state === 'storing';
}

/** Returns why the drawing cannot be stored, if it cannot. */
export function causeOf(status: StorageStatus): string | undefined {
  if (status.state === 'outdated') return status.isStored ? undefined : OUTDATED;
  return 'cause' in status ? status.cause : undefined;
}

/** The narrower the `screen`, the shorter the caution that the browser may clear its storage. */
export function storageStatus(editor: Editor, status: StorageStatus, screen: Box): Child[] {
  if (status.state === 'outdated' && status.isStored) {
    return [statusButton('storage', 'Reload to keep working', () => editor.runFromUi('app.update'), colors.warning)];
  }
  const words = STATUS_LABELS[status.state === 'outdated' ? 'failed' : status.state];
  if (causeOf(status)) return [statusButton('storage', words, () => editor.runFromUi('file.download'), colors.danger)];
  const text = label(words, { font: fonts.small, color: colors.muted, id: 'storage' });
  const explain = (): void => {
    void new AcknowledgeDialog('The browser may clear its storage', MAY_BE_CLEARED).show(editor);
  };
  const items = words === '' ? [] : [{ ...row(0, text), padding: [0, 8] as const }];
  if (status.state !== 'stored' || !status.mayBeCleared || !editor.doc.modified) return items;
  if (widthOf(screen) < MIN_WIDTH_FOR_BOTH) {
    return [statusButton('persistence', 'Saved; may be cleared', explain, colors.warning)];
  }
  const caution =
    widthOf(screen) >= MIN_WIDTH_FOR_SENTENCE ? 'The browser may clear it; a file is safe' : 'May be cleared';
  return [...items, statusButton('persistence', caution, explain, colors.warning)];
}

/** The warning stays for as long as there is work that neither the browser nor a file holds, or a reload is needed. */
export function storageWarning(area: Box, editor: Editor, status: StorageStatus): UiLayer[] {
  if (status.state === 'outdated' && (status.isStored || !editor.doc.modified)) {
    const reload = button('Reload', () => editor.runFromUi('app.update'), true);
    return [warningCard(area, 'Reload to keep working', `${OUTDATED} Your work so far is safe.`, reload)];
  }
  const cause = causeOf(status);
  if (!cause || (status.state === 'unavailable' && !editor.doc.modified)) return [];
  const advice =
    status.state === 'unavailable'
      ? `This browser's storage is unavailable, so a reload would lose them. ${cause}`
      : `${cause} What was stored before is safe.`;
  const download = button('Download', () => editor.runFromUi('file.download'), true);
  return [warningCard(area, 'Your latest changes are not saved', advice, download)];
}

function warningCard(area: Box, title: string, advice: string, action: View): UiLayer {
  const words = column(
    2,
    label(title, { font: fonts.strong, color: colors.danger, id: 'title' }),
    paragraph(advice, { color: colors.muted, id: 'advice' }, 5),
  );
  const width = Math.min(520, widthOf(area) - 2 * sizes.margin);
  return {
    id: 'storage-warning',
    raised: true,
    passive: true,
    place: () => ({ x: centerOf(area).x - width / 2, y: area.top + 8 }),
    view: {
      ...row(12, { ...words, width: width - 132 }, action),
      width,
      padding: [10, 14],
      draw: drawCard,
      control: { id: 'warning', role: 'alert' },
    },
  };
}
