import { decodeWestern, decoderOf, isUtf8, type Decode } from '../../shared/plain-text';

const FIRST_UNICODE_VERSION = 1021;
const HEADER_BYTES = 65_536;

const ENCODING_OF_CODE_PAGE: Readonly<Record<string, string>> = {
  866: 'ibm866',
  874: 'windows-874',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  KSC5601: 'euc-kr',
};

/** The upper halves of the DOS code pages that R12 files name and `TextDecoder` lacks. */
const DOS_CODE_PAGES: Readonly<Record<string, string>> = {
  437: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0',
  850: 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0',
};

/** The keys are the digit `n` in `\M+nXXXX`. */
const MULTIBYTE_ENCODINGS: Readonly<Record<string, string>> = { 1: 'shift_jis', 2: 'big5', 3: 'euc-kr', 5: 'gbk' };

/**
 * Files from 2007 on are UTF-8 whatever code page they name, and older ones use the code page. Many programs break
 * that rule in either direction, so the bytes have the last word: text in a code page is hardly ever valid UTF-8.
 */
export function chooseDecoder(bytes: Uint8Array, warnings: string[]): Decode {
  const utf8 = decoderOf('utf-8');
  const header = decodeWestern(bytes.subarray(0, HEADER_BYTES));
  const version = Number(/\$ACADVER\s+1\s+AC(\d+)/i.exec(header)?.[1]);
  const codePage = /\$DWGCODEPAGE\s+3\s+(\S+)/i.exec(header)?.[1];
  // A few Chinese or Korean characters can pass for two-byte UTF-8, but in real UTF-8 they would take three bytes.
  const isDoubleByte = version < FIRST_UNICODE_VERSION && /(936|949|950)$/.test(codePage ?? '');
  if (isUtf8(bytes) && (!isDoubleByte || bytes.some((byte) => byte >= 0xe0))) return utf8;
  const named = codePage === undefined ? undefined : codePageDecoder(codePage.toUpperCase());
  if (!named) {
    const cause = codePage === undefined ? 'names no code page' : `names the unknown code page ${codePage}`;
    warnings.push(`The file ${cause}, so its text was read as Western European. DXF 2007 and later avoid this.`);
  }
  const legacy = named ?? decodeWestern;
  if (version >= FIRST_UNICODE_VERSION) return (part) => (isUtf8(part) ? utf8(part) : legacy(part));
  return legacy;
}

function codePageDecoder(name: string): Decode | undefined {
  const page = name.replace(/^(ANSI|DOS|CP)_?/, '');
  if (Object.hasOwn(DOS_CODE_PAGES, page)) {
    const upperHalf = DOS_CODE_PAGES[page];
    return (bytes) => Array.from(bytes, (byte) => upperHalf[byte - 128] ?? String.fromCharCode(byte)).join('');
  }
  try {
    return decoderOf(ENCODING_OF_CODE_PAGE[page] ?? (/^125\d$/.test(page) ? `windows-${page}` : page));
  } catch {
    return undefined;
  }
}

const CHARACTER_ESCAPE = /\\U\+([\da-f]{4})|\\M\+([1235])([\da-f]{4})/gi;

/** Spells out `\U+XXXX` and `\M+nXXXX`, which stand for characters outside the code page. */
export function decodeCharacters(text: string): string {
  if (!text.includes('+')) return text;
  return text.replace(CHARACTER_ESCAPE, (_all, unicode: string | undefined, page: string, pair: string) => {
    if (unicode) return String.fromCharCode(parseInt(unicode, 16));
    const code = parseInt(pair, 16);
    const decode = decoderOf(MULTIBYTE_ENCODINGS[page]);
    return decode(Uint8Array.of(code >> 8, code));
  });
}
