/** Reads a `text` element as one text shape. Each absolute position that the file gives starts a line. */
import type { Box } from '../../../../geometry/box';
import { IDENTITY } from '../../../../geometry/matrix';
import type { Path } from '../../../../geometry/paths/path';
import { transformPath } from '../../../../geometry/paths/path-builder';
import type { Point } from '../../../../geometry/point';
import { geometryBounds, outlineOf } from '../../../../model/kinds';
import { BASELINES, type Baseline, type Text, type TextLine, type TextSpan } from '../../../../model/kinds/text';
import { PathRuler } from '../../../../model/outlines/path-ruler';
import type { Style } from '../../../../model/style';
import { kerningOf, measureText } from '../../../../model/text/fonts';
import type { ComputedStyle } from '../../css/cascade';
import { parseLength, pixelsOf } from '../../css/length';
import { parseNumber } from '../../css/numbers';
import type { Draft } from '../../draft';
import { definitionNode } from '../definitions';
import { parsePathData } from '../elements/path-data';
import { SHAPES } from '../elements/shapes';
import { paintStyleOf } from '../paint';
import { resolveReference, lengthOf, type LazyTree, type LazyBounds, type StyledNode } from '../scope';
import { transformOf } from '../transform';
import { charactersOf, type Character, type InlineElement } from './characters';
import { fontOf } from './font';

type Span = Draft<TextSpan>;
type Line = Draft<TextLine> & { spans: Span[] };

export function readText(node: StyledNode): LazyTree | undefined {
  const { characters, inlines } = charactersOf(node);
  const owners = new Map<Span, InlineElement>();
  const isVertical = /^(tb|vertical)/.test(node.css['writing-mode']);
  const sized = inlines.filter(({ element }) => element.get('textLength') !== undefined);
  const lines: Line[] = [];
  let last: Line | undefined;
  for (const { start, characters: chunk } of chunksOf(characters)) {
    const [first] = chunk;
    const position = last && (first.x === undefined || first.y === undefined) ? endOf(last) : { x: 0, y: 0 };
    const x = (first.x ?? position.x) + (first.dx ?? 0);
    const y = (first.y ?? position.y) + (first.dy ?? 0);
    const line: Line = { x, y, anchor: anchorOf(first.inline.css), spans: spansOf(chunk, isVertical, owners) };
    if (isVertical) line.vertical = true;
    const fitted = sized.find(
      (inline) => inline.start === start && Math.min(inline.end, characters.length) === start + chunk.length,
    );
    if (fitted) applyTextLength(line, fitted);
    last = line;
    if (!first.inline.onPath) {
      lines.push(line);
      continue;
    }
    const textPath = textPathOf(first.inline.onPath);
    if (!textPath) continue;
    const along = textPath.offset + (first.x ?? 0) + (first.dx ?? 0);
    lines.push({ ...line, path: textPath.path, x: along, y: first.dy ?? 0 });
  }
  if (lines.length === 0) return undefined;
  const measure = (): Box => geometryBounds({ kind: 'text', lines }, IDENTITY);
  const item = styledText(lines, (span) => styleOf(owners.get(span)!, measure));
  const isInvisible = characters.every(({ inline }) => inline.css.visibility !== 'visible');
  return isInvisible ? { ...styledText(lines, () => paintStyleOf(node, measure)), hidden: true } : item;
}

/** The first span's style becomes the shape's. Only spans that differ from it keep one of their own. */
export function styledText(
  lines: readonly TextLine[],
  styleOf: (span: TextSpan) => Style,
): LazyTree & { geometry: Text } {
  const style = styleOf(lines[0].spans[0]);
  const styled = (span: TextSpan): TextSpan => {
    const own = styleOf(span);
    const isSame = own === style || JSON.stringify(own) === JSON.stringify(style);
    return { ...span, style: isSame ? undefined : own };
  };
  return {
    geometry: { kind: 'text', lines: lines.map((line) => ({ ...line, spans: line.spans.map(styled) })) },
    style,
  };
}

function styleOf(inline: InlineElement, measure: LazyBounds): Style {
  if (inline.css.visibility !== 'visible') return {};
  const style = paintStyleOf(inline, measure);
  const { fillOpacity = 1, strokeOpacity = 1 } = style;
  const { opacity } = inline;
  return opacity < 1 ? { ...style, fillOpacity: fillOpacity * opacity, strokeOpacity: strokeOpacity * opacity } : style;
}

/** Marks and joiners stay with the character that they belong to, wherever the file puts them. */
function continues(character: Character, before: Character): boolean {
  return /[\p{M}\u200d\p{Emoji_Modifier}]/u.test(character.text) || before.text === '\u200d';
}

/** A run of characters that are anchored together, which SVG calls a text chunk. */
interface Chunk {
  /** The index of its first character in the whole text. */
  readonly start: number;
  readonly characters: Character[];
}

function chunksOf(characters: readonly Character[]): Chunk[] {
  const chunks: Chunk[] = [];
  characters.forEach((character, i) => {
    const before = characters[i - 1];
    const { x, y, inline } = character;
    const isPlaced = x !== undefined || (y !== undefined && !inline.onPath);
    if (!before || before.inline.onPath !== inline.onPath || (isPlaced && !continues(character, before))) {
      chunks.push({ start: i, characters: [] });
    }
    chunks[chunks.length - 1].characters.push(character);
  });
  return chunks;
}

/** Joins like characters into spans, and records in `owners` the element that each span comes from. */
function spansOf(chunk: readonly Character[], isVertical: boolean, owners: Map<Span, InlineElement>): Span[] {
  const spans: Span[] = [];
  chunk.forEach((character, i) => {
    const { text, inline, rotate } = character;
    const before = chunk[i - 1];
    // The first character's shift is already part of its line's position.
    const dx = before ? (character.dx ?? 0) : 0;
    const dy = before ? (character.dy ?? 0) : 0;
    const isAlike = before && !dx && !dy && before.inline === inline && before.rotate === rotate;
    if (isAlike || (before && continues(character, before))) {
      spans[spans.length - 1].text += text;
      return;
    }
    const font = fontOf(inline.css, inline.scope.source);
    // Spans are shaped apart, but characters of one element are kerned even when they are moved.
    const kerning = before?.inline === inline ? kerningOf(before.text, text, font) : 0;
    const span: Span = {
      text,
      font,
      dx: (isVertical ? dy : dx) + kerning || undefined,
      dy: (isVertical ? -dx : dy) || undefined,
      baseline: baselineOf(inline.css, isVertical),
      rise: inline.rise || undefined,
      rotate: rotate || undefined,
      decorations: inline.decorations,
      rightToLeft: inline.css.direction === 'rtl' || undefined,
    };
    spans.push(span);
    owners.set(span, inline);
  });
  return spans;
}

/** Returns the current text position after a line, before the line is anchored. */
function endOf({ x, y, spans, vertical, length }: TextLine): Point {
  const along =
    length ?? spans.reduce((sum, span) => sum + (span.dx ?? 0) + measureText(span.text, span.font).width, 0);
  const across = spans.reduce((sum, span) => sum + (span.dy ?? 0), 0);
  return vertical ? { x: x - across, y: y + along } : { x: x + along, y: y + across };
}

function anchorOf(css: ComputedStyle): TextLine['anchor'] {
  const anchor = css['text-anchor'];
  if (anchor === 'middle') return anchor;
  return (anchor === 'end') !== (css.direction === 'rtl') ? 'end' : undefined;
}

const SYNONYMS = new Map([
  ['before-edge', 'text-before-edge'],
  ['after-edge', 'text-after-edge'],
  ['ideographic', 'text-after-edge'],
]);

function baselineOf(css: ComputedStyle, isVertical: boolean): Baseline | undefined {
  const own = css['alignment-baseline'];
  const name = own === 'auto' || own === 'baseline' ? css['dominant-baseline'] : own;
  if (name === 'auto' && isVertical) return 'central';
  return BASELINES.find((baseline) => baseline === (SYNONYMS.get(name) ?? name));
}

function applyTextLength(line: Line, node: StyledNode): void {
  const length = lengthOf(node, 'textLength', 'width') ?? 0;
  if (!(length > 0)) return;
  line.length = length;
  line.stretchGlyphs = node.element.get('lengthAdjust') === 'spacingAndGlyphs' || undefined;
}

function transformedOutline(shape: StyledNode): Path | undefined {
  const geometry = SHAPES.get(shape.element.name)?.(shape);
  return geometry && transformPath(transformOf(shape) ?? IDENTITY, outlineOf(geometry));
}

/** Returns the path that a `textPath` follows, and how far along it the text starts. */
function textPathOf({ element, css, scope }: StyledNode): { path: Path; offset: number } | undefined {
  const data = element.get('path');
  const target = data ? undefined : resolveReference(element.href ?? '', scope, ...SHAPES.keys());
  const path = data ? parsePathData(data).path : target && transformedOutline(definitionNode(target, scope));
  if (!path) return undefined;
  const { length } = new PathRuler(path);
  const offset = parseLength(element.get('startOffset'), css) ?? 0;
  const scale = typeof offset === 'number' ? length / (parseNumber(target?.get('pathLength')) || length) : 1;
  return { path, offset: pixelsOf(offset, length) * (scale || 1) };
}
