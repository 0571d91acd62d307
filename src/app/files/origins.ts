import { FORMATS, formatOfName } from '../../formats';
import type { Format } from '../../formats/format';
import type { Doc } from '../../history/doc';
import { targetFrom, type SaveTarget, type StoredTarget } from './save-targets';

/** Where a drawing came from, as plain data that the catalog can keep. It is replaced, never edited. */
export interface Origin {
  /** The file that Save writes. The field's name is stored. */
  readonly home?: StoredTarget;
  /** The id of the format that its file is in, whatever the file is called. Older records lack it. */
  readonly format?: string;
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
export function saveTargetOf(doc: Doc): SaveTarget | undefined {
  const { home } = originOf(doc);
  return home && targetFrom(home);
}

/** Records what a file was read as, and everything that writing the drawing over it would lose. */
export function originOfFile(name: string, format: string, lost: readonly string[], target?: SaveTarget): Origin {
  const named = formatOfName(name);
  const actual = formatWithId(format);
  if (!named || !actual || named === actual) return { home: target?.stored, format, lost };
  const misnamed = `The file holds ${actual.label}, although its name says ${named.label}. It would stay ${actual.label}.`;
  return { home: target?.stored, format, lost: [misnamed, ...lost] };
}

/** The format in which Save writes the drawing's file, and what the file would lose. Returns `undefined` if there is none. */
export function rewriteOf(doc: Doc): { format: Format; losses: readonly string[] } | undefined {
  const origin = originOf(doc);
  const format = origin.format ? formatWithId(origin.format) : formatOfName(nameOf(origin));
  if (!format?.writer) return undefined;
  if (origin.format || format.id === 'plumb') return { format, losses: origin.lost };
  const unlisted = 'Whatever does not show, such as comments and other programs’ data. Open the file again for a list.';
  return { format, losses: [...origin.lost, unlisted] };
}

function formatWithId(id: string): Format | undefined {
  return FORMATS.find((format) => format.id === id);
}

function nameOf({ home }: Origin): string {
  return (home?.type === 'handle' ? home.handle.name : home?.name) ?? '';
}
