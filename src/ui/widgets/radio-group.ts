import { boxAt, centerOf, grow } from '../../geometry/box';
import { colors } from '../core/theme';
import type { Control, View } from '../core/view';
import { drawFocusRing, formRow, label, row, toggleStyle } from './basic';

export interface RadioChoice<T> {
  readonly id: string;
  /** What the group is called. */
  readonly name: string;
  readonly options: readonly (readonly [value: T, label: string])[];
  readonly value: T;
  readonly choose: (value: T) => void;
}

/** The controls of a radio group laid out `columns` across: Tab stops at the chosen one, and arrows choose another. */
export function radioControls<T>(choice: RadioChoice<T>, columns: number): { group: Control; radios: Control[] } {
  const { id, name, options, value, choose } = choice;
  const chosen = options.findIndex(([option]) => option === value);
  const rowStep = columns < options.length ? columns : 1;
  const steps = new Map(Object.entries({ ArrowLeft: -1, ArrowRight: 1, ArrowUp: -rowStep, ArrowDown: rowStep }));
  const group: Control = {
    id,
    role: 'radiogroup',
    name,
    key({ key }, focus) {
      const step = steps.get(key);
      if (step === undefined) return false;
      const next = (chosen + step + options.length) % options.length;
      choose(options[next][0]);
      focus(`${id}-${next}`);
      return true;
    },
  };
  const radios = options.map(([option, text], i): Control => {
    const focusable = i === chosen ? 'tab' : 'arrows';
    const aria = { checked: i === chosen };
    return { id: `${id}-${i}`, role: 'radio', name: text, aria, focusable, activate: () => choose(option) };
  });
  return { group, radios };
}

export function inRows(views: View[], columns: number, gap: number): View[] {
  const count = Math.ceil(views.length / columns);
  return Array.from({ length: count }, (_, i) => row(gap, ...views.slice(i * columns, (i + 1) * columns)));
}

const RADIO_SIZE = 14;

/** With `columnWidth`, the options stand in columns. */
export function radioGroup<T>(choice: RadioChoice<T>, columns = choice.options.length, columnWidth?: number): View {
  const { group, radios } = radioControls(choice, columns);
  const views = radios.map((control): View => {
    const checked = control.aria?.checked === true;
    const radio: View = {
      width: RADIO_SIZE,
      height: RADIO_SIZE,
      draw(list, box, state) {
        const { x, y } = centerOf(box);
        list.box(box, { ...toggleStyle(checked, state), radius: RADIO_SIZE / 2 });
        if (checked) list.box(grow(boxAt(x, y, 0, 0), 3), { fill: colors.onAccent, radius: 3 });
        drawFocusRing(list, box, state, RADIO_SIZE / 2);
      },
    };
    return { ...row(6, radio, label(control.name!)), width: columnWidth, height: 24, control };
  });
  return { children: inRows(views, columns, columnWidth ? 0 : 14), control: group };
}

export function optionsOf<T extends string>(labels: Record<T, string>): [T, string][] {
  return Object.entries(labels) as [T, string][];
}

/** A row of a form: a caption, and a radio group of that name. */
export function choiceRow<T>(
  name: string,
  options: RadioChoice<T>['options'],
  value: T,
  choose: (value: T) => void,
  columns?: number,
): View {
  return formRow(name, radioGroup({ id: name, name, options, value, choose }, columns));
}
