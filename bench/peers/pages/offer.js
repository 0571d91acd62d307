import { makeScene } from '../../scenes/index.js';

/**
 * Offers a peer to the benchmark as `window.peer`. `build(scene, view)` makes its objects. `whereIsFrontmost()` gives the
 * middle of the frontmost shape on the screen, and `readyFrontmost()` does whatever a drag of that needs first.
 */
export function offer({ build, readyFrontmost, whereIsFrontmost }) {
  let scene;
  window.peer = {
    /** Making the data is no part of the peer's time. */
    prepare: (recipe) => {
      scene = makeScene(recipe);
    },
    /** Gives the time to build the scene and paint it once. */
    async open(view) {
      const change = await window.probe.nextChange(window.probe.middle);
      const start = performance.now();
      build(scene, view);
      // The data must not count towards the peer's memory.
      scene = undefined;
      return (await change.done) - start;
    },
    selectFrontmost() {
      readyFrontmost();
      return whereIsFrontmost();
    },
    whereIsFrontmost,
  };
}
