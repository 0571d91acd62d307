import { InputError } from '../../base/errors';
import { group } from '../../commands/structure/group';
import { restack, type Restacking } from '../../commands/structure/stack';
import { ungroup } from '../../commands/structure/ungroup';
import { moveBy, transformEach } from '../../commands/transform';
import type { Action } from '../../editor/action';
import { finite, type Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { rotation, scaling, type Matrix } from '../../geometry/matrix';
import { NumbersDialog, type NumbersQuestion } from '../../ui/dialogs/numbers-dialog';
import { hasGroup, onSelection, section } from '../common';

function stacking(direction: Restacking, label: string, ...keys: string[]): Action {
  return onSelection({ id: `arrange.${direction}`, label, keys }, () => restack(label, direction));
}

function turning(id: string, label: string, key: string, matrix: Matrix): Action {
  return onSelection({ id, label, keys: [key] }, () => transformEach(label, matrix));
}

function asking(question: (editor: Editor) => NumbersQuestion<Arguments>): Action['ask'] {
  return (editor) => new NumbersDialog(question(editor)).show(editor);
}

function factors({ x = 1, y = x }: Arguments): { x: number; y: number } {
  const scale = { x: finite(x, 'x'), y: finite(y, 'y') };
  if (Math.min(Math.abs(scale.x), Math.abs(scale.y)) < 1e-9) throw new InputError('A scale factor cannot be zero.');
  return scale;
}

const askMove = asking((editor) => ({
  title: 'Precise move',
  subtitle: 'How far right, then how far down.',
  name: 'Distance',
  text: '0 0',
  most: 2,
  unit: editor.drawing.page.unit,
  read: ([dx, dy = 0]) => ({ dx, dy }),
}));

const askScale = asking(() => ({
  title: 'Precise scale',
  subtitle: 'One factor for both axes, or x and y. Each shape keeps its center.',
  name: 'Factor',
  text: '1 1',
  most: 2,
  read: ([x, y]) => factors({ x, y }),
}));

const askAngle = asking(() => ({
  title: 'Precise rotate',
  subtitle: 'Degrees clockwise. Each shape turns about its own center.',
  name: 'Angle',
  text: '0',
  most: 1,
  read: ([degrees]) => ({ degrees }),
}));

export const arrangeActions: Action[] = [
  ...section(
    'Arrange',
    onSelection({ id: 'arrange.group', label: 'Group', keys: ['mod+g'] }, group, 2),
    onSelection({ id: 'arrange.ungroup', label: 'Ungroup', keys: ['mod+shift+g'], enabled: hasGroup }, ungroup),
  ),
  ...section(
    'Arrange',
    stacking('front', 'Bring to Front', 'home', ']'),
    stacking('forward', 'Bring Forward', 'pageup', 'mod+]'),
    stacking('backward', 'Send Backward', 'pagedown', 'mod+['),
    stacking('back', 'Send to Back', 'end', '['),
  ),
  ...section(
    'Arrange',
    turning('arrange.flipHorizontal', 'Flip Horizontal', 'shift+h', scaling(-1, 1)),
    turning('arrange.flipVertical', 'Flip Vertical', 'shift+v', scaling(1, -1)),
    turning('arrange.turnRight', 'Turn 90° Clockwise', 'shift+r', rotation(90)),
    turning('arrange.turnLeft', 'Turn 90° Counterclockwise', 'shift+l', rotation(-90)),
  ),
  ...section(
    'Arrange',
    onSelection(
      { id: 'edit.move', label: 'Precise Move…', keys: ['shift+m'], takes: ['dx', 'dy'], ask: askMove },
      ({ dx = 0, dy = 0 }) => moveBy({ x: finite(dx, 'dx'), y: finite(dy, 'dy') }),
    ),
    onSelection(
      { id: 'edit.scale', label: 'Precise Scale…', keys: ['shift+j'], takes: ['x', 'y'], ask: askScale },
      (args) => {
        const { x, y } = factors(args);
        return transformEach('Scale', scaling(x, y));
      },
    ),
    onSelection(
      { id: 'edit.rotate', label: 'Precise Rotate…', keys: ['shift+k'], takes: ['degrees'], ask: askAngle },
      ({ degrees }) => transformEach('Rotate', rotation(finite(degrees, 'degrees'))),
    ),
  ),
];
