import type { Format } from '../format';

export const png: Format = {
  id: 'png',
  label: 'PNG',
  extensions: ['.png'],
  options: ['width', 'height', 'scale', 'background'],
  writer: async () => (await import('./write')).writePng,
};
