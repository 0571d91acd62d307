import type { CommandRecord } from '../action';

export interface ListedCommand {
  /** Its menu, as in `Align › Distribute`. */
  readonly group: string;
  readonly record: CommandRecord;
}

/** The commands that a key can run, menu by menu. */
export function keyList(records: readonly CommandRecord[]): ListedCommand[] {
  const listed = records
    .filter(({ needsArguments }) => !needsArguments)
    .map((record) => ({ group: record.menu?.replaceAll('/', ' › ') ?? OTHERS, record }));
  const groups = [...new Set(listed.map(({ group }) => topOf(group)))].filter((group) => group !== OTHERS);
  return [...groups, OTHERS].flatMap((top) => listed.filter(({ group }) => topOf(group) === top));
}

const OTHERS = 'Other';

export function topOf(group: string): string {
  return group.split(' › ')[0];
}
