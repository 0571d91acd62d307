import type { Action } from '../action';

/** The group of the actions that are in no menu. */
const OTHERS = 'Other';

export interface ListedCommand {
  /** The action's menu, as in `Align › Distribute`. */
  readonly group: string;
  readonly action: Action;
}

/** The commands that a key can run, menu by menu. */
export function keyList(actions: readonly Action[]): ListedCommand[] {
  const listed = actions
    .filter(({ needsArguments }) => !needsArguments)
    .map((action) => ({ group: action.menu?.replaceAll('/', ' › ') ?? OTHERS, action }));
  const groups = [...new Set(listed.map(({ group }) => topMenuOf(group)))].filter((group) => group !== OTHERS);
  return [...groups, OTHERS].flatMap((top) => listed.filter(({ group }) => topMenuOf(group) === top));
}

export function topMenuOf(group: string): string {
  return group.split(' › ')[0];
}
