/** The sheets (layouts) in paper space, which are not read. */
import { shortened } from '../../shared/dropped';
import type { DxfDocument } from './document';
import type { DxfRecord } from './records';

const ACTIVE_SHEET = /^[*$]PAPER_SPACE$/i;

/** Whether a block of this name stands for the model or a sheet. */
export function isSpace(name: string): boolean {
  return /^[*$](MODEL_SPACE|PAPER_SPACE\d*)$/i.test(name);
}

/**
 * Names the sheets that were skipped. A file keeps the entities of its active sheet among those of the model, and
 * `isActiveRead` says whether they became the drawing.
 */
export function sheetWarnings(document: DxfDocument, isActiveRead: boolean): string[] {
  const layouts = document.objectsOf('LAYOUT').map((tags) => tags.after(100, 'ACDBLAYOUT'));
  const nameByOwner = new Map(layouts.map((layout) => [layout.key(330), layout.name(1)]));
  const names: string[] = [];
  for (const [key, { head, entities }] of document.blocks) {
    if (!isSpace(key) || key.includes('MODEL')) continue;
    const onPaper = ACTIVE_SHEET.test(key) && !isActiveRead ? document.entities.filter(({ onPaper }) => onPaper) : [];
    if (showsSomething(document, [...entities, ...onPaper])) names.push(nameByOwner.get(head.key(330)) || head.name(2));
  }
  if (names.length === 0) return [];
  const sheets = names.length === 1 ? '1 sheet' : `${names.length.toLocaleString('en')} sheets`;
  return [`Skipped ${sheets} in paper space: ${names.map((name) => `"${shortened(name)}"`).join(', ')}.`];
}

/** Even an empty sheet has a viewport with the number 1, which stands for the sheet itself. */
function showsSomething(document: DxfDocument, records: readonly DxfRecord[]): boolean {
  const isContent = (record: DxfRecord): boolean =>
    record.type !== 'VIEWPORT' || Number(document.tagsOf(record).text(69)) > 1;
  return records.length > 1 || records.some(isContent);
}
