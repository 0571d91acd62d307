import { InputError } from '../../base/errors';
import { IDENTITY } from '../../geometry/matrix';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import type { Row } from '../../model/ecs/world';
import { geometryBounds } from '../../model/kinds';
import type { Font, Text, TextLine, TextSpan } from '../../model/kinds/text';
import type { ShapeId } from '../../model/shape';
import { directionOf, redirect, TEXT_DIRECTIONS, wayOf, type TextDirection } from '../../model/text/direction';
import { familiesOf, familyList } from '../../model/text/fonts';
import { flag, oneOf, text, whole } from '../arguments';
import { extent, leavesOf, merged, rounded, scaleAt, unless, type Property, type Value } from './property';

const ANCHORS = { left: undefined, center: 'middle', right: 'end' } as const;

export type TextAlignment = keyof typeof ANCHORS;

const ALIGNMENTS = Object.keys(ANCHORS) as TextAlignment[];

function changeLines(
  edit: Edit,
  ids: readonly ShapeId[],
  change: (lines: readonly TextLine[], scale: number) => readonly TextLine[],
): void {
  const { drawing } = edit;
  const texts = leavesOf(drawing, ids, 'text');
  edit.alter(texts, ({ geometry }, i) => {
    const former = (geometry as Text).lines;
    const lines = change(former, scaleAt(drawing, drawing.rowOf(texts[i])));
    return JSON.stringify(lines) === JSON.stringify(former) ? {} : { geometry: { kind: 'text', lines } };
  });
}

function mapSpans(lines: readonly TextLine[], change: (span: TextSpan) => TextSpan): TextLine[] {
  return lines.map((line) => ({ ...line, spans: line.spans.map(change) }));
}

export function changeSpans(
  edit: Edit,
  ids: readonly ShapeId[],
  change: (span: TextSpan, scale: number) => TextSpan,
): void {
  changeLines(edit, ids, (lines, scale) => mapSpans(lines, (span) => change(span, scale)));
}

function linesAt(drawing: Drawing, row: Row): readonly TextLine[] {
  return (drawing.geometryAt(row) as Text).lines;
}

function firstFont(lines: readonly TextLine[]): Font | undefined {
  return lines.find(({ spans }) => spans.length > 0)?.spans[0].font;
}

interface FontAspect<T extends Value> extends Pick<Property<T>, 'id' | 'label' | 'check'> {
  read(font: Font, scale: number): T;
  write(value: T, scale: number): Partial<Font>;
}

/** A text is read by its first span, and set as a whole. Its lines move apart as it grows. */
function fontProperty<T extends Value>({ read, write, ...naming }: FontAspect<T>): Property<T> {
  return {
    ...naming,
    ofKind: {
      kind: 'text',
      read(drawing, row) {
        const font = firstFont(linesAt(drawing, row));
        return font && read(font, scaleAt(drawing, row));
      },
    },
    ofEditor: ({ newFont }) => read(newFont, 1),
    remember: (editor, value) => {
      editor.newFont = merged(editor.newFont, write(value, 1));
    },
    apply: (edit, ids, value) =>
      changeLines(edit, ids, (lines, scale) => {
        const changes = write(value, scale);
        const growth = changes.size ? changes.size / (firstFont(lines)?.size || changes.size) : 1;
        const [{ x, y } = { x: 0, y: 0 }] = lines;
        return mapSpans(lines, (span) => ({ ...span, font: merged(span.font, changes) })).map((line) =>
          growth === 1 || line.path ? line : { ...line, x: x + (line.x - x) * growth, y: y + (line.y - y) * growth },
        );
      }),
  };
}

export const fontFamily = fontProperty({
  id: 'style.fontFamily',
  label: 'Font',
  check: (value) => familyList(familiesOf(text(value, 'The font'))),
  read: (font) => font.family,
  write: (family) => ({ family }),
});

export const fontSize = fontProperty({
  id: 'style.fontSize',
  label: 'Font Size',
  check: (value) => extent(value, 'The font size'),
  read: (font, scale) => rounded(font.size * scale),
  write: (size, scale) => ({ size: extent(size / scale, 'The font size') }),
});

export const fontWeight = fontProperty({
  id: 'style.fontWeight',
  label: 'Font Weight',
  check(value) {
    if (whole(value, 'The weight') > 1000) throw new InputError('The weight cannot be more than 1000.');
    return value as number;
  },
  read: (font) => font.weight ?? 400,
  write: (weight) => ({ weight: unless(400, weight) }),
});

export const italic = fontProperty({
  id: 'style.italic',
  label: 'Italic',
  check: (value) => flag(value, 'Italic'),
  read: (font) => !!font.italic,
  write: (isItalic) => ({ italic: isItalic || undefined }),
});

/** Whether the lines stand one under another. In text from a file they may be pieces of one row, or follow a path. */
function isBlock(lines: readonly TextLine[]): boolean {
  const baselines = new Set(lines.map(({ y }) => y));
  return !!firstFont(lines) && baselines.size === lines.length && lines.every((line) => !line.path && !line.vertical);
}

/** The block stays where it is, and its lines move within it. */
export const textAlignment: Property<TextAlignment> = {
  id: 'style.textAlignment',
  label: 'Text Alignment',
  check: (value) => oneOf(value, ALIGNMENTS, 'The alignment'),
  ofKind: {
    kind: 'text',
    read(drawing, row) {
      const lines = linesAt(drawing, row);
      return isBlock(lines) ? ALIGNMENTS.find((name) => ANCHORS[name] === lines[0].anchor) : undefined;
    },
  },
  apply: (edit, ids, alignment) =>
    changeLines(edit, ids, (lines) => {
      const anchor = ANCHORS[alignment];
      if (!isBlock(lines) || lines.every((line) => line.anchor === anchor)) return lines;
      const { left, right } = geometryBounds({ kind: 'text', lines }, IDENTITY);
      if (left > right) return lines;
      const x = { left, center: (left + right) / 2, right }[alignment];
      return lines.map((line) => merged(line, { x, anchor }));
    }),
};

export const textDirection: Property<TextDirection> = {
  id: 'style.textDirection',
  label: 'Text Direction',
  check: (value) => oneOf(value, TEXT_DIRECTIONS, 'The direction'),
  ofKind: { kind: 'text', read: (drawing, row) => directionOf(drawing.geometryAt(row) as Text) },
  apply: (edit, ids, direction) =>
    changeLines(edit, ids, (lines) => redirect({ kind: 'text', lines }, direction).lines),
};

/** The same, but read as the way that the text runs now, also where that follows its letters. */
export const textWay: Property<TextDirection> = {
  ...textDirection,
  ofKind: { kind: 'text', read: (drawing, row) => wayOf(drawing.geometryAt(row) as Text) },
};
