import type { Progress } from '../../formats/format';
import { BatchBuilder, type DrawingData } from '../../model/ecs/batch';
import type { Style } from '../../model/style';

const PITCH = 40;
const ASPECT = 2;

const STYLES: readonly Style[] = [
  ['#27418f', '#172a63'],
  ['#3f74d8', '#27509e'],
  ['#7fb2ee', '#4a7dbb'],
  ['#bfe0dc', '#6b9f9a'],
  ['#f3ead9', '#a3936f'],
  ['#ffd27a', '#b88a2e'],
  ['#f59a5b', '#b4622a'],
  ['#e25563', '#a12f3c'],
].map(([fill, stroke]) => ({ fill, stroke }));

/** A field of `count` rectangles and ellipses, whose colours and sizes follow a few waves. */
export function sampleDrawing(count: number, progress: Progress): DrawingData {
  const columns = Math.ceil(Math.sqrt(count * ASPECT));
  const rows = Math.ceil(count / columns);
  const builder = new BatchBuilder();
  builder.reserve(count);
  for (let i = 0; i < count; i++) {
    const column = i % columns;
    const row = Math.floor(i / columns);
    const u = column / rows;
    const v = row / rows;
    const wave =
      Math.sin(5 * u + 2 * Math.sin(4 * v)) + Math.cos(7 * v - 3 * u) + Math.sin(11 * Math.hypot(u - 1, v - 0.5));
    const style = STYLES[Math.min(STYLES.length - 1, Math.floor(((wave + 3) / 6) * STYLES.length))];
    const width = 24 + 4 * ((column * 7 + row * 3) % 3);
    const height = 24 + 4 * ((column + row * 5) % 3);
    const x = (column + 1) * PITCH;
    const y = (row + 1) * PITCH;
    if ((column + row) % 2 === 0) {
      builder.add({ geometry: { kind: 'rect', x, y, width, height }, style });
    } else {
      builder.add({
        geometry: { kind: 'ellipse', cx: x + width / 2, cy: y + height / 2, rx: width / 2, ry: height / 2 },
        style,
      });
    }
    if (i % 50_000 === 0) progress(i / count);
  }
  return builder.finishDrawing({ width: (columns + 2) * PITCH, height: (rows + 2) * PITCH, unit: 'px' });
}
