/** Lists the PostScript and comments that the writer would not give back. All that it does not write itself counts. */
import type { Dropped } from '../../shared/dropped';
import { PROCEDURES } from '../prologue';

/** The lines that the writer puts around the records, apart from its procedures. */
const BOILERPLATE = [
  /^%!PS-Adobe-/,
  /^%%Creator: ?idraw$/,
  /^%%(DocumentFonts|LanguageLevel|Pages?|BoundingBox|HiResBoundingBox):/,
  /^%%(EndComments|(Begin|End)(Prolog|Setup)|Trailer|EOF)$/,
  /^(100 dict begin|showpage|end|)$/,
  /^\/arrow(Height|Width) [\d.]+ def$/,
  /^\/[\w-]+ [-\d.]+ useFont$/,
  /^(\/showpage load type \/operatortype eq \{ mark \{ )?<< \/PageSize \[[\d.e+ ]+\] >> setpagedevice( \} stopped cleartomark \} if)?$/,
];

/** The words in the writer's records, and those of other dialects that mean the same. */
const OPERATORS = new Set([
  ...['Begin', 'End', 'none', 'SetB', 'SetCFg', 'SetCBg', 'SetP', 'concat'],
  ...['Line', 'MLine', 'Poly', 'Rect', 'Elli', 'Circ', 'BSpl', 'CBSpl', 'RRect', 'Rings', 'Text', 'Rast'],
  ...['setlinecap', 'setlinejoin', 'setmiterlimit'],
  // A path does nothing until another operator paints it or clips to it, and that one is listed.
  ...['newpath', 'moveto', 'lineto', 'curveto', 'closepath'],
]);

/** Phrases that are read as a whole, then marks, strings and numbers, and last a comment or a word. */
const TOKEN = new RegExp(
  [
    String.raw`/originalCTM matrix currentmatrix def|/eoFillRule false def|/tileScale [\d.]+ def`,
    String.raw`[SF]Sten \{ currentfile \d+ string readhexstring pop \}\s+imagemask|[/\w-]{1,100} [\d.e+-]+ SetF\b`,
    String.raw`%I(?!\S).*|\([^\\)\n]*(?:\\[^][^\\)\n]*)*\)?|<[\da-fA-F\s]*>|[-+.\d][-+.\deE]*`,
    String.raw`(%.*)|(/?[^\s()<>[\]{}/%]+)`,
  ].join('|'),
  'g',
);

const CLIP = /^(eo|rect)?clip$/;
const LINE_END = /\r\n?|\n/;

/** The records lie from `start` to `end` in `text`. */
export function audit(text: string, start: number, end: number, dropped: Dropped): void {
  const procedures = new Set(PROCEDURES.split('\n').map((line) => line.trim()));
  for (const written of `${text.slice(0, start)}\n${text.slice(end)}`.split(LINE_END)) {
    const line = written.trim();
    if (procedures.has(line) || isBoilerplate(line)) continue;
    if (line.startsWith('%')) noteComment(line, dropped);
    else dropped.note("Lines of the file's own PostScript are replaced by Plumbdraw's");
  }
  for (const [, comment, word] of text.slice(start, end).matchAll(TOKEN)) {
    if (comment && !isBoilerplate(comment.trim())) noteComment(comment, dropped);
    if (!word || OPERATORS.has(word)) continue;
    if (CLIP.test(word)) dropped.note('Clips that apply only in print are left out');
    else dropped.note('PostScript among the shapes is left out', word);
  }
}

function isBoilerplate(line: string): boolean {
  return BOILERPLATE.some((pattern) => pattern.test(line));
}

function noteComment(line: string, dropped: Dropped): void {
  const field = /^%%(\w+):/.exec(line)?.[1];
  if (field) dropped.note("Fields of the file's header are left out", field);
  else dropped.note('Comments are left out');
}
