/**
 * Runs a filter backwards from the pixels that are wanted: each step asks its inputs for just the part of the page that
 * it needs, a wide blur at a coarser resolution. So a tile costs about the same at any zoom, and tiles agree at their edges.
 */
import { multiply, scaling, transformVector, translation, type Matrix } from '../../geometry/matrix';
import { BLUR_EXTENT, SOURCE, SOURCE_ALPHA, type Filter, type FilterStep } from '../../model/filter';
import { boxCovers, withinBox } from '../canvas/clip';
import { setFill } from '../canvas/context-state';
import { createSurface, layOver, type Surface, type SurfaceArea } from '../surface';
import { applyArithmetic, applyColorMatrix, applyTransfers, convertLight, editPixels, readPixels } from './pixels';
import { applySpread, type Spread } from './spread';

/** In pixels. Anything wider is worked out at a coarser resolution. */
const WIDEST = { blur: 6, dilate: 32, erode: 32 };

/** Steps that share inputs can ask for them in exponentially many windows. Past this many, the rest stay blank. */
const MAX_PICTURES = 256;

const COMPOSITE_MODES = { in: 'source-in', out: 'source-out', atop: 'source-atop', over: 'source-over' };

/** The filtered picture for `window`. `matrix` takes the shape to the page, and `paint` paints it unfiltered. */
export function paintFiltered(
  window: SurfaceArea,
  filter: Filter,
  matrix: Matrix,
  paint: (surface: Surface) => void,
): Surface {
  if (filter.steps.length === 0) return blank(window);
  return new FilterRun(filter, matrix, paint).picture(filter.steps.length - 1, window, false);
}

function blank({ width, height, view }: SurfaceArea): Surface {
  return createSurface(width, height, view);
}

class FilterRun {
  private readonly shared = new Map<string, Surface>();
  private readonly uses = new Map<number, number>();
  private pictures = 0;

  constructor(
    private readonly filter: Filter,
    private readonly matrix: Matrix,
    private readonly paint: (surface: Surface) => void,
  ) {
    for (const input of filter.steps.flatMap(({ inputs }) => inputs)) {
      const index = Math.max(SOURCE, input);
      this.uses.set(index, (this.uses.get(index) ?? 0) + 1);
    }
  }

  /** The picture of a step or the source, in linear light or sRGB. The caller may paint on it. */
  picture(index: number, window: SurfaceArea, linear: boolean): Surface {
    if (index === SOURCE_ALPHA) return filled(this.picture(SOURCE, window, false), '#000000', 'source-in');
    const picture = (this.uses.get(index) ?? 0) > 1 ? this.copy(index, window) : this.make(index, window);
    if (this.isLinear(index) !== linear) editPixels(picture, (pixels) => convertLight(pixels, linear));
    return picture;
  }

  /** A step that mixes no colours leaves them as its input has them. */
  private isLinear(index: number): boolean {
    const step: FilterStep | undefined = this.filter.steps[index];
    if (!step || step.op === 'flood') return false;
    const handsOn = step.op === 'offset' || step.op === 'foreign';
    return handsOn ? step.inputs[0] < index && this.isLinear(step.inputs[0]) : !!step.linear;
  }

  private copy(index: number, window: SurfaceArea): Surface {
    const key = [index, window.width, window.height, ...window.view].join();
    if (!this.shared.has(key)) this.shared.set(key, this.make(index, window));
    const copy = blank(window);
    layOver(copy, this.shared.get(key)!);
    return copy;
  }

  private make(index: number, window: SurfaceArea): Surface {
    if (++this.pictures > MAX_PICTURES) return blank(window);
    const step: FilterStep | undefined = this.filter.steps[index];
    const picture = step ? this.run(step, window, this.isLinear(index)) : blank(window);
    if (!step) this.paint(picture);
    const area = step?.area ?? this.filter.region;
    if (boxCovers(picture, area, this.matrix)) return picture;
    const cut = blank(window);
    withinBox(cut, area, this.matrix, () => layOver(cut, picture));
    return cut;
  }

  private run(step: FilterStep, window: SurfaceArea, linear: boolean): Surface {
    const input = (which: number, wanted = window): Surface =>
      which < step.inputs.length ? this.picture(step.inputs[which], wanted, linear) : blank(wanted);
    const edited = (edit: Parameters<typeof editPixels>[1]): Surface => {
      const picture = input(0);
      editPixels(picture, edit);
      return picture;
    };
    const stacked = (mode: string): Surface => {
      const under = input(1);
      layOver(under, input(0), { mode });
      return under;
    };
    switch (step.op) {
      case 'flood':
        return filled(blank(window), step.color, 'source-over');
      case 'offset': {
        const { x, y } = transformVector(this.matrix, step);
        return { ...input(0, { ...window, view: multiply(window.view, translation(x, y)) }), view: window.view };
      }
      case 'blur':
      case 'dilate':
      case 'erode':
        return this.spread(step.op, step.x, step.y, window, (wanted) => input(0, wanted));
      case 'matrix':
        return edited((pixels) => applyColorMatrix(pixels, step.values));
      case 'transfer':
        return edited((pixels) => applyTransfers(pixels, step.channels));
      case 'arithmetic':
        return edited((pixels) => applyArithmetic(pixels, readPixels(input(1)).data, step.values));
      case 'composite':
        return stacked(COMPOSITE_MODES[step.operator as keyof typeof COMPOSITE_MODES] ?? step.operator);
      case 'blend':
        return stacked(step.mode);
      case 'merge': {
        const merged = input(0);
        for (let which = 1; which < step.inputs.length; which++) layOver(merged, input(which));
        return merged;
      }
      case 'foreign':
        return input(0);
    }
  }

  private spread(
    op: Spread,
    x: number,
    y: number,
    window: SurfaceArea,
    input: (wanted: SurfaceArea) => Surface,
  ): Surface {
    const [a, b, c, d] = multiply(window.view, this.matrix);
    const across = coarsen(op, Math.hypot(a * x, c * y), window.width, window.view[4]);
    const down = coarsen(op, Math.hypot(b * x, d * y), window.height, window.view[5]);
    const toCoarse = multiply(scaling(1 / across.step, 1 / down.step), translation(-across.start, -down.start));
    const coarse = input({ width: across.count, height: down.count, view: multiply(toCoarse, window.view) });
    editPixels(coarse, (pixels) => applySpread(pixels, coarse.width, op, across.amount, down.amount));
    const result = blank(window);
    result.context.setTransform(across.step, 0, 0, down.step, across.start, down.start);
    result.context.drawImage(coarse.context.canvas, 0, 0);
    return result;
  }
}

/** `count` coarse pixels, each `step` fine ones long, from `start`; and how far the step spreads in them. */
interface CoarseAxis {
  readonly step: number;
  readonly start: number;
  readonly count: number;
  readonly amount: number;
}

/** Coarse pixels line up with the page's origin, at `origin`, so that all tiles use the same ones. */
function coarsen(op: Spread, amount: number, length: number, origin: number): CoarseAxis {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(amount / WIDEST[op])));
  const margin = Math.ceil((amount / step) * (op === 'blur' ? BLUR_EXTENT : 1)) + 3;
  const phase = step === 1 ? 0 : origin - Math.ceil(origin / step) * step;
  return {
    step,
    start: phase - margin * step,
    count: Math.ceil(length / step) + 2 * margin + 1,
    amount: amount / step,
  };
}

function filled(surface: Surface, color: string, mode: GlobalCompositeOperation): Surface {
  const { context, width, height } = surface;
  context.resetTransform();
  setFill(context, color);
  context.globalCompositeOperation = mode;
  context.fillRect(0, 0, width, height);
  context.globalCompositeOperation = 'source-over';
  return surface;
}
