import RANGES from '@fontsource-variable/inter/unicode.json';
import { FONT_NAME, fonts } from '../../ui/core/theme';

const FOLDER = '/node_modules/@fontsource-variable/inter/files';
const URLS = import.meta.glob<string>('/node_modules/@fontsource-variable/inter/files/*-wght-normal.woff2', {
  query: '?url',
  import: 'default',
  eager: true,
  exhaustive: true,
});

/** One for each script. The browser fetches it when some text first needs it. */
let faces: FontFace[] | undefined;
let users = 0;

/** Lends the interface's font to the page until `signal` aborts. Without it the interface works in the system's. */
export async function useUiFont(signal: AbortSignal): Promise<void> {
  const lent = (faces ??= Object.entries(RANGES).map(([script, unicodeRange]) => {
    const source = `url("${URLS[`${FOLDER}/inter-${script}-wght-normal.woff2`]}")`;
    return new FontFace(FONT_NAME, source, { weight: '100 900', display: 'swap', unicodeRange });
  }));
  if (users++ === 0) lent.forEach((face) => document.fonts.add(face));
  signal.addEventListener('abort', () => --users === 0 && lent.forEach((face) => document.fonts.delete(face)));
  await document.fonts.load(fonts.body.css).catch(() => {});
}
