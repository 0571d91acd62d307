/**
 * Opens an even field of stroked rectangles and ellipses, made in the page as an SVG file, and returns the
 * milliseconds from `open` to the first sharp frame. Places and sizes are seeded and uneven, so that snapping has work.
 */
export function openScene(page, count) {
  return page.evaluate(async (count) => {
    let seed = 1;
    const random = (range) => Math.round(((seed = (seed * 48271) % 2147483647) / 2147483647) * range * 10) / 10;
    const columns = Math.ceil(Math.sqrt(count * 2));
    const size = `width="${columns * 40}" height="${Math.ceil(count / columns) * 40}"`;
    const parts = [`<svg xmlns="http://www.w3.org/2000/svg" ${size} stroke="#223">`];
    for (let i = 0; i < count; i++) {
      const [x, y] = [(i % columns) * 40 + random(8), Math.floor(i / columns) * 40 + random(8)];
      const [width, height] = [20 + random(10), 20 + random(10)];
      const fill = `fill="${['#8ab', '#db8', '#b8c', '#9c9', '#e99'][Math.floor(random(4.9))]}"`;
      parts.push(
        i % 2
          ? `<ellipse cx="${x + 15}" cy="${y + 15}" rx="${width / 2}" ry="${height / 2}" ${fill}/>`
          : `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${fill}/>`,
      );
    }
    const file = new File([parts.join('\n'), '</svg>'], 'field.svg');
    const start = performance.now();
    await window.plumbdraw.editor.open(file);
    await window.plumbdraw.editor.settled();
    return performance.now() - start;
  }, count);
}
