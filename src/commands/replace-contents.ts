import { command, type Command } from '../history/command';
import type { Drawing } from '../model/drawing';
import { BatchBuilder } from '../model/ecs/batch';
import { ROOT, type Row } from '../model/ecs/world';

/** Makes the drawing a copy of `source`, in a way that can be undone. */
export function replaceContents(label: string, source: Drawing): Command {
  return command(label, (edit) => {
    const { drawing } = edit;
    const builder = new BatchBuilder(drawing.tables, drawing.nextId);
    const copy = (row: Row): void => {
      if (!source.isGroup(row)) return void builder.add(source.shapeAt(row));
      builder.openGroup(source.shapeAt(row));
      source.tree.children(row).forEach(copy);
      builder.closeGroup();
    };
    source.tree.children(ROOT).forEach(copy);
    edit.clear();
    edit.insert(builder.finish());
    edit.setPage(source.page);
    return [];
  });
}
