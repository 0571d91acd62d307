import { command, type Command } from '../history/command';
import { MacroCommand } from '../history/macro-command';
import type { Drawing } from '../model/drawing';
import { BatchBuilder } from '../model/ecs/batch';
import { ROOT, type Row } from '../model/ecs/world';

/** Makes the drawing a copy of `source`, in a way that can be undone. */
export function replaceContents(label: string, source: Drawing): MacroCommand {
  return new MacroCommand(label, [clearDrawing(), copyShapesOf(source), copyPageOf(source)]);
}

/** Removes every shape, locked or not. */
function clearDrawing(): Command {
  return command('Clear', (edit) => {
    edit.clear();
    return [];
  });
}

function copyPageOf(source: Drawing): Command {
  return command('Copy Page', (edit) => edit.setPage(source.page));
}

/** Fills an empty drawing with copies of the shapes of `source`. */
function copyShapesOf(source: Drawing): Command {
  return command('Copy Shapes', (edit) => {
    const { drawing } = edit;
    const builder = new BatchBuilder(drawing.tables, drawing.nextId);
    const copy = (row: Row): void => {
      if (source.isGroup(row)) {
        builder.openGroup(source.shapeAt(row));
        source.tree.children(row).forEach(copy);
        builder.closeGroup();
      } else {
        builder.add(source.shapeAt(row));
      }
    };
    source.tree.children(ROOT).forEach(copy);
    edit.insert(builder.finish());
  });
}
