/** For Node only: browser code must not import this file. */
import { createCanvas, GlobalFonts, setTextRenderer } from '@napi-rs/canvas';
import { setGraphics, type Bitmap, type CanvasContext } from '../model/graphics';
import { decodeImage } from './node-image';

/**
 * Lets Node measure text and paint. Call it before reading or painting a drawing.
 * The canvas is Skia, as Chromium's is, and picks the same installed fonts for `serif`, `sans-serif` and the like.
 */
export function useNodeCanvas(): void {
  // The default makes small dark text a third too light, and small light text as much too heavy.
  setTextRenderer('system');
  setGraphics({
    createContext: (width, height) => createCanvas(width, height).getContext('2d') as unknown as CanvasContext,
    decodeImage: async (bytes) => (await decodeImage(bytes)) as unknown as Bitmap,
    async addFont(family, bytes, { weight, style }) {
      const descriptors = { weight, style } as Parameters<typeof GlobalFonts.register>[2];
      if (!GlobalFonts.register(Buffer.from(bytes), family, descriptors)) throw new Error('The font is damaged.');
    },
  });
}
