/** The HTML in a `foreignObject`, as blocks of words. */
import type { TextSpan } from '../../../../model/kinds/text';
import { measureText } from '../../../../model/text/fonts';
import type { ComputedStyle } from '../../css/cascade';
import { isHtml } from '../../css/html-defaults';
import { localName } from '../../css/selector';
import type { XmlElement } from '../../xml/element';
import type { StyledNode } from '../scope';
import { decorationsOf, fontOf, keepsSpaces, riseOf, applyTextTransform } from './font';

/** A word, a space at which a line may be broken, or a line's end. */
export interface Atom {
  readonly kind: 'word' | 'space' | 'break';
  readonly span: TextSpan;
  readonly css: ComputedStyle;
  readonly width: number;
}

export interface Block {
  readonly css: ComputedStyle;
  /** Nested blocks, and the runs of inline content between them. */
  readonly content: (Block | Atom[])[];
}

type InlineStyle = Pick<TextSpan, 'decorations' | 'rise'>;

const UNDRAWN = [
  'img',
  'input',
  'button',
  'select',
  'textarea',
  'video',
  'audio',
  'canvas',
  'iframe',
  'object',
  'embed',
];

/** Splits text into words and spaces. A word ends after a hyphen, and each Chinese or Japanese character is a word. */
const PIECES =
  /\n|[ \t\r]+|[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|[^ \t\r\n\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}-]+-*|-+/gu;

export function blockOf({ element, css, scope }: StyledNode, outer: InlineStyle = {}): Block {
  const { source, report } = scope;
  const block: Block = { css, content: [] };

  const add = (kind: Atom['kind'], text: string, style: ComputedStyle, inlineStyle: InlineStyle): void => {
    if (!Array.isArray(block.content.at(-1))) block.content.push([]);
    const atoms = block.content.at(-1) as Atom[];
    if (kind === 'space' && !keepsSpaces(style) && atoms.at(-1)?.kind !== 'word') return;
    const span = { text, font: fontOf(style, source), ...inlineStyle, style: { fill: style.color } };
    atoms.push({ kind, span, css: style, width: measureText(text, span.font).width });
  };

  const addText = (text: string, style: ComputedStyle, inlineStyle: InlineStyle): void => {
    for (const piece of applyTextTransform(text, style).match(PIECES) ?? []) {
      if (piece === '\n' && style['white-space'].startsWith('pre')) {
        add('break', '', style, inlineStyle);
      } else if (/^[ \t\r\n]/.test(piece)) {
        add('space', keepsSpaces(style) ? piece.replace(/\s/g, ' ') : ' ', style, inlineStyle);
      } else {
        add('word', piece, style, inlineStyle);
      }
    }
  };

  const visit = (parent: XmlElement, parentCss: ComputedStyle, around: InlineStyle): void => {
    const inlineStyle = {
      decorations: decorationsOf(parentCss, around.decorations),
      rise: (around.rise ?? 0) + riseOf(parentCss, source) || undefined,
    };
    for (const child of parent.children) {
      if (typeof child === 'string') {
        addText(child, parentCss, inlineStyle);
      } else if (!isHtml(child) || UNDRAWN.includes(localName(child))) {
        report.note('element', localName(child));
      } else {
        const style = source.cascade.under(parentCss, child);
        if (style.display === 'none') continue;
        if (localName(child) === 'br') add('break', '', style, inlineStyle);
        else if (style.display === 'inline') visit(child, style, inlineStyle);
        else block.content.push(blockOf({ element: child, css: style, scope }, inlineStyle));
      }
    }
  };
  visit(element, css, outer);
  return block;
}
