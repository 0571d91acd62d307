/** The library, for a page. `plumbdraw.d.ts` describes it. */
import type * as Public from './plumbdraw';

export { createEditor } from './api/headless';

/** The interface and pixi load on demand, so that a page or a worker can do without them. */
export const mount: typeof Public.mount = async (element, options) =>
  (await import('./api/mount')).mount(element, options);
