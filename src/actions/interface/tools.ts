import type { Action } from '../../editor/action';
import { TOOLS } from '../../tools';
import { section } from '../menus';

export const toolActions: Action[] = section(
  'Edit/Tool',
  ...TOOLS.map((tool): Action => ({
    id: `tool.${tool.id}`,
    label: tool.label,
    keys: tool.keys,
    checked: (editor) => editor.tool === tool,
    run(editor) {
      if (tool.activate) return tool.activate(editor);
      editor.tool = tool;
    },
  })),
);
