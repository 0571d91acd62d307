/** SVG as resvg draws it, which shares no code with our painter or reader. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Picture } from './compare';
import { FONT_FILES } from './fonts';

const { resolve } = createRequire(import.meta.url);
// resvg can be started only once, and test files share their packages.
globalThis.resvgStarted ??= initWasm(readFileSync(resolve('@resvg/resvg-wasm/index_bg.wasm')));
await globalThis.resvgStarted;

export function resvgPicture(markup: string, width: number): Picture {
  const font = { fontBuffers: markup.includes('<text') ? FONT_FILES : [] };
  const renderer = new Resvg(markup, { fitTo: { mode: 'width', value: width }, font });
  const image = renderer.render();
  const picture = { data: onWhite(image.pixels), width: image.width, height: image.height };
  image.free();
  renderer.free();
  return picture;
}

/** The white goes under the finished picture, so that blend modes do not mix with it. The pixels are premultiplied. */
function onWhite(pixels: Uint8Array): Uint8Array {
  for (let i = 0; i < pixels.length; i += 4) {
    const clear = 255 - pixels[i + 3];
    for (let channel = 0; channel < 4; channel++) pixels[i + channel] += clear;
  }
  return pixels;
}
