import type { Format } from '../format';

export const pdf: Format = {
  id: 'pdf',
  label: 'PDF',
  extensions: ['.pdf'],
  options: ['scale', 'background', 'print'],
  writer: async () => (await import('./write')).writePdf,
};
