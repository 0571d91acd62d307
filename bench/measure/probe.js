/** Runs in every page before its own scripts. It tells from the canvases' pixels whether the picture has changed. */
export function installProbe() {
  /** Returns a function that gives a checksum of what the page's canvases show in `box`. */
  function watch({ x, y, width, height }) {
    const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
    const canvases = document.getElementsByTagName('canvas');
    return () => {
      context.clearRect(0, 0, width, height);
      // Canvas 2D only records its calls until the pixels are wanted, so this also makes it finish.
      for (const canvas of canvases) context.drawImage(canvas, -x, -y);
      const pixels = new Int32Array(context.getImageData(0, 0, width, height).data.buffer);
      let sum = 0;
      for (let i = 0; i < pixels.length; i++) sum = (Math.imul(sum, 31) + pixels[i] + (sum >>> 15)) | 0;
      return sum;
    };
  }

  /** Calls `note(time, moved)` at the end of each frame, until it returns true. */
  function follow(box, note) {
    const checksum = watch(box);
    let last = undefined;
    let now = 0;
    let width = 1;
    // Resize observers run after all of a frame's animation callbacks, whatever their order, and before it is shown.
    const marker = document.body.appendChild(document.createElement('div'));
    marker.style.cssText = 'position: fixed; top: 0; height: 0; contain: strict';
    let request = requestAnimationFrame(function tick(time) {
      now = time;
      width = width === 1 ? 2 : 1;
      marker.style.width = `${width}px`;
      request = requestAnimationFrame(tick);
    });
    return new Promise((started) => {
      const observer = new ResizeObserver(() => {
        const before = last;
        const sum = checksum();
        last = sum;
        if (before === undefined) return started();
        if (!note(now, sum !== before)) return;
        cancelAnimationFrame(request);
        observer.disconnect();
        marker.remove();
      });
      observer.observe(marker);
    });
  }

  /** Once it is watching `box`, gives `{ done }`: a promise of the moment at which the picture has changed there. */
  async function nextChange(box) {
    const { promise: done, resolve } = Promise.withResolvers();
    await follow(box, (_, moved) => {
      if (moved) resolve(performance.now());
      return moved;
    });
    return { done };
  }

  const middle = { x: 540, y: 280, width: 200, height: 160 };
  const finishPainting = watch({ ...middle, width: 1, height: 1 });
  const probe = { middle, follow, nextChange, finishPainting, lastWheel: 0 };
  addEventListener(
    'wheel',
    () => {
      probe.lastWheel = performance.now();
    },
    { capture: true, passive: true },
  );
  window.probe = probe;
}
