/**
 * Runs a filter backwards from the pixels that are wanted: each step asks its inputs for just the part of the page that
 * it needs, a wide blur at a coarser resolution. So a tile costs about the same at any zoom, and tiles agree at their edges.
 */
import { getOrCreate } from '../../base/maps';
import { multiply, scaling, transformVector, translation, type Matrix } from '../../geometry/matrix';
import { BLUR_EXTENT, SOURCE, SOURCE_ALPHA, type Filter, type FilterStep } from '../../model/filter';
import { boxCovers, withinBox } from '../canvas/clip';
import { setFill } from '../canvas/context-state';
import { createSurface, composite, type Surface, type SurfaceArea } from '../surface';
import {
  applyArithmetic,
  applyColorMatrix,
  applyTransfers,
  convertLight,
  editPixels,
  readPixels,
  type Pixels,
} from './pixels';
import { applySpread, type Spread } from './spread';

/** In pixels. Anything wider is worked out at a coarser resolution. */
const MAX_SPREAD = { blur: 6, dilate: 32, erode: 32 };

/** Steps that share inputs can ask for them in exponentially many areas. Past this many, the rest stay blank. */
const MAX_OUTPUTS = 256;

/** The canvas's names for SVG's operators, where they differ. */
const COMPOSITE_MODES: Partial<Record<string, string>> = {
  in: 'source-in',
  out: 'source-out',
  atop: 'source-atop',
  over: 'source-over',
};

/** Returns the filtered pixels of `area`. `matrix` takes the shape to the page, and `paint` paints it unfiltered. */
export function paintFiltered(
  area: SurfaceArea,
  filter: Filter,
  matrix: Matrix,
  paint: (surface: Surface) => void,
): Surface {
  if (filter.steps.length === 0) return blank(area);
  return new FilterRun(filter, matrix, paint).output(filter.steps.length - 1, area, false);
}

function blank({ width, height, view }: SurfaceArea): Surface {
  return createSurface(width, height, view);
}

class FilterRun {
  private readonly shared = new Map<string, Surface>();
  private readonly useCounts = new Map<number, number>();
  private outputCount = 0;

  constructor(
    private readonly filter: Filter,
    private readonly matrix: Matrix,
    private readonly paint: (surface: Surface) => void,
  ) {
    for (const input of filter.steps.flatMap(({ inputs }) => inputs)) {
      // The source's alpha is made from the source.
      const index = input === SOURCE_ALPHA ? SOURCE : input;
      this.useCounts.set(index, (this.useCounts.get(index) ?? 0) + 1);
    }
  }

  /** Returns the output of a step, or the source, in linear light or sRGB. The caller may paint on it. */
  output(index: number, area: SurfaceArea, linear: boolean): Surface {
    if (index === SOURCE_ALPHA) return filled(this.output(SOURCE, area, false), '#000000', 'source-in');
    const output = (this.useCounts.get(index) ?? 0) > 1 ? this.sharedCopy(index, area) : this.compute(index, area);
    if (this.isLinear(index) !== linear) editPixels(output, (pixels) => convertLight(pixels, linear));
    return output;
  }

  /** A step that mixes no colours leaves them as its input has them. */
  private isLinear(index: number): boolean {
    const step: FilterStep | undefined = this.filter.steps[index];
    if (!step || step.op === 'flood') return false;
    const passesThrough = step.op === 'offset' || step.op === 'foreign';
    return passesThrough ? step.inputs[0] < index && this.isLinear(step.inputs[0]) : !!step.linear;
  }

  /** An output that several steps read is computed once for each area, and each reader gets a copy. */
  private sharedCopy(index: number, area: SurfaceArea): Surface {
    const key = [index, area.width, area.height, ...area.view].join();
    const shared = getOrCreate(this.shared, key, () => this.compute(index, area));
    const copy = blank(area);
    composite(copy, shared);
    return copy;
  }

  private compute(index: number, area: SurfaceArea): Surface {
    this.outputCount++;
    if (this.outputCount > MAX_OUTPUTS) return blank(area);
    const step: FilterStep | undefined = this.filter.steps[index];
    const output = step ? this.run(step, area, this.isLinear(index)) : blank(area);
    if (!step) this.paint(output);
    const region = step?.area ?? this.filter.region;
    if (boxCovers(output, region, this.matrix)) return output;
    const clipped = blank(area);
    withinBox(clipped, region, this.matrix, () => composite(clipped, output));
    return clipped;
  }

  private run(step: FilterStep, area: SurfaceArea, linear: boolean): Surface {
    const input = (which: number, wanted = area): Surface =>
      which < step.inputs.length ? this.output(step.inputs[which], wanted, linear) : blank(wanted);
    const edited = (edit: (pixels: Pixels) => void): Surface => {
      const output = input(0);
      editPixels(output, edit);
      return output;
    };
    const stacked = (mode: string): Surface => {
      const under = input(1);
      composite(under, input(0), { mode });
      return under;
    };
    switch (step.op) {
      case 'flood':
        return filled(blank(area), step.color, 'source-over');
      case 'offset': {
        const { x, y } = transformVector(this.matrix, step);
        const shifted = input(0, { ...area, view: multiply(area.view, translation(x, y)) });
        return { ...shifted, view: area.view };
      }
      case 'blur':
      case 'dilate':
      case 'erode':
        return this.spread(step.op, step.x, step.y, area, (wanted) => input(0, wanted));
      case 'matrix':
        return edited((pixels) => applyColorMatrix(pixels, step.values));
      case 'transfer':
        return edited((pixels) => applyTransfers(pixels, step.channels));
      case 'arithmetic':
        return edited((pixels) => applyArithmetic(pixels, readPixels(input(1)).data, step.values));
      case 'composite':
        return stacked(COMPOSITE_MODES[step.operator] ?? step.operator);
      case 'blend':
        return stacked(step.mode);
      case 'merge': {
        const merged = input(0);
        for (let which = 1; which < step.inputs.length; which++) composite(merged, input(which));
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
    area: SurfaceArea,
    input: (wanted: SurfaceArea) => Surface,
  ): Surface {
    const [a, b, c, d] = multiply(area.view, this.matrix);
    const across = coarsen(op, Math.hypot(a * x, c * y), area.width, area.view[4]);
    const down = coarsen(op, Math.hypot(b * x, d * y), area.height, area.view[5]);
    const toCoarse = multiply(scaling(1 / across.step, 1 / down.step), translation(-across.start, -down.start));
    const coarse = input({ width: across.count, height: down.count, view: multiply(toCoarse, area.view) });
    editPixels(coarse, (pixels) => applySpread(pixels, coarse.width, op, across.amount, down.amount));
    const result = blank(area);
    result.context.setTransform(across.step, 0, 0, down.step, across.start, down.start);
    result.context.drawImage(coarse.context.canvas, 0, 0);
    return result;
  }
}

/** One axis of a coarser grid: `count` pixels, each `step` fine ones long, from `start`. `amount` is the spread in them. */
interface CoarseAxis {
  readonly step: number;
  readonly start: number;
  readonly count: number;
  readonly amount: number;
}

/** Coarse pixels line up with the page's origin, at `origin`, so that all tiles use the same ones. */
function coarsen(op: Spread, amount: number, length: number, origin: number): CoarseAxis {
  const step = 2 ** Math.max(0, Math.ceil(Math.log2(amount / MAX_SPREAD[op])));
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
