import type { Matrix } from '../matrix';
import type { Point } from '../point';
import { cubicAt, tracePath, type Path } from './path';

/** A subpath as straight lines through `x, y` pairs. A closed one repeats its first point at the end. */
export type Polyline = number[];

const MAX_PIECES_PER_CURVE = 256;

/** `path` taken through `matrix`, with each curve replaced by lines that stray from it by `tolerance` at most. */
export function flatten(path: Path, matrix: Matrix, tolerance: number): Polyline[] {
  const lines: Polyline[] = [];
  let line: Polyline = [];
  const bezierCurveTo = (x1: number, y1: number, x2: number, y2: number, x: number, y: number): void => {
    const x0 = line[line.length - 2];
    const y0 = line[line.length - 1];
    const bend = Math.max(Math.hypot(x0 - 2 * x1 + x2, y0 - 2 * y1 + y2), Math.hypot(x1 - 2 * x2 + x, y1 - 2 * y2 + y));
    const pieces = Math.min(MAX_PIECES_PER_CURVE, Math.ceil(Math.sqrt((0.75 * bend) / tolerance)));
    for (let i = 1; i < pieces; i++) line.push(cubicAt(x0, x1, x2, x, i / pieces), cubicAt(y0, y1, y2, y, i / pieces));
    line.push(x, y);
  };
  const sink = {
    moveTo(x: number, y: number): void {
      line = [x, y];
      lines.push(line);
    },
    lineTo: (x: number, y: number) => line.push(x, y),
    closePath: () => line.push(line[0], line[1]),
    bezierCurveTo,
  };
  tracePath(path, sink, matrix);
  return lines;
}

/** How often the lines, each taken as closed, wind around `point`. */
export function windingNumber(lines: Polyline[], { x, y }: Point): number {
  let winding = 0;
  for (const line of lines) {
    for (let to = 0; to < line.length; to += 2) {
      const from = to === 0 ? line.length - 2 : to - 2;
      const down = line[from + 1] <= y;
      if (down === line[to + 1] <= y) continue;
      const along = (y - line[from + 1]) / (line[to + 1] - line[from + 1]);
      if (line[from] + along * (line[to] - line[from]) > x) winding += down ? 1 : -1;
    }
  }
  return winding;
}

export function distanceToLines(lines: Polyline[], { x, y }: Point): number {
  let nearest = Infinity;
  for (const line of lines) {
    for (let i = 0; i + 3 < line.length; i += 2) {
      const dx = line[i + 2] - line[i];
      const dy = line[i + 3] - line[i + 1];
      const px = x - line[i];
      const py = y - line[i + 1];
      const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      nearest = Math.min(nearest, (px - along * dx) ** 2 + (py - along * dy) ** 2);
    }
  }
  return Math.sqrt(nearest);
}

export function lengthOfLines(lines: Polyline[]): number {
  let length = 0;
  for (const line of lines) {
    for (let i = 0; i + 3 < line.length; i += 2) {
      length += Math.sqrt((line[i + 2] - line[i]) ** 2 + (line[i + 3] - line[i + 1]) ** 2);
    }
  }
  return length;
}
