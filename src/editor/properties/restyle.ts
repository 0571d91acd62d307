/** What the properties that live in a shape's style have in common. */
import { InputError, quote } from '../../base/errors';
import type { Edit } from '../../history/edit';
import { KIND_NAMES } from '../../model/kinds';
import type { ShapeId } from '../../model/shape';
import type { Color, Style } from '../../model/style';
import { finite } from '../arguments';
import { leavesOf, merged, scaleAt, type Property, type Value, type StyleTarget } from './property';
import { changeSpans } from './text';

export interface StyleAspect<T extends Value> extends Pick<Property<T>, 'id' | 'label' | 'check'> {
  read(style: Style, wearer: StyleTarget): T | undefined;
  /** Returns the fields that change. One that is undefined is taken away. */
  write(value: T, style: Style, wearer: StyleTarget): Style;
}

/** The style for new shapes counts as an open path's, which can have every property. */
const NEW_SHAPE: StyleTarget = { kind: 'path', scale: 1 };

export function styleProperty<T extends Value>({ read, write, ...naming }: StyleAspect<T>): Property<T> {
  const changed = (value: T, style: Style, wearer: StyleTarget): Style => merged(style, write(value, style, wearer));
  return {
    ...naming,
    ofStyle: (style, wearer) => (wearer.kind === 'image' ? undefined : read(style, wearer)),
    ofEditor: ({ newStyle }) => read(newStyle, NEW_SHAPE),
    remember: (editor, value) => {
      editor.newStyle = changed(value, editor.newStyle, NEW_SHAPE);
    },
    apply(edit, ids, value) {
      restyle(edit, leavesOf(edit.drawing, ids), (style, wearer) =>
        wearer.kind === 'image' ? style : changed(value, style, wearer),
      );
      // A span's own paint would hide the shape's.
      changeSpans(edit, ids, (span, scale) =>
        span.style ? { ...span, style: changed(value, span.style, { kind: 'text', scale }) } : span,
      );
    },
  };
}

/** Works out each new style once, however many shapes share it. */
export function restyle(
  edit: Edit,
  ids: readonly ShapeId[],
  change: (style: Style, wearer: StyleTarget) => Style,
): void {
  const { drawing } = edit;
  const { columns, tables } = drawing;
  const known = new Map<number, { scale: number; index: number }>();
  const styles = drawing.rowsOf(ids).map((row) => {
    const look = columns.style[row] * KIND_NAMES.length + columns.kind[row];
    const scale = scaleAt(drawing, row);
    let answer = known.get(look);
    if (answer?.scale !== scale) {
      const former = drawing.styleAt(row);
      const style = change(former, { kind: drawing.kindAt(row), scale });
      const isSame = JSON.stringify(style) === JSON.stringify(former);
      known.set(look, (answer = { scale, index: isSame ? columns.style[row] : tables.values.add(style) }));
    }
    return answer.index;
  });
  edit.patch(ids, 'style', styles);
}

/** Takes `#rgb`, `#rrggbb` or `#rrggbbaa`. */
export function colorOrNone(value: unknown): Color | 'none' {
  if (value === 'none') return value;
  if (typeof value !== 'string' || !/^#([\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i.test(value)) {
    throw new InputError(`A color must be like "#ff8800", or "none", not ${quote(value)}.`);
  }
  return (value.length === 4 ? value.replace(/\w/g, '$&$&') : value).toLowerCase();
}

export function opacity(value: unknown): number {
  const share = finite(value, 'The opacity');
  if (share < 0 || share > 1) throw new InputError('The opacity must lie between 0 and 100%.');
  return share;
}
