/**
 * Diagram programs write their labels as HTML, often with no usable fallback. This lays out as much of it as they use:
 * blocks, wrapped and aligned lines, and a flex box that centres its content. The result is ordinary text.
 */
import { GROUP } from '../../../../model/kinds/group';
import type { Rect } from '../../../../model/kinds/rect';
import type { TextLine, TextSpan } from '../../../../model/kinds/text';
import type { Color } from '../../../../model/style';
import { measureText } from '../../../../model/text/fonts';
import { colorOf, type ComputedStyle } from '../../css/cascade';
import { isTransparent } from '../../css/color';
import { parseLength, pixelsOf } from '../../css/length';
import type { Draft } from '../../draft';
import { lengthOf, type LazyTree, type StyledNode } from '../scope';
import type { SvgSource } from '../source';
import { fontOf } from './font';
import { blockOf, type Atom, type Block } from './html-boxes';
import { styledText } from '.';

/** A line that is too long by no more than this rounding error still fits. */
const FIT_TOLERANCE = 1e-6;

export function readForeignObject(node: StyledNode): LazyTree | undefined {
  const flow = new Flow(node.scope.source);
  const x = lengthOf(node, 'x', 'width') ?? 0;
  const y = lengthOf(node, 'y', 'height') ?? 0;
  flow.content(blockOf(node), x, y, lengthOf(node, 'width', 'width') ?? 0);
  const items: LazyTree[] = flow.backgrounds.map(({ rect, color }) => ({ geometry: rect, style: { fill: color } }));
  if (flow.lines.length > 0) items.push(styledText(flow.lines, (span) => span.style!));
  if (items.length > 0) node.scope.report.note('html');
  return items.length > 1 ? { geometry: GROUP, children: items } : items[0];
}

/** Returns the fraction of the free space that goes before the content, for a `text-align` or flex box keyword. */
function alignmentFraction(alignment: string): number {
  if (alignment.includes('center')) return 0.5;
  return /right|end/.test(alignment) ? 1 : 0;
}

function anchorAt(fraction: number): TextLine['anchor'] {
  if (fraction === 0.5) return 'middle';
  return fraction === 1 ? 'end' : undefined;
}

/** Returns the width or height that a style sets. A percentage counts only if `whole` is known. */
function sizeGiven(css: ComputedStyle, side: 'width' | 'height', whole?: number): number | undefined {
  const length = parseLength(css[side], css);
  return typeof length === 'object' ? whole && pixelsOf(length, whole) : length;
}

function horizontalSpacing(css: ComputedStyle): number {
  return css['margin-left'] + css['padding-left'] + css['padding-right'] + css['margin-right'];
}

function totalWidth(atoms: readonly Atom[]): number {
  return atoms.reduce((sum, { width }) => sum + width, 0);
}

function mayBreakBetween(before: Atom | undefined, atom: Atom): boolean {
  if (!before || atom.kind !== 'word' || /^(nowrap|pre)$/.test(before.css['white-space'])) return false;
  return before.kind === 'space' || before.css === atom.css;
}

/** Breaks `atoms` into lines no wider than `available`, where that is possible, and drops the spaces at their ends. */
function wrap(atoms: readonly Atom[], available: number): Atom[][] {
  const lines: Atom[][] = [];
  let start = 0;
  let lastOpportunity = 0;
  let used = 0;
  const endLineAt = (end: number): void => {
    const line = atoms.slice(start, end);
    while (line.at(-1)?.kind === 'space' || (line.at(-1)?.kind === 'break' && line.length > 1)) line.pop();
    if (line.length > 0) lines.push(line);
    start = end;
    lastOpportunity = end;
  };
  atoms.forEach((atom, i) => {
    if (mayBreakBetween(atoms[i - 1], atom)) lastOpportunity = i;
    used += atom.width;
    const overflows = atom.kind === 'word' && used > available + FIT_TOLERANCE;
    if (atom.kind === 'break') {
      endLineAt(i + 1);
      used = 0;
    } else if (overflows && lastOpportunity > start) {
      endLineAt(lastOpportunity);
      used = totalWidth(atoms.slice(start, i + 1));
    }
  });
  endLineAt(atoms.length);
  return lines;
}

/** The words of one element become one span. */
function spansOf(atoms: readonly Atom[]): TextSpan[] {
  const spans: Draft<TextSpan>[] = [];
  atoms.forEach(({ kind, span, css }, i) => {
    if (kind === 'break') return;
    if (atoms[i - 1]?.css === css) spans[spans.length - 1].text += span.text;
    else spans.push({ ...span });
  });
  return spans;
}

/** The width of a block's content when its lines are broken at `available`. */
function widthAt({ content }: Block, available: number): number {
  const widths = content.flatMap((part) =>
    Array.isArray(part)
      ? wrap(part, available).map(totalWidth)
      : horizontalSpacing(part.css) + (sizeGiven(part.css, 'width') ?? widthAt(part, available)),
  );
  return widths.reduce((max, width) => Math.max(max, width), 0);
}

/** Lays blocks out from the top down, and collects their lines and backgrounds. */
class Flow {
  readonly lines: Draft<TextLine>[] = [];
  readonly backgrounds: { rect: Draft<Rect>; color: Color }[] = [];

  constructor(private readonly source: SvgSource) {}

  /** Lays out the content of `block` from `top`. Like the other methods, it returns the y at which it ends. */
  content(block: Block, left: number, top: number, width: number): number {
    let y = top;
    let margin = 0;
    for (const part of block.content) {
      if (Array.isArray(part)) {
        for (const atoms of wrap(part, width)) {
          y = this.line(atoms, block.css, left, y + margin, width);
          margin = 0;
        }
      } else {
        y = this.block(part, block.css, left, y + Math.max(margin, part.css['margin-top']), width);
        margin = part.css['margin-bottom'];
      }
    }
    return y + margin;
  }

  private block(block: Block, parent: ComputedStyle, left: number, top: number, available: number): number {
    const { css } = block;
    const inFlex = parent.display.includes('flex');
    const shrinks = inFlex || /inline|table/.test(css.display);
    const free = available - horizontalSpacing(css);
    const width =
      sizeGiven(css, 'width', available) ??
      (shrinks ? Math.min(widthAt(block, Infinity), Math.max(free, widthAt(block, 0))) : free);
    const offset = inFlex
      ? (free - width) * alignmentFraction(parent['justify-content'])
      : Math.max(0, free - width) * alignmentFraction(parent['text-align']);
    const x = left + css['margin-left'] + (shrinks ? offset : 0);
    const rect = {
      kind: 'rect' as const,
      x,
      y: top,
      width: Math.max(0, width + css['padding-left'] + css['padding-right']),
      height: 0,
    };
    const color = colorOf(css, 'background-color');
    if (color && !isTransparent(color)) this.backgrounds.push({ rect, color });

    const firstLine = this.lines.length;
    const firstBackground = this.backgrounds.length;
    const start = top + css['padding-top'];
    const needed = this.content(block, x + css['padding-left'], start, width) - start;
    const height = sizeGiven(css, 'height') ?? needed;
    const shiftY = css.display.includes('flex') ? (height - needed) * alignmentFraction(css['align-items']) : 0;
    for (const line of this.lines.slice(firstLine)) line.y += shiftY;
    for (const background of this.backgrounds.slice(firstBackground)) background.rect.y += shiftY;
    rect.height = Math.max(0, css['padding-top'] + height + css['padding-bottom']);
    return top + rect.height;
  }

  private line(atoms: readonly Atom[], css: ComputedStyle, left: number, top: number, available: number): number {
    const extents = [css, ...new Set(atoms.map((atom) => atom.css))].map((style) => this.extentOf(style));
    const above = extents.reduce((max, extent) => Math.max(max, extent.above), -Infinity);
    const below = extents.reduce((max, extent) => Math.max(max, extent.below), -Infinity);
    const fraction = totalWidth(atoms) > available + FIT_TOLERANCE ? 0 : alignmentFraction(css['text-align']);
    const anchor = anchorAt(fraction);
    const spans = spansOf(atoms);
    if (spans.length > 0) this.lines.push({ x: left + available * fraction, y: top + above, anchor, spans });
    return top + above + below;
  }

  /** Returns a line's height on each side of the baseline. Browsers round ascent and descent to whole pixels. */
  private extentOf(css: ComputedStyle): { above: number; below: number } {
    const font = measureText('', fontOf(css, this.source));
    const ascent = Math.round(font.ascent);
    const descent = Math.round(font.descent);
    const height = pixelsOf(css['line-height'], css['font-size']) || ascent + descent;
    const above = ascent + Math.floor((height - ascent - descent) / 2);
    return { above, below: height - above };
  }
}
