import { isIdentity, multiply, type Matrix } from '../../geometry/matrix';
import type { ShapeTree } from '../../model/shape';

/** As `multiply`, where an absent matrix is the identity. */
export function compose(outer: Matrix | undefined, inner?: Matrix): Matrix | undefined {
  const matrix = outer && inner ? multiply(outer, inner) : (outer ?? inner);
  return matrix && !isIdentity(matrix) ? matrix : undefined;
}

/** `figures`, taken through `matrix`. */
export function placed(shapeTrees: readonly ShapeTree[], matrix: Matrix | undefined): ShapeTree[] {
  return shapeTrees.map((shapeTree) => ({ ...shapeTree, transform: compose(matrix, shapeTree.transform) }));
}
