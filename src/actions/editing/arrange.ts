import * as v from 'valibot';
import { described, fields, finite, parse } from '../../base/schemas';
import { group } from '../../commands/structure/group';
import { restack, type Restacking } from '../../commands/structure/stack';
import { ungroup } from '../../commands/structure/ungroup';
import { moveBy, transformEach } from '../../commands/transform';
import type { Action } from '../../editor/action';
import type { Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { rotation, scaling, type Matrix } from '../../geometry/matrix';
import { NumbersDialog, type NumbersQuestion } from '../../ui/dialogs/numbers-dialog';
import { isGroupSelected, onSelection } from '../common';
import { section } from '../menus';

const MIN_SCALE_FACTOR = 1e-9;

const MOVE = fields({
  dx: described(v.optional(finite(), 0), 'How far right'),
  dy: described(v.optional(finite(), 0), 'How far down'),
});

const SCALE = v.pipe(
  fields({
    x: described(v.optional(finite(), 1), 'The horizontal factor. Each shape keeps its centre'),
    y: described(v.optional(finite()), 'The vertical factor, if it differs'),
  }),
  v.transform(({ x, y = x }) => ({ x, y })),
  v.check(({ x, y }) => Math.min(Math.abs(x), Math.abs(y)) >= MIN_SCALE_FACTOR, 'A scale factor cannot be zero.'),
);

const ROTATE = fields({ degrees: described(finite(), 'Clockwise, about the centre of each shape') });

function restackAction(direction: Restacking, label: string, ...keys: string[]): Action {
  return onSelection({ id: `arrange.${direction}`, label, keys }, () => restack(label, direction));
}

function transformAction(id: string, label: string, key: string, matrix: Matrix): Action {
  return onSelection({ id, label, keys: [key] }, () => transformEach(label, matrix));
}

function askForNumbers(question: (editor: Editor) => NumbersQuestion<Arguments>): Action['ask'] {
  return (editor) => new NumbersDialog(question(editor)).show(editor);
}

const askMove = askForNumbers((editor) => ({
  title: 'Precise move',
  subtitle: 'How far right, then how far down.',
  name: 'Distance',
  text: '0 0',
  maxCount: 2,
  unit: editor.drawing.page.unit,
  read: ([dx, dy = 0]) => ({ dx, dy }),
}));

const askScale = askForNumbers(() => ({
  title: 'Precise scale',
  subtitle: 'One factor for both axes, or x and y. Each shape keeps its center.',
  name: 'Factor',
  text: '1 1',
  maxCount: 2,
  read: ([x, y]) => parse(SCALE, { x, y }),
}));

const askAngle = askForNumbers(() => ({
  title: 'Precise rotate',
  subtitle: 'Degrees clockwise. Each shape turns about its own center.',
  name: 'Angle',
  text: '0',
  maxCount: 1,
  read: ([degrees]) => ({ degrees }),
}));

export const arrangeActions: Action[] = [
  ...section(
    'Arrange',
    onSelection({ id: 'arrange.group', label: 'Group', keys: ['mod+g'] }, group, 2),
    onSelection({ id: 'arrange.ungroup', label: 'Ungroup', keys: ['mod+shift+g'], enabled: isGroupSelected }, ungroup),
  ),
  ...section(
    'Arrange',
    restackAction('front', 'Bring to Front', 'home', ']'),
    restackAction('forward', 'Bring Forward', 'pageup', 'mod+]'),
    restackAction('backward', 'Send Backward', 'pagedown', 'mod+['),
    restackAction('back', 'Send to Back', 'end', '['),
  ),
  ...section(
    'Arrange',
    transformAction('arrange.flipHorizontal', 'Flip Horizontal', 'shift+h', scaling(-1, 1)),
    transformAction('arrange.flipVertical', 'Flip Vertical', 'shift+v', scaling(1, -1)),
    transformAction('arrange.turnRight', 'Turn 90° Clockwise', 'shift+r', rotation(90)),
    transformAction('arrange.turnLeft', 'Turn 90° Counterclockwise', 'shift+l', rotation(-90)),
  ),
  ...section(
    'Arrange',
    onSelection(
      { id: 'edit.move', label: 'Precise Move…', keys: ['shift+m'], schema: MOVE, ask: askMove },
      ({ dx, dy }) => moveBy({ x: dx, y: dy }),
    ),
    onSelection(
      { id: 'edit.scale', label: 'Precise Scale…', keys: ['shift+j'], schema: SCALE, ask: askScale },
      ({ x, y }) => transformEach('Scale', scaling(x, y)),
    ),
    onSelection(
      { id: 'edit.rotate', label: 'Precise Rotate…', keys: ['shift+k'], schema: ROTATE, ask: askAngle },
      ({ degrees }) => transformEach('Rotate', rotation(degrees)),
    ),
  ),
];
