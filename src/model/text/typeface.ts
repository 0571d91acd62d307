/** Fonts that came inside a file. */
import { bytesOfDataUrl } from '../../base/data-url';
import { getOrCreate } from '../../base/maps';
import { graphics, hasGraphics, type FaceDescriptors } from '../graphics';

export interface Typeface {
  readonly type: 'typeface';
  readonly family: string;
  /** Each `url` is a `data:` URL. */
  readonly faces: readonly (FaceDescriptors & { readonly url: string })[];
}

const aliases = new WeakMap<Typeface, string>();
const loads = new Map<string, Promise<boolean>>();
let loaded = 0;

/** The family under which canvases know the typeface. Files hold different subsets of a font under one name. */
export function aliasOf(typeface: Typeface): string {
  return getOrCreate(aliases, typeface, () => hashedName(typeface));
}

function hashedName(typeface: Typeface): string {
  const text = JSON.stringify(typeface.faces);
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  return `embedded-${text.length}-${hash}`;
}

/** This count goes up when a typeface arrives, since text that was measured without it must be measured again. */
export function typefacesLoaded(): number {
  return loaded;
}

/** Resolves to false if a face is damaged. Text then falls back on its next family. */
export async function loadTypeface(typeface: Typeface): Promise<boolean> {
  if (!hasGraphics()) return true;
  const alias = aliasOf(typeface);
  return getOrCreate(loads, alias, () => load(alias, typeface));
}

async function load(alias: string, { faces }: Typeface): Promise<boolean> {
  const results = await Promise.allSettled(
    faces.map(({ url, ...descriptors }) =>
      graphics().addFont(alias, bytesOfDataUrl(url) ?? new Uint8Array(), descriptors),
    ),
  );
  loaded++;
  return results.every(({ status }) => status === 'fulfilled');
}
