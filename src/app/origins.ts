import type { Doc } from '../commands/doc';
import { homeFrom, type Home, type StoredHome } from './homes';

/** Where a drawing came from, as plain data that the catalog can keep. It is replaced, never edited. */
export interface Origin {
  readonly home?: StoredHome;
  /** What its file holds that the drawing does not. */
  readonly lost: readonly string[];
}

const NOWHERE: Origin = { lost: [] };
const origins = new WeakMap<Doc, Origin>();

export function originOf(doc: Doc): Origin {
  return origins.get(doc) ?? NOWHERE;
}

export function setOrigin(doc: Doc, origin: Origin | undefined): void {
  origins.set(doc, origin ?? NOWHERE);
}

/** The file that Save writes, if this page can reach it. */
export function homeOf(doc: Doc): Home | undefined {
  const { home } = originOf(doc);
  return home && homeFrom(home);
}
