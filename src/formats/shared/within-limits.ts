import { limitError } from '../../base/errors';
import type { DrawingData } from '../../model/ecs/batch';
import { LIMITS } from '../../model/limits';

/** In JSON, this finds a number of thirteen digits or more. */
const HUGE_NUMBER = /(?<![.\d])\d{13}|\de\+/;

/** Returns `data` if none of its numbers, be it a coordinate, a scale or a stroke's width, is too large to save. */
export function withinLimits(data: DrawingData): DrawingData {
  const { page, shapes, tables } = data;
  const lists = [
    shapes.frame,
    shapes.transform,
    tables.numbers,
    [page.width, page.height, page.grid?.x ?? 0, page.grid?.y ?? 0],
  ];
  // The comparison is negated so that NaN fails too.
  const hasHugeCoordinate = lists.some((list) => list.some((value) => !(Math.abs(value) <= LIMITS.coordinate)));
  if (hasHugeCoordinate || tables.values.some(hasHugeNumber)) {
    throw limitError('A coordinate, size or scale, in pixels,', LIMITS.coordinate);
  }
  return data;
}

function hasHugeNumber(json: string): boolean {
  if (!HUGE_NUMBER.test(json)) return false;
  const withoutStrings = json.replace(/\\./g, '').replace(/"[^"]*"/g, '');
  return HUGE_NUMBER.test(withoutStrings);
}
