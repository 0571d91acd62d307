import type { Format } from '../format';

export const png: Format = {
  id: 'png',
  label: 'PNG',
  extensions: ['.png'],
  writer: async () => (await import('./write')).writePng,
};
