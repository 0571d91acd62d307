/** The order of the menus and their items, and the helper that puts actions into a menu. */
import type { Action } from '../editor/action';

/**
 * The groups of actions, in the order of their registration. A menu stands where its first action does, and lists its
 * actions in this order. The list of keys follows the same order.
 */
const MENU_ORDER = [
  // File
  'file',
  // Edit
  'history',
  'clipboard',
  'edit',
  'tools',
  'inserting',
  'nodes',
  // Arrange
  'arrange',
  'combine',
  'layers',
  // Align
  'align',
  // View. The properties and the navigation keys are in no menu.
  'view',
  'guides',
  'properties',
  'navigation',
  'panels',
  'window',
  'focus',
  // Help
  'help',
] as const;

export type ActionGroups = Partial<Record<(typeof MENU_ORDER)[number], readonly Action[]>>;

export function inMenuOrder(groups: ActionGroups): Action[] {
  return MENU_ORDER.flatMap((name) => groups[name] ?? []);
}

/** Puts the actions in a menu, as one section of it. An action that names a menu of its own keeps that. */
export function section(menu: string, ...actions: Action[]): Action[] {
  return actions.map((action, i) => ({ menu, separated: i === 0, ...action }));
}
