import { InputError } from '../../base/errors';
import type { Action } from '../../editor/action';
import { finite, whole } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { withAdded, withCorners, withMoved, withoutChosen, withSmooth } from '../../editor/nodes/node-edits';
import { editableNodes, type EditableNodes } from '../../editor/nodes/node-selection';
import { neighborsOf, type Contour } from '../../geometry/paths/nodes';
import { nodeTool } from '../../tools/path/nodes';
import { section } from '../common';

const DIRECTIONS = { Left: [-1, 0], Right: [1, 0], Up: [0, -1], Down: [0, 1] };

function shapeInHand(editor: Editor): EditableNodes | undefined {
  return editor.tool === nodeTool ? editableNodes(editor) : undefined;
}

function onChosen(id: string, label: string, change: (shape: EditableNodes, editor: Editor) => Contour[]): Action {
  return {
    id,
    label,
    enabled: (editor) => !!shapeInHand(editor)?.chosen.length,
    run(editor) {
      const shape = shapeInHand(editor)!;
      editor.execute(shape.replace(label, change(shape, editor)));
    },
  };
}

function stepping(id: string, label: string, step: 1 | -1): Action {
  return {
    id,
    label,
    enabled: (editor) => !!shapeInHand(editor)?.nodes.length,
    run(editor) {
      const shape = shapeInHand(editor)!;
      const count = shape.nodes.length;
      shape.chosen = [((shape.chosen.at(-1) ?? (step > 0 ? -1 : 0)) + step + count) % count];
    },
  };
}

/** Without arguments, halfway from the chosen node to the next, or from the end of an open contour back. */
const addNode: Action = {
  id: 'nodes.add',
  label: 'Add Node',
  takes: ['after', 'share'],
  enabled: (editor) => (shapeInHand(editor)?.nodes.length ?? 0) > 1,
  run(editor, args) {
    const shape = shapeInHand(editor)!;
    const given = whole(args.after ?? shape.chosen.at(-1) ?? 0, 'after', 0);
    const share = finite(args.share ?? 0.5, 'share');
    if (given >= shape.nodes.length || share <= 0 || share >= 1) throw new InputError('The outline has no such place.');
    const [previous, next] = neighborsOf(...shape.locate(given));
    if (!previous && !next) return;
    const after = next ? given : given - 1;
    editor.execute(shape.replace('Add Node', withAdded(shape, after, share)));
    const changed = editableNodes(editor)!;
    changed.chosen = after + 1 < changed.nodes.length ? [after + 1] : [];
  },
};

const nudges = Object.entries(DIRECTIONS).map(([way, [x, y]]) =>
  onChosen(`nodes.nudge${way}`, `Nudge Node ${way}`, (shape, editor) => {
    const step = (editor.settings.gravity && editor.grid) || { x: 1, y: 1 };
    return withMoved(shape, shape.chosen, { x: x * step.x, y: y * step.y });
  }),
);

export const nodeActions: Action[] = [
  ...section(
    'Edit/Nodes',
    { ...addNode, separated: false },
    onChosen('nodes.delete', 'Delete Node', withoutChosen),
    onChosen('nodes.corner', 'Make Corner', withCorners),
    onChosen('nodes.smooth', 'Make Smooth', withSmooth),
  ),
  ...section('Edit/Nodes', stepping('nodes.next', 'Next Node', 1), stepping('nodes.previous', 'Previous Node', -1)),
  ...section('Edit/Nodes', ...nudges),
];
