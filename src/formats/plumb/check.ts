/** The rules that a stored drawing must keep before any of it is trusted. */
import { InputError, limitError } from '../../base/errors';
import { IDENTITY, multiply, type Matrix } from '../../geometry/matrix';
import { matrixAt } from '../../model/ecs/columns';
import { KIND_CODE, KIND_NAMES, KINDS } from '../../model/kinds';
import { LIMITS } from '../../model/limits';
import type { StoredDrawing } from './container';
import * as schema from './schema';
import { StoredTables } from './stored-tables';
import { ensure, Violation } from './violation';

/** The limit on the parts that painting every shape would visit. `stored-tables.ts` says what parts are. */
const MAX_PARTS_IN_DRAWING = 10_000_000_000;

/** Throws unless `stored` is safe to use. Returns its values as a `ValueTable` takes them. */
export function checkStored(stored: StoredDrawing): readonly string[] {
  if (stored.id.length > LIMITS.shapes) throw limitError('The number of shapes', LIMITS.shapes);
  checkNumbers(stored.frame);
  checkNumbers(stored.numbers);
  checkTree(stored);
  const tables = new StoredTables(stored);
  checkShapes(stored, tables);
  return tables.texts;
}

function checkNumbers(numbers: ArrayLike<number>): void {
  for (let i = 0; i < numbers.length; i++) {
    if (Math.abs(numbers[i]) <= LIMITS.coordinate) continue;
    ensure(Number.isFinite(numbers[i]), 'a coordinate is not a finite number');
    throw limitError('A coordinate or scale', LIMITS.coordinate);
  }
}

/** Transforms are checked as they add up, since many modest ones can still overflow. */
function checkTree({ depth, kind, transformed, matrices }: StoredDrawing): void {
  const count = transformed.reduce((sum, flag) => sum + Math.sign(flag), 0);
  ensure(count * 6 === matrices.length, 'its transforms do not fit its shapes');
  const toPage: Matrix[] = [IDENTITY];
  /** The next shape may be this deep: inside the last one if that is a group, and otherwise beside it. */
  let allowedDepth = 0;
  let matricesUsed = 0;
  for (let item = 0; item < kind.length; item++) {
    ensure(depth[item] <= allowedDepth, 'a shape is inside something that is not a group');
    if (depth[item] > LIMITS.nesting) throw limitError('The depth of nested groups', LIMITS.nesting);
    allowedDepth = kind[item] === KIND_CODE.group ? depth[item] + 1 : depth[item];
    let matrix = toPage[depth[item]];
    if (transformed[item]) {
      matrix = multiply(matrix, matrixAt(matrices, matricesUsed));
      matricesUsed++;
      checkNumbers(matrix);
    }
    toPage[depth[item] + 1] = matrix;
  }
}

function checkShapes({ kind, detail, style, info }: StoredDrawing, tables: StoredTables): void {
  /** The kind that each detail passed as last, plus one, so that a shared path is checked once. */
  const passedAs = new Uint8Array(tables.size);
  let parts = 0;
  for (let item = 0; item < kind.length; item++) {
    if (kind[item] >= KINDS.length) {
      throw new InputError('The file has a kind of shape from a newer Plumbdraw. Update Plumbdraw to open it.');
    }
    if (passedAs[detail[item]] !== kind[item] + 1) checkDetail(tables, kind[item], detail[item]);
    passedAs[detail[item]] = kind[item] + 1;
    tables.check(style[item], schema.style, 'a style');
    tables.check(info[item], schema.info, 'a shape’s information');
    parts += tables.partsOfShape(KINDS[kind[item]].detail, detail[item], style[item]);
    if (parts > MAX_PARTS_IN_DRAWING) throw limitError('The expansion of shared parts', MAX_PARTS_IN_DRAWING);
  }
}

/** A detail that is a value is the whole geometry, but for an image, whose source may be shared. */
function checkDetail(tables: StoredTables, code: number, detail: number): void {
  const kind = KINDS[code];
  if (code === KIND_CODE.image) return tables.check(detail, schema.imageSource, 'an image');
  if (kind.detail === 'values') return tables.check(detail, schema.geometries[code], `a ${KIND_NAMES[code]}`);
  if (!kind.validate) return ensure(detail === 0, 'a shape has details that its kind does not');
  const message = kind.validate(detail === 0 ? undefined : tables.list(detail));
  if (message) throw new Violation(message);
}
