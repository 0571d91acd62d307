import { UNITS, type Unit } from '../../geometry/units';
import { oneOf } from '../arguments';
import { extent, type Property } from './property';

function side(name: 'width' | 'height'): Property<number> {
  return {
    id: `page.${name}`,
    label: 'Page Size',
    check: (value) => extent(value, `The page's ${name}`),
    ofEditor: ({ drawing }) => drawing.page[name],
    apply: (edit, _ids, value) => edit.setPage({ ...edit.drawing.page, [name]: value }),
  };
}

export const pageWidth = side('width');
export const pageHeight = side('height');

export const pageUnit: Property<Unit> = {
  id: 'page.unit',
  label: 'Page Unit',
  check: (value) => oneOf(value, UNITS, 'The unit'),
  ofEditor: ({ drawing }) => drawing.page.unit,
  apply: (edit, _ids, unit) => edit.setPage({ ...edit.drawing.page, unit }),
};
