import { PIXELS_PER_UNIT, type Unit } from '../../geometry/units';

/** Values of `$INSUNITS`. */
export const UNITLESS = 0;
export const INCHES = 1;
export const MILLIMETERS = 4;

const SURVEY_FOOT = 1_200_000 / 3937;

/** The keys are values of `$INSUNITS`. */
// prettier-ignore
const MILLIMETERS_PER_UNIT: Readonly<Record<number, number>> = {
  1: 25.4, 2: 304.8, 3: 1_609_344, 4: 1, 5: 10, 6: 1000, 7: 1e6, 8: 25.4e-6, 9: 0.0254, 10: 914.4, 11: 1e-7, 12: 1e-6,
  13: 1e-3, 14: 100, 15: 1e4, 16: 1e5, 21: SURVEY_FOOT, 22: SURVEY_FOOT / 12, 23: SURVEY_FOOT * 3, 24: SURVEY_FOOT * 5280,
};

const IMPERIAL = new Set([1, 2, 3, 8, 9, 10, 21, 22, 23, 24]);

export function isKnownUnit(units: number): boolean {
  return units in MILLIMETERS_PER_UNIT;
}

export function pixelsPerUnit(units: number): number {
  return (MILLIMETERS_PER_UNIT[units] ?? 1) * PIXELS_PER_UNIT.mm;
}

/** The unit of the editor's rulers that suits a drawing made in `units`. */
export function rulerUnit(units: number): Unit {
  if (IMPERIAL.has(units)) return 'in';
  return MILLIMETERS_PER_UNIT[units] >= 10 ? 'cm' : 'mm';
}
