import { getOrCreate } from '../../base/maps';
import { isEmpty, type Box } from '../../geometry/box';
import type { CanvasContext } from '../../model/graphics';
import { createContext, type Surface } from '../surface';

/** The colour channels run from 0 to 255, and alpha from 0 to 1. */
export interface Rgba {
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
}

/** Paint is tracked in square cells of 2 ** CELL_SHIFT pixels, so that flushing a clean area costs next to nothing. */
const CELL_SHIFT = 3;

/** Blank arrays that finished buffers have released. Layers nest, so there can be several. */
const freeArrays: Float32Array[] = [];

/** Canvases through which pixels reach a surface, by size. Drawing from one costs in proportion to its whole area. */
const scratchContexts = new Map<number, CanvasContext>();

/** Premultiplied pixels that wait to be laid over a surface. */
export class PixelBuffer {
  readonly width: number;
  readonly height: number;
  private readonly pixels: Float32Array;
  private readonly columns: number;
  private readonly paintedCells: Uint8Array;

  constructor(private readonly surface: Surface) {
    const { width, height } = surface;
    const reused = freeArrays.pop();
    this.pixels = reused && reused.length >= width * height * 4 ? reused : new Float32Array(width * height * 4);
    this.width = width;
    this.height = height;
    this.columns = (width >> CELL_SHIFT) + 1;
    this.paintedCells = new Uint8Array(this.columns * ((height >> CELL_SHIFT) + 1));
  }

  blend(x: number, y: number, { red, green, blue }: Rgba, alpha: number): void {
    const { pixels } = this;
    const at = (y * this.width + x) * 4;
    pixels[at] += (red - pixels[at]) * alpha;
    pixels[at + 1] += (green - pixels[at + 1]) * alpha;
    pixels[at + 2] += (blue - pixels[at + 2]) * alpha;
    pixels[at + 3] += (1 - pixels[at + 3]) * alpha;
    this.paintedCells[(y >> CELL_SHIFT) * this.columns + (x >> CELL_SHIFT)] = 1;
  }

  /** Paints a box that is given by its centre and half sizes. `density` is the share of the box that paint covers. */
  addBox(x: number, y: number, halfX: number, halfY: number, color: Rgba, density: number): void {
    if (!(density > 0)) return;
    const strength = color.alpha * Math.min(1, density);
    const left = Math.max(0, Math.floor(x - halfX)) | 0;
    const right = Math.min(this.width, Math.ceil(x + halfX)) | 0;
    const bottom = Math.min(this.height, Math.ceil(y + halfY)) | 0;
    for (let py = Math.max(0, Math.floor(y - halfY)) | 0; py < bottom; py++) {
      const inRow = strength * share(py, y, halfY);
      for (let px = left; px < right; px++) this.blend(px, py, color, inRow * share(px, x, halfX));
    }
  }

  /** Paints what lies between two boxes with the same centre, which are given by their half sizes. */
  addRing(x: number, y: number, outerX: number, outerY: number, innerX: number, innerY: number, color: Rgba): void {
    const left = Math.max(0, Math.floor(x - outerX)) | 0;
    const right = Math.min(this.width, Math.ceil(x + outerX)) | 0;
    const bottom = Math.min(this.height, Math.ceil(y + outerY)) | 0;
    for (let py = Math.max(0, Math.floor(y - outerY)) | 0; py < bottom; py++) {
      const outerShare = share(py, y, outerY);
      const innerShare = share(py, y, innerY);
      for (let px = left; px < right; px++) {
        const coverage = outerShare * share(px, x, outerX) - innerShare * share(px, x, innerX);
        this.blend(px, py, color, color.alpha * coverage);
      }
    }
  }

  /** Moves the painted cells that touch `area` onto the surface. Returns how many pixels were copied. */
  flush(area: Box): number {
    if (isEmpty(area)) return 0;
    const { paintedCells, columns } = this;
    let left = columns;
    let top = -1;
    let right = -1;
    let bottom = -1;
    for (let row = area.top >> CELL_SHIFT; row <= (area.bottom - 1) >> CELL_SHIFT; row++) {
      for (let column = area.left >> CELL_SHIFT; column <= (area.right - 1) >> CELL_SHIFT; column++) {
        if (!paintedCells[row * columns + column]) continue;
        paintedCells[row * columns + column] = 0;
        left = Math.min(left, column);
        if (top < 0) top = row;
        right = Math.max(right, column + 1);
        bottom = row + 1;
      }
    }
    if (right < 0) return 0;
    const x = left << CELL_SHIFT;
    const y = top << CELL_SHIFT;
    const width = Math.min(this.width, right << CELL_SHIFT) - x;
    const height = Math.min(this.height, bottom << CELL_SHIFT) - y;
    this.moveToSurface(x, y, width, height);
    return width * height;
  }

  /** Gives up the storage. Everything must have been flushed. */
  release(): void {
    freeArrays.push(this.pixels);
  }

  private moveToSurface(x: number, y: number, width: number, height: number): void {
    const { pixels } = this;
    const scratch = scratchContextFor(Math.max(width, height));
    const image = scratch.createImageData(width, height);
    const { data } = image;
    for (let row = 0; row < height; row++) {
      const start = ((y + row) * this.width + x) * 4;
      const shift = row * width * 4 - start;
      for (let from = start; from < start + width * 4; from += 4) {
        const alpha = pixels[from + 3];
        if (alpha === 0) continue;
        const to = from + shift;
        data[to] = pixels[from] / alpha;
        data[to + 1] = pixels[from + 1] / alpha;
        data[to + 2] = pixels[from + 2] / alpha;
        data[to + 3] = alpha * 255;
      }
      pixels.fill(0, start, start + width * 4);
    }
    scratch.putImageData(image, 0, 0);
    const { context } = this.surface;
    context.resetTransform();
    context.globalAlpha = 1;
    context.drawImage(scratch.canvas, 0, 0, width, height, x, y, width, height);
  }
}

/** How much of the pixel that starts at `pixel` lies within `half` of `center`. */
function share(pixel: number, center: number, half: number): number {
  const from = center - half > pixel ? center - half : pixel;
  const to = center + half < pixel + 1 ? center + half : pixel + 1;
  return to > from ? to - from : 0;
}

function scratchContextFor(extent: number): CanvasContext {
  const size = 2 ** Math.ceil(Math.log2(extent));
  return getOrCreate(scratchContexts, size, () => createContext(size, size));
}
