/** The content of clips, masks, patterns and markers: read once, with cycles and runaway growth stopped. */
import { limitError } from '../../../base/errors';
import { boxAt, transformBox, type Box } from '../../../geometry/box';
import { IDENTITY, type Matrix } from '../../../geometry/matrix';
import { LIMITS } from '../../../model/limits';
import type { ShapeTree } from '../../../model/shape';
import { parseLength, pixelsOf } from '../css/length';
import { SVG_LIMITS } from '../limits';
import type { XmlElement } from '../xml/element';
import { paintingCost } from './checks/growth';
import { readElement } from './elements';
import { lookUp, type LazyTree, type Scope, type StyledNode } from './site';

export class Definitions {
  private readonly open = new Set<XmlElement>();
  private readonly results = new Map<XmlElement, Map<string, unknown>>();
  private shapes = 0;
  private copies = 0;

  /** What `read` makes of `element`, remembered by `key`. Nothing is returned where `element` leads back to itself. */
  readOnce<T>(element: XmlElement, key: string, scope: Scope, read: () => T): T | undefined {
    if (this.open.has(element)) return void scope.report.note('cycle');
    return this.remember(element, key, () => this.readGuarded(element, scope, read));
  }

  /** As `readOnce`, but nothing is remembered. */
  readGuarded<T>(element: XmlElement, scope: Scope, read: () => T): T | undefined {
    if (this.open.has(element)) return void scope.report.note('cycle');
    if (this.open.size >= SVG_LIMITS.definitionNesting) {
      throw limitError('The depth of nested clips, masks, patterns and markers', SVG_LIMITS.definitionNesting);
    }
    this.open.add(element);
    const result = read();
    this.open.delete(element);
    return result;
  }

  /** What shows of `children`, which inherit from `node`. */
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
    const shapeTrees = this.visible(children.flatMap((child) => readElement(child, inner) ?? []));
    if (paintingCost(shapeTrees) > SVG_LIMITS.definitionShapes) throw tooMany();
    return shapeTrees;
  }

  /** What `place` makes of the `figures` of `element`, once for each `placement`, since each is stored apart. */
  variant<T>(element: XmlElement, placement: unknown, shapeTrees: readonly ShapeTree[], place: () => T): T {
    return this.remember(element, JSON.stringify([placement]), () => {
      this.copies += shapeTrees.reduce((sum, shapeTree) => sum + countOf(shapeTree), 0);
      if (this.copies > SVG_LIMITS.definitionCopies) {
        throw limitError(
          'The number of shapes in the copies of clips, masks and patterns',
          SVG_LIMITS.definitionCopies,
        );
      }
      return place();
    });
  }

  private remember<T>(element: XmlElement, key: string, make: () => T): T {
    if (!this.results.has(element)) this.results.set(element, new Map());
    const results = this.results.get(element)!;
    if (!results.has(key)) results.set(key, make());
    return results.get(key) as T;
  }

  private visible(items: Iterable<LazyTree>): ShapeTree[] {
    const shapeTrees: ShapeTree[] = [];
    for (const { geometry, transform, style, hidden, children } of items) {
      if (++this.shapes > SVG_LIMITS.definitionShapes) throw tooMany();
      const look = style && Object.keys(style).length > 0 ? style : undefined;
      if (!hidden) shapeTrees.push({ geometry, transform, style: look, children: children && this.visible(children) });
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

/** A definition with the style that it has where it stands, for a shape in `scope`. */
export function definitionNode(element: XmlElement, scope: Scope): StyledNode {
  element.fate ??= 'taken';
  return { element, css: scope.source.cascade.of(element), scope };
}

/** A gradient, pattern or filter, then those that it takes its missing parts from. */
export function templatesOf(element: XmlElement, scope: Scope, names: readonly string[]): XmlElement[] {
  const chain = new Set<XmlElement>();
  let next: XmlElement | undefined = element;
  for (
    ;
    next && names.includes(next.name) && !chain.has(next) && chain.size < LIMITS.nesting;
    next = lookUp(next.href ?? '', scope)
  ) {
    next.fate = 'taken';
    chain.add(next);
  }
  return [...chain];
}

export function firstOf(templates: readonly XmlElement[], name: string): string | undefined {
  return templates.find((template) => template.get(name) !== undefined)?.get(name);
}

/**
 * The `x`, `y`, `width` and `height` of a definition. With `units`, they are fractions of the box that it stands for.
 * What `get` leaves out or gets wrong comes from `defaults`.
 */
export function regionOf(
  { css, scope }: StyledNode,
  get: (name: string) => string | undefined,
  defaults: readonly string[],
  units?: Matrix,
): Box {
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((name, i) => {
    const length = parseLength(get(name), css) ?? parseLength(defaults[i], css) ?? NaN;
    return pixelsOf(length, units ? 1 : scope.viewport[i % 2 ? 'height' : 'width']);
  });
  return transformBox(units ?? IDENTITY, boxAt(x || 0, y || 0, Math.max(0, width), Math.max(0, height)));
}

/** The default region of a mask or filter. */
export const DEFAULT_REGION = ['-10%', '-10%', '120%', '120%'];
