import type { Kind } from './kind';

export interface Group {
  readonly kind: 'group';
}

export const GROUP: Group = { kind: 'group' };

export const group: Kind<Group> = {
  label: 'Group',
  fields: {},
  detail: 'lists',
  pack: () => [0, 0, 0, 0, 0],
  unpack: () => GROUP,
  outline: () => new Float64Array(0),
  anchor: () => ({ x: 0, y: 0 }),
};
