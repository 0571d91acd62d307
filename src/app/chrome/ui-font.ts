import RANGES from '@fontsource-variable/inter/unicode.json';
import { FONT_NAME, fonts } from '../../ui/core/theme';

const FOLDER = '/node_modules/@fontsource-variable/inter/files';
const URLS = import.meta.glob<string>('/node_modules/@fontsource-variable/inter/files/*-wght-normal.woff2', {
  query: '?url',
  import: 'default',
  eager: true,
  exhaustive: true,
});

/** There is a face for each script, which the browser fetches when some text first needs it. */
let sharedFaces: FontFace[] | undefined;
/** How many editors on the page are using the faces. */
let users = 0;

function createFaces(): FontFace[] {
  return Object.entries(RANGES).map(([script, unicodeRange]) => {
    const source = `url("${URLS[`${FOLDER}/inter-${script}-wght-normal.woff2`]}")`;
    return new FontFace(FONT_NAME, source, { weight: '100 900', display: 'swap', unicodeRange });
  });
}

/** Adds the interface's font to the page until `signal` aborts. If it fails to load, the system's font serves. */
export async function useUiFont(signal: AbortSignal): Promise<void> {
  sharedFaces ??= createFaces();
  const faces = sharedFaces;
  if (users === 0) {
    for (const face of faces) document.fonts.add(face);
  }
  users++;
  signal.addEventListener('abort', () => {
    users--;
    if (users > 0) return;
    for (const face of faces) document.fonts.delete(face);
  });
  await document.fonts.load(fonts.body.css).catch(() => {});
}
