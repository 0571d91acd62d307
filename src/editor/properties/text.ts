import * as v from 'valibot';
import { described, flag, oneOf, parse, text, whole } from '../../base/schemas';
import { IDENTITY } from '../../geometry/matrix';
import type { Edit } from '../../history/edit';
import type { Drawing } from '../../model/drawing';
import type { Row } from '../../model/ecs/world';
import { geometryBounds } from '../../model/kinds';
import type { Font, Text, TextLine, TextSpan } from '../../model/kinds/text';
import type { ShapeId } from '../../model/shape';
import {
  directionOf,
  redirect,
  TEXT_DIRECTIONS,
  resolvedDirectionOf,
  type TextDirection,
} from '../../model/text/direction';
import { familiesOf, familyList } from '../../model/text/fonts';
import { leavesOf, merged, rounded, scaleAt, unlessDefault, type Property, type Value } from './property';
import { extent } from './value-schemas';

const ANCHORS = { left: undefined, center: 'middle', right: 'end' } as const;

export type TextAlignment = keyof typeof ANCHORS;

const ALIGNMENTS = Object.keys(ANCHORS) as TextAlignment[];

const FONT_SIZE = extent('The font size');
const NORMAL_WEIGHT = 400;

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

/** Scales each line's distance from the first line. A line on a path stays where it is. */
function spreadLines(lines: readonly TextLine[], factor: number): readonly TextLine[] {
  if (factor === 1 || lines.length === 0) return lines;
  const { x, y } = lines[0];
  return lines.map((line) =>
    line.path ? line : { ...line, x: x + (line.x - x) * factor, y: y + (line.y - y) * factor },
  );
}

interface FontPropertyDefinition<T extends Value> extends Pick<Property<T>, 'id' | 'label' | 'schema'> {
  readonly read: (font: Font, scale: number) => T;
  readonly write: (value: T, scale: number) => Partial<Font>;
}

/** A text is read by its first span, and set as a whole. Its lines move apart as it grows. */
function fontProperty<T extends Value>({ read, write, ...info }: FontPropertyDefinition<T>): Property<T> {
  return {
    ...info,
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
        const changed = mapSpans(lines, (span) => ({ ...span, font: merged(span.font, changes) }));
        if (!changes.size) return changed;
        const formerSize = firstFont(lines)?.size || changes.size;
        return spreadLines(changed, changes.size / formerSize);
      }),
  };
}

export const fontFamily = fontProperty({
  id: 'style.fontFamily',
  label: 'Font',
  schema: described(
    v.pipe(
      text('The font'),
      v.transform((names) => familyList(familiesOf(names))),
    ),
    'Font families, as in CSS',
  ),
  read: (font) => font.family,
  write: (family) => ({ family }),
});

export const fontSize = fontProperty({
  id: 'style.fontSize',
  label: 'Font Size',
  schema: described(FONT_SIZE, 'The lines move apart as the text grows'),
  read: (font, scale) => rounded(font.size * scale),
  write: (size, scale) => ({ size: parse(FONT_SIZE, size / scale) }),
});

export const fontWeight = fontProperty({
  id: 'style.fontWeight',
  label: 'Font Weight',
  schema: described(
    v.pipe(whole(1, 'The weight'), v.maxValue(1000, 'The weight cannot be more than 1000.')),
    'Up to 1000. 400 is normal and 700 bold',
  ),
  read: (font) => font.weight ?? NORMAL_WEIGHT,
  write: (weight) => ({ weight: unlessDefault(NORMAL_WEIGHT, weight) }),
});

export const italic = fontProperty({
  id: 'style.italic',
  label: 'Italic',
  schema: described(flag('Italic'), 'For the whole of each text'),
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
  schema: described(oneOf(ALIGNMENTS, 'The alignment'), 'The text stays where it is, and its lines move within it'),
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
  schema: described(oneOf(TEXT_DIRECTIONS, 'The direction'), 'With `auto`, the first letter decides'),
  ofKind: { kind: 'text', read: (drawing, row) => directionOf(drawing.geometryAt(row) as Text) },
  apply: (edit, ids, direction) =>
    changeLines(edit, ids, (lines) => redirect({ kind: 'text', lines }, direction).lines),
};

/** This is `textDirection`, but `auto` reads as the direction that the text's letters give it. */
export const textWay: Property<TextDirection> = {
  ...textDirection,
  ofKind: { kind: 'text', read: (drawing, row) => resolvedDirectionOf(drawing.geometryAt(row) as Text) },
};
