/** The library, for Node. `plumbdraw.d.ts` describes it. */
import { createEditor as createHeadless } from './api/headless';
import type * as Public from './plumbdraw';

export const createEditor: typeof Public.createEditor = async () => {
  // Merely importing the package, as a server that renders pages does, must not need the native canvas.
  (await import('./paint/node-canvas')).useNodeCanvas();
  return createHeadless();
};

export const mount: typeof Public.mount = () =>
  Promise.reject(new Error('mount needs a page. In Node, use createEditor.'));
