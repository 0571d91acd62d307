import type { Editor } from '../../../editor/editor';
import type { Selection } from '../../../editor/selection/selection';
import { boxAt, heightOf, widthOf, type Box } from '../../../geometry/box';
import { clamp } from '../../../geometry/rounding';
import { sizeOf } from '../../core/layout';
import { colors, fonts } from '../../core/theme';
import type { UiLayer, View } from '../../core/view';
import { column, complaint, label, row, SPACER } from '../../widgets/basic';
import { CELL_HEIGHT } from './cell';
import { Form } from './form';
import { sectionsOf, type Section } from './sections';

const MARGIN = 12;
const GAP = 6;

/** An editor gets a new selection along with each new drawing. */
const forms = new WeakMap<Selection, Form>();

function formOf(editor: Editor): Form {
  if (!forms.has(editor.selection)) forms.set(editor.selection, new Form(editor));
  return forms.get(editor.selection)!;
}

/** The right-hand panel, which fills `box`. */
export function inspectorPanel(box: Box, editor: Editor): UiLayer {
  const form = formOf(editor);
  form.update();
  const width = widthOf(box);
  const height = heightOf(box);
  const sections = sectionsOf(form).flatMap((section) => sectionView(form, section, width) ?? []);
  const fullHeight = sections.reduce((sum, section) => sum + section.height!, 0);
  const range = Math.max(0, fullHeight - height);
  const scroll = (form.scroll = clamp(form.scroll, 0, range));
  const share = height / fullHeight;
  const thumb = boxAt(box.right - 7, box.top + scroll * share + 2, 4, height * share - 4);
  const scrollMark: View = { draw: (list) => list.box(thumb, { fill: colors.disabled, radius: 2 }) };
  return {
    id: 'inspector',
    place: () => ({ x: box.left, y: box.top }),
    view: {
      width,
      height,
      padding: [-Math.round(scroll), 0],
      children: [...sections, range > 0 && scrollMark],
      control: {
        id: 'panel',
        role: 'region',
        name: 'Inspector',
        wheel: (pixels) => (form.scroll += pixels),
        reveal({ top, bottom }) {
          form.scroll = clamp(scroll, scroll + bottom + MARGIN - box.bottom, scroll + top - 3 * MARGIN - box.top);
        },
      },
      draw(list, area) {
        list.box(area, { fill: colors.panel });
        list.box({ ...area, right: area.left + 1 }, { fill: colors.line });
      },
    },
  };
}

/** As a key for `Ui.focus`. */
export function firstInspectorField({ selection }: Editor): string {
  return `inspector/${selection.size > 0 ? 'X' : 'Page width'}`;
}

/** The open list or colour picker. */
export function inspectorPopups(screen: Box, editor: Editor): UiLayer[] {
  const { popup } = formOf(editor);
  return popup ? [popup.layer(screen)] : [];
}

function sectionView(form: Form, { title, note, rows }: Section, width: number): View | undefined {
  const half = (width - 2 * MARGIN - GAP) / 2;
  const views = rows
    .filter((cells) => cells.some(Boolean))
    .flatMap((cells) => [
      cells.length === 1 ? cells[0] : row(GAP, ...cells.map((cell) => ({ ...cell, width: half, height: CELL_HEIGHT }))),
      !form.popup && cells.some(isRefused) && complaint(form.complaint?.message ?? ''),
    ]);
  if (views.length === 0) return undefined;
  const heading = row(
    0,
    label(title, { font: fonts.heading }),
    SPACER,
    label(note ?? '', { font: fonts.small, color: colors.muted }),
  );
  const view: View = {
    ...column(GAP, heading, ...views),
    padding: [10, MARGIN],
    control: { id: `section-${title}`, role: 'group', name: title },
    draw: (list, box) => list.box({ ...box, top: box.bottom - 1 }, { fill: colors.line }),
  };
  return { ...view, width, height: sizeOf(view, width).height };
}

function isRefused(view: View | false | undefined): boolean {
  return !!view && (view.control?.aria?.invalid === true || !!view.children?.some(isRefused));
}
