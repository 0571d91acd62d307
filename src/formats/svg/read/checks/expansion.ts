/** A few lines of SVG can stand for billions of shapes. These sums find that out before any are made or painted. */
import { limitError } from '../../../../base/errors';
import { getOrCreate } from '../../../../base/maps';
import { outlineOf } from '../../../../model/kinds';
import { LIMITS } from '../../../../model/limits';
import type { ShapeTree } from '../../../../model/shape';
import type { Clip, Paint, Style } from '../../../../model/style';
import type { XmlElement } from '../../xml/element';
import { lookUp, type Scope } from '../scope';

/** The size of an element when every copy in it is written out. */
interface ExpandedSize {
  elements: number;
  characters: number;
}

/** Refuses a document that its `use` elements make too large. Returns about how many shapes it has. */
export function countElements(scope: Scope): number {
  const { document, svgImages } = scope.source;
  if (document.noted.use.length === 0 && svgImages.size === 0) return document.size;
  const { elements, characters } = expandedSizeOf(document.root, scope, new Map(), 0);
  if (elements > LIMITS.shapes) {
    throw limitError('The number of shapes, with the copies that <use> makes,', LIMITS.shapes);
  }
  if (characters > LIMITS.fileBytes) {
    throw limitError('The size of the file, with the copies that <use> makes,', LIMITS.fileBytes);
  }
  return elements;
}

function expandedSizeOf(
  element: XmlElement,
  scope: Scope,
  known: Map<XmlElement, ExpandedSize>,
  depth: number,
): ExpandedSize {
  if (depth > 2 * LIMITS.nesting) throw limitError('The depth of nested groups and references', LIMITS.nesting);
  const cached = known.get(element);
  if (cached) return cached;
  const svgImage = scope.source.svgImages.get(element);
  const target = element.name === 'use' ? lookUp(element.href ?? '', scope) : undefined;
  // An image is stored once, however often it is shown.
  const size = { elements: target ? 0 : 1, characters: element.name === 'image' ? 0 : element.characters };
  if (!svgImage && !target && element.children.length === 0) return size;
  // A circular reference finds this entry, and so adds only the element itself.
  known.set(element, { ...size });
  const add = (inner: XmlElement, within: Scope): void => {
    const { elements, characters } = expandedSizeOf(inner, within, known, depth + 1);
    size.elements += elements;
    size.characters += characters;
  };
  if (target) add(target, scope);
  if (svgImage) add(svgImage.document.root, { ...scope, source: svgImage });
  for (const child of element.children) {
    if (typeof child === 'string') size.characters += child.length;
    else add(child, scope);
  }
  known.set(element, size);
  return size;
}

/** Returns how many times a filter may paint its shape: once, and once more for each step that moves paint. */
export function repaints(style: Style | undefined): number {
  return 1 + (style?.filter?.steps.filter((step) => 'x' in step).length ?? 0);
}

const costs = new WeakMap<readonly ShapeTree[], number>();

/** A path has at most one vertex for this many numbers: a verb and a point. */
const NUMBERS_PER_VERTEX = 3;

/** Returns how many shapes are painted in order to paint `shapeTrees` once. */
export function paintingCost(shapeTrees: readonly ShapeTree[] | undefined): number {
  if (!shapeTrees) return 0;
  return getOrCreate(costs, shapeTrees, () => shapeTrees.reduce((sum, shapeTree) => sum + treeCost(shapeTree), 0));
}

function treeCost({ geometry, style = {}, children }: ShapeTree): number {
  const ofPaint = (paint?: Paint): number =>
    typeof paint === 'object' && paint.type === 'pattern' ? paintingCost(paint.content) : 0;
  const ofClip = (clip?: Clip): number => (clip ? paintingCost(clip.content) + ofClip(clip.clip) : 0);
  const { fill, stroke, markerStart, markerMid, markerEnd } = style;
  const markers =
    paintingCost(markerStart?.content) +
    paintingCost(markerEnd?.content) +
    (markerMid ? (paintingCost(markerMid.content) * outlineOf(geometry).length) / NUMBERS_PER_VERTEX : 0);
  const own = 1 + paintingCost(children) + ofPaint(fill) + ofPaint(stroke) + markers;
  return own * repaints(style) + ofClip(style.clip) + paintingCost(style.mask?.content);
}
