import { isPath, pathBounds, type Path } from '../../geometry/paths/path';
import { packBox, type Kind } from './kind';

export interface PathShape {
  readonly kind: 'path';
  readonly path: Path;
}

export const path: Kind<PathShape> = {
  label: 'Path',
  fields: { path: 'path' },
  detail: 'lists',
  framing: 'corners',
  validate: (path) => (path && !isPath(path) ? 'a path is malformed' : undefined),
  pack: ({ path }, tables) => packBox(pathBounds(path), tables.lists.add(path)),
  unpack: (_left, _top, _right, _bottom, detail, tables) => ({ kind: 'path', path: tables.lists.get(detail) }),
  outline: ({ path }) => path,
  anchor: ({ path }) => ({ x: path[1] ?? 0, y: path[2] ?? 0 }),
};
