/** What the properties that live in a shape's style have in common. */
import type { Edit } from '../../history/edit';
import { KIND_NAMES } from '../../model/kinds';
import type { ShapeId } from '../../model/shape';
import type { Style } from '../../model/style';
import { leavesOf, merged, scaleAt, type Property, type Value, type StyleTarget } from './property';
import { changeSpans } from './text';

export interface StylePropertyDefinition<T extends Value> extends Pick<Property<T>, 'id' | 'label' | 'schema'> {
  readonly read: (style: Style, target: StyleTarget) => T | undefined;
  /** Returns the fields that change. A field that is `undefined` is removed. */
  readonly write: (value: T, style: Style, target: StyleTarget) => Style;
}

/** The style for new shapes counts as an open path's, which can have every property. */
const NEW_SHAPE: StyleTarget = { kind: 'path', scale: 1 };

export function styleProperty<T extends Value>({ read, write, ...info }: StylePropertyDefinition<T>): Property<T> {
  const changed = (value: T, style: Style, target: StyleTarget): Style => merged(style, write(value, style, target));
  return {
    ...info,
    ofStyle: (style, target) => (target.kind === 'image' ? undefined : read(style, target)),
    ofEditor: ({ newStyle }) => read(newStyle, NEW_SHAPE),
    remember: (editor, value) => {
      editor.newStyle = changed(value, editor.newStyle, NEW_SHAPE);
    },
    apply(edit, ids, value) {
      restyle(edit, leavesOf(edit.drawing, ids), (style, target) =>
        target.kind === 'image' ? style : changed(value, style, target),
      );
      // A span's own paint would hide the shape's.
      changeSpans(edit, ids, (span, scale) =>
        span.style ? { ...span, style: changed(value, span.style, { kind: 'text', scale }) } : span,
      );
    },
  };
}

/** Changes the styles of `ids`. Each new style is worked out once, however many shapes share it. */
export function restyle(
  edit: Edit,
  ids: readonly ShapeId[],
  change: (style: Style, target: StyleTarget) => Style,
): void {
  const { drawing } = edit;
  const { columns, tables } = drawing;
  const cache = new Map<number, { scale: number; index: number }>();
  const styles = drawing.rowsOf(ids).map((row) => {
    const styleAndKind = columns.style[row] * KIND_NAMES.length + columns.kind[row];
    const scale = scaleAt(drawing, row);
    let cached = cache.get(styleAndKind);
    if (cached?.scale !== scale) {
      const former = drawing.styleAt(row);
      const style = change(former, { kind: drawing.kindAt(row), scale });
      const isSame = JSON.stringify(style) === JSON.stringify(former);
      cached = { scale, index: isSame ? columns.style[row] : tables.values.add(style) };
      cache.set(styleAndKind, cached);
    }
    return cached.index;
  });
  edit.patch(ids, 'style', styles);
}
