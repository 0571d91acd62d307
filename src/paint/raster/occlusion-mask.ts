import type { Surface } from '../surface';

/** The lines of pixels outside which nothing of a shape shows. */
export interface Band {
  top: number;
  bottom: number;
}

/** The pixels of a surface that are wholly under solid paint, a bit for each. */
export class OcclusionMask {
  isEmpty = true;
  /** What `findBare` found last. */
  readonly bare: Band = { top: 0, bottom: 0 };
  private readonly width: number;
  private readonly height: number;
  private readonly wordsInLine: number;
  private readonly words: Int32Array;

  constructor({ width, height }: Surface) {
    this.width = width;
    this.height = height;
    this.wordsInLine = (width + 31) >> 5;
    this.words = new Int32Array(this.wordsInLine * height);
  }

  /** Says whether any pixel under the box is bare. */
  findBare(left: number, top: number, right: number, bottom: number): boolean {
    const { bare, width, height } = this;
    const start = pixelNear(Math.floor(left), width);
    const end = pixelNear(Math.ceil(right), width);
    bare.top = pixelNear(Math.floor(top), height);
    bare.bottom = pixelNear(Math.ceil(bottom), height);
    while (bare.top < bare.bottom && this.covers(bare.bottom - 1, start, end)) bare.bottom--;
    while (bare.top < bare.bottom && this.covers(bare.top, start, end)) bare.top++;
    return bare.top < bare.bottom;
  }

  /** Call after `findBare` for the same shape. Half a pixel is given up all round, where the paint's edge is soft. */
  add(left: number, top: number, right: number, bottom: number, isRound: boolean): void {
    const { bare, words, width } = this;
    const x = (left + right) / 2;
    const y = (top + bottom) / 2;
    // Curves stray from a true ellipse by a thousandth at most.
    const rx = (right - x) * 0.999 - 0.5;
    const ry = (bottom - y) * 0.999 - 0.5;
    for (let line = bare.top; line < bare.bottom; line++) {
      const far = Math.max(Math.abs(line - y), Math.abs(line + 1 - y));
      if (far > ry) continue;
      const half = isRound ? rx * Math.sqrt(1 - (far / ry) ** 2) : rx;
      const start = pixelNear(Math.ceil(x - half), width);
      const end = pixelNear(Math.floor(x + half), width);
      for (let at = start; at < end; at = (at | 31) + 1) words[line * this.wordsInLine + (at >> 5)] |= bits(at, end);
      this.isEmpty = false;
    }
  }

  private covers(line: number, start: number, end: number): boolean {
    for (let at = start; at < end; at = (at | 31) + 1) {
      if (~this.words[line * this.wordsInLine + (at >> 5)] & bits(at, end)) return false;
    }
    return true;
  }
}

function pixelNear(place: number, length: number): number {
  return Math.min(length, Math.max(0, place)) | 0;
}

/** In the word of pixel `start`, the bits from it up to pixel `end`. */
function bits(start: number, end: number): number {
  const fromStart = -1 << (start & 31);
  return end > (start | 31) ? fromStart : fromStart & ~(-1 << (end & 31));
}
