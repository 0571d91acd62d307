import type { Format } from '../format';
import { decodeWestern, plainBytes } from '../shared/plain-text';
import { POSTSCRIPT } from './signature';

export const idraw: Format = {
  id: 'idraw',
  label: 'idraw',
  extensions: ['.ps', '.eps', '.idraw'],
  options: ['print'],
  // Any PostScript counts, so that the reader can say whose it is.
  recognizes(head) {
    const text = decodeWestern(plainBytes(head));
    return POSTSCRIPT.test(text) || /^\s*%I Idraw/i.test(text);
  },
  reader: async () => (await import('./read')).readIdraw,
  writer: async () => (await import('./write')).writeIdraw,
};
