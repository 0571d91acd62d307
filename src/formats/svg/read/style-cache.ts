import type { Box } from '../../../geometry/box';
import type { LazyBounds, Scope, StyledNode } from './scope';

interface Entry<T> {
  readonly scope: Scope;
  readonly value: T;
}

let slots = 0;

/**
 * Wraps `read` so that its result is cached on each computed style, unless it had to measure the shape.
 * Shapes that look alike then share one object, which the drawing's table finds without comparing.
 */
export function cachedPerStyle<T>(
  read: (node: StyledNode, measure: LazyBounds) => T,
): (node: StyledNode, measure: LazyBounds) => T {
  const slot = slots++;
  return (node, measure) => {
    const { css, scope } = node;
    const entry = css.memos[slot] as Entry<T> | undefined;
    if (entry && isAlike(entry.scope, scope)) return entry.value;
    let isMeasured = false;
    let box: Box | undefined;
    const value = read(node, () => {
      isMeasured = true;
      box ??= measure();
      return box;
    });
    if (!isMeasured) css.memos[slot] = { scope, value };
    return value;
  };
}

function isAlike(a: Scope, b: Scope): boolean {
  return a.viewport === b.viewport && a.context?.css === b.context?.css && a.isClip === b.isClip;
}
