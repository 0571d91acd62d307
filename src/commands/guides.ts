import { limitError, requireFinite } from '../base/errors';
import { command, type Command } from '../history/command';
import { LIMITS } from '../model/limits';
import type { Guide } from '../model/shape';

/** Puts `to` in the place of `from`. Without `from` it adds a guide, and without `to` it deletes one. */
export function replaceGuide(from: Guide | undefined, to: Guide | undefined): Command {
  return changeGuides(labelFor(from, to), (guides) => {
    if (!to) return guides.filter((guide) => guide !== from);
    requireFinite([to.x, to.y], "A guide's position");
    if (Math.max(Math.abs(to.x), Math.abs(to.y)) > LIMITS.coordinate) {
      throw limitError('The distance from the origin', LIMITS.coordinate);
    }
    return from ? guides.map((guide) => (guide === from ? to : guide)) : [...guides, to];
  });
}

export function clearGuides(): Command {
  return changeGuides('Clear Guides', () => []);
}

function labelFor(from: Guide | undefined, to: Guide | undefined): string {
  if (!from) return 'Add Guide';
  return to ? 'Move Guide' : 'Delete Guide';
}

function changeGuides(label: string, change: (guides: readonly Guide[]) => readonly Guide[]): Command {
  return command(label, (edit) => {
    const { page } = edit.drawing;
    const guides = change(page.guides ?? []);
    edit.setPage({ ...page, guides: guides.length > 0 ? guides : undefined });
  });
}
