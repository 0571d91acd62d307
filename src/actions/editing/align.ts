import { ALIGN_BASES, AlignCommand } from '../../commands/layout/align';
import { AlignToGridCommand } from '../../commands/layout/align-to-grid';
import { distribute } from '../../commands/layout/distribute';
import { tidyUp } from '../../commands/layout/tidy';
import type { Action } from '../../editor/action';
import { finite, oneOf, whole, type Arguments } from '../../editor/arguments';
import type { Editor } from '../../editor/editor';
import { ALIGNMENT_NAMES, type Alignment, type Axis, type Side } from '../../geometry/alignment';
import { AlignDialog, BASE_LABELS } from '../../ui/dialogs/align-dialog';
import { onSelection, section, toggle } from '../common';

function alignCommand(args: Arguments, editor: Editor, label?: string): AlignCommand {
  const { reference = 'left', affected = 'left', gap = 0, relativeTo = editor.settings.alignTo } = args;
  return new AlignCommand(
    oneOf(reference, ALIGNMENT_NAMES, 'reference'),
    oneOf(affected, ALIGNMENT_NAMES, 'affected'),
    {
      gap: finite(gap, 'gap'),
      relativeTo: oneOf(relativeTo, ALIGN_BASES, 'relativeTo'),
      label,
    },
  );
}

/** The second key of each is idraw's. */
function aligning(name: string, label: string, keys: string[], reference: Alignment, affected = reference): Action {
  const undoLabel = (): string => (reference === affected ? `Align ${label}` : label);
  const takes = ['gap', 'relativeTo'];
  return onSelection({ id: `align.${name}`, label, keys, takes, undoLabel }, (args, editor) =>
    alignCommand({ ...args, reference, affected }, editor, label),
  );
}

function distributing(name: string, label: string, axis: Axis, by: Side | 'gaps', ...keys: string[]): Action {
  const undoLabel = (): string => (by === 'gaps' ? label : `Distribute ${label}`);
  return onSelection({ id: `distribute.${name}`, label, keys, undoLabel }, () => distribute(label, axis, by), 3);
}

export const alignActions: Action[] = [
  ...section(
    'Align',
    aligning('left', 'Left Sides', ['alt+a', '1'], 'left'),
    aligning('right', 'Right Sides', ['alt+d', '2'], 'right'),
    aligning('top', 'Tops', ['alt+w', '4'], 'top'),
    aligning('bottom', 'Bottoms', ['alt+s', '3'], 'bottom'),
    aligning('horizCenters', 'Horizontal Centers', ['alt+h', '6'], 'horizCenter'),
    aligning('vertCenters', 'Vertical Centers', ['alt+v', '5'], 'vertCenter'),
    aligning('centers', 'Centers', ['alt+c', '7'], 'center'),
  ),
  ...section(
    'Align',
    aligning('abutLeft', 'Abut Left', ['alt+shift+left', '8'], 'left', 'right'),
    aligning('abutRight', 'Abut Right', ['alt+shift+right', '9'], 'right', 'left'),
    aligning('abutUp', 'Abut Up', ['alt+shift+up'], 'top', 'bottom'),
    aligning('abutDown', 'Abut Down', ['alt+shift+down', '0'], 'bottom', 'top'),
  ),
  ...section(
    'Align',
    onSelection({ id: 'align.toGrid', label: 'Align to Grid', keys: ['alt+g', '.'] }, () => new AlignToGridCommand()),
    onSelection(
      {
        id: 'align.custom',
        label: 'Align…',
        keys: ['shift+a'],
        takes: ['reference', 'affected', 'gap', 'relativeTo'],
        ask: (editor) => new AlignDialog(editor).ask(),
      },
      alignCommand,
    ),
  ),
  ...section(
    'Align/Distribute',
    distributing('horizGaps', 'Equal Horizontal Gaps', 'x', 'gaps', 'alt+shift+h'),
    distributing('left', 'Left Edges', 'x', 0),
    distributing('horizCenters', 'Horizontal Centers', 'x', 0.5),
    distributing('right', 'Right Edges', 'x', 1),
  ),
  ...section(
    'Align/Distribute',
    distributing('vertGaps', 'Equal Vertical Gaps', 'y', 'gaps', 'alt+shift+v'),
    distributing('top', 'Top Edges', 'y', 0),
    distributing('vertCenters', 'Vertical Centers', 'y', 0.5),
    distributing('bottom', 'Bottom Edges', 'y', 1),
  ),
  onSelection(
    { id: 'align.tidy', label: 'Tidy Up', keys: ['alt+t'], takes: ['columns', 'gap'], menu: 'Align' },
    ({ columns, gap }) =>
      tidyUp({
        columns: columns === undefined ? undefined : whole(columns, 'columns'),
        gap: gap === undefined ? undefined : finite(gap, 'gap'),
      }),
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
