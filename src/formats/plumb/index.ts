import type { Format } from '../format';
import { isSigned } from './signature';

export const plumb: Format = {
  id: 'plumb',
  label: 'Plumbdraw',
  extensions: ['.plumb'],
  recognises: isSigned,
  reader: async () => (await import('./read')).readPlumb,
  writer: async () => (await import('./write')).writePlumb,
};
