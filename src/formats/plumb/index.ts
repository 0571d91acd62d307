import type { Format } from '../format';
import { isSigned } from './signature';
import { writePlumb } from './write';

export const plumb: Format = {
  id: 'plumb',
  label: 'Plumbdraw',
  extensions: ['.plumb'],
  holdsOffPage: true,
  recognizes: isSigned,
  reader: async () => (await import('./read')).readPlumb,
  // It is not loaded on demand, since saving must work when the server has gone.
  writer: async () => writePlumb,
};
