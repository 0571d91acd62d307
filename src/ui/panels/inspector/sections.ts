/** What the inspector shows, and in which order. */
import { fill, fillOpacity, pattern, wholeOpacity } from '../../../editor/properties/fill';
import { angle, cornerRadius, height, width, x, y } from '../../../editor/properties/frame';
import { pageHeight, pageUnit, pageWidth } from '../../../editor/properties/page';
import type { Property } from '../../../editor/properties/property';
import * as strokes from '../../../editor/properties/stroke';
import { fontFamily, fontSize, fontWeight } from '../../../editor/properties/text';
import type { View } from '../../core/view';
import { alignButtons, directionButtons, textButtons } from './buttons';
import { choice, suggestions } from './choice';
import { colorField } from './color-picker';
import { field } from './field';
import type { Form } from './form';
import { DEGREES, FAMILIES, lengthsIn, PERCENT, strokeWidthsIn } from './notations';
import * as options from './options';

type Cell = View | undefined;

export interface InspectorSection {
  readonly title: string;
  /** The note stands at the right of the title. */
  readonly note?: string;
  /** A row of one cell is as wide as the panel. A row with nothing in it is left out, and so is such a section. */
  readonly rows: readonly (readonly [Cell] | readonly [Cell, Cell])[];
}

export function sectionsOf(form: Form): InspectorSection[] {
  if (form.editor.selection.size === 0) {
    const forNew = [fillSection, strokeSection, textSection].map((make) => ({ ...make(form), note: 'for new shapes' }));
    return [pageSection(form), ...forNew];
  }
  const sections = [alignSection, transformSection, textSection, fillSection, strokeSection, appearanceSection];
  return sections.map((make) => make(form));
}

function lengthField(form: Form, property: Property<number>, name: string, caption: string): Cell {
  return field(form, property, lengthsIn(form.editor.drawing.page.unit), { name, caption });
}

function opacityField(form: Form, property: Property<number>, name: string): Cell {
  return field(form, property, PERCENT, { name, caption: 'Opacity' });
}

function pageSection(form: Form): InspectorSection {
  return {
    title: 'Page',
    rows: [
      [lengthField(form, pageWidth, 'Page width', 'W'), lengthField(form, pageHeight, 'Page height', 'H')],
      [choice(form, pageUnit, 'Unit', 'Unit', options.UNIT_OPTIONS)],
    ],
  };
}

function alignSection(form: Form): InspectorSection {
  return { title: 'Align', rows: [[alignButtons(form)]] };
}

function transformSection(form: Form): InspectorSection {
  return {
    title: 'Transform',
    note: form.editor.drawing.page.unit,
    rows: [
      [lengthField(form, x, 'X', 'X'), lengthField(form, y, 'Y', 'Y')],
      [lengthField(form, width, 'Width', 'W'), lengthField(form, height, 'Height', 'H')],
      [
        field(form, angle, DEGREES, { name: 'Angle', caption: 'Angle' }),
        lengthField(form, cornerRadius, 'Corner radius', 'Radius'),
      ],
    ],
  };
}

/** Font sizes are in pixels if the page is, and otherwise in points. */
function textSection(form: Form): InspectorSection {
  const after = suggestions(form, fontFamily, 'Fonts', options.FAMILY_OPTIONS);
  const family = field(form, fontFamily, FAMILIES, { name: 'Font', after });
  const sizes = form.editor.drawing.page.unit === 'px' ? lengthsIn('px') : lengthsIn('pt', true);
  return {
    title: 'Text',
    rows: [
      [family],
      [
        field(form, fontSize, sizes, { name: 'Font size', caption: 'Size' }),
        choice(form, fontWeight, 'Font weight', '', options.WEIGHT_OPTIONS),
      ],
      [family && textButtons(form)],
      [directionButtons(form)],
    ],
  };
}

function fillSection(form: Form): InspectorSection {
  return {
    title: 'Fill',
    rows: [
      [colorField(form, fill, 'Fill color'), opacityField(form, fillOpacity, 'Fill opacity')],
      [choice(form, pattern, 'Pattern', 'Pattern', options.PATTERN_OPTIONS)],
    ],
  };
}

function strokeSection(form: Form): InspectorSection {
  const { stroke, strokeOpacity, strokeWidth, dash, lineCap, lineJoin, startArrowhead, endArrowhead } = strokes;
  const widths = strokeWidthsIn(form.editor.drawing.page.unit);
  const after = suggestions(form, strokeWidth, 'Stroke widths', options.WIDTH_OPTIONS);
  const caption = form.read(strokeWidth) === 0 && !form.isDrafting(strokeWidth) ? '' : 'Width';
  return {
    title: 'Stroke',
    rows: [
      [colorField(form, stroke, 'Stroke color'), opacityField(form, strokeOpacity, 'Stroke opacity')],
      [
        field(form, strokeWidth, widths, { name: 'Stroke width', caption, after }),
        choice(form, dash, 'Dashes', 'Dash', options.DASH_OPTIONS),
      ],
      [
        choice(form, lineCap, 'Caps', 'Cap', options.CAP_OPTIONS),
        choice(form, lineJoin, 'Joins', 'Join', options.JOIN_OPTIONS),
      ],
      [
        choice(form, startArrowhead, 'Start arrowhead', 'Start', options.ARROWHEAD_OPTIONS),
        choice(form, endArrowhead, 'End arrowhead', 'End', options.ARROWHEAD_OPTIONS),
      ],
    ],
  };
}

function appearanceSection(form: Form): InspectorSection {
  return { title: 'Appearance', rows: [[opacityField(form, wholeOpacity, 'Opacity'), undefined]] };
}
