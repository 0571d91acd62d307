/** The inspector's rows of icon buttons. */
import {
  AlignCenterHorizontal,
  AlignCenterVertical,
  AlignEndHorizontal,
  AlignEndVertical,
  AlignHorizontalSpaceAround,
  AlignStartHorizontal,
  AlignStartVertical,
  ArrowDownToLine,
  ArrowLeftToLine,
  ArrowRightToLine,
  ArrowUpToLine,
  Grid3x3,
  Italic,
  Languages,
  PilcrowLeft,
  PilcrowRight,
  TextAlignCenter,
  TextAlignEnd,
  TextAlignStart,
  type IconNode,
} from 'lucide';
import { chordLabel } from '../../../editor/keys/key-map';
import type { Property, Value } from '../../../editor/properties/property';
import { italic, textAlignment, textDirection, textWay } from '../../../editor/properties/text';
import { colors, sizes } from '../../core/theme';
import type { Control, View } from '../../core/view';
import { column, drawGhost, label, row } from '../../widgets/basic';
import { inRows } from '../../widgets/radio-group';
import { CELL_HEIGHT } from './cell';
import type { Form } from './form';

const ALIGN_BUTTONS: readonly (readonly [actionId: string, name: string, icon: IconNode])[] = [
  ['align.left', 'Align left sides', AlignStartVertical],
  ['align.horizCenters', 'Align horizontal centers', AlignCenterVertical],
  ['align.right', 'Align right sides', AlignEndVertical],
  ['align.top', 'Align tops', AlignStartHorizontal],
  ['align.vertCenters', 'Align vertical centers', AlignCenterHorizontal],
  ['align.bottom', 'Align bottoms', AlignEndHorizontal],
  ['align.abutLeft', 'Abut left', ArrowLeftToLine],
  ['align.abutRight', 'Abut right', ArrowRightToLine],
  ['align.abutUp', 'Abut up', ArrowUpToLine],
  ['align.abutDown', 'Abut down', ArrowDownToLine],
  ['distribute.horizGaps', 'Equal horizontal gaps', AlignHorizontalSpaceAround],
  ['align.toGrid', 'Align to grid', Grid3x3],
];
const COLUMNS = 6;

function panelButton(icon: IconNode, control: Control): View {
  return {
    grow: true,
    height: CELL_HEIGHT,
    control,
    draw(list, box, state) {
      const isOn = control.aria?.pressed === true;
      if (isOn) list.box(box, { fill: colors.accentSoft, radius: sizes.radius });
      drawGhost(list, box, isOn || control.disabled ? { ...state, hovered: false } : state);
      list.icon(icon, box, control.disabled ? colors.disabled : colors.text);
    },
  };
}

/** The buttons are one stop for Tab, and the arrow keys move among them. */
export function alignButtons({ editor }: Form): View {
  const buttons = ALIGN_BUTTONS.map(([id, name, icon], i) =>
    panelButton(icon, {
      id,
      role: 'button',
      name,
      focusable: i === 0 ? 'tab' : 'arrows',
      disabled: editor.actions.find(id)?.enabled?.(editor) === false,
      aria: { keyshortcuts: editor.keyMap.chordsFor(id).map(chordLabel)[0] },
      activate: () => editor.runFromUi(id),
      key({ key }, focus) {
        const step = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -COLUMNS, ArrowDown: COLUMNS }[key];
        if (step) focus(ALIGN_BUTTONS.at((i + step) % ALIGN_BUTTONS.length)![0]);
        return !!step;
      },
    }),
  );
  return { ...column(4, ...inRows(buttons, COLUMNS, 6)), control: { id: 'align', role: 'toolbar', name: 'Align' } };
}

/** The button shows as pressed while the property has `value`, and a click sets `next`. */
function settingButton(form: Form, icon: IconNode, name: string, property: Property, value: Value, next = value): View {
  const reading = form.read(property);
  const activate = (): void => form.set(property, next);
  const control: Control = {
    id: name,
    role: 'button',
    name,
    focusable: 'tab',
    aria: { pressed: reading === value },
    activate,
  };
  return reading === undefined ? { grow: true } : panelButton(icon, control);
}

export function textButtons(form: Form): View {
  return row(
    6,
    settingButton(form, Italic, 'Italic', italic, true, form.read(italic) !== true),
    { grow: true },
    { grow: true },
    settingButton(form, TextAlignStart, 'Align text left', textAlignment, 'left'),
    settingButton(form, TextAlignCenter, 'Center text', textAlignment, 'center'),
    settingButton(form, TextAlignEnd, 'Align text right', textAlignment, 'right'),
  );
}

export function directionButtons(form: Form): View | undefined {
  if (form.read(textDirection) === undefined) return undefined;
  const buttons = row(
    6,
    settingButton(form, Languages, 'Automatic direction', textDirection, 'auto'),
    settingButton(form, PilcrowRight, 'Left to right', textWay, 'ltr'),
    settingButton(form, PilcrowLeft, 'Right to left', textWay, 'rtl'),
  );
  return row(6, { ...label('Direction', { color: colors.muted }), width: 0, grow: true }, { ...buttons, grow: true });
}
