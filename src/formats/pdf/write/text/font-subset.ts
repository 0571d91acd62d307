/** Fonts as a PDF embeds them: cut down to the glyphs in use, with the text that each glyph stands for. */
import CRC32 from 'crc-32';
import type { Font as Face, Subset } from 'fontkit';
import { getOrCreate } from '../../../../base/maps';
import type { PdfFile, Ref } from '../../file';
import { hex16, real, reals, utf16 } from '../../syntax';
import type { PlacedGlyph } from './shaping';

/** The flag that says the glyphs are not those of a standard encoding. */
const SYMBOLIC = 4;
const MAX_ENTRIES_IN_BLOCK = 100;
const IDENTITY_ORDERING = '<< /Registry (Adobe) /Ordering (Identity) /Supplement 0 >>';

interface Character {
  /** The glyph's number in the subset. */
  readonly glyph: number;
  readonly width: number;
  readonly text: string;
}

export class FontSubset {
  readonly ref: Ref;
  private readonly subset: Subset;
  private readonly hasCffOutlines: boolean;
  /** Indexed by code. Code 0 is the glyph for missing characters. */
  private readonly characters: Character[] = [{ glyph: 0, width: 0, text: '\ufffd' }];
  private readonly codes = new Map<string, number>();

  constructor(
    private readonly file: PdfFile,
    private readonly face: Face,
  ) {
    this.ref = file.reserve();
    this.subset = face.createSubset();
    this.hasCffOutlines = face.getGlyph(0).type === 'CFF';
  }

  /** A TrueType glyph gets a code for each text that it stands for. In CFF, a code is the glyph's number. */
  codeOf({ glyph, text }: PlacedGlyph): number {
    const key = `${glyph.id} ${text}`;
    return getOrCreate(this.codes, key, () => {
      const inSubset = this.subset.includeGlyph(glyph);
      const code = this.hasCffOutlines ? inSubset : this.characters.length;
      this.characters[code] ??= { glyph: inSubset, width: this.thousandths(glyph.advanceWidth), text };
      return code;
    });
  }

  /** Call once, when all text has been drawn. */
  store(): void {
    const { file, face, characters, hasCffOutlines } = this;
    const program = this.subset.encode();
    const name = `/${tagOf(program)}+${face.postscriptName}`;
    const { minX, minY, maxX, maxY } = face.bbox;
    const lengths = (...values: number[]): string => reals(values.map((value) => this.thousandths(value)));
    const programEntry = hasCffOutlines
      ? `/FontFile3 ${file.addStream('/Subtype /CIDFontType0C', program)}`
      : `/FontFile2 ${file.addStream(`/Length1 ${program.length}`, program)}`;
    const descriptor = file.add(
      `<< /Type /FontDescriptor /FontName ${name} /Flags ${SYMBOLIC} /FontBBox [${lengths(minX, minY, maxX, maxY)}] ` +
        `/ItalicAngle ${real(face.italicAngle)} /Ascent ${lengths(face.ascent)} /Descent ${lengths(face.descent)} ` +
        `/CapHeight ${lengths(face.capHeight || face.ascent)} /StemV 0 ${programEntry} >>`,
    );
    const glyphs = Uint8Array.from(characters.flatMap(({ glyph }) => [glyph >> 8, glyph & 255]));
    const kind = hasCffOutlines ? '/CIDFontType0' : `/CIDFontType2 /CIDToGIDMap ${file.addStream('', glyphs)}`;
    const descendant = file.add(
      `<< /Type /Font /Subtype ${kind} /BaseFont ${name} /CIDSystemInfo ${IDENTITY_ORDERING} /FontDescriptor ${descriptor} ` +
        `/W [0 [${reals(characters.map(({ width }) => width))}]] >>`,
    );
    file.fill(
      this.ref,
      `<< /Type /Font /Subtype /Type0 /BaseFont ${name} /Encoding /Identity-H /DescendantFonts [${descendant}] ` +
        `/ToUnicode ${file.addStream('', unicodeMap(characters))} >>`,
    );
  }

  private thousandths(units: number): number {
    return (1000 * units) / this.face.unitsPerEm;
  }
}

/** Six capitals that tell this subset from others of the same font. */
function tagOf(program: Uint8Array): string {
  const hash = CRC32.buf(program) >>> 0;
  const letters = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
  let tag = '';
  for (let i = 0; i < 6; i++) tag += letters[Math.floor(hash / letters.length ** i) % letters.length];
  return tag;
}

function unicodeMap(characters: readonly Character[]): string {
  const entries = characters.flatMap(({ text }, code) => (text ? `<${hex16(code)}> <${utf16(text)}>` : []));
  const blocks: string[] = [];
  for (let i = 0; i < entries.length; i += MAX_ENTRIES_IN_BLOCK) {
    const block = entries.slice(i, i + MAX_ENTRIES_IN_BLOCK);
    blocks.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
  }
  return [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
    ...blocks,
    'endcmap CMapName currentdict /CMap defineresource pop end end',
  ].join('\n');
}
