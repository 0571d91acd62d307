/** Union, difference, intersection and exclusion of filled areas, by Clipper2. */
import { Clipper64, ClipType, FillRule, type Paths64 } from 'clipper2-ts';
import { EMPTY_BOX, isEmpty, union } from '../box';
import { areasIn, type Area, type Region } from './area';
import { Lattice } from './lattice';
import { pathBounds, type Path } from './path';

export type BooleanOperation = 'union' | 'difference' | 'intersection' | 'exclusion';

/**
 * Each operand is all that its areas cover. A difference is the first operand without the others.
 * The result fills alike by either rule, and is empty if nothing is left.
 */
export function combineAreas(operation: BooleanOperation, operands: readonly Region[]): Path {
  const box = areasIn(operands).reduce((all, { path }) => union(all, pathBounds(path)), EMPTY_BOX);
  if (isEmpty(box)) return new Float64Array();
  const lattice = new Lattice(box);
  const simplified = ({ path, evenOdd, clips = [] }: Area): Paths64 => {
    let rings = clip(ClipType.Union, lattice.ringsOf(path), [], evenOdd ? FillRule.EvenOdd : FillRule.NonZero);
    for (const region of clips) rings = clip(ClipType.Intersection, rings, ringsOf(region));
    return rings;
  };
  const ringsOf = (region: Region): Paths64 =>
    region.length === 1 ? simplified(region[0]) : clip(ClipType.Union, region.flatMap(simplified), []);
  const [first, ...others] = operands.map(ringsOf);
  return lattice.pathOf(combineRings(operation, first, others));
}

function combineRings(operation: BooleanOperation, first: Paths64, others: readonly Paths64[]): Paths64 {
  switch (operation) {
    case 'union':
      return clip(ClipType.Union, first, others.flat());
    case 'difference':
      return clip(ClipType.Difference, first, others.flat());
    case 'intersection':
      return others.reduce((common, next) => clip(ClipType.Intersection, common, next), first);
    case 'exclusion':
      return clip(ClipType.Xor, first, others.flat(), FillRule.EvenOdd);
  }
}

function clip(type: ClipType, subject: Paths64, other: Paths64, rule = FillRule.NonZero): Paths64 {
  const clipper = new Clipper64();
  const result: Paths64 = [];
  clipper.preserveCollinear = false;
  clipper.addSubject(subject);
  clipper.addClip(other);
  if (!clipper.execute(type, rule, result)) throw new Error('These outlines could not be combined.');
  return result;
}
