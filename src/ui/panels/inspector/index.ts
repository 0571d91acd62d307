import { getOrCreate } from '../../../base/maps';
import type { Editor } from '../../../editor/editor';
import type { Selection } from '../../../editor/selection/selection';
import { boxAt, heightOf, widthOf, type Box } from '../../../geometry/box';
import { clamp } from '../../../geometry/rounding';
import { sizeOf } from '../../core/layout';
import { colors, fonts } from '../../core/theme';
import type { Child, UiLayer, View } from '../../core/view';
import { column, errorMessage, label, row, SPACER } from '../../widgets/basic';
import { CELL_HEIGHT } from './cell';
import { Form } from './form';
import { sectionsOf, type InspectorSection } from './sections';

const MARGIN = 12;
const GAP = 6;

/** The right-hand panel, which shows and changes the properties of the selection. */
export class Inspector {
  /** The key is the selection because an editor gets a new one along with each new drawing. */
  private readonly forms = new WeakMap<Selection, Form>();

  /** Returns the panel, which fills `box`. */
  layer(box: Box, editor: Editor): UiLayer {
    const form = this.formOf(editor);
    form.update();
    return panelLayer(box, form);
  }

  /** Returns the list or colour picker that is open, if any. */
  popupLayers(screen: Box, editor: Editor): UiLayer[] {
    const { popup } = this.formOf(editor);
    return popup ? [popup.layer(screen)] : [];
  }

  private formOf(editor: Editor): Form {
    return getOrCreate(this.forms, editor.selection, () => new Form(editor));
  }
}

function panelLayer(box: Box, form: Form): UiLayer {
  const width = widthOf(box);
  const height = heightOf(box);
  const sections = sectionsOf(form).flatMap((section) => sectionView(form, section, width) ?? []);
  const fullHeight = sections.reduce((sum, section) => sum + section.height!, 0);
  const range = Math.max(0, fullHeight - height);
  form.scroll = clamp(form.scroll, 0, range);
  const { scroll } = form;
  const share = height / fullHeight;
  const thumb = boxAt(box.right - 7, box.top + scroll * share + 2, 4, height * share - 4);
  const scrollThumb: View = { draw: (list) => list.box(thumb, { fill: colors.disabled, radius: 2 }) };
  return {
    id: 'inspector',
    place: () => ({ x: box.left, y: box.top }),
    view: {
      width,
      height,
      // Negative padding moves the sections up by as much as the panel has scrolled.
      padding: [-Math.round(scroll), 0],
      children: [...sections, range > 0 && scrollThumb],
      control: {
        id: 'panel',
        role: 'region',
        name: 'Inspector',
        wheel(pixels) {
          form.scroll += pixels;
        },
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

/** Returns the key of the first field, for `Ui.focus`. */
export function firstInspectorField({ selection }: Editor): string {
  return `inspector/${selection.size > 0 ? 'X' : 'Page width'}`;
}

function sectionView(form: Form, { title, note, rows }: InspectorSection, width: number): View | undefined {
  const half = (width - 2 * MARGIN - GAP) / 2;
  const views = rows
    .filter((cells) => cells.some(Boolean))
    .flatMap((cells) => [
      cells.length === 1 ? cells[0] : row(GAP, ...cells.map((cell) => ({ ...cell, width: half, height: CELL_HEIGHT }))),
      !form.popup && cells.some(hasInvalidField) && errorMessage(form.error?.message ?? ''),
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

function hasInvalidField(view: Child): boolean {
  if (!view) return false;
  return view.control?.aria?.invalid === true || !!view.children?.some(hasInvalidField);
}
