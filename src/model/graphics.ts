/** The one place where canvases, decoded images and fonts come from: the browser, unless `setGraphics` says otherwise. */

export type CanvasContext = OffscreenCanvasRenderingContext2D;

export type Bitmap = CanvasImageSource & { readonly width: number; readonly height: number };

/** Which text a font file is for, in the words of `@font-face`. */
export interface FaceDescriptors {
  readonly weight?: string;
  readonly style?: string;
  readonly unicodeRange?: string;
}

export interface Graphics {
  /** Returns null when there is no memory for the canvas. */
  createContext(width: number, height: number): CanvasContext | null;
  decodeImage(bytes: Uint8Array<ArrayBuffer>): Promise<Bitmap>;
  addFont(family: string, bytes: Uint8Array<ArrayBuffer>, descriptors: FaceDescriptors): Promise<void>;
}

const browser: Graphics = {
  // Canvases are kept in main memory: the GPU draws paths differently from machine to machine, and slower when they are many.
  createContext: (width, height) => new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true }),
  decodeImage: (bytes) => createImageBitmap(new Blob([bytes])),
  async addFont(family, bytes, descriptors) {
    // A worker has no document, and keeps its fonts on the global object.
    const fonts = globalThis.document?.fonts ?? (globalThis as unknown as Document).fonts;
    fonts.add(await new FontFace(family, bytes, descriptors).load());
  },
};

let current: Graphics | undefined = typeof OffscreenCanvas === 'undefined' ? undefined : browser;

export function setGraphics(graphics: Graphics): void {
  current = graphics;
}

export function hasGraphics(): boolean {
  return current !== undefined;
}

export function graphics(): Graphics {
  if (!current) throw new Error('There is no canvas to paint on. In Node, call useNodeCanvas() first.');
  return current;
}
