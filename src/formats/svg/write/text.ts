import type { Font, Text, TextLine, TextSpan } from '../../../model/kinds/text';
import { familiesOf, familyList, kerningOf } from '../../../model/text/fonts';
import type { Typeface } from '../../../model/text/typeface';
import { attributeText, element, escape, type Attributes } from './markup';
import type { Output } from './output';
import { paintAttributes } from './style';

/** A span writes these values to cancel what it would inherit from its text. */
const DEFAULTS: Attributes = {
  'font-weight': 400,
  'font-style': 'normal',
  'font-variant': 'normal',
  'font-stretch': 'normal',
  'letter-spacing': 0,
  'word-spacing': 0,
  'fill-opacity': 1,
  stroke: 'none',
  'stroke-opacity': 1,
  'stroke-width': 1,
  'stroke-linecap': 'butt',
  'stroke-linejoin': 'miter',
  'stroke-miterlimit': 4,
  'stroke-dasharray': 'none',
  'stroke-dashoffset': 0,
  'paint-order': 'normal',
};

/** `attributes` and `titles` are markup. `paint` is the part of `attributes` that spans inherit. */
export function textMarkup(
  { lines }: Text,
  attributes: string,
  titles: string,
  paint: Attributes,
  output: Output,
): string {
  const [line] = lines;
  const first = lines.find(({ spans }) => spans.length > 0)?.spans[0];
  const font = first ? fontAttributes(first.font, output) : {};
  const spanMarkup = (span: TextSpan, index: number, { vertical, spans }: TextLine): string => {
    const own = attributeText({
      ...differences(fontAttributes(span.font, output), font),
      ...(span.style && differences(paintAttributes(span.style, output), paint)),
      ...positionAttributes(span, vertical),
      // Plumbdraw does not kern one span against the next, so a browser must not either.
      'unicode-bidi': wouldKern(spans[index - 1], span) ? 'isolate' : undefined,
    });
    return own || spans.length > 1 ? element('tspan', own, escape(span.text)) : escape(span.text);
  };
  const spansMarkup = (of: TextLine): string => of.spans.map((span, i) => spanMarkup(span, i, of)).join('');
  const isSingle = lines.length === 1 && !line.path;
  const content = isSingle
    ? spansMarkup(line)
    : lines.map((each) => lineMarkup(each, spansMarkup(each), output)).join('');
  const hasLooseSpaces = lines.some(({ spans }) => /^\s|\s\s|\s$/.test(spans.map(({ text }) => text).join('')));
  const own = {
    ...(isSingle && lineAttributes(line)),
    ...font,
    direction: first?.rightToLeft && 'rtl',
    'writing-mode': line?.vertical && 'tb',
    'xml:space': hasLooseSpaces ? 'preserve' : undefined,
  };
  return element('text', attributeText(own) + attributes, titles + content);
}

/** Matches a character from the space up to Armenian, which all come before the first right-to-left script. */
const LEFT_TO_RIGHT = /^[ -\u058f]$/;

function wouldKern(previous: TextSpan | undefined, span: TextSpan): boolean {
  const left = previous?.text.slice(-1) ?? '';
  const right = span.text.slice(0, 1);
  return LEFT_TO_RIGHT.test(left) && LEFT_TO_RIGHT.test(right) && Boolean(kerningOf(left, right, span.font));
}

/** A line's anchor counts from the left, but `text-anchor` counts from where the writing starts. */
function textAnchorOf({ anchor, spans }: TextLine): TextLine['anchor'] {
  if (!spans[0]?.rightToLeft || anchor === 'middle') return anchor;
  return anchor ? undefined : 'end';
}

function lineAttributes(line: TextLine): Attributes {
  const { x, y, length, stretchGlyphs } = line;
  return {
    x,
    y,
    'text-anchor': textAnchorOf(line),
    textLength: length,
    lengthAdjust: stretchGlyphs && 'spacingAndGlyphs',
  };
}

function lineMarkup(line: TextLine, content: string, output: Output): string {
  const { path } = line;
  if (!path) return element('tspan', lineAttributes(line), content);

  const attributes = {
    ...lineAttributes(line),
    x: undefined,
    y: undefined,
    ...output.referenceTo(path),
    startOffset: line.x,
  };
  return element('textPath', attributes, line.y ? element('tspan', { dy: line.y }, content) : content);
}

function positionAttributes(
  { dx, dy, rotate, rise, baseline, decorations, font }: TextSpan,
  isVertical = false,
): Attributes {
  return {
    dx: (isVertical ? dy && -dy : dx) || undefined,
    dy: (isVertical ? dx : dy) || undefined,
    rotate,
    'baseline-shift': rise,
    'dominant-baseline': baseline ?? (isVertical ? 'alphabetic' : undefined),
    'text-decoration': decorations?.join(' '),
    style: font.noKerning && 'font-kerning:none',
  };
}

function fontAttributes(font: Font, output: Output): Attributes {
  for (const typeface of font.embedded ?? []) output.typefaces.add(typeface);
  return {
    'font-family': familyList(familiesOf(font.family)),
    'font-size': font.size,
    'font-weight': font.weight,
    'font-style': font.italic && 'italic',
    'font-variant': font.smallCaps && 'small-caps',
    'font-stretch': font.stretch,
    'letter-spacing': font.letterSpacing,
    'word-spacing': font.wordSpacing,
  };
}

function differences(own: Attributes, inherited: Attributes): Attributes {
  const names = Object.keys({ ...inherited, ...own }).filter((name) => own[name] !== inherited[name]);
  return Object.fromEntries(names.map((name) => [name, own[name] ?? DEFAULTS[name]]));
}

/** The `@font-face` rules of a typeface. Whatever could break out of a rule is left out. */
export function fontFaceRules({ family, faces }: Typeface): string[] {
  return faces
    .filter(({ url }) => /^data:[^"\\\p{Cc}]*$/iu.test(url))
    .map(({ url, weight, style, unicodeRange }) => {
      const descriptors = Object.entries({ 'font-weight': weight, 'font-style': style, 'unicode-range': unicodeRange })
        .filter(([, value]) => value && /^[\w\s+,.?-]+$/.test(value))
        .map(([name, value]) => `${name}: ${value}; `);
      return escape(
        `@font-face { font-family: ${familyList(familiesOf(family))}; ${descriptors.join('')}src: url("${url}"); }`,
      );
    });
}
