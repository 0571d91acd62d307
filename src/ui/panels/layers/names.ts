import type { Drawing } from '../../../model/drawing';
import type { Row } from '../../../model/ecs/world';
import { KIND_CODE, KINDS, type Geometry } from '../../../model/kinds';

const MAX_NAME_LENGTH = 200;

/** The name that the user gave, or else what the shape says, what its file called it, or what it is. */
export function nameOf(drawing: Drawing, row: Row): string {
  const { label, title, name, layer, foreign } = drawing.infoAt(row);
  const kind = drawing.kindAt(row);
  const own = label || (kind === 'text' && textOf(drawing.geometryAt(row))) || title || name;
  if (own) return own.slice(0, MAX_NAME_LENGTH).replace(/\s+/g, ' ');
  if (foreign) return 'Not drawn';
  return layer ? 'Layer' : kindLabelOf(drawing, row);
}

export function kindLabelOf(drawing: Drawing, row: Row): string {
  return KINDS[drawing.columns.kind[row]].label;
}

function textOf(geometry: Geometry): string {
  const lines = geometry.kind === 'text' ? geometry.lines : [];
  return lines
    .map(({ spans }) => spans.map(({ text }) => text).join(''))
    .join(' ')
    .trim();
}

/** Tests whether a shape's name holds every word of `query`, in any case. */
export function nameMatcher(drawing: Drawing, query: string): (row: Row) => boolean {
  const words = query.toLowerCase().split(/\s+/);
  const { info, kind } = drawing.columns;
  const matches = (row: Row): boolean => {
    const name = nameOf(drawing, row).toLowerCase();
    return words.every((word) => name.includes(word));
  };
  // Most shapes of a large drawing are known only by their kind, which need be tested only once.
  const byKind: boolean[] = [];
  return (row) => {
    if (info[row] !== 0 || kind[row] === KIND_CODE.text) return matches(row);
    byKind[kind[row]] ??= matches(row);
    return byKind[kind[row]];
  };
}
