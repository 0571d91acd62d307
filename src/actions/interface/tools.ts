import type { CommandRecord } from '../../editor/action';
import { TOOLS } from '../../tools';
import { section } from '../common';

export const toolRecords: CommandRecord[] = section(
  'Edit/Tool',
  ...TOOLS.map((tool): CommandRecord => ({
    id: `tool.${tool.id}`,
    label: tool.label,
    keys: tool.keys,
    checked: (editor) => editor.tool === tool,
    run: (editor) => tool.takeUp?.(editor) ?? void (editor.tool = tool),
  })),
);
