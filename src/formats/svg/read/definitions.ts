/** Reads the content of clips, masks, patterns and markers once each, and stops cycles and runaway growth. */
import { limitError } from '../../../base/errors';
import { getOrCreate } from '../../../base/maps';
import { boxAt, transformBox, type Box } from '../../../geometry/box';
import { IDENTITY, type Matrix } from '../../../geometry/matrix';
import { LIMITS } from '../../../model/limits';
import type { ShapeTree } from '../../../model/shape';
import { parseLength, pixelsOf } from '../css/length';
import { SVG_LIMITS } from '../limits';
import type { XmlElement } from '../xml/element';
import { paintingCost } from './checks/expansion';
import { lookUp, type LazyTree, type Scope, type StyledNode } from './scope';

export class Definitions {
  /** The definitions that are being read, each inside the one before. */
  private readonly open = new Set<XmlElement>();
  private readonly results = new Map<XmlElement, Map<string, unknown>>();
  private shapeCount = 0;
  private copyCount = 0;

  /** Returns the result of `read`, cached by `element` and `key`. Returns `undefined` if `element` refers to itself. */
  readOnce<T>(element: XmlElement, key: string, scope: Scope, read: () => T): T | undefined {
    if (this.reportIfCircular(element, scope)) return undefined;
    return this.cached(element, key, () => this.readGuarded(element, scope, read));
  }

  /** Works like `readOnce`, but caches nothing. */
  readGuarded<T>(element: XmlElement, scope: Scope, read: () => T): T | undefined {
    if (this.reportIfCircular(element, scope)) return undefined;
    if (this.open.size >= SVG_LIMITS.definitionNesting) {
      throw limitError('The depth of nested clips, masks, patterns and markers', SVG_LIMITS.definitionNesting);
    }
    this.open.add(element);
    const result = read();
    this.open.delete(element);
    return result;
  }

  /** Reads the visible shapes among the `children` of a definition. */
  content({ element, css, scope }: StyledNode, changes: Partial<Scope> = {}, children = element.elements): ShapeTree[] {
    const inner = {
      ...scope,
      parent: css,
      depth: scope.depth + 1,
      copiedBy: { element },
      context: undefined,
      isClip: false,
      ...changes,
    };
    const shapeTrees = this.visible(children.flatMap((child) => scope.readElement(child, inner) ?? []));
    if (paintingCost(shapeTrees) > SVG_LIMITS.definitionShapes) throw tooMany();
    return shapeTrees;
  }

  /** Calls `place` once for each `placement` of a definition. Each result is stored apart, so its shapes are counted. */
  variant<T>(element: XmlElement, placement: unknown, shapeTrees: readonly ShapeTree[], place: () => T): T {
    return this.cached(element, JSON.stringify([placement]), () => {
      this.copyCount += shapeTrees.reduce((sum, shapeTree) => sum + countOf(shapeTree), 0);
      if (this.copyCount > SVG_LIMITS.definitionCopies) {
        throw limitError(
          'The number of shapes in the copies of clips, masks and patterns',
          SVG_LIMITS.definitionCopies,
        );
      }
      return place();
    });
  }

  private reportIfCircular(element: XmlElement, { report }: Scope): boolean {
    const isCircular = this.open.has(element);
    if (isCircular) report.note('cycle');
    return isCircular;
  }

  /** Unlike `getOrCreate`, this caches an `undefined` result too. */
  private cached<T>(element: XmlElement, key: string, make: () => T): T {
    const results = getOrCreate(this.results, element, () => new Map());
    if (!results.has(key)) results.set(key, make());
    return results.get(key) as T;
  }

  private visible(items: Iterable<LazyTree>): ShapeTree[] {
    const shapeTrees: ShapeTree[] = [];
    for (const { geometry, transform, style, hidden, children } of items) {
      this.shapeCount++;
      if (this.shapeCount > SVG_LIMITS.definitionShapes) throw tooMany();
      if (hidden) continue;
      const ownStyle = style && Object.keys(style).length > 0 ? style : undefined;
      shapeTrees.push({ geometry, transform, style: ownStyle, children: children && this.visible(children) });
    }
    return shapeTrees;
  }
}

function countOf({ children = [] }: ShapeTree): number {
  return children.reduce((sum, child) => sum + countOf(child), 1);
}

function tooMany(): Error {
  return limitError('The number of shapes in clips, masks, patterns and markers', SVG_LIMITS.definitionShapes);
}

/** Marks a definition as used, and styles it by its own place in the document, not by the shape that refers to it. */
export function definitionNode(element: XmlElement, scope: Scope): StyledNode {
  element.fate ??= 'taken';
  return { element, css: scope.source.cascade.of(element), scope };
}

/** Returns a gradient or pattern, followed by the templates that its `href` chain takes missing attributes from. */
export function templatesOf(element: XmlElement, scope: Scope, names: readonly string[]): XmlElement[] {
  const chain = new Set<XmlElement>();
  let next: XmlElement | undefined = element;
  while (next && names.includes(next.name) && !chain.has(next) && chain.size < LIMITS.nesting) {
    next.fate = 'taken';
    chain.add(next);
    next = lookUp(next.href ?? '', scope);
  }
  return [...chain];
}

/** Returns the attribute from the first template that has it. */
export function firstOf(templates: readonly XmlElement[], name: string): string | undefined {
  return templates.find((template) => template.get(name) !== undefined)?.get(name);
}

/** The values of `x`, `y`, `width` and `height`, as a file would write them. */
type RegionDefaults = Readonly<Record<'x' | 'y' | 'width' | 'height', string>>;

/** The default region of a mask or filter. */
export const DEFAULT_REGION: RegionDefaults = { x: '-10%', y: '-10%', width: '120%', height: '120%' };
export const EMPTY_REGION: RegionDefaults = { x: '0', y: '0', width: '0', height: '0' };

/**
 * Returns the box that a definition's `x`, `y`, `width` and `height` give. With `units`, they are fractions of the
 * shape's bounding box. A value that `get` lacks, or that is invalid, comes from `defaults`.
 */
export function regionOf(
  { css, scope }: StyledNode,
  get: (name: string) => string | undefined,
  defaults: RegionDefaults,
  units?: Matrix,
): Box {
  const read = (name: keyof RegionDefaults, axis: 'width' | 'height'): number => {
    const length = parseLength(get(name), css) ?? parseLength(defaults[name], css) ?? NaN;
    return pixelsOf(length, units ? 1 : scope.viewport[axis]);
  };
  const x = read('x', 'width') || 0;
  const y = read('y', 'height') || 0;
  const width = Math.max(0, read('width', 'width'));
  const height = Math.max(0, read('height', 'height'));
  return transformBox(units ?? IDENTITY, boxAt(x, y, width, height));
}
