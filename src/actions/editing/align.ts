import * as v from 'valibot';
import { described, fields, finite, oneOf, whole } from '../../base/schemas';
import { ALIGN_BASES, AlignCommand } from '../../commands/layout/align';
import { AlignToGridCommand } from '../../commands/layout/align-to-grid';
import { distribute } from '../../commands/layout/distribute';
import { tidyUp } from '../../commands/layout/tidy';
import type { Action } from '../../editor/action';
import type { Editor } from '../../editor/editor';
import { ALIGNMENT_NAMES, type Alignment, type Axis, type Side } from '../../geometry/alignment';
import { AlignDialog, BASE_LABELS } from '../../ui/dialogs/align-dialog';
import { onSelection, toggle } from '../common';
import { section } from '../menus';

const ALIGN_OPTIONS = {
  gap: described(v.optional(finite(), 0), 'The space between shapes that abut'),
  relativeTo: described(
    v.optional(oneOf(ALIGN_BASES)),
    'What stays in place. Without it, the `alignTo` state variable',
  ),
};

const CUSTOM_ALIGN = fields({
  reference: described(v.optional(oneOf(ALIGNMENT_NAMES), 'left'), 'The side or point of the reference shape'),
  affected: described(v.optional(oneOf(ALIGNMENT_NAMES), 'left'), 'The side or point of the shape that moves to it'),
  ...ALIGN_OPTIONS,
});

const TIDY_UP = fields({
  columns: described(v.optional(whole(1)), 'Without it, the shapes keep the rows that they lie in'),
  gap: described(v.optional(finite()), 'Without it, the usual gap between neighbours as they lie'),
});

function alignCommand(args: v.InferOutput<typeof CUSTOM_ALIGN>, editor: Editor, label?: string): AlignCommand {
  const { reference, affected, gap, relativeTo = editor.settings.alignTo } = args;
  return new AlignCommand(reference, affected, { gap, relativeTo, label });
}

/** The digits among the keys are idraw's. */
function alignAction(name: string, label: string, keys: string[], reference: Alignment, affected = reference): Action {
  const undoLabel = (): string => (reference === affected ? `Align ${label}` : label);
  return onSelection({ id: `align.${name}`, label, keys, schema: fields(ALIGN_OPTIONS), undoLabel }, (args, editor) =>
    alignCommand({ ...args, reference, affected }, editor, label),
  );
}

function distributeAction(name: string, label: string, axis: Axis, by: Side | 'gaps', ...keys: string[]): Action {
  const undoLabel = (): string => (by === 'gaps' ? label : `Distribute ${label}`);
  return onSelection({ id: `distribute.${name}`, label, keys, undoLabel }, () => distribute(label, axis, by), 3);
}

export const alignActions: Action[] = [
  ...section(
    'Align',
    alignAction('left', 'Left Sides', ['alt+a', '1'], 'left'),
    alignAction('right', 'Right Sides', ['alt+d', '2'], 'right'),
    alignAction('top', 'Tops', ['alt+w', '4'], 'top'),
    alignAction('bottom', 'Bottoms', ['alt+s', '3'], 'bottom'),
    alignAction('horizCenters', 'Horizontal Centers', ['alt+h', '6'], 'horizCenter'),
    alignAction('vertCenters', 'Vertical Centers', ['alt+v', '5'], 'vertCenter'),
    alignAction('centers', 'Centers', ['alt+c', '7'], 'center'),
  ),
  ...section(
    'Align',
    alignAction('abutLeft', 'Abut Left', ['alt+shift+left', '8'], 'left', 'right'),
    alignAction('abutRight', 'Abut Right', ['alt+shift+right', '9'], 'right', 'left'),
    alignAction('abutUp', 'Abut Up', ['alt+shift+up'], 'top', 'bottom'),
    alignAction('abutDown', 'Abut Down', ['alt+shift+down', '0'], 'bottom', 'top'),
  ),
  ...section(
    'Align',
    onSelection({ id: 'align.toGrid', label: 'Align to Grid', keys: ['alt+g', '.'] }, () => new AlignToGridCommand()),
    onSelection(
      {
        id: 'align.custom',
        label: 'Align…',
        keys: ['shift+a'],
        schema: CUSTOM_ALIGN,
        ask: (editor) => new AlignDialog(editor).ask(),
      },
      alignCommand,
    ),
  ),
  ...section(
    'Align/Distribute',
    distributeAction('horizGaps', 'Equal Horizontal Gaps', 'x', 'gaps', 'alt+shift+h'),
    distributeAction('left', 'Left Edges', 'x', 0),
    distributeAction('horizCenters', 'Horizontal Centers', 'x', 0.5),
    distributeAction('right', 'Right Edges', 'x', 1),
  ),
  ...section(
    'Align/Distribute',
    distributeAction('vertGaps', 'Equal Vertical Gaps', 'y', 'gaps', 'alt+shift+v'),
    distributeAction('top', 'Top Edges', 'y', 0),
    distributeAction('vertCenters', 'Vertical Centers', 'y', 0.5),
    distributeAction('bottom', 'Bottom Edges', 'y', 1),
  ),
  onSelection(
    { id: 'align.tidy', label: 'Tidy Up', keys: ['alt+t'], schema: TIDY_UP, menu: 'Align' },
    (options) => tidyUp(options),
    2,
  ),
  ...section(
    'Align/Relative To',
    ...ALIGN_BASES.map((base): Action => ({
      id: `align.relativeTo.${base}`,
      label: BASE_LABELS[base],
      checked: ({ settings }) => settings.alignTo === base,
      run: ({ settings }) => {
        settings.alignTo = base;
      },
    })),
  ),
  toggle({ id: 'align.includeStroke', label: 'Include Stroke', menu: 'Align' }, 'includeStroke'),
];
