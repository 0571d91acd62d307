import type { Format } from '../format';
import { hasSignature } from './signature';
import { writePlumb } from './write';

export const plumb: Format = {
  id: 'plumb',
  label: 'Plumbdraw',
  extensions: ['.plumb'],
  holdsOffPage: true,
  recognizes: hasSignature,
  reader: async () => (await import('./read')).readPlumb,
  // The writer is not loaded on ensure, since saving must work when the server has gone.
  writer: async () => writePlumb,
};
