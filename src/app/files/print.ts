import type { Editor } from '../../editor/editor';
import { extractOf } from '../../formats/shared/extract';
import { layOutSheets, type PrintSettings } from '../../formats/sheets';
import { heightOf, widthOf } from '../../geometry/box';
import { meanScale } from '../../geometry/matrix';
import type { ShapeId } from '../../model/shape';
import type { Files } from './files';

const SHEETS_ID = 'plumbdraw-sheets';
/** On paper, the sheets stand in for the whole page. */
const STYLE = `
  @media screen { #${SHEETS_ID} { display: none !important } }
  @media print {
    #${SHEETS_ID}, #${SHEETS_ID} * { all: revert }
    html, body { all: revert !important; margin: 0 !important }
    body > :not(#${SHEETS_ID}) { display: none !important }
  }`;
/** Removes the sheets of the last print, if the browser never said that it had finished. */
let cleanUp = (): void => {};

/**
 * Opens the browser's print dialog on the sheets of the page, or of the shapes `ids`. Each shows the drawing as SVG, so
 * that it prints as vectors.
 */
export async function printSheets(
  files: Files,
  editor: Editor,
  settings: PrintSettings,
  ids: readonly ShapeId[] | undefined,
  lifetime: AbortSignal,
): Promise<void> {
  const { area } = extractOf(editor.drawing, ids);
  const { width, height, sheets } = layOutSheets(area, settings);
  // A hairline is one CSS pixel on the paper, however far the page is shrunk to fit.
  const { blob } = await files.write(editor.doc, 'svg', { ids, hairlineWidth: 1 / meanScale(sheets[0]) });
  cleanUp();

  const src = URL.createObjectURL(new Blob([blob], { type: 'image/svg+xml' }));
  const holder = Object.assign(document.createElement('div'), { id: SHEETS_ID });
  const images = sheets.map(([scale, , , , x, y]) => {
    const sheet = holder.appendChild(document.createElement('div'));
    // A sheet even a fraction of a pixel taller than the browser's idea of the paper would spill onto another.
    const size = { width: `${Math.floor(width)}px`, height: `${Math.floor(height) - 1}px` };
    Object.assign(sheet.style, size, { position: 'relative', contain: 'strict' });
    if (holder.childElementCount > 1) sheet.style.breakBefore = 'page';
    const image = sheet.appendChild(Object.assign(new Image(), { src }));
    const place = {
      left: x + area.left * scale,
      top: y + area.top * scale,
      width: widthOf(area) * scale,
      height: heightOf(area) * scale,
    };
    for (const [name, length] of Object.entries(place)) image.style.setProperty(name, `${length}px`);
    image.style.position = 'absolute';
    return image;
  });
  const paper = new CSSStyleSheet();
  paper.replaceSync(`@page { size: ${width}px ${height}px; margin: 0 } ${STYLE}`);
  document.adoptedStyleSheets.push(paper);
  document.body.append(holder);
  const listening = new AbortController();
  cleanUp = () => {
    listening.abort();
    holder.remove();
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== paper);
    URL.revokeObjectURL(src);
  };
  window.addEventListener('afterprint', cleanUp, { signal: listening.signal });
  lifetime.addEventListener('abort', cleanUp, { signal: listening.signal });
  await Promise.all(images.map((image) => image.decode()));
  window.print();
}
