/** The fonts that come with Plumbdraw. Each is fetched when a PDF first needs it. */
import { create, type Font as Face } from 'fontkit';

/** The build copies these files next to the app, where the library and the command find them too. */
const URLS = import.meta.glob<string>(
  [
    '/node_modules/@expo-google-fonts/{arimo,tinos,cousine}/{400,700}*/*.ttf',
    '/node_modules/@expo-google-fonts/noto-sans-{thai,devanagari}/400Regular/*.ttf',
    '/node_modules/dejavu-fonts-ttf/ttf/DejaVu{Sans,Serif}{,-Bold,-Italic,-Oblique,-BoldItalic,-BoldOblique}.ttf',
    '/node_modules/@librescore/fonts/*.woff2',
  ],
  { query: '?url', import: 'default', eager: true, exhaustive: true },
);

export interface Family {
  readonly genre: 'sans-serif' | 'serif' | 'monospace';
  /** The widths of the characters in `PROBE`, in ems. */
  readonly widths: readonly number[];
  readonly file: (isBold: boolean, isItalic: boolean) => string;
}

/** Characters whose widths tell families apart. */
export const PROBE = ['i', 'm', 'a', 'T', '1'];

function googleFont(name: string): Family['file'] {
  return (isBold, isItalic) => {
    const style = (isBold ? '700Bold' : '400Regular') + (isItalic ? '_Italic' : '');
    const folder = name.replace(/\B[A-Z]/g, '-$&').toLowerCase();
    return `@expo-google-fonts/${folder}/${style}/${name}_${style}.ttf`;
  };
}

function dejaVu(name: string, italic: string): Family['file'] {
  return (isBold, isItalic) => {
    const style = (isBold ? 'Bold' : '') + (isItalic ? italic : '');
    const suffix = style ? `-${style}` : '';
    return `dejavu-fonts-ttf/ttf/DejaVu${name}${suffix}.ttf`;
  };
}

const dejaVuSans = dejaVu('Sans', 'Oblique');

/** Arimo, Tinos and Cousine have the widths of Arial, Times and Courier. DejaVu is the default on most Linux systems. */
export const FAMILIES: readonly Family[] = [
  { genre: 'sans-serif', widths: [0.222, 0.833, 0.556, 0.611, 0.556], file: googleFont('Arimo') },
  { genre: 'serif', widths: [0.278, 0.778, 0.444, 0.611, 0.5], file: googleFont('Tinos') },
  { genre: 'monospace', widths: [0.6, 0.6, 0.6, 0.6, 0.6], file: googleFont('Cousine') },
  { genre: 'sans-serif', widths: [0.278, 0.974, 0.613, 0.611, 0.636], file: dejaVuSans },
  { genre: 'serif', widths: [0.32, 0.948, 0.596, 0.667, 0.636], file: dejaVu('Serif', 'Italic') },
];

const SCRIPT_FILES: readonly [RegExp, string][] = [
  [/\p{scx=Hangul}/u, '@librescore/fonts/SourceHanSansKR.min.woff2'],
  [
    /[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Bopo}\u3000-\u33ff\uff00-\uffef]/u,
    '@librescore/fonts/SourceHanSansCN.min.woff2',
  ],
  [/\p{scx=Thai}/u, googleFont('NotoSansThai')(false, false)],
  [/\p{scx=Devanagari}/u, googleFont('NotoSansDevanagari')(false, false)],
];

/** Where to look for a character that its family lacks. DejaVu Sans has the most, and more still when upright. */
export function fallbackFiles(character: string, isBold: boolean, isItalic: boolean): string[] {
  const ofScript = SCRIPT_FILES.filter(([script]) => script.test(character)).map(([, file]) => file);
  return [...ofScript, dejaVuSans(isBold, isItalic), dejaVuSans(isBold, false), dejaVuSans(false, false)];
}

const faces = new Map<string, Face>();

export async function loadFace(file: string): Promise<Face> {
  if (!faces.has(file)) faces.set(file, create(await bytesOf(file)) as Face);
  return faces.get(file)!;
}

async function bytesOf(file: string): Promise<Uint8Array> {
  if (import.meta.env.SSR) {
    const { readFile } = process.getBuiltinModule('node:fs/promises');
    const url = URLS[`/node_modules/${file}`];
    // The unit tests run the sources, with no build.
    return readFile(url.startsWith('file:') ? new URL(url) : `node_modules/${file}`);
  }
  const response = await fetch(URLS[`/node_modules/${file}`]).catch(() => undefined);
  if (!response?.ok) {
    const cause = response
      ? `the host answered ${response.status}`
      : 'it has not been used here yet, and the host cannot be reached';
    throw new Error(`The PDF needs the font ${file.split('/').at(-1)}, but ${cause}. Connect and try again.`);
  }
  return new Uint8Array(await response.arrayBuffer());
}
