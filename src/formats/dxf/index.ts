import type { Format } from '../format';
import { decodeWestern, plainBytes } from '../shared/plain-text';
import { ASCII_DXF, BINARY_DXF, DWG } from './signatures';

export const dxf: Format = {
  id: 'dxf',
  label: 'DXF',
  extensions: ['.dxf'],
  holdsOffPage: true,
  // The binary relatives count too, so that the reader can say what to save instead.
  recognizes(head) {
    const text = decodeWestern(plainBytes(head));
    return [ASCII_DXF, BINARY_DXF, DWG].some((start) => start.test(text));
  },
  reader: async () => (await import('./read')).readDxf,
  writer: async () => (await import('./write')).writeDxf,
};
