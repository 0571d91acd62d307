/** How unlike two pictures are, each an `ImageData` of the same size on white. */

const TOLERANCE = 48;

/** Pixels of `a` that are unlike all nine around the same place in `b`. */
function countWrong({ data: a, width, height }, { data: b }) {
  const isLike = (i, j) => [0, 1, 2].every((channel) => Math.abs(a[i + channel] - b[j + channel]) <= TOLERANCE);
  const around = (at, size) => [at, Math.max(0, at - 1), Math.min(size - 1, at + 1)];
  let wrong = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const i = (y * width + x) * 4;
      if (a[i] === b[i] && a[i + 1] === b[i + 1] && a[i + 2] === b[i + 2]) continue;
      if (!around(y, height).some((row) => around(x, width).some((column) => isLike(i, (row * width + column) * 4)))) {
        wrong++;
      }
    }
  }
  return wrong;
}

/** Wrong pixels, counted both ways, as a share of those that are not white in either picture. */
export function difference(a, b) {
  const isWhite = ({ data }, i) => (data[i] & data[i + 1] & data[i + 2]) === 255;
  let painted = 0;
  for (let i = 0; i < a.data.length; i += 4) if (!isWhite(a, i) || !isWhite(b, i)) painted++;
  return (countWrong(a, b) + countWrong(b, a)) / Math.max(1, painted);
}

/** Each block of `factor` by `factor` pixels becomes one of their mean colour. What is left over at the edges is cut off. */
export function averagedDown(picture, factor) {
  const width = Math.floor(picture.width / factor);
  const height = Math.floor(picture.height / factor);
  const source = picture.data;
  const stride = picture.width * 4;
  const data = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const to = (y * width + x) * 4;
      const corner = (y * stride + x * 4) * factor;
      for (let channel = 0; channel < 3; channel++) {
        let sum = 0;
        for (let row = 0; row < factor; row++) {
          const from = corner + row * stride + channel;
          for (let column = 0; column < factor; column++) sum += source[from + column * 4];
        }
        data[to + channel] = sum / (factor * factor);
      }
    }
  }
  return { data, width, height };
}
