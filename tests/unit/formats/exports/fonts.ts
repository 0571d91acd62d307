/** Gives the painter the font of the random drawings, so that the machine's fonts do not matter. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { graphics } from '../../../../src/model/graphics';
import { FONT_FAMILY } from './drawings';

const { resolve } = createRequire(import.meta.url);

const FACES = [
  ['400Regular', '400', 'normal'],
  ['700Bold', '700', 'normal'],
  ['400Regular_Italic', '400', 'italic'],
  ['700Bold_Italic', '700', 'italic'],
];

export const FONT_FILES: Uint8Array[] = [];
for (const [name, weight, style] of FACES) {
  const bytes = new Uint8Array(readFileSync(resolve(`@expo-google-fonts/arimo/${name}/Arimo_${name}.ttf`)));
  await graphics().addFont(FONT_FAMILY, bytes, { weight, style });
  FONT_FILES.push(bytes);
}
