import type { Surface } from '../surface';

/** A range of lines of pixels. Above and below it, a shape is wholly covered. */
export interface Band {
  top: number;
  bottom: number;
}

/** Has a bit for each pixel of a surface, which is set if the pixel is wholly under opaque paint. */
export class OcclusionMask {
  isEmpty = true;
  /** The result of the last call to `findUncovered`. */
  readonly uncovered: Band = { top: 0, bottom: 0 };
  private readonly width: number;
  private readonly height: number;
  private readonly wordsPerLine: number;
  /** Pixel `x` of a line is bit `x & 31` of its word `x >> 5`, and the next word starts at pixel `(x | 31) + 1`. */
  private readonly words: Int32Array;

  constructor({ width, height }: Surface) {
    this.width = width;
    this.height = height;
    this.wordsPerLine = (width + 31) >> 5;
    this.words = new Int32Array(this.wordsPerLine * height);
  }

  /** Returns whether any pixel under the box is uncovered, and leaves the lines that have one in `uncovered`. */
  findUncovered(left: number, top: number, right: number, bottom: number): boolean {
    const { uncovered, width, height } = this;
    const start = clampPixel(Math.floor(left), width);
    const end = clampPixel(Math.ceil(right), width);
    uncovered.top = clampPixel(Math.floor(top), height);
    uncovered.bottom = clampPixel(Math.ceil(bottom), height);
    while (uncovered.top < uncovered.bottom && this.covers(uncovered.bottom - 1, start, end)) uncovered.bottom--;
    while (uncovered.top < uncovered.bottom && this.covers(uncovered.top, start, end)) uncovered.top++;
    return uncovered.top < uncovered.bottom;
  }

  /**
   * Marks the pixels under a rectangle or ellipse, less half a pixel all round, where its edge is antialiased.
   * Call `findUncovered` for the same shape first.
   */
  add(left: number, top: number, right: number, bottom: number, isRound: boolean): void {
    const { uncovered, words, width } = this;
    const x = (left + right) / 2;
    const y = (top + bottom) / 2;
    // Curves stray from a true ellipse by a thousandth at most.
    const rx = (right - x) * 0.999 - 0.5;
    const ry = (bottom - y) * 0.999 - 0.5;
    for (let line = uncovered.top; line < uncovered.bottom; line++) {
      const far = Math.max(Math.abs(line - y), Math.abs(line + 1 - y));
      if (far > ry) continue;
      const half = isRound ? rx * Math.sqrt(1 - (far / ry) ** 2) : rx;
      const start = clampPixel(Math.ceil(x - half), width);
      const end = clampPixel(Math.floor(x + half), width);
      for (let at = start; at < end; at = (at | 31) + 1) words[line * this.wordsPerLine + (at >> 5)] |= bits(at, end);
      this.isEmpty = false;
    }
  }

  private covers(line: number, start: number, end: number): boolean {
    for (let at = start; at < end; at = (at | 31) + 1) {
      if (~this.words[line * this.wordsPerLine + (at >> 5)] & bits(at, end)) return false;
    }
    return true;
  }
}

function clampPixel(place: number, length: number): number {
  return Math.min(length, Math.max(0, place)) | 0;
}

/** In the word of pixel `start`, the bits from it up to pixel `end`. */
function bits(start: number, end: number): number {
  const fromStart = -1 << (start & 31);
  return end > (start | 31) ? fromStart : fromStart & ~(-1 << (end & 31));
}
