/** A few lines of SVG can stand for billions of shapes. These sums find that out before any are made or painted. */
import { outlineOf } from '../../../drawing/kinds';
import { limitError, LIMITS } from '../../../drawing/limits';
import type { Figure } from '../../../drawing/shape';
import type { Clip, Paint, Style } from '../../../drawing/style';
import type { Element } from '../xml/element';
import { lookUp, type Scope } from './site';

/** Refuses a document whose `use` elements and SVG images come to too many shapes. Returns how many they come to. */
export function countElements(scope: Scope): number {
  const { document, pictures } = scope.source;
  if (document.noted.use.length === 0 && pictures.size === 0) return document.size;
  const counts = new Map<Element, number>();
  const count = (element: Element, depth: number): number => {
    if (depth > 2 * LIMITS.nesting) throw limitError('The depth of nested groups and references', LIMITS.nesting);
    const picture = pictures.get(element);
    const target = element.name === 'use' ? lookUp(element.href ?? '', scope) : undefined;
    if (!picture && !target && element.children.length === 0) return 1;
    if (counts.has(element)) return counts.get(element)!;
    counts.set(element, 0); // What a cycle adds.
    let total = target ? count(target, depth + 1) : picture ? countElements({ ...scope, source: picture }) : 1;
    for (const child of element.elements) if (child.name !== 'title') total += count(child, depth + 1);
    counts.set(element, total);
    return total;
  };
  const total = count(document.root, 0);
  if (total > LIMITS.shapes) throw limitError('The number of shapes, with the copies that <use> makes,', LIMITS.shapes);
  return total;
}

/** How many times a filter can have its shape painted: once more for each step that moves paint. */
export function repaints(style: Style | undefined): number {
  return 1 + (style?.filter?.steps.filter((step) => 'x' in step).length ?? 0);
}

const costs = new WeakMap<readonly Figure[], number>();

/** How many shapes are painted to paint `figures` once. */
export function paintingCost(figures: readonly Figure[] | undefined): number {
  if (!figures) return 0;
  let cost = costs.get(figures);
  if (cost === undefined) costs.set(figures, (cost = figures.reduce((sum, figure) => sum + figureCost(figure), 0)));
  return cost;
}

function figureCost({ geometry, style = {}, children }: Figure): number {
  const ofPaint = (paint?: Paint): number =>
    typeof paint === 'object' && paint.type === 'pattern' ? paintingCost(paint.content) : 0;
  const ofClip = (clip?: Clip): number => (clip ? paintingCost(clip.content) + ofClip(clip.clip) : 0);
  const { fill, stroke, markerStart, markerMid, markerEnd } = style;
  const markers =
    paintingCost(markerStart?.content) +
    paintingCost(markerEnd?.content) +
    (markerMid ? (paintingCost(markerMid.content) * outlineOf(geometry).length) / 3 : 0);
  const own = 1 + paintingCost(children) + ofPaint(fill) + ofPaint(stroke) + markers;
  return own * repaints(style) + ofClip(style.clip) + paintingCost(style.mask?.content);
}
