/** Loads all of a file that is asynchronous: its XML, its fonts, and the SVG images inside it. */
import { bytesOfDataUrl } from '../../../base/data-url';
import { InputError } from '../../../base/errors';
import { imageHeader } from '../../../model/images/header';
import { familiesOf } from '../../../model/text/fonts';
import { loadTypeface, type Typeface } from '../../../model/text/typeface';
import type { Progress } from '../../format';
import { Cascade } from '../css/cascade';
import { parseUrl, splitOutside } from '../css/declarations';
import { Sheet } from '../css/sheet';
import { SVG_LIMITS } from '../limits';
import { decodeText } from '../xml/decode';
import type { XmlElement } from '../xml/element';
import { parseXml, type XmlDocument } from '../xml/parse';
import type { Report } from './checks/report';
import { declaredSize, DEFAULT_SIZE } from './viewport';

export interface SvgSource {
  readonly document: XmlDocument;
  readonly sheet: Sheet;
  readonly cascade: Cascade;
  /** The embedded fonts, by family in lower case. */
  readonly typefaces: ReadonlyMap<string, Typeface>;
  /** The embedded fonts that some text has asked for. */
  readonly usedTypefaces: Set<Typeface>;
  /** The embedded SVG images, by the `image` element that shows each. */
  readonly svgImages: ReadonlyMap<XmlElement, SvgSource>;
}

/** For an embedded SVG image, `depth` is its nesting and `hostLine` is the line of its `image` element. */
export async function openSource(
  file: Blob,
  report: Report,
  progress: Progress,
  depth = 0,
  hostLine?: number,
): Promise<SvgSource> {
  const text = decodeText(file, progress, (sentence) => report.warn(sentence));
  const document = await parseXml(text, hostLine);
  const { noted, root } = document;
  const sheet = new Sheet(document);
  report.note('script', '', noted.script.length + document.handlers);
  report.note('animation', '', noted.animate.length + sheet.animations);
  report.note('external', 'style sheet', sheet.imports);
  for (const element of [...noted.script, ...noted.animate]) element.fate = 'warned';
  const size = declaredSize(root, new Cascade(sheet, DEFAULT_SIZE).of(root));
  return {
    document,
    sheet,
    cascade: new Cascade(sheet, size ?? DEFAULT_SIZE, (element, remark) => report.noteRemark(element, remark)),
    usedTypefaces: new Set(),
    typefaces: await loadTypefaces(sheet, report),
    svgImages: depth < SVG_LIMITS.imageNesting ? await openSvgImages(noted.image, report, depth + 1) : new Map(),
  };
}

const KEPT_DESCRIPTORS = ['font-family', 'src', 'font-weight', 'font-style', 'unicode-range'];

async function loadTypefaces({ fontFaces }: Sheet, report: Report): Promise<Map<string, Typeface>> {
  const typefaces = new Map<string, Typeface>();
  for (const declarations of fontFaces) {
    const get = (name: string): string | undefined => declarations.findLast((item) => item.name === name)?.value;
    const [family] = familiesOf(get('font-family') ?? '');
    const urls = splitOutside(get('src') ?? '', ',').flatMap((source) => parseUrl(source)?.[0] ?? []);
    const url = urls.find((address) => /^data:/i.test(address));
    if (!url && urls.length > 0) report.note('external', 'font');
    if (!url || !family) continue;
    const face = { url, weight: get('font-weight'), style: get('font-style'), unicodeRange: get('unicode-range') };
    for (const { name } of declarations.filter((item) => !KEPT_DESCRIPTORS.includes(item.name))) {
      report.dropped.note('Settings of embedded fonts are left out', name);
    }
    const faces = [...(typefaces.get(family.toLowerCase())?.faces ?? []), face];
    typefaces.set(family.toLowerCase(), { type: 'typeface', family, faces });
  }
  for (const typeface of typefaces.values()) {
    const isLoaded = await loadTypeface(typeface);
    if (!isLoaded) report.note('damaged', 'font');
  }
  return typefaces;
}

async function openSvgImages(
  images: readonly XmlElement[],
  report: Report,
  depth: number,
): Promise<Map<XmlElement, SvgSource>> {
  const svgImages = new Map<XmlElement, SvgSource>();
  for (const image of images) {
    const url = image.href ?? '';
    const bytes = /^data:image\/(png|jpe?g)/i.test(url) ? undefined : bytesOfDataUrl(url);
    try {
      if (bytes && !imageHeader(bytes)) {
        svgImages.set(image, await openSource(new Blob([bytes]), report, () => {}, depth, image.lineOf()));
      }
    } catch (error) {
      // The image is then reported as damaged, where it is used.
      if (!(error instanceof InputError) || error.message.includes('limit')) throw error;
    }
  }
  return svgImages;
}
