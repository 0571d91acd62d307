import * as v from 'valibot';
import { InputError } from '../../base/errors';
import { described, fields, finite, whole } from '../../base/schemas';
import { defineAction, type Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { withAdded, withCorners, withMoved, withoutSelected, withSmooth } from '../../editor/nodes/node-edits';
import { editableNodes, type EditableNodes } from '../../editor/nodes/node-selection';
import { neighborsOf, type Contour } from '../../geometry/paths/nodes';
import { nodeTool } from '../../tools/path/nodes';
import { ARROW_DIRECTIONS, nudgeStep } from '../common';
import { section } from '../menus';

/** Returns the nodes of the shape that the node tool is editing, if there is one. */
function editedShape(editor: Editor): EditableNodes | undefined {
  return editor.tool === nodeTool ? editableNodes(editor) : undefined;
}

function onSelectedNodes(
  id: string,
  label: string,
  change: (shape: EditableNodes, editor: Editor) => Contour[],
): Action {
  return {
    id,
    label,
    enabled: (editor) => !!editedShape(editor)?.selected.length,
    run(editor) {
      const shape = editedShape(editor)!;
      editor.execute(shape.replace(label, change(shape, editor)));
    },
  };
}

function stepAction(id: string, label: string, step: 1 | -1): Action {
  return {
    id,
    label,
    enabled: (editor) => !!editedShape(editor)?.nodes.length,
    run(editor) {
      const shape = editedShape(editor)!;
      const count = shape.nodes.length;
      // With no node selected, a step forwards reaches the first node, and a step back the last.
      const start = step > 0 ? -1 : 0;
      const current = shape.selected.at(-1) ?? start;
      shape.selected = [(current + step + count) % count];
    },
  };
}

/** At the end of an open contour there is no next node, so the new node goes before the last. */
const addNode = defineAction({
  id: 'nodes.add',
  label: 'Add Node',
  schema: fields({
    after: described(v.nullish(whole(0)), 'The index of the node that it follows. Without it, the selected node'),
    share: described(v.nullish(finite(), 0.5), 'How far towards the next node, above 0 and below 1'),
  }),
  enabled: (editor) => (editedShape(editor)?.nodes.length ?? 0) > 1,
  run(editor, args) {
    const shape = editedShape(editor)!;
    const given = args.after ?? shape.selected.at(-1) ?? 0;
    const { share } = args;
    if (given >= shape.nodes.length || share <= 0 || share >= 1) throw new InputError('The outline has no such place.');
    const [previous, next] = neighborsOf(...shape.locate(given));
    if (!previous && !next) return;
    const after = next ? given : given - 1;
    editor.execute(shape.replace('Add Node', withAdded(shape, after, share)));
    const changed = editableNodes(editor)!;
    changed.selected = after + 1 < changed.nodes.length ? [after + 1] : [];
  },
});

const nudges = ARROW_DIRECTIONS.map(({ name, x, y }) =>
  onSelectedNodes(`nodes.nudge${name}`, `Nudge Node ${name}`, (shape, editor) => {
    const step = nudgeStep(editor);
    return withMoved(shape, shape.selected, { x: x * step.x, y: y * step.y });
  }),
);

export const nodeActions: Action[] = [
  ...section(
    'Edit/Nodes',
    { ...addNode, separated: false },
    onSelectedNodes('nodes.delete', 'Delete Node', withoutSelected),
    onSelectedNodes('nodes.corner', 'Make Corner', withCorners),
    onSelectedNodes('nodes.smooth', 'Make Smooth', withSmooth),
  ),
  ...section('Edit/Nodes', stepAction('nodes.next', 'Next Node', 1), stepAction('nodes.previous', 'Previous Node', -1)),
  ...section('Edit/Nodes', ...nudges),
];
