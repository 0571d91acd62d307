import { described, oneOf } from '../../base/schemas';
import { UNITS, type Unit } from '../../geometry/units';
import type { Property } from './property';
import { extent } from './value-schemas';

function pageSize(name: 'width' | 'height'): Property<number> {
  return {
    id: `page.${name}`,
    label: 'Page Size',
    schema: described(extent(`The page's ${name}`), `The ${name} of the page`),
    ofEditor: ({ drawing }) => drawing.page[name],
    apply: (edit, _ids, value) => edit.setPage({ ...edit.drawing.page, [name]: value }),
  };
}

export const pageWidth = pageSize('width');
export const pageHeight = pageSize('height');

export const pageUnit: Property<Unit> = {
  id: 'page.unit',
  label: 'Page Unit',
  schema: described(oneOf(UNITS, 'The unit'), 'The unit in which lengths are shown'),
  ofEditor: ({ drawing }) => drawing.page.unit,
  apply: (edit, _ids, unit) => edit.setPage({ ...edit.drawing.page, unit }),
};
