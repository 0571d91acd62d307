/** PDFs as PDFium, the reader in Chrome, sees them. */
import { PDFiumLibrary } from '@hyzyla/pdfium';
import { readDrawing, writeDrawing } from '../../../../src/formats';
import { Drawing } from '../../../../src/model/drawing';
import { useNodeCanvas } from '../../../../src/paint/node-canvas';

useNodeCanvas();
const library = await PDFiumLibrary.init();

export interface Picture {
  readonly data: Uint8Array | Uint8ClampedArray;
  readonly width: number;
  readonly height: number;
}

export async function drawingOf(body: string, size = 'width="200" height="200"'): Promise<Drawing> {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size}>${body}</svg>`;
  return Drawing.from((await readDrawing(new Blob([svg]), 'test.svg')).data);
}

export async function pdfOf(drawing: Drawing, options: Record<string, unknown> = {}) {
  const { blob, warnings } = await writeDrawing(drawing, 'pdf', options);
  const bytes = Buffer.from(await blob.arrayBuffer());
  const document = await library.loadDocument(bytes);
  return {
    warnings,
    /** The file's bytes, one character each. */
    source: bytes.toString('latin1'),
    pageCount: document.getPageCount(),
    text: () => document.getPage(0).getText(),
    points: () => Object.values(document.getPage(0).getOriginalSize()),
    picture: (width: number, height: number, page = 0): Promise<Picture> =>
      document.getPage(page).render({ width, height, render: 'bitmap' }),
    close: () => document.destroy(),
  };
}

export function colorAt({ data, width }: Picture, x: number, y: number): number[] {
  return Array.from(data.subarray((y * width + x) * 4, (y * width + x) * 4 + 3));
}

/** The box of the pixels that are not nearly white. */
export function paintedBoxOf(picture: Picture): { left: number; top: number; right: number; bottom: number } {
  const box = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  for (let y = 0; y < picture.height; y++) {
    for (let x = 0; x < picture.width; x++) {
      if (Math.min(...colorAt(picture, x, y)) > 200) continue;
      box.left = Math.min(box.left, x);
      box.top = Math.min(box.top, y);
      box.right = Math.max(box.right, x + 1);
      box.bottom = Math.max(box.bottom, y + 1);
    }
  }
  return box;
}
