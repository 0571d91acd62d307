/** The other editors. Each has a page in `pages/`, which sets it up as its own documentation advises for speed. */
export const PEERS = {
  leafer: { label: 'LeaferJS', package: 'leafer-ui' },
  konva: { label: 'Konva', package: 'konva' },
  excalidraw: {
    label: 'Excalidraw',
    package: '@excalidraw/excalidraw',
    cannotExpress: { curves: 'has no Bézier paths', file: 'has no Bézier paths' },
  },
};
