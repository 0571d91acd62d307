import { boxAt } from '../../geometry/box';
import type { Kind } from './kind';
import { boxOutline } from './rect';

export interface ImageSource {
  readonly type: 'image';
  /** A `data:` URL. Nothing that a file names is ever fetched. */
  readonly url: string;
  /** Enlarge by repeating pixels, not by blending them. */
  readonly pixelated?: true;
}

/** `source`, stretched over the rectangle. */
export interface Image {
  readonly kind: 'image';
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly source: ImageSource;
}

export const image: Kind<Image> = {
  label: 'Image',
  fields: { x: 'number', y: 'number', width: 'number', height: 'number', source: 'image source' },
  detail: 'values',
  framing: 'cornerAndSize',
  pack: ({ x, y, width, height, source }, tables) => [x, y, width, height, tables.values.add(source)],
  unpack(x, y, width, height, detail, tables) {
    return { kind: 'image', x, y, width, height, source: tables.values.get<ImageSource>(detail) };
  },
  outline: ({ x, y, width, height }) => boxOutline(boxAt(x, y, width, height)),
  anchor: ({ x, y }) => ({ x, y }),
};
