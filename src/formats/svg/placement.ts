import { isIdentity, multiply, type Matrix } from '../../geometry/matrix';
import type { ShapeTree } from '../../model/shape';

/** Multiplies two matrices. `undefined` stands for the identity, in the arguments and in the result. */
export function compose(outer: Matrix | undefined, inner?: Matrix): Matrix | undefined {
  const matrix = outer && inner ? multiply(outer, inner) : (outer ?? inner);
  return matrix && !isIdentity(matrix) ? matrix : undefined;
}

/** Returns copies of `shapeTrees` that are transformed by `matrix`. */
export function placed(shapeTrees: readonly ShapeTree[], matrix: Matrix | undefined): ShapeTree[] {
  return shapeTrees.map((shapeTree) => ({ ...shapeTree, transform: compose(matrix, shapeTree.transform) }));
}
