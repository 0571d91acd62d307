import { readDrawing } from '../../../../src/formats';
import { Drawing } from '../../../../src/model/drawing';
import type { ShapeTree } from '../../../../src/model/shape';
import { paintDrawing } from '../../../../src/paint/paint-drawing';
import { loadResources } from '../../../../src/paint/resources';
import { createSurface } from '../../../../src/paint/surface';

export const FIELDS = {
  brush: '%I b 65535\n2 0 0 [] 0 SetB',
  colors: '%I cfg Red\n1 0 0 SetCFg\n%I cbg Blue\n0 0 1 SetCBg',
  pattern: 'none SetP %I p n',
  transform: '%I t u',
};

export function shape(kind: string, values: string, fields: Partial<typeof FIELDS> = {}): string {
  return `Begin %I ${kind}\n${Object.values({ ...FIELDS, ...fields }).join('\n')}\n${values}\nEnd\n`;
}

/** The page is 300 units square, and a unit is a CSS pixel, so a point at `y` lands at `300 - y`. */
export function idrawText(records: string, { version = '13 Grid 8 8', prologue = '' } = {}): string {
  return `%!PS-Adobe-2.0 EPSF-1.2\n%%BoundingBox: 0 0 225 225\n${prologue}\n%I Idraw ${version}\nBegin
%I b u\n%I cfg u\n%I cbg u\n%I f u\n%I p u\n%I t\n[ .75 0 -0 .75 0 0 ] concat\n${records}End %I eop\nshowpage\n`;
}

export async function open(
  content: BlobPart,
): Promise<{ drawing: Drawing; shapeTrees: ShapeTree[]; warnings: string[] }> {
  const { data, warnings } = await readDrawing(new Blob([content]), 'figure.ps');
  const drawing = Drawing.from(data);
  return { drawing, warnings, shapeTrees: drawing.children().map((id) => drawing.shapeTree(id)) };
}

/** The colour at each point of the page, as `rrggbbaa`. */
export async function painted(drawing: Drawing): Promise<(x: number, y: number) => string> {
  await loadResources(drawing);
  const surface = createSurface(Math.ceil(drawing.page.width), Math.ceil(drawing.page.height), [1, 0, 0, 1, 0, 0]);
  paintDrawing(surface, drawing);
  const { data } = surface.context.getImageData(0, 0, surface.width, surface.height);
  return (x, y) =>
    Buffer.from(data.slice(4 * (y * surface.width + x), 4 * (y * surface.width + x + 1))).toString('hex');
}

/** `value` with its numbers rounded and its typed arrays plain, to compare with `toEqual`. */
export function rounded(value: unknown, digits = 3): unknown {
  const plain = (_key: string, part: unknown): unknown => {
    if (part instanceof Float64Array) return [...part];
    return typeof part === 'number' ? Number(part.toFixed(digits)) : part;
  };
  return JSON.parse(JSON.stringify(value, plain));
}
