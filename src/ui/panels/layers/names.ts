import type { Drawing } from '../../../model/drawing';
import type { Row } from '../../../model/ecs/world';
import { KIND_CODE, KINDS, type Geometry } from '../../../model/kinds';

const MAX_NAME = 200;

/** The name that the user gave, or else what the shape says, what its file called it, or what it is. */
export function nameOf(drawing: Drawing, row: Row): string {
  const { label, title, name, layer, foreign } = drawing.infoAt(row);
  const kind = drawing.kindAt(row);
  const own = label || (kind === 'text' && wordsOf(drawing.geometryAt(row))) || title || name;
  if (own) return own.slice(0, MAX_NAME).replace(/\s+/g, ' ');
  return foreign ? 'Not drawn' : layer ? 'Layer' : kindLabelOf(drawing, row);
}

export function kindLabelOf(drawing: Drawing, row: Row): string {
  return KINDS[drawing.columns.kind[row]].label;
}

function wordsOf(geometry: Geometry): string {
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
  const holdsAll = (row: Row): boolean => {
    const name = nameOf(drawing, row).toLowerCase();
    return words.every((word) => name.includes(word));
  };
  // Most shapes of a large drawing are known only by their kind, which need be tested only once.
  const byKind: boolean[] = [];
  return (row) =>
    info[row] === 0 && kind[row] !== KIND_CODE.text ? (byKind[kind[row]] ??= holdsAll(row)) : holdsAll(row);
}
