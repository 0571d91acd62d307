import type { Action } from '../../editor/action';
import { TOOLS } from '../../tools';
import { section } from '../common';

export const toolActions: Action[] = section(
  'Edit/Tool',
  ...TOOLS.map((tool): Action => ({
    id: `tool.${tool.id}`,
    label: tool.label,
    keys: tool.keys,
    checked: (editor) => editor.tool === tool,
    run: (editor) => tool.takeUp?.(editor) ?? void (editor.tool = tool),
  })),
);
